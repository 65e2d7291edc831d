// Plays the editor's part, over the standard input and output of the built server.
import { spawn } from 'node:child_process';
import { pathToFileURL } from 'node:url';
import { onTestFinished, vi } from 'vitest';
import { createMessageConnection } from 'vscode-languageserver/node';
import { LineMap, applyEdits } from '../../server/src/base/text';
import { CLI, scratchFolder } from '../support/product.js';

/** What our own extension sends. */
const FULL_CLIENT = {
  initializationOptions: { commands: true, theme: 'dark' },
  capabilities: {
    workspace: {
      configuration: true, didChangeWatchedFiles: { dynamicRegistration: true, relativePatternSupport: true }, workspaceEdit: { documentChanges: true, changeAnnotationSupport: {} },
    },
    textDocument: { hover: { contentFormat: ['markdown'] }, codeAction: { dataSupport: true, resolveSupport: { properties: ['edit'] } } },
  },
};

export const eventually = (check) => vi.waitFor(check, { timeout: 30_000, interval: 20 });

class OpenFile {
  version = 1;

  constructor(editor, uri, text) {
    Object.assign(this, { editor, uri, text });
  }

  /** The position where the text first occurs, or that many characters on. */
  at(text, shift = 0) {
    if (!this.text.includes(text)) throw new Error(`"${text}" is not in the buffer`);
    return new LineMap(this.text).positionAt(this.text.indexOf(text) + shift);
  }

  ask(method, params) {
    return this.editor.request(`textDocument/${method}`, { textDocument: { uri: this.uri }, ...params });
  }

  async hover(text) {
    return (await this.ask('hover', { position: this.at(text) }))?.contents.value;
  }

  actions(text, only) {
    return this.ask('codeAction', { range: { start: this.at(text), end: this.at(text) }, context: { diagnostics: [], only } });
  }

  async array(text) {
    return (await this.editor.request('arraysmith/listArrays', { uri: this.uri, position: this.at(text) })).atPosition;
  }

  replace(old, newText) {
    this.edit([{ range: { start: this.at(old), end: this.at(old, old.length) }, newText }]);
  }

  edit(edits) {
    const lines = new LineMap(this.text);
    this.text = applyEdits(this.text, edits.map(({ range, newText }) => ({ start: lines.offsetAt(range.start), end: lines.offsetAt(range.end), text: newText })));
    const contentChanges = edits.toReversed().map(({ range, newText }) => ({ range, text: newText }));
    this.editor.notify('textDocument/didChange', { textDocument: { uri: this.uri, version: ++this.version }, contentChanges });
  }

  async apply(action) {
    const { edit } = action.edit ? action : await this.editor.request('codeAction/resolve', action);
    this.edit(edit.changes?.[this.uri] ?? edit.documentChanges[0].edits);
  }

  close() {
    this.editor.notify('textDocument/didClose', { textDocument: { uri: this.uri } });
  }
}

/** `bare` is a client with no optional capability. `settings` maps a folder's name to its section. */
export async function startEditor({ files, bare = false, folders = [''], settings = {} } = {}) {
  const folder = scratchFolder(files);
  const server = spawn(process.execPath, [CLI, 'lsp', '--stdio'], { stdio: ['pipe', 'pipe', 'inherit'] });
  const connection = createMessageConnection(server.stdout, server.stdin);
  // Ending its input ends the server, after whatever is still being written.
  onTestFinished(async () => {
    if (server.exitCode === null) await connection.sendRequest('shutdown');
    connection.dispose();
    server.stdin.end();
  });
  const heard = [];
  const editor = {
    folder,
    server,
    settings,
    uri: (name) => pathToFileURL(folder.path(name)).href,
    request: (...args) => connection.sendRequest(...args),
    notify: (...args) => connection.sendNotification(...args),
    heard: (method) => heard.filter((each) => each.method === method).map(({ params }) => params),
    /** The latest published. */
    diagnostics: (uri) => editor.heard('textDocument/publishDiagnostics').findLast((each) => each.uri === uri)?.diagnostics,
    codes: (uri) => editor.diagnostics(uri)?.map(({ code }) => code),
    open(name, text = folder.read(name), languageId = name.endsWith('.c') ? 'c' : 'cpp') {
      const uri = name.includes(':') ? name : editor.uri(name);
      editor.notify('textDocument/didOpen', { textDocument: { uri, languageId, version: 1, text } });
      return new OpenFile(editor, uri, text);
    },
    /** Writes a file, and tells the server as a watcher would. */
    save(name, text, type = 2) {
      folder.write(name, text);
      editor.notify('workspace/didChangeWatchedFiles', { changes: [{ uri: editor.uri(name), type }] });
    },
  };
  const sectionFor = ({ scopeUri }) => Object.entries(settings).find(([name]) => editor.uri(name) === scopeUri)?.[1] ?? null;
  connection.onNotification((method, params) => heard.push({ method, params }));
  connection.onRequest((method, params) => {
    heard.push({ method, params });
    return method === 'workspace/configuration' ? params.items.map(sectionFor) : null;
  });
  connection.listen();
  const workspaceFolders = folders.map((name) => ({ name, uri: editor.uri(name) }));
  await editor.request('initialize', { processId: null, rootUri: null, workspaceFolders, ...(bare ? { capabilities: {} } : FULL_CLIENT) });
  editor.notify('initialized', {});
  return editor;
}
