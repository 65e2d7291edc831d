import { FileType, Uri, ViewColumn, window, workspace, type ExtensionContext } from 'vscode';

/** Opens a copy, so that trying a fix leaves the installed example as it was. */
export async function openExample(context: ExtensionContext, requested: unknown): Promise<void> {
  const folder = Uri.joinPath(context.extensionUri, 'examples');
  const names = (await workspace.fs.readDirectory(folder)).filter(([, type]) => type === FileType.File).map(([name]) => name);
  const name =
    names.find((name) => name === requested) ?? (await window.showQuickPick(names, { placeHolder: 'Choose an example' }));
  if (!name) return;
  const content = new TextDecoder().decode(await workspace.fs.readFile(Uri.joinPath(folder, name)));
  const document = await workspace.openTextDocument({ language: name.endsWith('.c') ? 'c' : 'cpp', content });
  await window.showTextDocument(document, requested ? ViewColumn.Two : ViewColumn.Active);
}
