// Tables of integers in which one value, -1 or all ones, marks a slot as empty.
import { parentOf } from '../../../arrays/flow/access';
import { integerValueOf } from '../../../arrays/flow/expressions';
import type { Unit } from '../../../arrays/unit';
import type { TextRange } from '../../../base/text';
import type { Span } from '../../../preprocess/tokenStream';
import type { Expression } from '../../../syntax/tree';
import { contains } from '../../../syntax/walk';
import { isBool, isCharacter } from '../../../types/type';
import { classifiedUses, type ClassifiedUse } from '../../place/uses';
import type { Table } from './table';
import { isPlainNumber, leavesOf } from './writtenList';

/** One element, as a use names it. */
export interface ElementUse {
  readonly use: ClassifiedUse;
  readonly element: Expression;
  readonly parent?: Expression;
  /** The marker that it is compared with or given. */
  readonly marker?: Expression;
}

export interface EmptySlots {
  /** As it is written. */
  readonly marker: string;
  readonly inList: readonly Span[];
  readonly uses: readonly ElementUse[];
}

/** Fewer -1 than this among other values may as well be steps or offsets, unless the code tests for them. */
const MOSTLY_EMPTY = 4;

export function emptySlotsOf(table: Table): EmptySlots | undefined {
  const { unit, array } = table;
  const { element: type, initializer } = array;
  if (type.kind !== 'integer' || isBool(type) || isCharacter(type) || (!type.isSigned && type.max > unit.machine.types.int.max)) {
    return undefined;
  }
  const wanted = type.isSigned ? -1n : type.max;
  const uses = classifiedUses(unit, array)
    .all.filter(({ kind }) => kind === 'element')
    .map((use) => elementUse(table, use, wanted));
  const isTested = uses.some(({ marker, parent }) => marker && parent?.kind === 'binary');
  if (!isTested && !type.isSigned) return undefined;

  const leaves = initializer ? leavesOf(table.list) : [];
  const valueOf = ({ start }: Span): number | undefined =>
    table.contents.numberAt((array.trace.atToken(start)?.offset ?? NaN) / type.size);
  const candidates = leaves.filter(
    (leaf) => isPlainNumber(unit, leaf) && (!type.isSigned || unit.tokens.text(leaf.start) === '-'),
  );
  const inList = candidates.filter((leaf) =>
    type.isSigned ? unit.tokens.text(leaf.start + 1) === '1' : valueOf(leaf) === Number(wanted),
  );
  if (type.isSigned && inList.length < candidates.length) return undefined;
  const markers = [...uses.flatMap(({ marker }) => marker ?? []), ...inList];
  const isMostlyEmpty = inList.length >= MOSTLY_EMPTY && 2 * inList.length > leaves.length;
  return markers.length >= 2 && (isTested || isMostlyEmpty)
    ? { marker: unit.tokens.source(markers[0]), inList, uses }
    : undefined;
}

export function rangeOfMarker({ stream }: Unit, { start, end }: Span): TextRange {
  return { start: stream.siteOf(start).start, end: stream.siteOf(end - 1).end };
}

function elementUse({ unit, array }: Table, use: ClassifiedUse, wanted: bigint): ElementUse {
  const element = use.path.filter(({ kind }) => kind !== 'parentheses').at(-1 - array.dimensions.length) as Expression;
  const parent = parentOf(use, use.path.indexOf(element));
  const isPair =
    (parent?.kind === 'binary' && /^[=!]=$/.test(parent.operator)) || (parent?.kind === 'assignment' && parent.operator === '=');
  const other = isPair ? (contains(parent.left, use.token) ? parent.right : parent.left) : undefined;
  const isMarker = other && isPlainNumber(unit, other) && integerValueOf(unit, other, use.visit.scope) === wanted;
  return { use, element, parent, marker: isMarker && !/u$/i.test(unit.tokens.text(other.end - 1)) ? other : undefined };
}
