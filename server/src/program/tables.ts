// What the features ask of a program about an array. With long work, each function may throw Paused.
import type { Contents } from '../arrays/contents';
import { packedBits } from '../arrays/heap/containers';
import type { ArrayModel } from '../arrays/model';
import type { Unit } from '../arrays/unit';
import { specialize } from '../evaluate/calls/candidates';
import { readScalar } from '../evaluate/memory/encoding';
import { Held } from '../evaluate/memory/held';
import type { Memory } from '../evaluate/memory/memory';
import { initializerOf } from '../evaluate/variables';
import type { Variable } from '../types/entities';
import { findField } from '../types/members';
import { definitionOf } from '../types/outOfLine';
import { isUserProvided, takesNoArguments } from '../types/traits';
import { attempt, known, Unknown } from '../types/unknown';
import { Change } from './changes';
import { definedFunction, definedVariable } from './definitions';
import type { Declared } from './linkage';
import { keyOfVariable, ownerOf, writersOf, type Writer } from './mentions';
import { routeTo, runsOutside, wholeOf, type Stretch } from './order';
import { programOf, type Program } from './program';
import { Runs, type Known } from './runs';
import { fillingOf, type Filling } from './setUp';
import { isWhole, takesInput } from './stretches';
import { isTable, tally } from './worth';

/** An array in the unit that knows most of it. */
export interface Located {
  readonly unit: Unit;
  readonly array: ArrayModel;
}

export interface Filled extends Known {
  readonly stretch: Stretch;
  /** The first statement of the stretch that leads to the variable. */
  readonly token: number;
  /** The set-up code that runs first, in order. */
  readonly after: readonly Stretch[];
}

/** What the program does to a variable after its initializer. */
export interface Life {
  readonly filled?: Filled;
  /** All that may write it, but for those that fill it. */
  readonly writers: readonly Writer[];
  /** Why the code that was tried gave no values. */
  readonly reason?: Unknown;
}

/** The bytes of an array among those of its variable. */
export interface Extent {
  readonly bytesIn: (memory: Memory) => Memory | undefined;
  readonly stride: number;
  /** For a member: the field of the variable that holds it. */
  readonly field?: string;
  /** Tells it from the other arrays in the variable. */
  readonly id?: string;
}

const NO_LIFE: Life = { writers: [] };

export function isStatic({ role }: Variable): boolean {
  return role === 'global' || role === 'static-member' || role === 'static-local';
}

/** Itself, unless it is only declared in its unit. */
export function definitionOfArray(unit: Unit, array: ArrayModel): Located | Unknown {
  if (array.storage !== 'extern' || array.isInTemplate) return { unit, array };
  return attempt(() => {
    const defined = definedVariable(programOf(unit), { unit, variable: array.variable });
    const found = defined.unit.arrayOf(defined.variable);
    if (!found) throw new Unknown('Its definition in another file is no array.');
    return { unit: defined.unit, array: found };
  });
}

/** The initial contents, where the constants and functions of other files make more of them known. */
export function linkedContentsOf(program: Program, { unit, array }: Located): (Known & { contents: Contents }) | undefined {
  const { contents, variable, storage } = array;
  const isOwn = storage === 'static' || storage === 'thread' || storage === 'automatic';
  const reasons =
    isOwn && array.initializer && array.type.kind !== 'reference' && !array.isInTemplate ? contents?.memory.reasons() : undefined;
  if (!contents || !reasons?.some(({ cause }) => cause === 'runtime')) return undefined;
  const linked = known(() => new Runs(program).initialOf({ unit, variable }));
  const unknownIn = (memory: Memory): number => tally(memory, memory, 1).unknown;
  const isMore = linked && (linked.memory.reasons().length === 0 || unknownIn(linked.memory) < unknownIn(contents.memory));
  return isMore ? { ...linked, contents: contents.over(linked.memory) } : undefined;
}

export function lifeOfArray(program: Program, { unit, array }: Located): Life {
  const { variable, contents, elementBits = 8 } = array;
  if (!contents || array.isInTemplate) return NO_LIFE;
  if (array.storage === 'member') return { ...NO_LIFE, filled: known(() => constructed(program, unit, array)) };
  if (!isStatic(variable) || array.storage === 'extern' || array.isConst) return NO_LIFE;
  const bytesIn = (memory: Memory): Memory | undefined => (array.storage === 'heap' ? blockIn(unit, array, memory) : memory);
  return lifeOf(program, { unit, variable }, { bytesIn, stride: Math.ceil(elementBits / 8) }, contents.memory);
}

