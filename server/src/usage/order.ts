// The order in which a binary search needs the rows of its table.
import { lookUp } from '../types/lookup';
import { withoutCasts } from '../arrays/flow/expressions';
import type { ArrayModel } from '../arrays/model';
import type { Unit } from '../arrays/unit';
import { LIMITS } from '../base/limits';
import { callValue } from '../evaluate/calls/calls';
import { evaluate } from '../evaluate/expressions/expressions';
import { addressOf, decay, toScalar } from '../evaluate/expressions/objects';
import { operate } from '../evaluate/expressions/operators';
import type { Machine } from '../evaluate/machine';
import { objectAt, objectOver, type ObjectValue, type Value } from '../evaluate/value';
import { sizeOf, withoutReference, type Type } from '../types/type';
import { known, Unknown } from '../types/unknown';
import { cellIn, keyOf, type Item, type Key } from './rows';
import type { BinarySearch, ByColumn, Comparator } from './searches';

/** Positive where the first of two rows belongs after the second. Throws Unknown. */
export type Order = (first: number, second: number) => number;

/** How a search's key is made from a row: the row or one of its fields, as a value or by its address. */
interface KeyShape {
  readonly offset: number;
  readonly type: Type;
  readonly isAddress: boolean;
}

const PLAIN_CALLS = /^(if|return|_?(strn?(case|i)?|mem)cmp|compare)$/;
const NO_KEY = new Unknown('The key of a row is not known.');

/** Undefined where it cannot be worked out. */
export function orderOf(unit: Unit, search: BinarySearch, rows: readonly Item[], to: number): Order | undefined {
  const { order } = search;
  if ('column' in order) return byKeys(search, rows, order, to);
  return known(() => byComparator(unit, search, order, to)) ?? byNamedField(unit, search, rows, order, to);
}

