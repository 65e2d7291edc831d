// The findings of `table-typo` on alphabets and their decode tables.
import { tokensSpelled } from '../../arrays/occurrences';
import type { ArrayModel } from '../../arrays/model';
import type { Unit } from '../../arrays/unit';
import { TokenKind } from '../../preprocess/spellings';
import type { Span } from '../../preprocess/tokenStream';
import { quoted } from '../../types/unknown';
import { textOf } from '../../usage/rows';
import type { Fix, Report } from '../rule';
import type { InitDeclarator } from '../../syntax/tree';
import { SHORTEST_ALPHABET, slipInAlphabet, slipsInDecodeTable, type AlphabetSlip } from './alphabets';
import { replacement } from './fixes';
import { pathTo, type Initialized } from './initialized';
import { spelledLike } from './words';

const NAMED_AS_SAMPLE = /data|input|text|buf|test|sample|expected/i;

/** For a text that is subscripted on the spot, or is the value of a variable. */
export function alphabetTextReport(unit: Unit, literals: Span): Report | undefined {
  const { tokens } = unit;
  const isShort = literals.end - literals.start === 1 && tokens.text(literals.start).length < SHORTEST_ALPHABET;
  const slip = isShort ? undefined : slipInAlphabet(textOf(unit, literals) ?? '');
  if (!slip) return undefined;
  const statement = unit.outline.at(literals.start)?.statement;
  // In braces after an array of strings, the text is one entry.
  const isListOfTexts = statement?.kind === 'simple' && /string/i.test(tokens.spelled(statement.specifiers));
  const isWholeValue = ({ initializer, derivations }: InitDeclarator): boolean =>
    initializer !== undefined &&
    !(isListOfTexts && derivations.at(-1)?.kind === 'array') &&
    literals.start - initializer.start <= 2 &&
    [0, 1].includes(initializer.end - literals.end);
  const name = statement?.kind === 'simple' ? statement.declarators.find(isWholeValue)?.name?.last : undefined;
  const isSubscripted = /^\)*\[/.test(tokens.text(literals.end) + tokens.text(literals.end + 1));
  if (!isSubscripted && !(name && !NAMED_AS_SAMPLE.test(name.text) && isUsedByPosition(unit, name.token))) return undefined;
  return { at: literals, message: messageFor(name?.text, slip), fixes: () => [textFix(unit, literals, slip)] };
}

function messageFor(name: string | undefined, { problem, position }: AlphabetSlip): string {
  return `${name ? quoted(name) : 'This'} is an alphabet but for one slip: ${problem} at index ${position}.`;
}

/** Sample text, and a set of characters to search, can have any order. */
function isUsedByPosition(unit: Unit, declared: number): boolean {
  const { tokens, stream } = unit;
  const mentions = [...tokensSpelled(unit, stream.ids[declared], stream.mainSpans)].filter((token) => token !== declared);
  const isIndexed = (token: number): boolean =>
    tokens.text(token + 1) === '[' || tokens.text(token + 2) === 'at' || tokens.text(token - 1) === '-';
  return (
    mentions.some(isIndexed) ||
    (unit.outline.at(declared)?.function === undefined &&
      /alphabet|base_?\d\d|b64|hex|digits|encod|table/i.test(tokens.text(declared)) &&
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
  if (!contents || trace.count < SHORTEST_ALPHABET || count > 70 || element.kind !== 'integer') return [];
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
