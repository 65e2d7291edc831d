import assert from 'node:assert/strict';
import { describe, it } from 'mocha';
import * as vscode from 'vscode';
import { eventually, extension, openExample, openUntitled } from './support.js';

async function snippetsOffered(language) {
  const { document } = await openUntitled(language, 'array');
  const { items } = await vscode.commands.executeCommand('vscode.executeCompletionItemProvider', document.uri, new vscode.Position(0, 5));
  return items.map(({ label }) => label.label ?? label);
}

describe('the extension', () => {
  it('is activated by a C file, and registers every command that it contributes', async () => {
    await openExample('slots.c');
    await eventually(() => assert.ok(extension.isActive));
    const registered = await vscode.commands.getCommands();
    const contributed = extension.packageJSON.contributes.commands.map(({ command }) => command);
    assert.deepEqual(contributed.filter((command) => !registered.includes(command)), []);
  });

  it('offers each language its own snippets', async () => {
    const some = ['array-loop', 'array-gnu-range', 'array-lambda'];
    for (const [language, own] of [['c', 'array-gnu-range'], ['cpp', 'array-lambda'], ['cuda-cpp', 'array-lambda']]) {
      await eventually(async () => {
        const offered = await snippetsOffered(language);
        assert.deepEqual(some.filter((prefix) => offered.includes(prefix)), ['array-loop', own], `${language} offers ${offered}`);
      });
    }
  });

  it('opens a copy of a bundled example', async () => {
    await vscode.commands.executeCommand('arraysmith.openExample', 'ramp.cpp');
    const { document } = vscode.window.activeTextEditor;
    assert.deepEqual([document.isUntitled, document.languageId], [true, 'cpp']);
    assert.match(document.getText(), /class Ramp/);
  });
});
