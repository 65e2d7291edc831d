// The enum that a table is indexed by.
import { certain, enumNamedBy, enumNamedIn, membersOf, wordsOf } from '../arrays/enums';
import type { ArrayModel } from '../arrays/model';
import { tokensSpelled } from '../arrays/occurrences';
import type { Unit } from '../arrays/unit';
import { intern } from '../preprocess/spellings';
import type { EnumDefinition, Enumerator } from '../types/enums';
import type { Access } from './facts';
import { Doubt } from './flow/value';
import { accessesTo } from './uses';

export interface EnumIndex {
  readonly definition: EnumDefinition;
  /** What is added to an enumerator's value to give its entry. */
  readonly offset: number;
  /** Absent where only the table's bound names the enum. */
  readonly access?: Access;
}

const MEANS_NONE = /^(none|no|off|nil|null|nothing|undefined|undef|unknown|unset|unused|illegal|bad|all|any|auto|default)$/i;
/** `NUMTOOLS` has no mark between its words. */
const BEGINS_WITH_COUNT = /^(NUM|MAX)(?!BER|PAD|LOCK|ERIC|IM)[A-Z]{3,}$/;

/** By value, without those at the end that mean "none" or count the others, and so need no entry. */
export function membersWithEntries(definition: EnumDefinition): Map<number, string> {
  const seen = new Set<bigint>();
  const isFirst = ({ value }: Enumerator): boolean => seen.size < seen.add(value()).size;
  const members = [...membersOf({ enumerators: definition.enumerators.filter(isFirst) })];
  const shared = wordsOf(members[0]?.[1] ?? '').filter((word) => members.every(([, name]) => wordsOf(name).includes(word)));
  const needsEntry = (name: string): boolean =>
    !wordsOf(name).some((word) => !shared.includes(word) && (MEANS_NONE.test(word) || BEGINS_WITH_COUNT.test(word)));
  return new Map(members.slice(0, members.findLastIndex(([, name]) => needsEntry(name)) + 1));
}

/** By the type of the index, or by the enumerator that bounds it or that it is. */
export function enumIndexOf(unit: Unit, access: Access): EnumIndex | undefined {
  const { enumeration, most, high } = access.index;
  const typed = certain(unit, enumeration?.definition);
  if (typed) return { definition: typed, offset: enumeration!.offset, access };
  const named = most?.kind === 'constant' ? most.at : most?.limit;
  const isOwnValue = most?.kind === 'constant' || Math.abs(high - (most?.limitValue ?? NaN)) <= 1;
  const definition =
    named && isOwnValue ? enumNamedBy(unit, named, unit.outline.at(named.start)?.scope ?? access.visit.scope) : undefined;
  return definition && { definition, offset: 0, access };
}

export function enumIndexesOf(unit: Unit, array: ArrayModel): EnumIndex[] {
  const [{ bound }] = array.dimensions;
  const sizedBy = bound && enumNamedIn(unit, bound, array.site.scope);
  const used = accessesTo(unit, array).flatMap((access) => enumIndexOf(unit, access) ?? []);
  return sizedBy ? [...used, { definition: sizedBy, offset: 0 }] : used;
}

/** The enumerators for which a subscript lies past the end of its table. */
export function enumeratorsPastTheEnd(unit: Unit, access: Access): string[] {
  const { table, index, mode } = access;
  const length = table.length.high;
  const isOpen = length >= 2 && index.high >= length && !(index.doubt & Doubt.High) && mode !== 'address' && !table.mayBeLonger;
  // A guard by a number or by the enum's count is what `index-range` judges.
  const found =
    isOpen && table.array && (index.enumeration || index.most?.kind !== 'guard') ? enumIndexOf(unit, access) : undefined;
  if (!found) return [];
  const { definition, offset } = found;
  const [{ bound }] = table.array!.dimensions;
  // A table that is sized by an enumerator is meant for those before it.
  if (bound && enumNamedIn(unit, bound, table.array!.site.scope) === definition) return [];
  const members = [...membersWithEntries(definition)];

  const isCount = ([value, name]: [number, string]): boolean =>
    value + offset === length && (countsOthers(name) || sizesArray(unit, name) || beginsOtherKind(definition, value));
  if (members.some(isCount)) return [];
  const isReached = (entry: number): boolean => entry >= length && entry <= index.high && !index.holes.includes(entry);
  const past = members.filter(([value]) => isReached(value + offset));
  const isDense = members.every(([value]) => value + offset <= members.length + 1);
  // Memory with no list may be meant for the first few members, which the callers keep to.
  const mostPast = (table.definition?.array ?? table.array!).initializer ? length : 1;
  return isDense && past.length <= mostPast ? past.map(([, name]) => name) : [];
}

export function countsOthers(enumerator: string): boolean {
  return BEGINS_WITH_COUNT.test(enumerator) || wordsOf(enumerator).some((word) => /^(num|count|nb|nr|max|invalid)$/i.test(word));
}

/** As in `…, KINDS, FIRST_SPECIAL = KINDS, SECOND_SPECIAL`. */
function beginsOtherKind({ enumerators }: EnumDefinition, value: number): boolean {
  const isAt = (enumerator: Enumerator): boolean => Number(enumerator.value()) === value;
  return enumerators.filter(isAt).length > 1 && enumerators.some((each) => Number(each.value()) > value + 1);
}

function sizesArray(unit: Unit, enumerator: string): boolean {
  return unit.arrays().some(({ dimensions }) => dimensions.some(({ text }) => text === enumerator));
}

/** Whether the file tests for an enumerator somewhere, and so may keep it away from a table. */
export function isSingledOut(unit: Unit, enumerator: string): boolean {
  const { tokens, stream } = unit;
  const isTested = (token: number): boolean =>
    tokens.text(token - 1) === '::' ? isTested(token - 2) : /^(case|[=!<>]=|[<>])$/.test(tokens.text(token - 1));
  return [...tokensSpelled(unit, intern(enumerator), stream.mainSpans)].some(isTested);
}

/** Whether its members only count up from the first, with no masks or aliases among them. */
export function isPlainList({ enumerators }: EnumDefinition): boolean {
  return enumerators.every(({ value }, position) => value() === enumerators[0].value() + BigInt(position));
}
