// What a name, a member or a subscript designates, and reading and writing it.
import { itemOf } from '../../arrays/fills/places';
import { readScalar } from '../../evaluate/memory/encoding';
import { typeOfVariable } from '../../evaluate/variables';
import { NONE } from '../../syntax/names';
import type { Expression, ExpressionOf } from '../../syntax/tree';
import { contains } from '../../syntax/walk';
import type { Variable } from '../../types/entities';
import type { BitField } from '../../types/layout';
import { findField } from '../../types/members';
import { isScalar, sizeOf, withoutReference, type Type } from '../../types/type';
import { known } from '../../types/unknown';
import type { Access, Cell, Data, Table } from '../facts';
import { converted, derived, sum } from './arithmetic';
import { dataOf, knownValue } from './knownData';
import type { Place } from './state';
import { LENGTH, tableAt } from './tables';
import { amended, anyOf, constant, Doubt, doubted, isPoint, united, type Value, type Witness } from './value';
import type { Walk } from './walk';

export interface Location {
  readonly node: Expression;
  readonly type: Type | undefined;
  readonly place?: Place;
  /** The variable or field, where it is a whole one. */
  readonly variable?: Variable;
  readonly data?: Data;
  readonly bitField?: BitField;
  readonly cell?: Cell;
  /** The subscripts on the way to it. */
  readonly accesses: readonly Access[];
  readonly keys: readonly number[];
  /** For an element, the key of the text that it may be part of. */
  readonly text?: number;
  /** It is reached through a pointer, so the object may be larger than its type. */
  readonly isIndirect?: boolean;
}

export function nowhere(node: Expression, type?: Type, keys: readonly number[] = NONE): Location {
  return { node, type, accesses: NONE, keys };
}

export function locateVariable(walk: Walk, variable: Variable, node: Expression): Location {
  const alias = walk.aliases.get(variable);
  if (alias) return { ...alias, node, accesses: NONE };
  const { unit, frame } = walk;
  const declared = typeOfVariable(unit.machine, variable);
  const type = withoutReference(declared);
  const name = unit.stream.ids[node.end - 1];
  if (variable.role === 'field') {
    const place = walk.placeFor(`${frame.self}.${variable.name}`, type, name, name, 'shared');
    return { node, type, place, variable, accesses: NONE, keys: NONE, isIndirect: true };
  }
  const isOwn = (variable.role === 'local' || variable.role === 'parameter') && declared === type;
  const place = walk.placeFor(variable, type, name, name, isOwn ? 'local' : 'shared');
  return { node, type, place, variable, data: dataOf(unit, variable), accesses: NONE, keys: NONE };
}

export function locateMember(walk: Walk, object: Location, node: ExpressionOf<'member'>): Location {
  const { text, token } = node.name.last;
  const record = object.type?.kind === 'record' ? object.type.definition : undefined;
  const field = record && known(() => findField(record, text));
  const variable =
    field?.variable ?? (record && known(() => record.scope().member(text, Infinity)))?.find((each) => each.kind === 'variable');
  if (variable && variable.role !== 'field') return locateVariable(walk, variable, node);
  const type = variable && withoutReference(typeOfVariable(walk.unit.machine, variable));
  const owner = node.object.kind === 'this' ? walk.frame.self : object.place?.id;
  const name = walk.unit.stream.ids[token];
  const reach = node.object.kind === 'this' || object.place?.reach === 'shared' ? 'shared' : 'member';
  return {
    node,
    type,
    place: owner === undefined ? undefined : walk.placeFor(`${owner}.${text}`, type, name, object.place?.root ?? name, reach),
    variable,
    data: field && object.data && { memory: object.data.memory, offset: object.data.offset + field.offset },
    bitField: field?.bitField,
    cell: field && object.cell && { ...object.cell, offset: object.cell.offset + field.offset, type: field.type },
    accesses: object.accesses,
    keys: object.keys,
    isIndirect: object.isIndirect,
  };
}

