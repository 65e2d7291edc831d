import {
  commands,
  Disposable,
  TextEditorRevealType,
  ThemeColor,
  Uri,
  ViewColumn,
  window,
  workspace,
  type Webview,
  type WebviewPanel,
} from 'vscode';
import { REQUESTS, type ArraySummary, type GeneratedEdit, type Message } from '../../../server/src/service/protocol';
import { debounce } from '../debounce';
import { inert, messageOf } from '../format';
import { applyEdit } from '../generate/writeValues';
import { isSource } from '../languages';
import { showLocation, toRange, visibleEditor } from '../locations';
import type { Server } from '../server';
import { copyArray, exportArray, exportPicture } from './export';
import { PAGE_EDITS, PAGE_REQUESTS, type FromPage, type PageRequest, type ToPage } from './messages';

const REFRESH_DELAY = 150;

function pageHtml(webview: Webview, dist: Uri): string {
  const address = (file: string): Uri => webview.asWebviewUri(Uri.joinPath(dist, file));
  return `<!DOCTYPE html>
<html lang="en">
<head>
  <meta charset="utf-8">
  <meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src ${webview.cspSource}; script-src ${webview.cspSource}">
  <title>Array inspector</title>
  <link rel="stylesheet" href="${address('inspector.css')}">
</head>
<body><script src="${address('inspector.js')}"></script></body>
</html>`;
}

/** The window's one inspector panel. It relays the page's requests to the server and follows edits to the source. */
export class Inspector implements Disposable {
  private open?: { readonly panel: WebviewPanel; readonly summary: ArraySummary };
  private readonly highlight = window.createTextEditorDecorationType({
    backgroundColor: new ThemeColor('editor.findMatchHighlightBackground'),
    outline: '1px solid',
    outlineColor: new ThemeColor('focusBorder'),
  });
  private readonly subscriptions: Disposable;
  private lastEdit: Promise<unknown> = Promise.resolve();

  constructor(
    private readonly server: Server,
    private readonly extensionUri: Uri,
  ) {
    const refreshSoon = debounce(REFRESH_DELAY, () => this.refresh());
    this.subscriptions = Disposable.from(
      this.highlight,
      server.onInvalidated(refreshSoon),
      // Any source file may be a header that the array depends on.
      workspace.onDidChangeTextDocument(
        ({ document, contentChanges }) => contentChanges.length > 0 && isSource(document) && refreshSoon(),
      ),
    );
  }

  async show(summary: ArraySummary): Promise<void> {
    const panel = this.open?.panel ?? this.createPanel();
    this.open = { panel, summary };
    panel.title = `Inspect ${summary.name}`;
    panel.reveal();
    await this.refresh();
  }

  dispose(): void {
    this.open?.panel.dispose();
    this.subscriptions.dispose();
  }

  private createPanel(): WebviewPanel {
    const dist = Uri.joinPath(this.extensionUri, 'dist');
    const options = { enableScripts: true, enableForms: false, retainContextWhenHidden: true, localResourceRoots: [dist] };
    const panel = window.createWebviewPanel('arraysmith.inspector', 'Inspect', ViewColumn.Beside, options);
    panel.iconPath = Uri.joinPath(this.extensionUri, 'client', 'media', 'icon.png');
    panel.webview.html = pageHtml(panel.webview, dist);
    panel.webview.onDidReceiveMessage((message: FromPage) =>
      this.receive(message).catch((error) => window.showErrorMessage(inert(messageOf(error)))),
    );
    panel.onDidChangeViewState(() => panel.active || this.clearHighlight());
    panel.onDidDispose(() => {
      this.open = undefined;
      this.clearHighlight();
    });
    return panel;
  }

  private async receive(message: FromPage): Promise<void> {
    if (!this.open) return;
    const { summary } = this.open;
    switch (message.kind) {
      case 'ready':
        return this.refresh();
      case 'request':
        return this.relay(summary, message.id, message.name, message.params);
      case 'reveal':
        return this.reveal(summary, message.index, message.focus);
      case 'stage':
        return this.show({ ...summary, array: { ...summary.array, isInitial: message.isInitial } });
      case 'copy':
        return copyArray(this.server, summary, message.radix);
      case 'export':
        return exportArray(this.server, summary, message.radix);
      case 'picture':
        return exportPicture(this.server, summary, message.bitmap);
      case 'undo':
      case 'redo':
        return this.inTurn(() => this.runInSource(summary, message.kind));
    }
  }

  /** Each edit is made for the text that the one before it left, however fast the clicks come. */
  private inTurn<Result>(edit: () => Promise<Result>): Promise<Result> {
    const result = this.lastEdit.then(edit);
    this.lastEdit = result.catch(() => undefined);
    return result;
  }

  /** Undo and redo act on the editor that has the focus. */
  private async runInSource({ array }: ArraySummary, command: string): Promise<void> {
    await window.showTextDocument(Uri.parse(array.uri), { viewColumn: visibleEditor(array.uri)?.viewColumn ?? ViewColumn.One });
    await commands.executeCommand(command);
    this.open?.panel.reveal();
  }

  private post(message: ToPage): void {
    void this.open?.panel.webview.postMessage(message);
  }

  private async refresh(): Promise<void> {
    const { open } = this;
    if (!open) return;
    this.clearHighlight();
    const message = await this.server.request(REQUESTS.describe, { array: open.summary.array }).then(
      (description): ToPage => ({ kind: 'array', description }),
      (error): ToPage => ({ kind: 'lost', reason: messageOf(error) }),
    );
    if (open === this.open) this.post(message);
  }

  private async relay({ array }: ArraySummary, id: number, name: PageRequest, params: object): Promise<void> {
    const isEdit = PAGE_EDITS.some((each) => each === name);
    if (!isEdit && !PAGE_REQUESTS.some((each) => each === name)) return;
    const request: Message<object, unknown> = REQUESTS[name];
    const ask = (): Promise<unknown> => this.server.request(request, { ...params, array });
    const edit = async (): Promise<unknown> => {
      const answer = await ask();
      await applyEdit(answer as GeneratedEdit);
      await this.refresh();
      return answer;
    };
    await (isEdit ? this.inTurn(edit) : ask()).then(
      (result) => this.post({ kind: 'result', id, result }),
      (error) => this.post({ kind: 'failure', id, reason: messageOf(error) }),
    );
  }

  /** Without `focus`, only marks the text where it is already on screen: selecting a value must not rearrange the window. */
  private async reveal({ array }: ArraySummary, index: number, focus: boolean): Promise<void> {
    const locating = this.server.request(REQUESTS.locate, { array, index });
    if (focus) return showLocation(await locating, { viewColumn: ViewColumn.One });
    const location = await locating.catch(() => undefined);
    this.clearHighlight();
    if (!location) return;
    const editor = visibleEditor(location.uri);
    editor?.setDecorations(this.highlight, [toRange(location.range)]);
    editor?.revealRange(toRange(location.range), TextEditorRevealType.InCenterIfOutsideViewport);
  }

  private clearHighlight(): void {
    for (const editor of window.visibleTextEditors) editor.setDecorations(this.highlight, []);
  }
}
