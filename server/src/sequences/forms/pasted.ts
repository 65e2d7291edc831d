// Numbers as other programs put them on the clipboard: a column or a row of a spreadsheet, `[1 2 3]`, `1;2;3`.
import { LIMITS } from '../../base/limits';
import { Refusal } from '../../base/refusal';
import { badData } from '../data/badData';
import { sheets } from '../data/parts';
import type { SequenceContext } from '../sequence';
import type { Draft } from './draft';

const NUMBER = /^[-+−]?(?:0x[\da-f]+|0b[01]+|(?:\d+\.?\d*|\.\d+)(?:e[-+]?\d+)?)$/i;
const SUFFIX = /(?<=\.\d*(?:e[-+]?\d+)?)f\b|(?<=\d|0x[\da-f]+)u?l{0,2}\b/gi;
/** Between two numbers, and not what stands between those of a list or a formula. */
const GAP = /[\w.] *[\t\r\n;][\s;]*[-+−\d.]|[\w.] +[\d.]/;
/** What Python and numpy print around their numbers. */
const BRACKETED = /^(?:(?:(?:np\.|numpy\.)?array|tensor)\(\s*)?(\[[^]*\])(?:\s*(?:,\s*dtype=[\w.]+\s*)?\))?$|^\((.*,.*)\)$/;
const NUMPY_SCALAR = /\bnp\.(?:u?int|float)\d+\(([^()]*)\)/g;

/** @param asWritten Reads the text as any other form. What that can read is no pasted data, unless it holds only numbers. */
export function pasted(text: string, context: SequenceContext, asWritten: () => Draft): Draft {
  const read = (data: string, delimiter?: string): Draft => sheets().fromSheet({ text: data, columns: [], delimiter }, context);
  const [, inSquare, inRound] = BRACKETED.exec(text.trim().replace(NUMPY_SCALAR, '$1')) ?? [];
  if (inSquare?.includes('...')) badData('The dots stand for values that were not printed. Print them all, or give a range.');
  if (inSquare !== undefined && /^\[[\s[]*[-+−.\d]/.test(inSquare)) return read(rowsIn(inSquare), ' ');
  if (inRound !== undefined && areNumbers(inRound)) return read(inRound, ',');
  const isLongList = text.length > LIMITS.specCharacters && !/(?<![\w.+-])0\d/.test(text);
  if ((GAP.test(text) || isLongList) && /^\s*[-+−.\d]/.test(text) && areNumbers(text)) return read(text.replace(SUFFIX, ''));
  try {
    return asWritten();
  } catch (error) {
    if (error instanceof Refusal && looksLikeSheet(text, context)) return read(text);
    throw error;
  }
}

function areNumbers(text: string): boolean {
  return text.split(/[\s,;]+/).every((word) => word === '' || NUMBER.test(word) || NUMBER.test(word.replace(SUFFIX, '')));
}

/** A line for each innermost pair of brackets, or for each row that MATLAB ends with a semicolon. */
function rowsIn(bracketed: string): string {
  const rows = bracketed.split(/[\];]/).map((row) => row.replace(/[\s,[]+/g, ' ').trim());
  return rows.filter(Boolean).join('\n');
}

/** Mostly numbers, with a heading or a spoilt cell among them. A name from the file is no heading. */
function looksLikeSheet(text: string, context: SequenceContext): boolean {
  const cells = text
    .split(/[\t\r\n;]+/)
    .map((cell) => cell.trim())
    .filter(Boolean);
  const isNumeric = (cell: string): boolean => /^"?[-+−]?[\d.](?:[\d.,'’\s]|e[-+]?\d)*%?"?$/i.test(cell) && !cell.endsWith(',');
  const isCode =
    /\.\.|…|[={}]/.test(text) || (/^[A-Za-z_]\w*$/.test(cells[0] ?? '') && context.constant(cells[0])?.value !== undefined);
  const hasTabbedRows = /\t.*\n.*\t/.test(text.replace(/^\s+/gm, ''));
  const numbers = cells.filter(isNumeric).length;
  return !isCode && numbers > 0 && cells.length > 1 && (hasTabbedRows || 2 * numbers > cells.length);
}
