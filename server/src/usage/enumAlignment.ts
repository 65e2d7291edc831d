// Whether the rows of a table keep in step with the enumerators that they spell.
import { certain, wordsOf } from '../arrays/enums';
import type { ArrayModel } from '../arrays/model';
import type { Visit } from '../arrays/outline';
import type { Unit } from '../arrays/unit';
import { fixed } from '../preprocess/spellings';
import type { EnumDefinition } from '../types/enums';
import { resolveSpecifiers } from '../types/resolve';
import { known } from '../types/unknown';
import { enumIndexesOf, membersWithEntries, type EnumIndex } from './enumIndex';
import { labelsOf, matchLabels, membersIn, type Labels } from './enumLabels';
import { align, FOLLOWING_LINKED, type Misalignment } from './enumSteps';
import type { Access, Comparison } from './facts';
import { isPoint, overlap } from './flow/value';
import { usagesOf } from './mentions';
import { rowsOf } from './rows';
import { lookUpsIn } from './searches';
import { accessesTo, bodiesUsing, bodyAround, usesIn } from './uses';

const MAPS_MEMBERS = /opposite|inver|rever|mirror|flip|next|prev|swap|negat/i;
const HOLDS_NAMES = /^(names?|strs?|strings?|labels?|texts?)$/;
const ENUM = new Set([fixed('enum')]);
/** Without a subscript or bound that names the enum, this many rows must spell it. */
const FEWEST_UNLINKED = 5;
const MOST_ROWS = 1024;
const ownEnums = new WeakMap<Unit, EnumDefinition[]>();
const results = new WeakMap<ArrayModel, Misalignment | undefined>();

export function misalignmentOf(unit: Unit, array: ArrayModel): Misalignment | undefined {
  if (!results.has(array)) results.set(array, findMisalignment(unit, array));
  return results.get(array);
}

/** Whether most rows spell an enum's members, in their texts, names or comments, so that every member is meant to have one. */
export function spellsEnum(unit: Unit, array: ArrayModel, definition: EnumDefinition): boolean {
  const rows = rowsOf(unit, array);
  const members = known(() => membersIn(definition)) ?? [];
  const follows = (labels: Labels): boolean =>
    matchLabels(labels, members).filter(({ resembles }) => members.some(resembles)).length >= FOLLOWING_LINKED * rows.length;
  return rows.length >= 2 && rows.length <= MOST_ROWS && labelsOf(unit, rows).some(follows);
}

/** By a subscript, by the table's bound or name, or by a row for each member. Otherwise the likeness may be chance. */
export function isTiedToEnum(unit: Unit, array: ArrayModel, { index: { definition }, rows, gap }: Misalignment): boolean {
  const isLinked = enumIndexesOf(unit, array).some((index) => index.definition === definition);
  const isCountedToFit = /^\d/.test(array.dimensions[0].text) && array.dimensions[0].length === rows.length;
  const lacking = isCountedToFit ? 0 : (gap?.members.length ?? 0);
  // A list that macros write pairs each name with its member, whatever their order.
  const hasRowForEach = membersWithEntries(definition).size === rows.length + lacking && !unit.stream.isFromMacro(rows[0].start);
  return isLinked || hasRowForEach || isNamedAfter(array, definition);
}

function findMisalignment(unit: Unit, array: ArrayModel): Misalignment | undefined {
  const length = array.dimensions[0].length ?? 0;
  const rows = length <= MOST_ROWS ? rowsOf(unit, array) : [];
  const allLabels = rows.length >= 3 && rows.every(({ designators }) => designators.length === 0) ? labelsOf(unit, rows) : [];
  if (allLabels.length === 0) return undefined;
  const linked = enumIndexesOf(unit, array);
  const isUnlinked = linked.length === 0;
  const indexes = isUnlinked
    ? likelyIndexesOf(unit, array, rows.length)
    : [...new Map(linked.toSorted(byTyping).map((index) => [index.definition, index])).values()];
  const compared = allLabels.filter(({ kind }) => !isUnlinked || kind === 'text');
  const verdicts = indexes.flatMap((index) => compared.map((labels) => align(index, rows, labels, isUnlinked)));
  const found = verdicts.find((verdict) => typeof verdict === 'object');
  if (!found || mayHaveOwnOrder(unit, array, found, linked)) return undefined;
  // Stale comments beside names that are right, or the names of a second enum, are no mistake in the table.
  const isOverruled = (isUnlinked || found.labels.kind === 'comment') && verdicts.includes('in step');
  const isLaterColumn = verdicts.slice(0, verdicts.indexOf(found)).includes('in step') && found.strays.size !== 2;
  return isOverruled || isLaterColumn ? undefined : found;
}

/** A subscript of the enum's own type comes last, and so speaks for it. */
function byTyping(a: EnumIndex, b: EnumIndex): number {
  return Number(a.access?.index.enumeration !== undefined) - Number(b.access?.index.enumeration !== undefined);
}

