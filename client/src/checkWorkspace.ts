import { commands, ProgressLocation, window, workspace, type CancellationToken, type Progress } from 'vscode';
import { NOTIFICATIONS, REQUESTS, type WorkspaceCheck } from '../../server/src/service/protocol';
import { formatCount, formatNumber } from './format';
import type { Server } from './server';

type Reporter = Progress<{ message: string; increment: number }>;

/** Undefined when cancelled. */
async function runCheck(server: Server, progress: Reporter, token: CancellationToken): Promise<WorkspaceCheck | undefined> {
  let reported = 0;
  const listener = server.onNotification(NOTIFICATIONS.checkProgress, ({ done, total }) => {
    progress.report({
      message: `${formatNumber(done)} of ${formatCount(total, 'file')}`,
      increment: (100 * (done - reported)) / total,
    });
    reported = done;
  });
  try {
    const result = await server.request(REQUESTS.checkWorkspace, {}, token);
    return token.isCancellationRequested ? undefined : result;
  } catch (error) {
    if (token.isCancellationRequested) return undefined;
    throw error;
  } finally {
    listener.dispose();
  }
}

export async function checkWorkspace(server: Server): Promise<void> {
  if (!workspace.workspaceFolders) throw new Error('Open a folder first.');
  const options = { location: ProgressLocation.Notification, title: 'Checking arrays', cancellable: true };
  const result = await window.withProgress(options, (progress, token) => runCheck(server, progress, token));
  if (!result) return;
  const { files, findings, failures } = result;
  if (findings > 0) await commands.executeCommand('workbench.actions.view.problems');
  const summary = `Arraysmith checked ${formatCount(files, 'file')}: ${formatCount(findings, 'finding')}.`;
  if (failures.length === 0) return void window.showInformationMessage(summary);
  for (const failure of failures) server.log.warn(failure);
  void window
    .showWarningMessage(`${summary} ${formatCount(failures.length, 'file')} could not be checked.`, 'Show Log')
    .then((answer) => answer && server.log.show());
}
