import { ConfigurationTarget, StatusBarAlignment, window, workspace, Disposable, type Memento, type Uri } from 'vscode';
import { COMMANDS, REQUESTS } from '../../server/src/service/protocol';
import { inert } from './format';
import { requireSourceEditor, sourceEditor } from './languages';
import type { Server } from './server';
import { offerTrust } from './trust';

/** Shows the current file's target in the status bar. */
export function showTargetStatus(server: Server, state: Memento): Disposable {
  const item = window.createStatusBarItem('target', StatusBarAlignment.Right, 99);
  item.name = 'Arraysmith Target';
  item.command = COMMANDS.showBuildSettings;

  async function update(): Promise<void> {
    const document = sourceEditor()?.document;
    const target = document && (await server.request(REQUESTS.target, { uri: document.uri.toString() }).catch(() => undefined));
    if (document !== sourceEditor()?.document) return;
    if (!target) return item.hide();
    item.text = `$(symbol-array) ${inert(target.name)}${target.isGuessed ? '?' : ''}`;
    item.tooltip = `Arraysmith lays out arrays for ${target.name}. ${target.origin}\nClick for the build settings.`;
    item.show();
    if (target.untrustedCompiler) await offerTrust(target.untrustedCompiler, state);
  }

  // A document is opened anew when its language changes.
  const events = [window.onDidChangeActiveTextEditor, workspace.onDidOpenTextDocument, server.onInvalidated];
  return Disposable.from(item, ...events.map((listen) => listen(update)));
}

function settingsScope(uri: Uri): ConfigurationTarget {
  if (workspace.getWorkspaceFolder(uri)) return ConfigurationTarget.WorkspaceFolder;
  return workspace.workspaceFolders ? ConfigurationTarget.Workspace : ConfigurationTarget.Global;
}

export async function switchTarget(server: Server): Promise<void> {
  const { uri } = requireSourceEditor().document;
  const settings = workspace.getConfiguration('arraysmith', uri);
  const { name: current, choices } = await server.request(REQUESTS.target, { uri: uri.toString() });
  const items = [{ name: '', description: "the project's own, or else this machine" }, ...choices].map(
    ({ name, description }) => ({
      label: name || 'Automatic',
      description: name === settings.get('target') ? `${description} $(check)` : description,
      name,
    }),
  );
  const placeHolder = `Lay out arrays for a target other than ${current}`;
  const chosen = await window.showQuickPick(items, { placeHolder, matchOnDescription: true });
  if (!chosen) return;
  const scope = settingsScope(uri);
  await settings.update('target', chosen.name || undefined, scope);
  // Removing the setting here may uncover one from a wider scope.
  if (workspace.getConfiguration('arraysmith', uri).get('target') !== chosen.name) {
    await settings.update('target', chosen.name, scope);
  }
}
