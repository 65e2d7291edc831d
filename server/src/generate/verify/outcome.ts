// What an edited file leaves in an array, and whether that is what was asked for. Each function throws Unknown where that
// cannot be worked out.
import { Contents } from '../../arrays/contents';
import { applyFill, stored } from '../../arrays/fills/apply';
import { fillOfStatement } from '../../arrays/flow/follow';
import { runOn } from '../../arrays/flow/run';
import type { ArrayModel } from '../../arrays/model';
import type { Unit } from '../../arrays/unit';
import { arrayAt } from '../../arrays/uses';
import { ByteState, cellOf, Memory } from '../../evaluate/memory/memory';
import type { Scalar } from '../../evaluate/value';
import type { Value } from '../../sequences/sequence';
import { sampleIndices } from '../../sequences/shape';
import { parseOperand } from '../../syntax/parse';
import type { Scope } from '../../types/scope';
import { Unknown } from '../../types/unknown';
import { isSameElement } from '../conversions/support/compare';
import { refuse } from '../style';

/** A file after an edit. The offsets are in its text. */
export interface Edited {
  readonly unit: Unit;
  readonly name: string;
  readonly id: string;
  /** Near the array's name. */
  readonly offset: number;
  /** Of the statement that fills the array, where one does. */
  readonly fillOffset?: number;
}

export interface Expected {
  readonly count?: number;
  readonly isUniform: boolean;
  valueAt(index: number): Value;
  /** An initializer, for an element that is no known number. */
  textAt(index: number): string;
}

/** Each of these is parsed and evaluated by itself, so of a longer table only a sample is. */
const TEXTS_COMPARED = 1024;

/** An array that has moved to another scope has another id. Then it is the one of its name that is nearest to where it was. */
export function arrayIn({ unit, name, id, offset }: Edited): ArrayModel {
  // Most arrays are still where they were, which spares a search of the whole file.
  const there = arrayAt(unit, unit.stream.tokensIn({ start: offset, end: offset + 1 }).start);
  if (there?.id === id && there.name === name) return there;
  const distance = (each: ArrayModel): number => (each.id === id ? -1 : Math.abs(unit.stream.siteOf(each.token).start - offset));
  const namesakes = unit.arrays().filter((each) => each.name === name && each.storage !== 'parameter');
  const [nearest] = namesakes.sort((a, b) => distance(a) - distance(b));
  if (!nearest) throw new Unknown('Its declaration could not be read again.');
  return nearest;
}

/** Refuses where an element differs. `array` is the edited array, or an instance of it. */
export function requireExpected(edited: Edited, array: ArrayModel, expected: Expected): void {
  const { contents, scope } = outcomeOf(edited, array);
  const { count = contents.count } = expected;
  const differs = (what: string): never => refuse(`The code for \`${array.name}\` would give ${what}, so nothing was changed.`);
  if (contents.count !== count) differs(`${contents.count} elements instead of ${count}`);
  const elementOf = elementReader(edited, contents, scope);
  const sampled = new Set(sampleIndices(count, TEXTS_COMPARED));
  for (const index of expected.isUniform ? startsOfRuns(contents) : Array.from({ length: count }).keys()) {
    const [wanted, actual] = [expected.valueAt(index), contents.valueAt(index)];
    if ((actual?.kind === 'integer' || actual?.kind === 'float') && (typeof wanted === 'bigint' || typeof wanted === 'number')) {
      if (!isSameNumber(actual, wanted, contents.elementBits)) differs(`${actual.value} instead of ${wanted} at [${index}]`);
    } else if (contents.stateAt(index) === 'unknown') throw whyNotKnown(contents);
    else if (expected.isUniform || sampled.has(index) || contents.stateAt(index) === 'uninitialized') {
      const element = elementOf(expected.textAt(index));
      const isBit = contents.elementBits === 1;
      const isSame = isBit ? contents.numberAt(index) === element.numberAt(0) : isSameElement(contents, element, index, 0);
      if (!isSame) differs(`another value at [${index}]`);
    }
  }
}

function outcomeOf({ unit, fillOffset }: Edited, array: ArrayModel): { contents: Contents; scope: Scope } {
  const { contents, site } = array;
  if (!contents) throw new Unknown(array.unknown[0] ?? 'Its size is not known.');
  if (fillOffset === undefined) return { contents, scope: site.scope };
  const written = unit.outline.at(unit.stream.tokensIn({ start: fillOffset, end: fillOffset + 1 }).start);
  if (!written) throw new Unknown('The statement that fills it could not be read again.');
  // The statement is read in its template, and runs with the names of the instance.
  const isInstance = !array.isInTemplate && written.scope.enclosing(({ hasPlaceholders }) => hasPlaceholders) !== undefined;
  const visit = isInstance ? { ...written, scope: site.scope } : written;
  // What the array held before must not pass for the statement's work. Setting one bit reads its whole word, though.
  const { size } = contents.memory;
  const memory = array.elementBits === 1 ? new Memory(size, cellOf(ByteState.Written, 0x55)) : new Memory(size);
  const fill = fillOfStatement(unit, visit);
  if (fill?.target.array === array) applyFill(unit, fill, memory);
  else runOn(unit, array, memory, visit);
  return { contents: contents.over(memory), scope: visit.scope };
}

export function elementReader(
  { unit, offset, fillOffset }: Pick<Edited, 'unit' | 'offset' | 'fillOffset'>,
  like: Contents,
  scope: Scope,
): (text: string) => Contents {
  const { tokens, tree } = unit;
  const read = new Map<string, Contents>();
  return (text) => {
    if (!read.has(text)) {
      const { asExpression } = parseOperand(tokens, tokens.scratch(text, fillOffset ?? offset), tree.names);
      const memory = stored(unit, asExpression, scope, like.element);
      const element = new Contents(memory, like.element, 1, memory.size * 8, like.target);
      if (element.hex().includes('??')) throw whyNotKnown(element);
      read.set(text, element);
    }
    return read.get(text)!;
  };
}

function whyNotKnown({ memory }: Contents): Unknown {
  return memory.reasons()[0] ?? new Unknown('Its values are not known.');
}

function* startsOfRuns(contents: Contents): Generator<number> {
  for (const { start } of contents.runs()) yield start;
}

/** Integers are compared as bits, since a character may be asked of a signed or an unsigned type. */
function isSameNumber(actual: Extract<Scalar, { value: unknown }>, wanted: bigint | number, bits: number): boolean {
  if (actual.kind === 'float') return Object.is(actual.value, bits === 32 ? Math.fround(Number(wanted)) : Number(wanted));
  return typeof wanted === 'bigint' ? BigInt.asUintN(bits, actual.value - wanted) === 0n : Number(actual.value) === wanted;
}
