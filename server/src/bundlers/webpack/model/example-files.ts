// Made-up files that a rule matches. What all rules together give to one is that rule's real chain.
import path from 'node:path';
import { get, isText, listOf } from '../../../configs/evaluate/values';
import type { WebpackConfig } from './config';
import { chainFor, type Chain, type Rule } from './loaders';

const EXTENSIONS = ['css', 'scss', 'sass', 'less', 'styl', 'js', 'jsx', 'ts', 'tsx'];

export interface ExampleFile {
  extension: string;
  chain: Chain;
}

export function examplesFor(rule: Rule, config: WebpackConfig): ExampleFile[] {
  return exampleFiles(rule, config)
    .map((file) => ({
      extension: path.extname(file),
      chain: chainFor({ file, dependency: 'esm' }, config),
    }))
    .filter(({ chain }) => chain.rules.includes(rule));
}

export function exampleFiles(rule: Rule, config: WebpackConfig): string[] {
  const lineage: Rule[] = [];
  for (let each: Rule | undefined = rule; each; each = each.parent) lineage.push(each);
  const conditions = (key: string): ReturnType<typeof listOf> =>
    lineage.flatMap(({ value }) => listOf(get(value, key)));
  const patterns = conditions('test').flatMap((test) => (test.kind === 'regexp' ? test.value : []));
  const words = patterns.flatMap(
    ({ source }) =>
      source
        .replace(/\\./g, ' ')
        .replace(/\?/g, '')
        .match(/[a-z\d]{2,}/gi) ?? [],
  );
  const context = config.root ?? config.folder;
  const included = conditions('include')
    .filter(isText)
    .map(({ value }) => value);
  const folders = included.length > 0 ? included.slice(0, 3) : [path.join(context, 'src')];

  const names = [...new Set([...EXTENSIONS, ...words])].flatMap((extension) => [
    `x.${extension}`,
    ...(words.includes('module') ? [`x.module.${extension}`] : []),
  ]);
  return folders
    .flatMap((folder) => names.map((name) => folder + path.sep + name))
    .filter((file) => patterns.some((pattern) => file.search(pattern) >= 0));
}
