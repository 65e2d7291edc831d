import { startServer } from '../lsp/server';
import { parseArguments, usageError } from './arguments';

export async function lsp(args: readonly string[], onWarm: () => void): Promise<void> {
  // Some editors add --clientProcessId, which the protocol library reads for itself.
  const { paths, trusted } = parseArguments('lsp', args, { stdio: 'boolean', clientProcessId: 'string' });
  if (paths.length > 0) throw usageError('lsp', 'The server takes no files.');
  startServer(trusted, onWarm);
}
