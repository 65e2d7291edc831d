import { languages, window, type TextDocument, type TextEditor } from 'vscode';

export const DOCUMENT_SELECTOR = ['c', 'cpp', 'cuda-cpp'].flatMap((language) =>
  ['file', 'untitled'].map((scheme) => ({ language, scheme })),
);

export function isSource(document: TextDocument): boolean {
  return languages.match(DOCUMENT_SELECTOR, document) > 0;
}

/** The focused C or C++ editor or, while a view such as the inspector has the focus, a visible one. */
export function sourceEditor(): TextEditor | undefined {
  const candidates = window.activeTextEditor ? [window.activeTextEditor] : window.visibleTextEditors;
  return candidates.find((editor) => isSource(editor.document));
}

export function requireSourceEditor(): TextEditor {
  const editor = sourceEditor();
  if (!editor) throw new Error('Open a C or C++ file first.');
  return editor;
}
