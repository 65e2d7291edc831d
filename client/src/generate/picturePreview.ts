import { ViewColumn, window, type Disposable, type WebviewPanel } from 'vscode';
import { REQUESTS, type Destination } from '../../../server/src/service/protocol';
import type { Server } from '../server';

function pageHtml(png: string): string {
  return `<!DOCTYPE html>
<html lang="en">
<head><meta http-equiv="Content-Security-Policy" content="default-src 'none'; img-src data:; style-src 'unsafe-inline'"></head>
<body style="margin: 0; padding: 0">
  <img alt="The picture as the table would hold it" src="data:image/png;base64,${png}"
    style="position: fixed; inset: 45% 5% 5%; width: 90%; height: 50%; object-fit: contain; image-rendering: pixelated; filter: drop-shadow(0 0 2px grey)">
</body>
</html>`;
}

/** Shows beside the editor, below the prompt, how the values of `image(…)` would look. */
export class PicturePreview implements Disposable {
  private panel?: WebviewPanel;
  private latest?: string;
  private isOver = false;

  constructor(
    private readonly server: Server,
    private readonly destination: Destination,
  ) {}

  show(values: string): void {
    this.latest = values;
    if (!/^\s*image\b/.test(values)) return;
    // The prompt itself says what is wrong with the values.
    this.server.request(REQUESTS.previewPicture, { ...this.destination, values }).then(
      (png) => png && values === this.latest && this.draw(png),
      () => undefined,
    );
  }

  dispose(): void {
    this.isOver = true;
    this.panel?.dispose();
  }

  private draw(png: string): void {
    if (this.isOver) return;
    if (!this.panel) {
      this.panel = window.createWebviewPanel('arraysmith.picture', 'Picture', {
        viewColumn: ViewColumn.Beside,
        preserveFocus: true,
      });
      this.panel.onDidDispose(() => (this.isOver = true));
    }
    this.panel.webview.html = pageHtml(png);
  }
}