/** `pointer[index]`, `*pointer`, or the object of `pointer->member`. */
export function locateElement(
  walk: Walk,
  pointer: Value,
  index: Value,
  node: Expression,
  outer: readonly Access[] = NONE,
): Location {
  const { table, text } = pointer;
  const type = table?.element ?? elementTypeOf(walk, pointer.type);
  const keys = united(united(index.sources, index.keys), table ? united(pointer.sources, pointer.keys) : NONE);
  const place = elementPlace(walk, pointer, index, type);
  if (!table) return { node, type, place, accesses: outer, keys, text, isIndirect: true };
  const position =
    isPoint(pointer) && pointer.low === 0 && !pointer.sources.length ? index : amended(sum(pointer, index), { table: undefined });
  const stride = table.data && isPoint(position) ? known(() => sizeOf(table.element)) : undefined;
  const isInside = position.low >= 0 && position.low < table.length.low;
  return {
    node,
    type,
    place,
    data:
      table.data && stride && isInside
        ? { memory: table.data.memory, offset: table.data.offset + position.low * stride }
        : undefined,
    cell:
      table.row && isPoint(position)
        ? columnOf(table.row, position.low, table)
        : { table, index: position, offset: 0, type: table.element },
    accesses: [...outer, noteAccess(walk, table, position, node, isPoint(pointer) && pointer.low === 0)],
    keys,
    text,
  };
}

/** `rows[i][1]` is a field of `rows[i]`. */
function columnOf(row: Cell, column: number, { element }: Table): Cell {
  return { ...row, offset: row.offset + column * (known(() => sizeOf(element)) ?? 0), type: element };
}

export function elementTypeOf({ unit }: Walk, type: Type | undefined): Type | undefined {
  if (type?.kind === 'pointer') return type.target;
  const isString = type?.kind === 'record' && type.definition.standardName?.startsWith('basic_string') === true;
  const character = isString ? type.definition.template?.arguments[0] : undefined;
  if (type?.kind === 'unknown' && type.name === 'String') return unit.machine.types.char;
  return character?.kind === 'type' ? character.type : type && itemOf(type);
}

function elementPlace(walk: Walk, pointer: Value, index: Value, type: Type | undefined): Place | undefined {
  const step = isPoint(index) ? { base: 0, offset: index.low } : index.symbol;
  if (!pointer.symbol || !step) return undefined;
  // A cast pointer reads other numbers from the same address.
  const { low, high } = anyOf(type);
  const key = `${pointer.symbol.base}[${step.base}+${pointer.symbol.offset + step.offset}] ${high - low} ${low < 0}`;
  const isShared = pointer.table !== undefined && walk.placesById.get(pointer.symbol.base)?.reach === 'shared';
  return walk.placeFor(key, type, 0, -pointer.text, isShared ? 'shared' : 'member');
}

function noteAccess(walk: Walk, table: Table, index: Value, node: Expression, isDirect: boolean): Access {
  const { visit, state, frame } = walk;
  const access: Access = {
    table,
    index,
    node,
    isDirect,
    visit,
    mode: 'part',
    whole: { node },
    isConditional: state.isConditional,
    call: frame.call,
  };
  // A helper's own subscripts belong to the helper, unless the caller has a part in them.
  const isFromCaller = (span: { start: number } | undefined): boolean =>
    span !== undefined && !contains(frame.body.statement, span.start);
  const isOurs = !frame.call || walk.aim.followed || [table.named, index.most?.at, index.least?.at].some(isFromCaller);
  if (isOurs && !state.isDead) walk.accesses.push(access);
  return access;
}

export function settle({ accesses, node, type }: Location, mode: Access['mode']): void {
  for (const access of accesses) Object.assign(access, { mode, whole: { node, type } });
}

