import { commands, DocumentDropEdit, languages, Uri, type Disposable } from 'vscode';
import { DOCUMENT_SELECTOR } from '../languages';

export const DROP_COMMAND = 'arraysmith.fillFromDroppedFile';

/** A sheet or a picture that is dropped on a source file becomes a table. Between quotes, its path is wanted instead. */
export function acceptDrops(): Disposable {
  return languages.registerDocumentDropEditProvider(DOCUMENT_SELECTOR, {
    async provideDocumentDropEdits(document, { line, character }, transfer) {
      const [first, other] = (await transfer.get('text/uri-list')?.asString())?.split(/\r?\n/).filter(Boolean) ?? [];
      const isInString = document.lineAt(line).text.slice(0, character).split('"').length % 2 === 0;
      const file = first && !other && !isInString ? Uri.parse(first) : undefined;
      if (!file || !/\.(?:[ct]sv|png|bmp)$/i.test(file.path)) return undefined;
      // The drop ends at once, since the editor would cancel it while the user is choosing.
      void commands.executeCommand(DROP_COMMAND, { uri: document.uri.toString(), position: { line, character } }, file);
      return new DocumentDropEdit('');
    },
  });
}
