// Which compilers may be run. Only the user's own settings say so, and never in Restricted Mode.
import { ConfigurationTarget, window, workspace, type Memento } from 'vscode';
import { inert } from './format';

const SETTING = 'trustedCompilers';
const OFFERED = 'offeredCompilers';
const ALLOW = 'Allow';

export function trustedCompilers(): string[] {
  const own = workspace.getConfiguration('arraysmith').inspect(SETTING)?.globalValue;
  return workspace.isTrusted && Array.isArray(own) ? own : [];
}

export async function confirmTrust(path: string): Promise<void> {
  // As a glob, it would trust other programs too.
  if (/[*?]/.test(path)) return;
  const origin = workspace.workspaceFolders?.some(({ uri }) =>
    path.toLowerCase().startsWith(uri.fsPath.replaceAll('\\', '/').toLowerCase()),
  )
    ? ' This program lies inside the workspace.'
    : '';
  const question = `May Arraysmith run ${inert(path)} to ask for its predefined macros and include folders?${origin}`;
  if ((await window.showInformationMessage(question, ALLOW, 'No')) !== ALLOW) return;
  await workspace.getConfiguration('arraysmith').update(SETTING, [...trustedCompilers(), path], ConfigurationTarget.Global);
}

/** Once for each program. */
export async function offerTrust(path: string, state: Memento): Promise<void> {
  const offered = state.get<string[]>(OFFERED, []);
  if (!workspace.isTrusted || offered.includes(path)) return;
  await state.update(OFFERED, [...offered, path]);
  await confirmTrust(path);
}
