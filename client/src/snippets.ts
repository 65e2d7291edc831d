import { SnippetString, window } from 'vscode';
import cSnippets from '../../snippets/c.json';
import cppSnippets from '../../snippets/cpp.json';
import sharedSnippets from '../../snippets/shared.json';
import { requireSourceEditor } from './languages';

export async function insertSnippet(): Promise<void> {
  const editor = requireSourceEditor();
  const snippets = { ...sharedSnippets, ...(editor.document.languageId === 'c' ? cSnippets : cppSnippets) };
  const items = Object.entries(snippets).map(([label, { prefix, description, body }]) => ({
    label,
    description: prefix,
    detail: description,
    body,
  }));
  const chosen = await window.showQuickPick(items, {
    placeHolder: 'Choose an array snippet',
    matchOnDescription: true,
    matchOnDetail: true,
  });
  if (chosen) await editor.insertSnippet(new SnippetString(chosen.body.join('\n')));
}
