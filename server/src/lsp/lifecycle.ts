// What a client may send before `initialize` and after `shutdown`.
import type { Message } from 'vscode-languageserver/node';
import { ErrorCodes, ResponseError } from './library';

export type Phase = 'starting' | 'running' | 'shut down';

/** Why a request or notification may not be handled now. Undefined where it may. */
export function objectionTo(message: Message, phase: Phase): ResponseError | undefined {
  const method = 'method' in message ? message.method : undefined;
  if (method === undefined || method === 'exit') return undefined;
  if (phase === 'shut down') return new ResponseError(ErrorCodes.InvalidRequest, 'The server has been shut down.');
  if (method === 'initialize') {
    return phase === 'running' ? new ResponseError(ErrorCodes.InvalidRequest, 'The server is already initialized.') : undefined;
  }
  return phase === 'starting' ? new ResponseError(ErrorCodes.ServerNotInitialized, 'Send `initialize` first.') : undefined;
}
