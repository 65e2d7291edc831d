// Where in an object the next value of a list goes.
import type { Span } from '../../preprocess/tokenStream';
import type { Designator } from '../../syntax/listScanner';
import type { PlacedField } from '../../types/layout';
import { findField } from '../../types/members';
import type { RecordDefinition } from '../../types/records';
import { arrayOf, lengthOf, sizeOf, type Type } from '../../types/type';
import { quoted, Unknown } from '../../types/unknown';
import { changeBytes } from '../expressions/objects';
import type { Machine } from '../machine';
import { ByteState, cellOf } from '../memory/memory';
import type { Store } from '../memory/store';
import { objectAt, type ObjectValue } from '../value';
import { applyMemberInitializer, countAsImplicit, initializeOmitted, needsConstruction } from './defaults';
import { containFailure } from './initialize';

/** An array, struct or union whose elements or fields are being filled. */
export interface Level {
  object: ObjectValue;
  /** A struct's bases and fields; absent for an array. */
  readonly parts?: readonly PlacedField[];
  readonly isUnion: boolean;
  readonly count: number;
  readonly stride: number;
  index: number;
  /** One past the highest index that has a value. */
  reached: number;
}

/** The repetition that `[first ... last]` asks for. */
export interface Repeat {
  readonly designator: Designator;
  readonly level: Level;
  readonly first: number;
  readonly count: number;
}

/** By offset, the member that each union was last given. */
const activeMembers = new WeakMap<Store, Map<number, Map<readonly PlacedField[], number>>>();
const partLists = new WeakMap<RecordDefinition, readonly PlacedField[]>();

function partsOf(record: RecordDefinition): readonly PlacedField[] {
  let parts = partLists.get(record);
  if (!parts) {
    const { bases, fields } = record.layout();
    partLists.set(record, (parts = [...bases.map((base) => ({ ...base, name: '', isPublic: true })), ...fields]));
  }
  return parts;
}

/** Each method throws Unknown. */
export class ListCursor {
  /** The list's own object first, then those entered by a designator or by leaving out braces. */
  private readonly levels: Level[] = [];

  constructor(
    private readonly machine: Machine,
    object: ObjectValue,
  ) {
    this.enter(object);
  }

  get root(): Level {
    return this.levels[0];
  }

  get top(): Level {
    return this.levels[this.levels.length - 1];
  }

  /** Goes into an array or struct, to its first part. */
  enter(object: ObjectValue): void {
    const { type } = object;
    if (type.kind === 'record') {
      const parts = partsOf(type.definition);
      this.levels.push({
        object,
        parts,
        isUnion: type.definition.keyword === 'union',
        count: parts.length,
        stride: 0,
        index: 0,
        reached: 0,
      });
    } else if (type.kind === 'array') {
      const count = type.length !== undefined ? lengthOf(type) : this.levels.length === 0 ? Infinity : 0;
      this.levels.push({ object, parts: undefined, isUnion: false, count, stride: sizeOf(type.element), index: 0, reached: 0 });
    } else throw type.kind === 'unknown' ? type.why.derived : new Unknown('A designator goes into something that has no parts.');
  }

  /** Moves on to a part that can take a value; false where the object is full. */
  findRoom(): boolean {
    while (this.top.index >= this.top.count) {
      if (this.levels.length === 1) return false;
      this.leave();
      this.advance();
    }
    return true;
  }

  /** The part at the cursor, which is about to get a value. */
  claim(): ObjectValue {
    const level = this.top;
    if (level.isUnion) this.activate(level);
    else if (level.index > level.reached) this.fillOmitted(level, level.index);
    level.reached = Math.max(level.reached, level.index + 1);
    return partAt(level, level.index);
  }

  advance(): void {
    const level = this.top;
    level.index = level.isUnion ? level.count : level.index + 1;
  }

