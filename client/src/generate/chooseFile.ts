import { posix } from 'node:path';
import { RelativePattern, Uri, window, workspace } from 'vscode';
import { inert } from '../format';

const MOST_LISTED = 500;
const DATA_FILES = '**/*.{csv,CSV,tsv,png,PNG,bmp,BMP}';

/** Recipes read only inside this folder. */
function rootOf(source: Uri): Uri {
  if (source.scheme !== 'file') throw new Error('Save this file first, so that it can name the data file by a relative path.');
  return workspace.getWorkspaceFolder(source)?.uri ?? Uri.joinPath(source, '..');
}

/** The sheets and pictures of the workspace, the nearest first, or any other file. */
export async function chooseFile(source: Uri, title: string): Promise<Uri | undefined> {
  const found = await workspace.findFiles(
    new RelativePattern(rootOf(source), DATA_FILES),
    '**/{node_modules,.*}/**',
    MOST_LISTED,
  );
  const distance = (path: string): number => path.split('/').length;
  const items = found
    .map((file) => ({ label: inert(posix.relative(posix.dirname(source.path), file.path)), file }))
    .sort((a, b) => distance(a.label) - distance(b.label) || a.label.localeCompare(b.label));
  const browse = { label: '$(folder-opened) Browse…', file: undefined, alwaysShow: true };
  const chosen =
    items.length > 0 ? await window.showQuickPick([...items, browse], { title, placeHolder: 'Choose a file' }) : browse;
  if (chosen !== browse) return chosen?.file;
  return (await window.showOpenDialog({ title, defaultUri: Uri.joinPath(source, '..') }))?.[0];
}

/** The file's path from the source file. One from outside the workspace is copied in first, if the user agrees. */
export async function nameInRecipe(source: Uri, file: Uri): Promise<string | undefined> {
  // Drive letters come in either case.
  const pathOf = ({ path }: Uri): string => path.replace(/^\/[a-z]:/i, (drive) => drive.toLowerCase());
  const isInside = file.scheme === source.scheme && !posix.relative(pathOf(rootOf(source)), pathOf(file)).startsWith('../');
  if (isInside) return posix.relative(posix.dirname(pathOf(source)), pathOf(file));
  const name = posix.basename(file.path);
  const question = `${name} is outside the workspace. Copy it beside ${posix.basename(source.path)}, so that the table can follow it?`;
  if (!(await window.showInformationMessage(inert(question), { modal: true }, 'Copy'))) return undefined;
  await workspace.fs.copy(file, Uri.joinPath(source, '..', name), { overwrite: false });
  return name;
}
