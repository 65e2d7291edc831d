// A variable with a braced initializer: an array, or a struct that holds arrays.
import { isGuessed } from '../../arrays/certainty';
import { itemOf } from '../../arrays/fills/places';
import type { ArrayModel } from '../../arrays/model';
import type { Unit } from '../../arrays/unit';
import { initializeObject } from '../../evaluate/initialize/initialize';
import { Trace, type Entry, type ListEntry } from '../../evaluate/initialize/trace';
import { readScalar } from '../../evaluate/memory/encoding';
import { Memory } from '../../evaluate/memory/memory';
import { objectOver, type Scalar } from '../../evaluate/value';
import { typeOfVariable } from '../../evaluate/variables';
import type { Span } from '../../preprocess/tokenStream';
import { contains } from '../../syntax/walk';
import type { Variable } from '../../types/entities';
import type { Scope } from '../../types/scope';
import { isScalar, sizeOf, type Type } from '../../types/type';
import { known } from '../../types/unknown';

export interface Initialized {
  readonly variable: Variable;
  /** Undefined for a struct. */
  readonly array?: ArrayModel;
  readonly type: Type;
  readonly scope: Scope;
  readonly trace: Trace;
  readonly memory: Memory;
}

export function initializedArray(array: ArrayModel): Initialized | undefined {
  const memory = array.initializer && array.elementBits !== 1 ? array.contents?.memory : undefined;
  if (!memory || array.trace.lists.length === 0) return undefined;
  return { variable: array.variable, array, type: array.type, scope: array.site.scope, trace: array.trace, memory };
}

/** For the `=` of `struct s x = {…}`. */
export function structInitializedAt(unit: Unit, equals: number): Initialized | undefined {
  const { tokens, outline, machine } = unit;
  if (tokens.text(equals + 1) !== '{' || !tokens.isIdentifier(equals - 1) || tokens.text(equals - 2) === '.') return undefined;
  const visit = outline.at(equals);
  const declarator =
    visit?.statement.kind === 'simple'
      ? visit.statement.declarators.find((each) => each.initializer?.start === equals)
      : undefined;
  const variable = visit && declarator && outline.variableOf(visit, declarator);
  if (!visit || !variable || !declarator.initializer || unit.arrayOf(variable) || isGuessed(unit, visit.statement)) {
    return undefined;
  }
  const list = declarator.initializer.value.parsed;
  return known(() => {
    const type = typeOfVariable(machine, variable);
    if (
      type.kind !== 'record' ||
      !(holdsArray(type) || beginsWithLength(type)) ||
      (type.definition.syntax && isGuessed(unit, type.definition.syntax))
    ) {
      return undefined;
    }
    const [memory, trace] = [new Memory(sizeOf(type)), new Trace()];
    machine.isolated(() => initializeObject(machine, objectOver(memory, type), list, visit.scope, { trace }));
    return { variable, type, scope: visit.scope, trace, memory };
  });
}

/** As a USB descriptor does. */
function beginsWithLength(type: Type): boolean {
  const [first] = type.kind === 'record' ? type.definition.fields() : [];
  return first !== undefined && (/^b_?length$/i.test(first.name) || beginsWithLength(first.type));
}

export function holdsArray(type: Type): boolean {
  return type.kind === 'array' || (type.kind === 'record' && type.definition.fields().some((field) => holdsArray(field.type)));
}

/** Whether some tokens belong to an array, rather than to a struct's other fields. */
export function isInArray({ array, trace }: Initialized, span: Span): boolean {
  return array !== undefined || trace.lists.some((list) => itemOf(list.type) !== undefined && contains(list, span.start));
}

export function storedBy(unit: Unit, { memory }: Initialized, { offset, type, bitField }: Entry): Scalar | undefined {
  return isScalar(type) ? readScalar(memory, offset, type, unit.configuration.target, bitField) : undefined;
}

export function isZero(memory: Memory, offset: number, size: number): boolean {
  for (let at = offset; at < offset + size; at++) if ((memory.cellAt(at) & 0xff) !== 0 || memory.noteAt(at)) return false;
  return true;
}

/** The lists directly inside the one at a position of `trace.lists`. */
export function rowsOf({ lists }: Trace, position: number): ListEntry[] {
  const rows: ListEntry[] = [];
  for (let next = position + 1; next < lists.length && lists[next].start < lists[position].end; next++) {
    if (lists[next].start >= (rows.at(-1)?.end ?? 0)) rows.push(lists[next]);
  }
  return rows;
}

/** How a program would name the part of a variable that lies at an offset and has a size: `grid[1][2]`, `rows[3].id`. */
export function pathTo({ variable, type, array }: Initialized, offset: number, size: number): string {
  let [path, part, rest] = [variable.name, type, offset];
  for (let isWhole = true; isWhole || sizeOf(part) > size || (part.kind === 'array' && part.length === 1); isWhole = false) {
    const item =
      isWhole && array?.storage === 'heap'
        ? (itemOf(part) ?? (part.kind === 'pointer' ? part.target : array.element))
        : itemOf(part);
    const field =
      !item && part.kind === 'record' && part.definition.keyword !== 'union'
        ? part.definition.layout().fields.findLast((each) => each.offset <= rest)
        : undefined;
    if (item) [path, part, rest] = [`${path}[${Math.floor(rest / sizeOf(item))}]`, item, rest % sizeOf(item)];
    else if (field && !field.bitField) {
      [path, part, rest] = [field.name ? `${path}.${field.name}` : path, field.type, rest - field.offset];
    } else break;
  }
  return path;
}