  /** Moves to what the designators name. */
  designate(designators: readonly Designator[], indexOf: (span: Span) => number): Repeat[] {
    while (this.levels.length > 1) this.leave();
    const repeats: Repeat[] = [];
    designators.forEach((designator, depth) => {
      if (depth > 0) this.enter(this.claim());
      if ('field' in designator) return this.moveToField(designator.field);
      const level = this.top;
      const first = indexOf(designator.first);
      const last = designator.last ? indexOf(designator.last) : first;
      if (level.parts || first < 0 || last < first || last >= level.count) {
        throw new Unknown(`${quoted(this.machine.tokens.spelled(designator))} names no element of the array.`, 'invalid');
      }
      level.index = first;
      if (designator.last) repeats.push({ designator, level, first, count: last - first + 1 });
    });
    return repeats;
  }

  /** After a range, the list goes on from its last element rather than its first. */
  skipRepeats(repeats: readonly Repeat[]): void {
    for (const { level, first, count } of repeats) {
      level.index += count - 1;
      level.reached = Math.max(level.reached, first + count);
      for (const inner of this.levels.slice(this.levels.indexOf(level) + 1)) {
        inner.object = { ...inner.object, offset: inner.object.offset + (count - 1) * level.stride };
      }
    }
  }

  /** Gives everything that the list left out its default. */
  finish(): void {
    while (this.levels.length > 1) this.leave();
    this.complete(this.root);
  }

  private moveToField(name: string): void {
    for (;;) {
      const level = this.top;
      level.index =
        level.parts?.findIndex(
          (part) => part.name === name || (!part.name && part.type.kind === 'record' && findField(part.type.definition, name)),
        ) ?? -1;
      if (level.index < 0) throw new Unknown(`There is no field ${quoted(name)}.`, 'invalid');
      if (level.parts![level.index].name === name) return;
      this.enter(this.claim());
    }
  }

  private leave(): void {
    this.complete(this.levels.pop()!);
  }

  private complete(level: Level): void {
    if (!level.isUnion) return level.count === Infinity ? undefined : this.fillOmitted(level, level.count);
    if (level.reached === 0) initializeOmitted(this.machine, level.object);
  }

  /** Giving a union another member discards the one that it had. */
  private activate({ object, index, parts }: Level): void {
    const { store } = object;
    if (!activeMembers.has(store)) activeMembers.set(store, new Map());
    const unions = activeMembers.get(store)!.get(object.offset) ?? new Map<readonly PlacedField[], number>();
    activeMembers.get(store)!.set(object.offset, unions);
    const mayBeActive = (unions.get(parts!) ?? index) === index;
    unions.set(parts!, index);
    const { type, bitField } = parts![index];
    const [used, size] = [bitField ? Math.ceil(bitField.width / 8) : sizeOf(type), sizeOf(object.type)];
    changeBytes(this.machine, object, size, `activate ${used} ${mayBeActive}`, (memory, offset) => {
      const isPadding = (at: number): boolean => memory.cellAt(offset + at) >> 8 === ByteState.Padding;
      // A copy made by a range has no record, but shows which member it has by where its padding begins.
      const looksActive = used > 0 && !isPadding(used - 1) && (used === size || isPadding(used));
      if (mayBeActive && looksActive) return;
      memory.fillWith(offset, used, cellOf(ByteState.Implicit));
      memory.fillWith(offset + used, size - used, cellOf(ByteState.Padding));
    });
  }

  private fillOmitted(level: Level, end: number): void {
    const { machine } = this;
    const { object, parts, reached } = level;
    if (reached >= end || !machine.tokens.isCpp || !needsConstruction(machine, object.type)) return;
    if (!parts) {
      return initializeOmitted(machine, { ...partAt(level, reached), type: arrayOf(elementType(object.type), end - reached) });
    }
    for (let index = reached; index < end; index++) {
      const part = partAt(level, index);
      containFailure(
        machine,
        part,
        () => applyMemberInitializer(machine, object, parts[index]) || initializeOmitted(machine, part),
      );
      if (!part.bitField && !machine.now.isRunning) countAsImplicit(machine, part);
    }
  }
}

function elementType(type: Type): Type {
  return type.kind === 'array' ? type.element : type;
}

function partAt({ object, parts, stride }: Level, index: number): ObjectValue {
  if (!parts) return objectAt(object.store, object.offset + index * stride, elementType(object.type));
  const { offset, type, bitField } = parts[index];
  return objectAt(object.store, object.offset + offset, type, false, bitField);
}