/** For a comparator that cannot be run, such as one with a key of its own type: the one field of a row that it names. */
function byNamedField(
  unit: Unit,
  search: BinarySearch,
  rows: readonly Item[],
  { callee, visit, element }: Comparator,
  to: number,
): Order | undefined {
  const named =
    callee?.kind === 'name'
      ? lookUp(callee.name, visit.scope).flatMap((each) => (each.kind === 'function' && each.site.declarator.body?.block) || [])
      : [];
  const body = callee?.kind === 'lambda' ? callee : named[0];
  const text = body ? unit.tokens.spelled(body) : '';
  const fields = element.kind === 'record' ? element.definition.fields().map(({ name }) => name) : [];
  const [field, ...others] = fields.filter((name) => new RegExp(`(\\.|->) ?${name}\\b`).test(text));
  const calls = text.match(/\w+(?=\()/g) ?? [];
  if (!field || others.length > 0 || !calls.every((name) => PLAIN_CALLS.test(name))) return undefined;
  const order = byKeys(
    search,
    rows,
    { column: { position: fields.indexOf(field), field }, ignoresCase: /case|icmp/.test(text) },
    to,
  );
  const breaks = order ? rows.filter((_, row) => row > search.from && row < to && order(row - 1, row) > 0) : [];
  return breaks.length === 1 ? order : undefined;
}

function byKeys(
  search: BinarySearch,
  rows: readonly Item[],
  order: ByColumn & { direction?: 1 | -1 },
  to: number,
): Order | undefined {
  const { array, from } = search;
  const keys = keysOf(search.unit, array, rows, order);
  const rising: Order = (first, second) => {
    const [a, b] = [keys[first], keys[second]];
    if (a === undefined || b === undefined || (typeof a === 'string') !== (typeof b === 'string')) throw NO_KEY;
    return a > b ? 1 : a < b ? -1 : 0;
  };
  let trend = 0;
  // A loop's own comparisons may go either way, so the rows decide.
  for (let row = from + 1; row < to && !order.direction; row++) trend += known(() => rising(row, row - 1)) ?? 0;
  const direction = order.direction ?? (Math.abs(trend) >= (to - from - 1) / 2 ? Math.sign(trend) : 0);
  return direction === 0 ? undefined : (first, second) => direction * rising(first, second);
}

export function keysOf(
  unit: Unit,
  array: ArrayModel,
  rows: readonly Item[],
  { column, ignoresCase }: ByColumn,
): (Key | undefined)[] {
  return rows.map((row) => {
    const key = keyOf(unit, cellIn(unit, row, column), array.site.scope);
    return ignoresCase && typeof key === 'string' ? key.replace(/[A-Z]/g, (letter) => letter.toLowerCase()) : key;
  });
}

function byComparator(unit: Unit, { array, name, from }: BinarySearch, comparator: Comparator, to: number): Order | undefined {
  const { machine } = unit;
  const memory = array.contents?.memory;
  const { element } = comparator;
  if (!memory) return undefined;
  const { store } = objectOver(memory, element, array.name, { isActive: false });
  const part = (row: number, offset: number, type: Type): ObjectValue => objectAt(store, row * sizeOf(element) + offset, type);
  const ask = (shape: KeyShape, keyRow: number, row: number): number => {
    const [key, whole] = [part(keyRow, shape.offset, shape.type), part(row, 0, element)];
    if (name === 'bsearch') {
      return run(machine, comparator, () => [
        shape.isAddress ? addressOf(machine, key) : decay(machine, key),
        addressOf(machine, whole),
      ]);
    }
    // `upper_bound` asks whether the key comes before a row, and the others whether a row comes before the key.
    return name === 'upper_bound' ? -run(machine, comparator, () => [key, whole]) : run(machine, comparator, () => [whole, key]);
  };
  // The right shape finds each row by its own key, and tells some neighbours apart.
  const sample = Array.from({ length: Math.min(to - from - 1, 8) }, (_, step) => from + step);
  const fits = (shape: KeyShape): boolean =>
    sample.every((row) => ask(shape, row, row) === 0) &&
    sample.some((row) => ask(shape, row, row + 1) !== 0 || ask(shape, row + 1, row) !== 0);
  const shape = shapesOf(unit, element, comparator, name === 'bsearch').find((each) => known(() => fits(each)));
  if (!shape) return undefined;
  // Whatever field the key was made of, it is one that finds its own row and then shows the other on the wrong side.
  const after = (first: number, second: number): number => (ask(shape, first, first) === 0 ? ask(shape, first, second) : 0);
  return name === 'bsearch' ? after : (first, second) => after(first, second) - after(second, first);
}

function shapesOf(unit: Unit, element: Type, { keyNode, visit }: Comparator, takesAddress: boolean): KeyShape[] {
  const isOwnRecord = element.kind === 'record' && !element.definition.standardName?.startsWith('basic_string');
  const parts = [
    { offset: 0, type: element },
    ...(isOwnRecord ? element.definition.layout().fields.filter(({ bitField }) => !bitField) : []),
  ];
  const key = withoutCasts(keyNode);
  const isAddress = takesAddress && key.kind === 'unary' && key.operator === '&';
  const wanted = withoutReference(unit.evaluate(isAddress ? key.operand : key, visit.scope).type);
  const isLike = (type: Type): boolean =>
    wanted.kind !== 'record' || !isOwnRecord || wanted.definition !== element.definition || type === element;
  const shapes = parts.filter(({ type }) => isLike(type)).map(({ offset, type }) => ({ offset, type, isAddress: true }));
  const texts = shapes.filter(({ type }) => type.kind === 'pointer').map((shape) => ({ ...shape, isAddress: false }));
  return takesAddress && !isAddress ? [...texts, ...shapes] : shapes;
}

/** Throws Unknown. */
function run(machine: Machine, { callee, keyNode, visit: { scope } }: Comparator, operands: () => Value[]): number {
  const result = machine.valueFrom((evaluation) => {
    Object.assign(evaluation, { startsAtRuntime: true, stepLimit: LIMITS.analysisSteps });
    const [a, b] = operands();
    const answer = callee
      ? callValue(machine, evaluate(machine, callee, scope), [a, b], callee, scope)
      : operate(machine, '<', a, b, keyNode, scope);
    return toScalar(machine, answer);
  });
  if (result.kind !== 'integer') throw NO_KEY;
  return Math.sign(Number(result.value));
}
