// A list that stops before the end of its array, and whether that is meant.
import { nameOf } from '../../arrays/declarations';
import { enumNamedIn } from '../../arrays/enums';
import type { ArrayModel } from '../../arrays/model';
import type { Unit } from '../../arrays/unit';
import type { Trace } from '../../evaluate/initialize/trace';
import type { Memory } from '../../evaluate/memory/memory';
import { conversionsAt } from '../../generate/conversions';
import { contains } from '../../syntax/walk';
import { isCharacter } from '../../types/type';
import { quoted } from '../../types/unknown';
import { spellsEnum } from '../../usage/enumAlignment';
import { membersWithEntries } from '../../usage/enumIndex';
import type { Access } from '../../usage/facts';
import { Doubt } from '../../usage/flow/value';
import { isTestedForZero, isWritten, usagesOf } from '../../usage/mentions';
import { rowsOf as writtenRowsOf } from '../../usage/rows';
import { accessesTo } from '../../usage/uses';
import type { Fix, Report } from '../rule';
import { isZero, type Initialized } from './initialized';
import { NEARLY_FULL } from './shortRows';
import { listed } from './words';

/** Up to this length, a constant that is passed on may be a packet whose last bytes are meant to be zero. */
const PACKET_BYTES = 16;
/** The lengths of the tables that are pasted from a script or a data sheet. A longer one may have its length rounded up. */
const PASTED_LENGTHS = [16, 32, 64, 128, 256, 512];

interface ShortList {
  readonly given: number;
  readonly length: number;
  readonly stride: number;
  readonly endsInZero: boolean;
}

interface TableUse {
  readonly isPassedOn: boolean;
  /** Its elements are tested for zero, as on the way to a terminator. */
  readonly isWalked: boolean;
  readonly isOnlyLookedUp: boolean;
  readonly mayBeFilled: boolean;
}

export function missingEnd(unit: Unit, initialized: Initialized, array: ArrayModel): Report | undefined {
  const { trace, memory, scope } = initialized;
  const [{ length = 0, bound }] = array.dimensions;
  const stride = memory.size / length;
  const given = Math.ceil(reachOf(trace) / stride);
  if (given >= length || given < Math.max(2, length / 2) || trace.count < 2 || trace.lists[0].excess) return undefined;
  const list = { given, length, stride, endsInZero: isZero(memory, (given - 1) * stride, stride) };
  const definition = bound && enumNamedIn(unit, bound, scope);
  const members = definition?.enumerators[0].value() === 0n ? [...membersWithEntries(definition)] : [];
  const names = members.filter(([value]) => value >= given && value < length).map(([, name]) => name);
  const isByEnum = names.length === length - given;
  if (members.length === given && names.length === 0) return undefined;
  const use = useOf(unit, array);
  if (!isByEnum && (isMeantShort(array, list, use) || isKeptBelow(unit, array, given))) return undefined;
  const zeros = length - given === 1 ? 'the last is zero' : `the last ${length - given} are zero`;
  const rest = isByEnum ? `${listed(names)} ${names.length === 1 ? 'has' : 'have'} none` : zeros;
  const noun = array.dimensions.length > 1 ? 'rows' : 'elements';
  const message = `${quoted(array.name)} has ${length} ${noun}, but the list gives ${given}: ${rest}.`;
  const mayBeMeant = use.isWalked || use.mayBeFilled || list.endsInZero || isSparse(memory, list) || hasTwin(unit, array, given);
  const followsEnum = definition !== undefined && spellsEnum(unit, array, definition);
  const hasEvidence =
    followsEnum || (array.element.kind === 'pointer' && isReadPast(unit, array, given)) || seemsToLoseEntries(unit, array, list);
  return { at: nameOf(array), message, isHint: mayBeMeant || !hasEvidence, fixes: () => missingEntryFixes(unit, array) };
}

/** Whether a loop, or a constant, goes on to the elements that the list leaves out. A zero there may do, but a null pointer does not. */
function isReadPast(unit: Unit, array: ArrayModel, given: number): boolean {
  const isSure = ({ index: { most, high, doubt }, mode }: Access): boolean =>
    mode === 'read' && high >= given && !(doubt & Doubt.High) && (most?.kind === 'loop' || most?.kind === 'constant');
  return accessesTo(unit, array).some(isSure);
}

