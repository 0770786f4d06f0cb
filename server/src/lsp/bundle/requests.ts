import { LSPErrorCodes, ResponseError, type CancellationToken } from 'vscode-languageserver/node';
import { UserError } from '../../core/errors';
import type { Server } from '../feature';

/** Answers a request once the settings are known. A `UserError` reaches the client in its own words. */
export function onUserRequest(
  { connection, workspaces }: Server,
  method: string,
  handler: (params: never, signal: AbortSignal) => unknown,
): void {
  connection.onRequest(method, async (params: unknown, token: CancellationToken) => {
    const controller = new AbortController();
    if (token.isCancellationRequested) controller.abort();
    token.onCancellationRequested(() => controller.abort());
    await workspaces.ready;
    try {
      return (await handler(params as never, controller.signal)) ?? null;
    } catch (error) {
      if (!(error instanceof UserError)) throw error;
      throw new ResponseError(LSPErrorCodes.RequestFailed, error.message);
    }
  });
}
