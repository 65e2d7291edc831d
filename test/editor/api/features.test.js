import assert from 'node:assert/strict';
import { describe, it } from 'mocha';
import * as vscode from 'vscode';
import { eventually, openExample, openUntitled } from './support.js';

const { executeCommand } = vscode.commands;

function positionOf(document, text) {
  return document.positionAt(document.getText().indexOf(text));
}

async function hoverOn(document, text) {
  const hovers = await executeCommand('vscode.executeHoverProvider', document.uri, positionOf(document, text));
  return hovers.flatMap(({ contents }) => contents.map(({ value }) => value)).join('\n');
}

function codesOf(uri) {
  return vscode.languages.getDiagnostics(uri).map(({ code }) => code.value);
}

describe('the language server', () => {
  it('finds a memset that sets bytes, and its first fix gives the value that was meant', async () => {
    const { document } = await openExample('memset.c');
    await eventually(() => assert.deepEqual(codesOf(document.uri), ['memset-value']));
    assert.match(await hoverOn(document, 'memset(w'), /16843009/);
    const [{ range }] = vscode.languages.getDiagnostics(document.uri);
    const firstFix = async () => (await executeCommand('vscode.executeCodeActionProvider', document.uri, range, 'quickfix', 1))[0].edit;
    assert.ok(await vscode.workspace.applyEdit(await eventually(firstFix)));
    await eventually(() => assert.deepEqual(codesOf(document.uri), []));
    assert.match(await hoverOn(document, 'for ('), /\[0\.\.7\] +1\b/);
    await executeCommand('workbench.action.revertAndCloseActiveEditor');
  });

  it('works in an untitled buffer, where Fix All applies the safe fixes', async () => {
    const { document } = await openUntitled('c', 'int a[5] = {1, 2, ..., 5};\nint b[100] = {-1};\n');
    await eventually(() => assert.deepEqual(codesOf(document.uri), ['ellipsis', 'partial-fill']));
    await executeCommand('editor.action.fixAll');
    await eventually(() => assert.equal(document.getText(), 'int a[5] = {1, 2, 3, 4, 5};\nint b[100] = {-1};\n'));
  });

  it('follows a header that changes on disk, and a setting', async () => {
    const write = (name, text) => vscode.workspace.fs.writeFile(vscode.Uri.joinPath(vscode.workspace.workspaceFolders[0].uri, name), Buffer.from(text));
    await write('user.c', '#include "board.h"\nchar buffer[SIZE];\n');
    const { document } = await openExample('user.c');
    await eventually(async () => assert.match(await hoverOn(document, 'buffer'), /board\.h/));
    await write('board.h', '#ifndef SIZE\n#define SIZE 123\n#endif\n');
    await eventually(async () => assert.match(await hoverOn(document, 'buffer'), /123 B/));
    await vscode.workspace.getConfiguration('arraysmith').update('flags', ['-DSIZE=456']);
    await eventually(async () => assert.match(await hoverOn(document, 'buffer'), /456 B/));
  });

  it('checks the files that are not open', async () => {
    await executeCommand('arraysmith.checkWorkspace');
    const sine = vscode.Uri.joinPath(vscode.workspace.workspaceFolders[0].uri, 'sine.c');
    await eventually(() => assert.deepEqual(codesOf(sine), ['table-typo']));
  });
});
