// What is installed. It is read once: a new install replaces the whole worker.
import path from 'node:path';
import { Disk } from '../../project/disk';
import { ancestors } from '../../project/paths';
import { majorVersion } from '../../project/tool-package';
import { SourceFile } from '../evaluate/source';
import { Schemas } from '../options/schema';
import { Exports } from './exports';
import { ResolverFiles, nodeResolver, type NodeResolver } from './resolver';

export interface Package {
  name: string;
  version: string;
  major: number;
  folder: string;
}

export class Packages {
  readonly disk = new Disk();
  readonly schemas = new Schemas((file) => this.disk.text(file));
  readonly resolve: NodeResolver = nodeResolver(new ResolverFiles(this.disk));
  readonly exports = new Exports({
    disk: this.disk,
    resolve: this.resolve,
    source: (file) => this.source(file),
  });

  source(file: string): SourceFile | undefined {
    return this.disk.once(`source ${file}`, () => {
      const text = this.disk.text(file);
      return text === undefined ? undefined : new SourceFile(file, text);
    });
  }

  /** The package `name`, as seen from `folder`. */
  find(name: string, folder: string): Package | undefined {
    return this.disk.once(`package ${name} ${folder}`, () => {
      const homes = ancestors(folder).map((parent) => path.join(parent, 'node_modules', name));
      const home = homes.find((each) => this.disk.manifest(each));
      // Under Plug'n'Play there is no node_modules to look through.
      const file = home ? path.join(home, 'package.json') : this.resolve(name, folder, 'require');
      return file ? this.ownerOf(this.disk.realPath(file) ?? file) : undefined;
    });
  }

  ownerOf(file: string): Package | undefined {
    return this.disk.once(`owner ${file}`, () => {
      for (const folder of ancestors(path.dirname(file))) {
        const { name, version } = this.disk.manifest(folder) ?? {};
        if (typeof name !== 'string' || typeof version !== 'string') continue;
        return { name, version, major: majorVersion(version), folder };
      }
      return undefined;
    });
  }
}

/** The package that a request names, if it has the form of one. */
export function packageNameOf(request: string): string | undefined {
  return /^(?:@[a-z\d][\w.-]*\/)?[a-z\d][\w.-]*(?=$|[/?])/i.exec(request)?.[0];
}

export function isRelative(request: string): boolean {
  return /^\.\.?([\\/]|$)/.test(request);
}
