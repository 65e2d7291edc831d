import { commands, Uri, type Diagnostic } from 'vscode';
import { COMMANDS } from '../../server/src/service/protocol';

export async function openRule(extensionUri: Uri, code: unknown): Promise<void> {
  const page = Uri.joinPath(extensionUri, 'docs', 'rules.md');
  await commands.executeCommand('markdown.showPreviewToSide', typeof code === 'string' ? page.with({ fragment: code }) : page);
}

/** Makes a finding's code a link to its entry in the bundled manual. */
export function linkToManual(diagnostic: Diagnostic): Diagnostic {
  const value = typeof diagnostic.code === 'object' ? diagnostic.code.value : diagnostic.code;
  if (value === undefined) return diagnostic;
  diagnostic.code = { value, target: Uri.from({ scheme: 'command', path: COMMANDS.openRule, query: JSON.stringify([value]) }) };
  return diagnostic;
}
