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

/** Explains the marks among these cells; no line if there are none. */
export function legendOf(cells: readonly string[]): string[] {
  const meanings = [
    cells.some((cell) => /^\(.*\)$/.test(cell)) && '( ) implicit',
    cells.includes(UNINITIALIZED_MARK) && `${UNINITIALIZED_MARK} uninitialized`,
    cells.includes(UNKNOWN_MARK) && `${UNKNOWN_MARK} unknown`,
  ].filter(Boolean);
  return meanings.length > 0 ? [`// ${meanings.join('   ')}`] : [];
}
