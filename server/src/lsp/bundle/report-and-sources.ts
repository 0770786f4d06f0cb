// Serves the bundle report, compiled output, original positions and stack traces.
import { UserError } from '../../core/errors';
import type { Builds } from '../../engine/builds';
import { renderReport } from '../../report/html';
import type { Original } from '../../source-maps/maps';
import { originalOf, resolveTrace } from '../../source-maps/trace';
import type { Server } from '../feature';
import { onUserRequest } from '../requests';
import { ORIGINAL, REPORT, STAGES, TRACE } from './protocol';
import type {
  OriginalParams,
  OriginalLocation,
  ResolvedTrace,
  StagesParams,
  TraceParams,
} from './protocol';

export function serveReportAndSources(server: Server, builds: Builds): void {
  const { workspaces, documents } = server;
  const locationOf = ({ name, file, text, position }: Original): OriginalLocation =>
    file ? { name, position, uri: documents.uriOf(file) } : { name, position, text };

  onUserRequest(server, REPORT, async () => {
    const report = await builds.report();
    return report && renderReport(report);
  });

  onUserRequest(server, STAGES, ({ uri, target }: StagesParams, signal) =>
    builds.stages(workspaces.fileOf(uri), target, signal),
  );

  onUserRequest(server, ORIGINAL, ({ uri, position }: OriginalParams): OriginalLocation => {
    const file = workspaces.fileOf(uri);
    return locationOf(originalOf(file, position, workspaces.of(file).root));
  });

  onUserRequest(server, TRACE, ({ text }: TraceParams): ResolvedTrace => {
    const resolved = ({ lines }: ResolvedTrace): number => lines.filter(({ link }) => link).length;
    const traces = workspaces.roots.map((root): ResolvedTrace => {
      const { lines, notes } = resolveTrace(text, root);
      const linked = lines.map(({ text, original }) => ({
        text,
        link: original && { ...locationOf(original), start: original.start },
      }));
      return { lines: linked, notes };
    });
    const [best] = traces.sort((a, b) => resolved(b) - resolved(a));
    if (!best) throw new UserError('Open the folder of the project that the trace is from.');
    return best;
  });
}
