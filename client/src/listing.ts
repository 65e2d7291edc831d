// "List all" in a hover: every value, in a read-only editor beside the source.
import { Uri, ViewColumn, window, workspace, type Disposable } from 'vscode';
import { REQUESTS, type Position } from '../../server/src/service/protocol';
import type { Server } from './server';

const SCHEME = 'arraysmith-values';

export class Listings implements Disposable {
  /** By URI, until the editor has read it. */
  private readonly texts = new Map<string, string>();
  private readonly provider = workspace.registerTextDocumentContentProvider(SCHEME, {
    provideTextDocumentContent: (uri) => this.texts.get(uri.toString()) ?? 'Choose "List all" in the hover again.',
  });

  constructor(private readonly server: Server) {}

  async show(source: string, position: Position): Promise<void> {
    const text = await this.server.request(REQUESTS.listValues, { uri: source, position });
    // The editor would show what it has kept for a URI, so each listing has its own.
    const uri = Uri.from({ scheme: SCHEME, path: '/All values', query: String(Date.now()) });
    this.texts.set(uri.toString(), text);
    const document = await workspace.openTextDocument(uri);
    this.texts.delete(uri.toString());
    await window.showTextDocument(document, { viewColumn: ViewColumn.Beside, preview: true });
  }

  dispose(): void {
    this.provider.dispose();
  }
}
