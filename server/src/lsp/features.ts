// Hover, completion and inlay hints.
import type { CompletionItem, Hover, HoverParams } from 'vscode-languageserver/node';
import { unlessRefused } from '../base/refusal';
import { hoverAt, hoverWhileWorking } from '../present/hover';
import { inlayHints } from '../present/inlayHints';
import { toMarkdown, type MarkdownOptions } from '../present/render/markdown';
import { toPlainText } from '../present/render/plainText';
import { COMMANDS } from '../service/protocol';
import { CompletionItemKind, InsertTextMode, MarkupKind } from './library';
import { tools } from './parts';
import type { Session } from './session';

interface CompletionOrigin {
  readonly uri: string;
  readonly version?: number;
  readonly offset: number;
}

export function serveHover(session: Session): void {
  const { connection, client, service } = session;
  const hoverBy =
    (find: typeof hoverAt) =>
    ({ textDocument: { uri }, position }: HoverParams): Hover | null => {
      const { unit, document } = service.snapshot(uri);
      const record = find(unit, document.offsetAt(position));
      if (!record) return null;
      const range = document.rangeOf(record.range);
      if (!client.can.showMarkdown) return { range, contents: { kind: MarkupKind.PlainText, value: toPlainText(record) } };
      const linkTo = (command: string, offset: number | undefined): string | undefined =>
        client.can.runCommands && offset !== undefined
          ? `command:${command}?${encodeURIComponent(JSON.stringify([uri, document.positionAt(offset)]))}`
          : undefined;
      const options: MarkdownOptions = {
        theme: client.theme,
        inspectLink: linkTo(COMMANDS.inspect, record.inspectAt),
        listLink: linkTo(COMMANDS.listValues, document.offsetAt(position)),
        settingsLink: client.can.runCommands ? `command:${COMMANDS.showBuildSettings}` : undefined,
        uriOf: (path) => service.uriOf(path),
      };
      return { range, contents: { kind: MarkupKind.Markdown, value: toMarkdown(record, options) } };
    };
  connection.onHover(session.offer(hoverBy(hoverAt), hoverBy(hoverWhileWorking)));
}

export function serveCompletion(session: Session): void {
  const { connection, client, service } = session;
  connection.onCompletion(
    session.offer(
      ({ textDocument: { uri }, position }): CompletionItem[] | null => {
        const { completionsAt, isBetweenBraces } = tools();
        const document = service.openDocument(uri);
        if (!document || !isBetweenBraces(document.text, document.offsetAt(position))) return null;
        const data: CompletionOrigin = { uri, version: document.version, offset: document.offsetAt(position) };
        const completions = completionsAt(service.snapshot(uri), data.offset);
        if (!completions) return null;
        const textEdit = (newText: string): CompletionItem['textEdit'] => ({
          range: { start: position, end: position },
          newText,
        });
        const items = completions.map(({ title, example, explanation, preview, body }): CompletionItem => ({
          label: example,
          labelDetails: { description: title },
          detail: preview,
          documentation: explanation,
          textEdit: textEdit(body),
          data,
        }));
        const title = 'Generate values…';
        const prompt = {
          label: title,
          textEdit: textEdit(''),
          command: { title, command: COMMANDS.generateValues, arguments: [uri, position] },
        };
        return [...items, ...(client.can.runCommands ? [prompt] : [])].map((item, rank) => ({
          ...item,
          kind: CompletionItemKind.Value,
          insertTextMode: InsertTextMode.asIs,
          sortText: String(rank).padStart(3, '0'),
        }));
      },
      () => null,
    ),
  );
  connection.onCompletionResolve(
    session.answer((item: CompletionItem) => {
      const origin = item.data as CompletionOrigin | undefined;
      const document = origin && service.openDocument(origin.uri);
      if (!document || document.version !== origin.version) return item;
      const { editsAboveCompletion } = tools();
      const edits = unlessRefused(() => editsAboveCompletion(service.snapshot(origin.uri), origin.offset, item.label));
      return { ...item, additionalTextEdits: document.editsOf(edits ?? []) };
    }),
  );
}

export function serveInlayHints(session: Session): void {
  const { connection, service } = session;
  connection.languages.inlayHint.on(
    session.offer(({ textDocument: { uri }, range }) => {
      if (!service.settingsOf(uri).inlayHints) return [];
      const { unit, document } = service.snapshot(uri);
      return inlayHints(unit, document.offsetsOf(range)).map(({ offset, label, padding }) => ({
        position: document.positionAt(offset),
        label,
        paddingLeft: padding === 'left',
        paddingRight: padding === 'right',
      }));
    }),
  );
}
