import type { Contents, Run } from '../../arrays/contents';
import { endsOf, GAP, offsetText } from '../layoutText';

const LINE_BYTES = 16;
const MEANINGS = { '__': 'padding', '&&': 'an address that the linker sets', 'uu': 'uninitialized', '??': 'unknown' };

/** The first bytes, and the last where there is room. `lastRun`, where it is known, lets one line stand for all the rest. */
export function byteLines(contents: Contents, room: number, lastRun?: Run): string[] {
  const { size } = contents.memory;
  const stride = Math.ceil(contents.elementBits / 8);
  const perLine = stride > LINE_BYTES ? LINE_BYTES : LINE_BYTES - (LINE_BYTES % stride);
  const lineAt = (line: number | undefined): string =>
    line === undefined ? GAP : `${offsetText(line * perLine, size)}  ${bytesText(contents, line * perLine, perLine)}`;

  const linesBeforeRun = lastRun
    ? Math.max(1, Math.ceil(Math.ceil(lastRun.start * (contents.elementBits / 8)) / perLine))
    : Infinity;
  const restStart = linesBeforeRun * perLine;
  const rest = size - restStart > perLine && contents.elementBits > 1 ? repeatedText(contents, restStart, stride) : undefined;
  const listed = rest === undefined ? Math.ceil(size / perLine) : linesBeforeRun;
  const ending = rest === undefined ? [] : [`${offsetText(restStart, size)}  ${rest}`];
  const linesIn = (count: number): string[] => {
    const left = count - ending.length;
    if (listed <= left || left >= 3) return [...endsOf(listed, left, 1).map(lineAt), ...ending];
    return [`${lineAt(0)} …`, ...(count > 1 ? [ending[0] ?? lineAt(listed - 1)] : [])];
  };
  const hasLegend = byteLegend(linesIn(room).join(' ')).length > 0;
  const lines = linesIn(hasLegend ? Math.max(room - 1, 1) : room);
  return [...lines, ...byteLegend(lines.join(' '))];
}

/** Pairs of digits, with a rule between elements. */
export function bytesText(contents: Contents, start: number, count: number): string {
  const stride = Math.ceil(contents.elementBits / 8);
  const pairs = contents.hex(start, count).match(/../g) ?? [];
  return pairs.map((pair, step) => (stride > 1 && step > 0 && (start + step) % stride === 0 ? `│ ${pair}` : pair)).join(' ');
}

export function byteLegend(text: string): string[] {
  const meanings = Object.entries(MEANINGS)
    .filter(([mark]) => text.includes(mark))
    .map((pair) => pair.join(' is '));
  return meanings.length > 0 ? [meanings.join('; ')] : [];
}

function repeatedText(contents: Contents, start: number, stride: number): string | undefined {
  const { size } = contents.memory;
  if (stride > 4096) return undefined;
  const element = contents.hex(size - stride, stride);
  if (/^(..)\1*$/.test(element)) return `${element.slice(0, 2)} × ${size - start}`;
  return stride <= LINE_BYTES ? `(${bytesText(contents, size - stride, stride)}) × ${(size - start) / stride}` : undefined;
}
