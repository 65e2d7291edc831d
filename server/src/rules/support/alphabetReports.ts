// The findings of `table-typo` on alphabets and their decode tables.
import { tokensSpelled } from '../../arrays/flow/stability';
import type { ArrayModel } from '../../arrays/model';
import type { Unit } from '../../arrays/unit';
import { TokenKind } from '../../preprocess/spellings';
import type { Span } from '../../preprocess/tokenStream';
import { quoted } from '../../types/unknown';
import { textOf } from '../../usage/rows';
import type { Fix, Report } from '../rule';
import { slipInAlphabet, slipsInDecodeTable, type AlphabetSlip } from './alphabets';
import { replacement } from './fixes';
import { pathTo, type Initialized } from './initialized';
import { spelledLike } from './words';

/** For the `=` or `{` of a variable whose value is a string. */
export function alphabetTextReport(unit: Unit, opener: number): Report | undefined {
  const { tokens } = unit;
  const start = opener + (tokens.text(opener + 1) === '{' && tokens.text(opener) === '=' ? 2 : 1);
  let end = start;
  while (tokens.kind(end) === TokenKind.String) end++;
  const slip = end > start && /^[;,}]$/.test(tokens.text(end)) ? slipInAlphabet(textOf(unit, { start, end }) ?? '') : undefined;
  const statement = slip && unit.outline.at(opener)?.statement;
  const name =
    statement?.kind === 'simple'
      ? statement.declarators.find(({ initializer }) => initializer?.start === opener)?.name
      : undefined;
  if (!slip || !name || !isUsedByPosition(unit, name.last.token)) return undefined;
  return { at: { start, end }, message: messageFor(name.last.text, slip), fixes: () => [textFix(unit, { start, end }, slip)] };
}

function messageFor(name: string, { problem, position }: AlphabetSlip): string {
  return `${quoted(name)} is an alphabet but for one slip: ${problem} at index ${position}.`;
}

/** Sample text, and a set of characters to search, can have any order. */
function isUsedByPosition(unit: Unit, declared: number): boolean {
  const { tokens, stream } = unit;
  const mentions = [...tokensSpelled(unit, stream.ids[declared], stream.mainSpans)].filter((token) => token !== declared);
  const isIndexed = (token: number): boolean =>
    tokens.text(token + 1) === '[' || tokens.text(token + 2) === 'at' || tokens.text(token - 1) === '-';
  return (
    mentions.some(isIndexed) ||
    (/alphabet|base_?\d\d|b64|hex|digits|encod|table/i.test(tokens.text(declared)) &&
      !mentions.some((token) => /spn|pbrk|_of/.test(tokens.spelled({ start: token - 5, end: token }))))
  );
}

/** Changes only the literal that holds the slip. */
function textFix(unit: Unit, literals: Span, { corrected }: AlphabetSlip): Fix | undefined {
  const whole = textOf(unit, literals)!;
  for (let [token, before] = [literals.start, 0]; token < literals.end; token++) {
    const piece = unit.tokens.text(token).slice(1, -1);
    const after = whole.slice(before + piece.length);
    const holdsSlip =
      corrected.startsWith(whole.slice(0, before)) && corrected.endsWith(after) && whole.startsWith(piece, before);
    const text = corrected.slice(before, corrected.length - after.length);
    if (holdsSlip && text !== piece) {
      return replacement(unit, 'Correct the alphabet', [[{ start: token, end: token + 1 }, `"${text}"`]]);
    }
    before += piece.length;
  }
  return undefined;
}

/** For an alphabet that is written as a list of characters. */
export function alphabetListReport(
  unit: Unit,
  { trace }: Initialized,
  { contents, count = 0, element, name, token }: ArrayModel,
): Report[] {
  if (!contents || count < 15 || count > 70 || element.kind !== 'integer' || trace.count < 15) return [];
  const text = String.fromCharCode(...Array.from({ length: count }, (_, index) => contents.numberAt(index) ?? 0)).replace(
    /\0+$/,
    '',
  );
  const slip = slipInAlphabet(text);
  const entry = slip && trace.atOffset(slip.position * element.size);
  if (!slip || !entry || unit.tokens.kind(entry.start) !== TokenKind.Character || !isUsedByPosition(unit, token)) return [];
  const changes = [...slip.corrected].flatMap((character, at) => {
    const span = character === text[at] ? undefined : trace.atOffset(at * element.size);
    return span ? [[span, `'${character}'`] as const] : [];
  });
  const fixes = (): (Fix | undefined)[] => [
    slip.corrected.length === text.length ? replacement(unit, 'Correct the alphabet', changes) : undefined,
  ];
  return [{ at: entry, message: messageFor(name, slip), fixes }];
}

export function decodeTableReports(unit: Unit, initialized: Initialized, array: ArrayModel): Report[] {
  return slipsInDecodeTable(unit, array).flatMap(({ index, character, expected, source }) => {
    const entry = initialized.trace.atOffset(array.contents!.offsetOf(index));
    if (!entry) return [];
    const written = unit.tokens.source(entry);
    const text = /^\d/.test(written) ? spelledLike(written, BigInt(expected)) : String(expected);
    return {
      at: entry,
      message: `${quoted(pathTo(initialized, entry.offset, entry.size))} is ${written}, but ${quoted(character)} is digit ${expected} of the alphabet that the other entries decode.`,
      related: source && [{ at: source, message: 'This is the alphabet.' }],
      fixes: () => [replacement(unit, `Change it to ${text}`, [[entry, text]])],
    };
  });
}
