// A file's types rest on the options, the global declarations, and the shapes of all that it
// imports, directly or not. While those stay the same, it need not be checked or linted again.
import type TS from 'typescript';
import { internalsOf } from '../../../patches/typescript';
import { closureHashes } from '../../../project/closure-hashes';
import { hashOf } from '../../../project/stamps';
import type { Fingerprint } from '../../tool';
import { projectProblems } from './diagnose';
import type { Compiler, Project } from './project';
import { isGlobal, shapeOf } from './shape';

type Fingerprinter = (source: TS.SourceFile) => Fingerprint;

const inPrograms = new WeakMap<TS.Program, Fingerprinter>();

export function fingerprintOf(compiler: Compiler, project: Project, file: string): Fingerprint {
  const { program } = project;
  const source = program?.getSourceFile(file);
  if (!program || !source) return null;
  const fingerprint = inPrograms.get(program) ?? fingerprinter(compiler, project, program);
  inPrograms.set(program, fingerprint);
  return fingerprint(source);
}

function fingerprinter(compiler: Compiler, project: Project, program: TS.Program): Fingerprinter {
  const internals = internalsOf(program, compiler.ts.version);
  if (!internals) return () => null;
  const { ts } = compiler;
  // This also binds the sources, which `isGlobal` needs.
  const problems = projectProblems(
    compiler,
    project,
    project.config ?? project.run?.files[0] ?? '',
  );
  const closureOf = closureHashes((source: TS.SourceFile) => {
    const { fileName, impliedNodeFormat } = source;
    const facts: unknown[] = [fileName, impliedNodeFormat, internals.packageFolderOf(source)];
    const next: TS.SourceFile[] = [];
    internals.forEachImport(source, (resolution, name) => {
      const { resolvedFileName, packageId } = resolution?.resolvedModule ?? resolution ?? {};
      const imported = resolvedFileName && program.getSourceFile(resolvedFileName);
      facts.push(name, resolvedFileName, packageId, resolution?.alternateResult);
      if (imported) next.push(imported);
    });
    return { text: JSON.stringify(facts) + shapeOf(ts, source), next };
  });

  const references = program.getResolvedProjectReferences() ?? [];
  const options = [project, ...references].map((each) => each?.commandLine.options);
  const globals = program.getSourceFiles().filter((source) => isGlobal(ts, source));
  const common = hashOf(JSON.stringify([ts.version, options, problems, globals.map(closureOf)]));
  // An error such as a file outside `rootDir` depends on the whole program.
  return (source) =>
    internals.diagnosticsOf(source).length > 0 ? null : hashOf(common + closureOf(source));
}