/** @param initial The extent's bytes before any code runs. */
export function lifeOf(program: Program, defined: Declared, { bytesIn, stride, field, id }: Extent, initial: Memory): Life {
  const find = (): Life => {
    const writers = writersOf(program, defined).filter((writer) => field === undefined || mayReach(writer, field));
    const isLeftOpen = (writer: Writer, stretch: Stretch): boolean => (writer.change & Change.Leaks) !== 0 && !isWhole(stretch);
    const othersThan = ({ stretch }: Filling): Writer[] =>
      writers.filter((writer) => isLeftOpen(writer, stretch) || (known(() => runsOutside(program, writer, [stretch])) ?? true));
    const isWanted = (filling: Filling): boolean => {
      const [bytes, { owner }] = [bytesIn(filling.memory), filling.stretch];
      const route = known(() => routeTo(program, owner));
      const hadValues = initializerOf(definitionOf(defined.variable)) !== undefined && !isZero(initial, stride);
      const given = {
        isSure: route?.isSure === true,
        hasOtherWriters: othersThan(filling).length > 0,
        takesInput: takesInput(owner),
        hadValues,
      };
      return bytes !== undefined && isTable(tally(initial, bytes, stride), given);
    };
    const reasons: Unknown[] = [];
    const filling = known(() => fillingOf(new Runs(program), defined, writers, { isWanted, reasons }));
    if (!filling) return { writers, reason: reasons.find((why) => !(why instanceof Held)) };
    const { stretch, after, assumes, mentions, memory } = filling;
    return {
      filled: { stretch, after, assumes, token: mentions[0].token, memory: bytesIn(memory)! },
      writers: othersThan(filling),
    };
  };
  const life = attempt(() => program.remembered(`life ${keyOfVariable(defined)} ${id}`, find));
  return life instanceof Unknown ? { ...NO_LIFE, reason: life } : life;
}

function isZero(memory: Memory, stride: number): boolean {
  return tally(memory, memory, stride).isUniform && (memory.cellAt(0) & 0xff) === 0;
}

/** Not if it names another field. */
function mayReach({ unit: { tokens }, token }: Writer, field: string): boolean {
  return tokens.text(token + 1) !== '.' || tokens.text(token + 2) === field || tokens.text(token + 3) === '(';
}

/** The elements that a vector or a pointer leads to, if they are as many as at first. */
function blockIn(
  { machine: { types, target } }: Unit,
  { count, size, elementBits, contents }: ArrayModel,
  memory: Memory,
): Memory | undefined {
  const note = memory.noteAt(0);
  const header = note instanceof Held ? note.block?.store.memory : undefined;
  const start = readScalar(header ?? memory, 0, types.nullptr, target);
  const length = header && readScalar(header, types.nullptr.size, types.size, target);
  const bytes = elementBits === 1 ? count! : size!;
  const block = start.kind === 'address' && start.offset === 0 ? start.store.memory : undefined;
  const isAsLong = length ? length.kind === 'integer' && Number(length.value) === count : block?.size === bytes;
  if (!block || !isAsLong) return undefined;
  return elementBits === 1
    ? known(() => packedBits(block.slice(0, bytes), contents!.wordSize, target.littleEndian))
    : block.slice(0, bytes);
}

/** What the default constructor leaves in a member. */
function constructed(program: Program, unit: Unit, { variable, name, size, contents }: ArrayModel): Filled | undefined {
  const { scope } = variable;
  const field = scope.record && findField(scope.record, name);
  const constructor = scope.record?.constructors().find((each) => isUserProvided(each) && takesNoArguments(each.site));
  const defined = constructor && definedFunction(program, unit, specialize(constructor, new Map()));
  if (!field || !defined || !size || contents!.memory.size !== size) return undefined;
  return program.remembered(`member ${unit.path} ${scope.qualify(name)}`, () => {
    const { site } = defined;
    const token = site.declarator.name!.last.token;
    const { memory, assumes } = new Runs(program).construct(unit, scope.record!.type, undefined, {
      span: constructor.site.declaration,
      scope,
    });
    const bytes = memory.slice(field.offset, size);
    const stretch = wholeOf(ownerOf({ unit: defined.unit, token, visit: defined.unit.outline.at(token)! }));
    const isKnown = bytes.reasons().length === 0 && contents!.over(bytes).stateOfBytes(0, size) === 'written';
    return isKnown && !bytes.equals(contents!.memory, () => true)
      ? { stretch, token, after: [], assumes, memory: bytes }
      : undefined;
  });
}
