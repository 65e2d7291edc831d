import type { ElementState } from '../../arrays/contents';
import { UNINITIALIZED_MARK } from '../values/objectText';
import { UNKNOWN_MARK } from '../values/scalarText';
import type { Table } from '../values/table';

export function stateText({ contents }: Pick<Table, 'contents'>, state: ElementState, index: number): string {
  if (state !== 'implicit') return state;
  const bytes = contents.hex(contents.offsetOf(index), Math.min(Math.ceil(contents.elementBits / 8), 4096));
  return contents.elementBits === 1 || /^[0_]*$/.test(bytes) ? 'implicit zero' : 'default value';
}

/** Among written values, an implicit one is set in parentheses. */
export function marked(text: string, state: ElementState): string {
  return state === 'implicit' ? `(${text})` : text;
}

const LEGEND_START = '// ';

/** Explains the marks among these cells; no line if there are none. */
export function legendOf(cells: readonly string[]): string[] {
  const implicit = cells.filter((cell) => /^\(.*\)$/.test(cell));
  const areZero = implicit.every((cell) => /^\((0[xb]?0*|0\.0|'\\0')\)$/.test(cell));
  const meanings = [
    implicit.length > 0 && `in parentheses: not written, so ${areZero ? 'zero' : 'the default'}`,
    cells.includes(UNINITIALIZED_MARK) && `${UNINITIALIZED_MARK} is uninitialized`,
    cells.includes(UNKNOWN_MARK) && `${UNKNOWN_MARK} is unknown`,
  ].filter(Boolean);
  return meanings.length > 0 ? [LEGEND_START + meanings.join('; ')] : [];
}

export function isLegend(line: string): boolean {
  return line.startsWith(LEGEND_START);
}
