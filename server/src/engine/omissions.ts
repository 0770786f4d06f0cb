// What a check of the whole project passes over, although a tool would take it: the project's own
// checks do not go there, so a problem would be a false one.
import path from 'node:path';
import { withExtensions } from '../project/configs';
import { isGitIgnored } from '../project/ignore';
import { ancestors, isInside, relativePath } from '../project/paths';
import { callsOf, scriptNames } from '../project/scripts/calls';
import { followScripts } from '../project/scripts/follow';
import { isInUse } from '../project/scripts/members';
import { withSharedSettings } from '../project/shared-settings';
import { lacksDependencies } from '../project/tool-package';
import type { Workspace } from '../project/workspace';
import type { Located, Tool } from '../tools/tool';
import { CONFIG_NAMES } from '../tools/typescript/configs';
import { isTypeScript } from '../tools/typescript/loose';
import type { FileSet } from './batches';

const CHECKING = /lint|check|^(test|tsc|types?|format|fmt|verify|validate)\b/i;
const FIXTURE = /(^|\/)(__)?fixtures?(__)?\//;

/** Nothing, if the file is not passed over. The reason is a sentence for the summary. */
export function omission(
  tool: Tool,
  file: string,
  placement: Located,
  { scripted, asked }: Pick<FileSet, 'scripted' | 'asked'>,
  workspace: Workspace,
): { reason?: string } | undefined {
  if (!scripted || !placement || placement.kind === 'skipped') return undefined;
  if (workspace.calls) {
    const use = tool.commandLine && followScripts(tool.commandLine, file, workspace)?.script;
    return use?.covers ? undefined : {};
  }
  const script = placement.kind === 'ready' ? placement.script : undefined;
  if (script?.skippedMember)
    return {
      reason: `${tool.title} skipped ${script.skippedMember}, because the root's scripts do not run it there.`,
    };
  if (script ?? (placement.kind === 'ready' && placement.onRequest)) return undefined;
  if (!withSharedSettings(workspace, file).settings['scripts.follow']) return undefined;
  const folder = path.dirname(file);
  const idle = idlePackage(folder, workspace);
  if (idle) return { reason: `Skipped ${idle}, because its dependencies are not installed.` };
  const isAsked = asked?.includes(tool.area);
  if (tool.capabilities.typeCheck && !isAsked && isOnlyTranspiled(file, placement, workspace))
    return {
      reason:
        'Types were not checked, because the project has no TypeScript and no tsconfig. To check them, pass --only types.',
    };
  if (tool.capabilities.typeCheck && !isAsked && ignoresTypeErrors(folder, workspace))
    return {
      reason:
        "Types were not checked, because no script checks them and Next.js's ignoreBuildErrors is on. To check them, pass --only types.",
    };
  if (tool.capabilities.assist && !isAsked && FIXTURE.test(relativePath(workspace.root, file)))
    return {
      reason: 'Build configs in test fixtures were not checked. To check them, pass --only bundle.',
    };
  if (!tool.capabilities.scansAllFiles) return undefined;
  // What git ignores is what those scripts have built, which needs no mention.
  if (hasScripts(folder, workspace) && isGitIgnored(file, workspace)) return {};
  if (tool.capabilities.format && !isAsked && reliesOnOwn(CHECKING, folder, workspace))
    return {
      reason: `Formatting was not checked, because no script runs ${tool.title}. To check it, pass --only format.`,
    };
  return undefined;
}

/** An example or a template around `folder`, inside a project that is installed. */
function idlePackage(folder: string, { root, disk }: Workspace): string | undefined {
  return disk.once(`idle ${root} ${folder}`, () => {
    const home = disk.packageFolder(folder);
    if (!home || home === root || !isInside(root, home) || isInUse(home, disk)) return undefined;
    const isIdle = disk.findUp(home, ['node_modules']) && lacksDependencies(home, disk);
    return isIdle ? relativePath(root, home) : undefined;
  });
}

/** TypeScript in a project that builds it without a compiler. Any options would be a guess. */
function isOnlyTranspiled(file: string, placement: Located, workspace: Workspace): boolean {
  if (placement?.kind !== 'ready' || placement.copy.origin !== 'embedded') return false;
  const folder = path.dirname(file);
  if (!isTypeScript(file) || workspace.disk.findUp(folder, CONFIG_NAMES)) return false;
  return reliesOnOwn(/^build\b/, folder, workspace);
}

/** `next build` is the only type check of many Next.js apps, and this turns it off. */
function ignoresTypeErrors(folder: string, { disk }: Workspace): boolean {
  const config = disk.findUp(folder, withExtensions('next.config', 'js mjs cjs ts mts'));
  return /^(?!\s*(\/\/|\*)).*\bignoreBuildErrors\s*:\s*true\b/m.test(
    (config && disk.text(config)) ?? '',
  );
}

function hasScripts(folder: string, { disk }: Workspace): boolean {
  return disk
    .findAllUp(folder, ['package.json'])
    .some((manifest) => scriptNames(path.dirname(manifest), disk).length > 0);
}

/** Whether the project has scripts with such `names`, and leaves nothing to Packwright. */
function reliesOnOwn(names: RegExp, folder: string, { root, disk }: Workspace): boolean {
  const top = disk.packageFolder(root) ?? root;
  const home = disk.packageFolder(folder) ?? top;
  return disk.once(`own ${names.source} ${top} ${home}`, () => {
    const calls = ancestors(home)
      .filter((parent) => isInside(top, parent))
      .flatMap((parent) =>
        scriptNames(parent, disk).flatMap((script) =>
          callsOf(script, parent, disk).map(({ program }) => ({ script, program })),
        ),
      );
    // `npm init` writes a test script that only complains.
    const hasOwn = calls.some(
      ({ script, program }) => names.test(script) && !/^(echo|exit)$/.test(program),
    );
    return hasOwn && !calls.some(({ program }) => program === 'packwright');
  });
}
