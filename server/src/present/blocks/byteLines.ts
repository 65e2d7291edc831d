import type { Contents, Run } from '../../arrays/contents';
import { endsOf, GAP, offsetText } from '../layoutText';

const LINE_BYTES = 16;
const MEANINGS = { '__': 'padding', '&&': 'address, set by the linker', 'uu': 'uninitialized', '??': 'unknown' };

/** The first and last bytes. `lastRun`, where it is known, lets one line stand for all the rest. */
export function byteLines(contents: Contents, lastRun?: Run): string[] {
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
  const lines =
    rest === undefined
      ? endsOf(Math.ceil(size / perLine), 4, 1).map(lineAt)
      : [...endsOf(linesBeforeRun, 3, 1).map(lineAt), `${offsetText(restStart, size)}  ${rest}`];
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
    .map((pair) => pair.join(' '));
  return meanings.length > 0 ? [meanings.join('   ')] : [];
}

function repeatedText(contents: Contents, start: number, stride: number): string | undefined {
  const { size } = contents.memory;
  if (stride > 4096) return undefined;
  const element = contents.hex(size - stride, stride);
  if (/^(..)\1*$/.test(element)) return `${element.slice(0, 2)} × ${size - start}`;
  return stride <= LINE_BYTES ? `(${bytesText(contents, size - stride, stride)}) × ${(size - start) / stride}` : undefined;
}