function seemsToLoseEntries(unit: Unit, array: ArrayModel, { given, length }: ShortList): boolean {
  const isPasted =
    array.isConst &&
    /^(integer|float)$/.test(array.element.kind) &&
    PASTED_LENGTHS.includes(length) &&
    array.site.declarator.derivations.some((each) => each.kind === 'array' && each.length);
  // A `std::array` cannot take its length from its list, so that was counted to fit.
  const isCountedToFit = array.isConst && array.kind === 'std-array' && given === length - 1;
  return isCountedToFit || (isPasted && [1, length / 16, mostOnOneLine(unit, array)].includes(length - given));
}

/** Tables that share their bound and stop at the same place agree with each other. */
function hasTwin(unit: Unit, array: ArrayModel, given: number): boolean {
  const [{ text }] = array.dimensions;
  const isTwin = (other: ArrayModel): boolean =>
    other !== array && other.dimensions[0].text === text && writtenRowsOf(unit, other).length === given;
  return !/^\d/.test(text) && unit.arrays().some(isTwin);
}

function mostOnOneLine(unit: Unit, array: ArrayModel): number {
  let [most, onLine] = [0, 0];
  for (const { start } of writtenRowsOf(unit, array)) {
    most = Math.max(most, (onLine = unit.stream.startsLine(start) ? 1 : onLine + 1));
  }
  return most;
}

/** Whether every use is a subscript that stops just where the list does. */
function isKeptBelow(unit: Unit, array: ArrayModel, given: number): boolean {
  const [usages, accesses] = [usagesOf(unit, array), accessesTo(unit, array)];
  const isSubscripted = usages.length > 0 && usages.every(({ token }) => accesses.some(({ node }) => contains(node, token)));
  return (
    isSubscripted && accesses.every(({ index }) => index.high < given) && accesses.some(({ index }) => index.high === given - 1)
  );
}

export function missingEntryFixes(unit: Unit, { token, storage }: ArrayModel): Fix[] {
  const offers = unit.isInMain(token) && storage !== 'heap' ? conversionsAt(unit, unit.stream.siteOf(token).start) : [];
  return offers
    .filter(({ isRemedy }) => isRemedy)
    .map((offer) => ({ title: offer.title, isSafe: false, checksItself: true, edits: () => offer.edits() }));
}

/** One past the last offset at which a list without designators begins to set something. */
function reachOf({ literalRuns, entries, lists }: Trace): number {
  const run = literalRuns.at(-1);
  return Math.max(
    run ? run.offset + run.size * run.count : 0,
    (entries.at(-1)?.offset ?? 0) + 1,
    lists[lists.length - 1].offset + 1,
  );
}

function useOf(unit: Unit, array: ArrayModel): TableUse {
  const usages = usagesOf(unit, array);
  return {
    isPassedOn: usages.some(({ index, access }) => !index && access !== 'read'),
    isWalked: usages.some((usage) => isTestedForZero(unit, usage)),
    isOnlyLookedUp: usages.length > 0 && usages.every(({ index, access }) => index && access === 'read'),
    mayBeFilled: !array.isConst && usages.some((usage) => isWritten(usage) || usage.access === 'escape'),
  };
}

function isMeantShort({ element, dimensions }: ArrayModel, { given, length, endsInZero }: ShortList, use: TableUse): boolean {
  // Nothing will ever fill the null pointers of a table that is only looked up.
  const isNearlyFull = given >= NEARLY_FULL * length || (element.kind === 'pointer' && use.isOnlyLookedUp);
  const isText = isCharacter(element) && dimensions.length === 1;
  const mayEndInNull = element.kind === 'pointer' || element.kind === 'record';
  const isTerminated = endsInZero
    ? mayEndInNull || length <= PACKET_BYTES
    : mayEndInNull && given === length - 1 && use.isPassedOn;
  const isPaddedByBound = Number(/\+ *(\d+)$/.exec(dimensions[0].text)?.[1]) === length - given;
  return given < 3 || !isNearlyFull || isPaddedByBound || isText || isTerminated || use.isWalked;
}

/** Where zero is a common value, a list may well stop at the last value that is not. */
function isSparse(memory: Memory, { given, stride }: ShortList): boolean {
  let zeros = 0;
  for (let index = 0; index < given; index++) if (isZero(memory, index * stride, stride)) zeros++;
  return zeros >= Math.max(3, given / 8);
}
