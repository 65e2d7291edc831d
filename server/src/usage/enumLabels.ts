// Which enumerator each row of a table spells: by its text, by a name in it, or by its comment.
import { membersOf, wordsOf } from '../arrays/enums';
import type { Unit } from '../arrays/unit';
import { TokenKind } from '../preprocess/spellings';
import type { EnumDefinition } from '../types/enums';
import { cellsOf, textOf, type Item } from './rows';

export interface Member {
  readonly name: string;
  readonly value: number;
  /** In lower case, without punctuation; `short` is also without the words that all members share. */
  readonly full: string;
  readonly short: string;
}

/** One label for each row. */
export interface Labels {
  readonly texts: readonly (string | undefined)[];
  readonly kind: 'text' | 'name' | 'comment';
}

const MOST_COLUMNS = 4;

const plain = (text: string): string => text.toLowerCase().replace(/[^a-z0-9]/g, '');

/** The words of a name, with its digits. */
const partsOf = (name: string): string[] => name.match(/[A-Z]+(?![a-z])|[A-Z]?[a-z]+|\d+/g) ?? [];

/** Each text without the words that all of them begin or end with. */
function shortened(texts: readonly string[]): string[] {
  let parts = texts.map((text) => partsOf(text).map(plain));
  const isShared = (at: number): boolean =>
    parts.filter((each) => each.length > 1 && each.at(at) === parts[parts.length >> 1].at(at)).length >=
    Math.max(2, parts.length * 0.8);
  for (const at of [0, -1]) {
    while (isShared(at)) {
      const word = parts[parts.length >> 1].at(at);
      parts = parts.map((each) => (each.length > 1 && each.at(at) === word ? each.toSpliced(at, 1) : each));
    }
  }
  return parts.map((each) => each.join(''));
}

export function membersIn(definition: EnumDefinition): Member[] {
  const members = [...membersOf(definition)];
  const shorts = shortened(members.map(([, name]) => name));
  const first = (value: number): string => definition.enumerators.find((each) => Number(each.value()) === value)!.name;
  return members.map(([value, name], at) => ({ name: first(value), value, full: plain(name), short: shorts[at] }));
}

/** A column of texts, a column of names, or the comments. */
export function labelsOf(unit: Unit, rows: readonly Item[]): Labels[] {
  const cells = rows.map((row) => cellsOf(unit, row).slice(0, MOST_COLUMNS));
  const labelIn = (cell: Item | undefined): string | undefined => {
    const isName = cell && cell.end - cell.start <= 4 && unit.tokens.kind(cell.end - 1) === TokenKind.Identifier;
    return cell && (textOf(unit, cell) ?? (isName ? unit.tokens.text(cell.end - 1) : undefined));
  };
  const columns = cells[0].map((first, position): Labels => {
    const kind = textOf(unit, cells[1][position] ?? first) === undefined ? 'name' : 'text';
    return { texts: cells.map((row) => labelIn(row[position])), kind };
  });
  const comments: Labels = { texts: rows.map((row) => commentOf(unit, row)), kind: 'comment' };
  return [...columns, comments].filter(({ texts }) => texts.filter(Boolean).length >= 0.75 * rows.length);
}

/** That of a row which has a line to itself. */
function commentOf({ stream }: Unit, row: Item): string | undefined {
  const [first, last] = [stream.siteOf(row.start), stream.siteOf(row.end - 1)];
  const { text } = first.file;
  const before = text.slice(text.lastIndexOf('\n', first.start) + 1, first.start);
  const leading = /^\s*\/\*(.*?)\*\/\s*$/.exec(before)?.[1];
  const trailing =
    before.trim() === ''
      ? /^[ \t]*,?[ \t]*\/[/*][/*!<]*(.*?)(\*\/|\r?\n)/.exec(text.slice(last.end, last.end + 200))?.[1]
      : undefined;
  return (leading ?? trailing)?.trim();
}

export interface Match {
  /** The one member that a label spells out. */
  readonly spelled?: Member;
  /** Whether it does so letter for letter. */
  readonly isExact: boolean;
  /** Whether it could pass for a member's caption. */
  readonly resembles: (member: Member) => boolean;
}

export function matchLabels({ texts }: Labels, members: readonly Member[]): Match[] {
  const shorts = shortened(texts.map((text) => text ?? ''));
  // Two members may differ only in case.
  const byName = new Map<string, Member>(
    members.flatMap((member) => [member.short, member.full, `=${member.name}`].map((name) => [name, member] as const)),
  );
  return texts.map((text = '', row) => {
    const [full, short] = [plain(text), shorts[row]];
    const words = wordsOf(text).map(plain);
    const phrases = words.flatMap((word, at) => [word, word + (words[at + 1] ?? '')]);
    const sharesStem = ({ short: name }: Member): boolean =>
      Math.min(name.length, short.length) >= 3 &&
      (short.includes(name) || name.includes(short) || name.slice(0, 4) === short.slice(0, 4));
    const exact = byName.get(`=${text}`) ?? byName.get(full) ?? byName.get(short);
    const likenesses: ((member: Member) => boolean)[] = [
      ({ short: name }) => name.length >= 3 && (full.startsWith(name) || (short.length >= 3 && name.startsWith(short))),
      ({ short: name }) => name.length >= 3 && phrases.includes(name),
      ({ short: name }) => abbreviates(short, name),
    ];
    const alike = exact ? [exact] : (likenesses.map((isLike) => members.filter(isLike)).find(({ length }) => length > 0) ?? []);
    return {
      spelled: alike.length === 1 ? alike[0] : undefined,
      isExact: exact !== undefined,
      resembles: (member) =>
        member === exact ||
        (exact !== undefined &&
          texts.length >= members.length &&
          exact.short.length >= 2 &&
          (member.short.endsWith(exact.short) || member.short.slice(0, -1) === exact.short)) ||
        (!exact && (sharesStem(member) || phrases.includes(member.short) || abbreviates(short, member.short))),
    };
  });
}

/** As `DBG` does `DEBUG`. */
function abbreviates(text: string, name: string): boolean {
  let at = 0;
  for (const letter of name) if (letter === text[at]) at++;
  return text.length >= 3 && at === text.length && text[0] === name[0];
}