/** An array gives a pointer to its first element. */
export function load(walk: Walk, location: Location): Value {
  const { type, place, cell, keys } = location;
  const table = tableAt(walk, location);
  if (table || type?.kind === 'array') {
    const pointer = type?.kind === 'array' ? walk.unit.machine.types.pointerTo(type.element) : type;
    const symbol = place && { base: place.id, offset: 0 };
    return amended(table ? constant(0, pointer, location.node) : anyOf(pointer), {
      table,
      symbol,
      keys,
      cell,
      text: -(place?.root ?? 0),
    });
  }
  settle(location, 'read');
  const stored = place && walk.state.values.get(place);
  if (stored) return cell ? amended(stored, { cell }) : stored.symbol ? stored : walk.set(place, stored);
  const value = readData(walk, location) ?? freshValue(walk, location);
  const sources = isPoint(value) ? keys : place ? [place.id] : value.sources;
  return amended(value, { symbol: place && { base: place.id, offset: 0 }, sources, keys: united(keys, value.keys), cell });
}

function readData(walk: Walk, { data, type, bitField, node }: Location): Value | undefined {
  if (!data || !type || !isScalar(type) || type.kind === 'float') return undefined;
  const memory = data.memory();
  const scalar = memory && known(() => readScalar(memory, data.offset, type, walk.unit.configuration.target, bitField));
  return scalar && knownValue(walk.unit, scalar, node);
}

function isListed({ row, data, array }: Table): boolean {
  return row ? isListed(row.table) : data !== undefined && array?.initializer !== undefined;
}

/** What memory holds before anything is known of it. */
function freshValue(walk: Walk, { type, node, text, cell, place, bitField }: Location): Value {
  const whole = anyOf(type);
  if (bitField && whole.low === 0) return amended(whole, { high: 2 ** bitField.width - 1 });
  if (type?.kind !== 'integer') {
    return type?.kind === 'enum'
      ? text === undefined
        ? whole
        : amended(whole, { enumeration: undefined })
      : amended(whole, { text: -(place?.name || place?.root || 0) });
  }
  // An entry of a known table has only the values of its data, whatever a guard lets through.
  if (cell && isListed(cell.table)) return doubted(whole);
  if (type.bits !== 8 || cell?.table.data) return whole;
  const isText = type.name === 'char' ? text !== undefined || place?.reach === 'local' : text !== undefined && !cell;
  const witness: Witness = { kind: isText ? 'text' : 'byte', at: node };
  const doubt = text && walk.examined.has(text) ? Doubt.Both : Doubt.None;
  return amended(whole, { least: witness, most: witness, keys: text ? [text] : NONE, doubt });
}

export function store(walk: Walk, location: Location, given: Value): Value {
  const { place, type, bitField } = location;
  settle(location, 'write');
  const value = bitField ? anyOf(type) : converted(given, type);
  if (location.text) walk.examined.add(location.text);
  if (!place) return value;
  if (type && !isScalar(type) && type.kind !== 'unknown') {
    forgetReachedFrom(walk, [place.root]);
    return value;
  }
  if (place.name !== 0 && !type?.isVolatile) return walk.set(place, value);
  // An element may also be written under another subscript, so only what a flag in it depends on is kept.
  if (value.low === 0 && value.high === 1) walk.set(place, derived(type, value));
  else walk.state.values.delete(place);
  return value;
}

/** Code that is not followed was given these variables, or runs while they can be reached. */
export function forgetReachedFrom(walk: Walk, roots: readonly number[], alsoShared = false): void {
  for (const [place, value] of walk.state.values) {
    const isReached =
      place.reach === 'shared'
        ? alsoShared || roots.includes(place.root)
        : place.reach === 'member' && roots.includes(place.root);
    if (!isReached) continue;
    // A guard still tells what its author expects, though a number may be out of date.
    const isGuarded = !isPoint(value) && !value.table && place.name !== LENGTH;
    if (isGuarded && value.most?.kind !== 'constant' && value.least?.kind !== 'constant') continue;
    walk.forget(place);
  }
}
