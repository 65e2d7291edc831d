// Comparing one column of labels with the members of one enum.
import { known } from '../types/unknown';
import type { EnumIndex } from './enumIndex';
import { matchLabels, membersIn, type Labels, type Match, type Member } from './enumLabels';
import type { Item } from './rows';

export interface Misalignment {
  readonly index: EnumIndex;
  readonly rows: readonly Item[];
  readonly labels: Labels;
  /** For each row, the member that it spells, where that is not the one that reads it. */
  readonly strays: ReadonlyMap<number, Member>;
  /** The member that reads each row. */
  readonly readers: readonly (Member | undefined)[];
  /** How many rows spell a member letter for letter. */
  readonly exactRows: number;
  /** Set where leaving out these members, from one row on, explains all the strays. */
  readonly gap?: { readonly row: number; readonly members: readonly Member[] };
}

export type Verdict = Misalignment | 'in step' | 'unrelated';

/** The share of rows that must follow the members' names, for a table that the code does or does not tie to the enum. */
export const [FOLLOWING_LINKED, FOLLOWING_UNLINKED] = [0.6, 0.8];

/** @param isUnlinked No subscript or bound names the enum. */
export function align(index: EnumIndex, rows: readonly Item[], labels: Labels, isUnlinked: boolean): Verdict {
  const declared = known(() => membersIn(index.definition)) ?? [];
  const verdict = alignWith(declared, index, rows, labels, isUnlinked);
  if (verdict === 'in step' || index.access?.index.enumeration || !declared.every(({ value }) => value <= 0)) return verdict;
  // Error codes are negated for the subscript.
  const negated = declared.map((member) => ({ ...member, value: 0 - member.value }));
  const other = alignWith(negated, index, rows, labels, isUnlinked);
  const strayCount = (each: Verdict): number => (typeof each === 'object' ? each.strays.size : each === 'in step' ? 0 : Infinity);
  return strayCount(other) <= strayCount(verdict) ? other : verdict;
}

function alignWith(
  members: readonly Member[],
  index: EnumIndex,
  rows: readonly Item[],
  labels: Labels,
  isUnlinked: boolean,
): Verdict {
  const matches = matchLabels(labels, members);
  const offset = index.access?.index.enumeration ? index.offset : offsetShownBy(matches, members);
  const byEntry = new Map(members.map((member) => [member.value + offset, member]));
  const readers = rows.map((_, row) => byEntry.get(row));
  const isInStep = (row: number): boolean => byEntry.has(row) && matches[row]?.resembles(byEntry.get(row)!);
  const inStep = rows.filter((_, row) => isInStep(row)).length;
  const strays = new Map(matches.flatMap(({ spelled }, row) => (spelled && !isInStep(row) ? [[row, spelled] as const] : [])));
  const fewest = Math.max(3, (isUnlinked ? FOLLOWING_UNLINKED : FOLLOWING_LINKED) * rows.length);
  const distinct = new Set(matches.map(({ spelled }, row) => spelled ?? labels.texts[row]));
  if (inStep + strays.size < fewest || distinct.size <= 0.7 * rows.length) return 'unrelated';

  // One caption may serve two members. Where all the others are exact names, though, it was copied and not changed.
  const isCopy = strays.size === 1 && rows.length >= 6 && labels.kind !== 'comment' && matches.every(({ spelled }) => spelled);
  for (const [row, { value }] of strays) {
    if (isInStep(value + offset) && !(isCopy && readers[row] && labels.texts[row] === labels.texts[value + offset])) {
      strays.delete(row);
    }
  }
  // A week may begin on another day, and the code then turns the subscript round.
  for (const [row, { value }] of strays) if (isUnlinked && value + offset < 0 && row === rows.length - 1) strays.delete(row);
  if (strays.size === 0 || (strays.size === 1 && ![...strays.keys()].some((row) => matches[row].isExact))) return 'in step';

  const shifts = new Set([...strays].map(([row, { value }]) => value + offset - row));
  const [shift] = shifts.size === 1 ? shifts : [];
  // One row that has moved shifts all those that it passed.
  const isOneMove = shifts.size === 2 && [...shifts].some((each) => Math.abs(each) === strays.size - 1);
  const isKeyed =
    index.access?.index.enumeration !== undefined && labels.texts.every((text) => members.some(({ name }) => name === text));
  const mostStrays = isUnlinked ? 3 : isOneMove || isKeyed ? Infinity : Math.max(3, rows.length / 2);
  const hasOwnOrder = shift === undefined ? inStep === 0 || strays.size > mostStrays : inStep === 0 && !index.access;
  if (hasOwnOrder) return 'unrelated';
  const isLongEnough = shift !== undefined && shift > 0 && members.length >= rows.length + shift - 1;
  const gap = isLongEnough ? gapOf(byEntry, matches, Math.min(...strays.keys()), shift) : undefined;
  return { index, rows, labels, strays, readers, gap, exactRows: matches.filter(({ isExact }) => isExact).length };
}

/** Where no subscript shows what is added to a member's value, the first two rows do, or else a row for each member. */
function offsetShownBy(matches: readonly Match[], members: readonly Member[]): number {
  const [{ spelled: first }, { spelled: second }] = matches;
  if (first && second?.value === first.value + 1) return -first.value;
  return members[0]?.value === 1 && members.length === matches.length ? -1 : 0;
}

function gapOf(
  byEntry: ReadonlyMap<number, Member>,
  matches: readonly Match[],
  firstStray: number,
  shift: number,
): Misalignment['gap'] {
  const resembles = (row: number, entry: number): boolean => byEntry.has(entry) && matches[row].resembles(byEntry.get(entry)!);
  if (matches.some(({ spelled }, row) => row > firstStray && spelled && spelled === byEntry.get(row))) return undefined;
  let row = firstStray;
  while (row > 0 && !resembles(row - 1, row - 1) && resembles(row - 1, row - 1 + shift)) row--;
  const members = Array.from({ length: shift }, (_, step) => byEntry.get(row + step) ?? []).flat();
  return members.length === shift ? { row, members } : undefined;
}

/** Whether the table is also shorter than the enum, so that rows are missing rather than misplaced. */
export function lacksRows({ gap, labels, index }: Misalignment): boolean {
  const beforeEndMark = labels.texts.findLastIndex((text) => text !== undefined && text !== 'NULL') + 1;
  return gap !== undefined && beforeEndMark < membersIn(index.definition).length;
}
