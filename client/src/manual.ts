import { commands, Uri, type Diagnostic } from 'vscode';
import rulesPage from '../../docs/rules.md?raw';

function rulesUri(extensionUri: Uri): Uri {
  return Uri.joinPath(extensionUri, 'docs', 'rules.md');
}

export async function openRules(extensionUri: Uri): Promise<void> {
  await commands.executeCommand('markdown.showPreviewToSide', rulesUri(extensionUri));
}

/** Links a finding's code to its entry in the bundled manual. By line, since VS Code follows neither an anchor nor a command there. */
export function linkToManual(extensionUri: Uri, diagnostic: Diagnostic): Diagnostic {
  const value = typeof diagnostic.code === 'object' ? diagnostic.code.value : diagnostic.code;
  const line = rulesPage.split(/\r?\n/).indexOf(`## ${value}`);
  if (value !== undefined && line >= 0) {
    diagnostic.code = { value, target: rulesUri(extensionUri).with({ fragment: `L${line + 1}` }) };
  }
  return diagnostic;
}
