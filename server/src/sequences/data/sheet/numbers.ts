// Numbers as spreadsheets and people write them: `-1.5`, `1,5`, `1,234.5`, `1 234`, `0x1F`.
import { Refusal } from '../../../base/refusal';
import type { Scalar } from '../../formula/tree';
import { quote } from '../../tokens';

export type Mark = '.' | ',';

const PLAIN_INTEGER = /^-?\d+$/;
const PREFIXED = /^([-+]?)(0x[\da-f]+|0b[01]+)$/i;
const DECIMAL: Readonly<Record<Mark, RegExp>> = {
  '.': /^[-+]?(?:(?:\d+|[1-9]\d{0,2}([, '_])\d{3}(?:\1\d{3})*)(?:\.\d*)?|\.\d+)(?:e[-+]?\d+)?$/i,
  ',': /^[-+]?(?:(?:\d+|[1-9]\d{0,2}([. '_])\d{3}(?:\1\d{3})*)(?:,\d+)?|,\d+)(?:e[-+]?\d+)?$/i,
};

/** With the digits, signs, spaces and apostrophes of ASCII. */
function plain(cell: string): string {
  if (/^[!-~]*$/.test(cell)) return cell;
  return cell
    .replace(/[！-～]/g, (wide) => wide.normalize('NFKC'))
    .replace(/^[−–]/, '-')
    .replace(/\s/g, ' ')
    .replaceAll('’', "'");
}

export function isNumber(cell: string): boolean {
  const text = plain(cell);
  return DECIMAL['.'].test(text) || DECIMAL[','].test(text) || PREFIXED.test(text);
}

/** The decimal mark of the first cell that can be read in only one way. */
export function provenMark(cells: Iterable<string>): Mark | undefined {
  for (const cell of cells) {
    if (!/[.,]/.test(cell)) continue;
    const [byPoint, byComma] = [DECIMAL['.'].test(plain(cell)), DECIMAL[','].test(plain(cell))];
    if (byPoint !== byComma) return byPoint ? '.' : ',';
  }
  return undefined;
}

/** Among integers such as `81`, a cell such as `1,990` has a thousands separator: as a fraction it would not end in 0. */
export function markAmongIntegers(cells: readonly string[]): Mark | undefined {
  const separator = cells.map((cell) => /([.,])\d\d0$/.exec(cell)?.[1]).find(Boolean);
  const isGrouped = cells.some((cell) => /^-?\d{1,3}$/.test(cell)) && !cells.some((cell) => /\d{4}/.test(cell));
  return !separator || !isGrouped ? undefined : separator === ',' ? '.' : ',';
}

/** Throws a Refusal whose message is a clause. Without a mark, `1,250` and `1.250` are refused, since each has two readings. */
export function numberIn(cell: string, mark: Mark | undefined): Scalar {
  if (PLAIN_INTEGER.test(cell)) return BigInt(cell);
  const text = plain(cell);
  const prefixed = PREFIXED.exec(text);
  if (prefixed) return prefixed[1] === '-' ? -BigInt(prefixed[2]) : BigInt(prefixed[2]);
  if (!DECIMAL[mark ?? '.'].test(text)) {
    if (cell === '') throw new Refusal('the cell is empty');
    const other = mark === ',' ? 'comma' : 'point';
    throw new Refusal(
      `${quote(cell)} ${isNumber(cell) ? `does not go with the decimal ${other} of the other cells` : 'is not a number'}`,
    );
  }
  if (!mark && /[.,]/.test(text)) throw new AmbiguousNumber(`${quote(cell)} may have a decimal mark or a thousands separator`);
  const digits = mark === ',' ? text.replace(/[. '_]/g, '').replace(',', '.') : text.replace(/[, '_]/g, '');
  const whole = /^[-+]?\d+(?=(?:\.0*)?$)/.exec(digits)?.[0];
  return whole === undefined || /^-0+$/.test(whole) ? Number(digits) : BigInt(whole);
}

export class AmbiguousNumber extends Refusal {}