/** The enums with about as many members, for a table that is looked up by a plain number or is named after one. */
function likelyIndexesOf(unit: Unit, array: ArrayModel, count: number): EnumIndex[] {
  if (array.element.kind === 'integer' && array.dimensions.length === 1) return [];
  if (!ownEnums.has(unit)) ownEnums.set(unit, findEnums(unit));
  const isLookedUp = count >= FEWEST_UNLINKED && (accessesTo(unit, array).some(isLookUp) || mayBeIndexedElsewhere(unit, array));
  const isLikely = (definition: EnumDefinition): boolean =>
    Math.abs(definition.enumerators.length - count) <= 3 && (isLookedUp || isNamedAfter(array, definition));
  const definitions = ownEnums
    .get(unit)!
    .filter((definition) => isLikely(definition) && certain(unit, definition) && !areFlags(definition));
  return definitions.map((definition) => ({ definition, offset: 0 }));
}

function areFlags({ enumerators }: EnumDefinition): boolean {
  return enumerators.length > 3 && known(() => enumerators.every(({ value }) => (value() & (value() - 1n)) === 0n)) === true;
}

/** A list of names that other files use, or in which a search takes the position for the member. */
function mayBeIndexedElsewhere(unit: Unit, array: ArrayModel): boolean {
  const givesPosition = (body: Visit): boolean =>
    lookUpsIn(unit, usesIn(unit, body)).some((lookUp) => lookUp.array === array && lookUp.usesPosition);
  const isForOthers = usagesOf(unit, array).length === 0 && array.variable.role !== 'local';
  return !hasCells(array) && (isForOthers || bodiesUsing(unit, array).some(givesPosition));
}

function hasCells({ element }: ArrayModel): boolean {
  return element.kind === 'record' && element.definition.standardName === undefined;
}

function mayHaveOwnOrder(unit: Unit, array: ArrayModel, found: Misalignment, linked: readonly EnumIndex[]): boolean {
  const { labels, strays, rows } = found;
  // The order of equal values does not matter.
  if (labels.kind === 'comment') return new Set([...strays.keys()].map((row) => unit.tokens.spelled(rows[row]))).size === 1;
  // A table of the enum's own values leads from one member to another.
  const holdsNumbers = /^(enum|integer)$/.test(array.element.kind) && labels.kind !== 'text';
  const isMapping = holdsNumbers || MAPS_MEMBERS.test(array.name);
  const isOnlyWalked = usagesOf(unit, array).length > 0 && !accessesTo(unit, array).some(isLookUp);
  const isOnlyBounded = linked.every(
    ({ access }) => !access || (access.index.most?.kind === 'loop' && !access.index.enumeration),
  );
  // Rows of several cells can carry their own enumerator, and so be searched rather than indexed.
  const isSearched =
    hasCells(array) && isOnlyBounded && (isOnlyWalked || accessesTo(unit, array).every((access) => isCompared(unit, access)));
  return (isMapping && !namesOtherEnum(found)) || isSearched;
}

/** Whether the function of a subscript also tests the table's rows at that index. */
function isCompared(unit: Unit, { visit, index, table }: Access): boolean {
  const testsRow = ({ cell }: Comparison): boolean =>
    cell.table.array === table.array && overlap(cell.index.sources, index.sources);
  return usesIn(unit, bodyAround(visit)!).comparisons.some(testsRow);
}

/** Such as `GL_RED` for `COLOR_RED`. */
function namesOtherEnum({ labels, index, rows }: Misalignment): boolean {
  const isOwn = (text: string | undefined): boolean => index.definition.enumerators.some(({ name }) => name === text);
  return rows.length > 4 && labels.texts.every((text) => !isOwn(text) && /^[A-Z_\d]+$|^k?[A-Z]\w+$/.test(text ?? ''));
}

/** A subscript that is neither one entry nor a walk over them all. */
function isLookUp({ index, visit }: Access): boolean {
  return !isPoint(index) && index.least?.kind !== 'constant' && visit.statement.kind !== 'for-range';
}

/** Such as `color_names` for `enum color`, or for `COLOR_RED`. */
function isNamedAfter({ name }: ArrayModel, { name: tag, enumerators }: EnumDefinition): boolean {
  const lowerWords = (text = ''): string[] => wordsOf(text).map((word) => word.toLowerCase());
  const words = lowerWords(name);
  const [[prefix], [secondPrefix]] = [0, 1].map((at) => lowerWords(enumerators[at]?.name));
  const subjects = [lowerWords(tag).find((word) => word.length > 1), prefix === secondPrefix ? prefix : undefined];
  return words.some((word) => HOLDS_NAMES.test(word)) && subjects.some((word) => word && words.includes(word));
}

function findEnums({ tokens, stream, outline }: Unit): EnumDefinition[] {
  const found: EnumDefinition[] = [];
  for (let token = -1; (token = tokens.find({ start: token + 1, end: stream.count }, ENUM)) >= 0;) {
    const isDefinition = [1, 2, 3, 4, 5].some((step) => tokens.text(token + step) === '{');
    const visit = isDefinition && !stream.siteOf(token).file.isSystem ? outline.at(token) : undefined;
    const specifiers = visit?.statement.kind === 'simple' ? visit.statement.specifiers : undefined;
    const type = specifiers?.type?.kind === 'enum' ? known(() => resolveSpecifiers(specifiers, visit!.scope)) : undefined;
    if (type?.kind === 'enum') found.push(type.definition);
  }
  return found;
}
