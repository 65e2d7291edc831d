import { applyEdits } from '../../base/text';
import { lexOnly } from '../../preprocess/lexOnly';
import type { Layout } from './layout';

/** A row's index or value, which means nothing once the rows are written anew. */
const ROW_LABEL = /^\/[/*][\s[\]\d.,:-]*(?:0x[\da-f]+[\s[\].,:-]*)*(?:\*\/)?$/i;
const REST_OF_LINE = /(?:[ \t]|\/\*[^]*?\*\/)*(?:\/\/.*)?(?=[\r\n]|$)/y;

/** The comments of some source that say something. */
export function commentsIn(source: string): string[] {
  if (!/\/[/*]/.test(source)) return [];
  const comments: string[] = [];
  for (const { kind, text } of lexOnly(source, { comments: true })) {
    if (kind === 'comment' && !ROW_LABEL.test(text)) comments.push(text);
  }
  return comments;
}

/** For source that more code will follow on the same line. Backslashes that join lines go too. */
export function withoutLineComments(source: string): string {
  const comments = [...lexOnly(source, { comments: true })].filter(
    ({ kind, text }) => kind === 'comment' && text.startsWith('//'),
  );
  return applyEdits(
    source,
    comments.map(({ start, end }) => ({ start, end, text: '' })),
  ).replace(/\\\r?\n/g, '');
}

/** The end of the line, if only comments follow the offset on it. */
export function endOfTrailingComments(text: string, offset: number): number | undefined {
  REST_OF_LINE.lastIndex = offset;
  const rest = REST_OF_LINE.exec(text)?.[0];
  const skipsCode = rest !== undefined && rest.replace(/\/\*[^]*?\*\/|\/\/.*/g, '').trim() !== '';
  return rest === undefined || skipsCode ? undefined : offset + rest.length;
}

/** The start of the comments that stand directly above a line, and so belong to it. */
export function startOfLeadingComments(text: string, layout: Layout, lineStart: number): number {
  if (lineStart === 0) return 0;
  const end = lineStart - (text.startsWith('\r\n', lineStart - 2) ? 2 : 1);
  const above = layout.lineBefore(end).trim();
  const opening = above.startsWith('//')
    ? text.indexOf('//', layout.lineStart(end))
    : above.endsWith('*/')
      ? text.lastIndexOf('/*', end)
      : -1;
  return opening >= 0 && layout.startsLine(opening) ? startOfLeadingComments(text, layout, layout.lineStart(opening)) : lineStart;
}
