// The bulk of a big table is `number, ENUMERATOR, …`, which goes from tokens to bytes without a node or a value for each.
import { fixed } from '../../preprocess/spellings';
import type { ListScanner } from '../../syntax/listScanner';
import type { Scope } from '../../types/scope';
import { arrayOf, integerOf, type IntegerType } from '../../types/type';
import { known } from '../../types/unknown';
import { isSettled } from '../expressions/objects';
import type { Machine } from '../machine';
import { ByteState, cellOf, Memory, PAGE } from '../memory/memory';
import { objectAt, objectOver } from '../value';
import { copyBytes } from './copies';
import type { Level } from './listCursor';
import type { Trace } from './trace';

const COMMA = fixed(',');
const WRITTEN = cellOf(ByteState.Written);

/** Reads the runs of one list. */
export class LiteralRuns {
  /** By spelling: a constant's value, or -1. */
  private constants: Map<number, number> | undefined = undefined;

  constructor(
    private readonly machine: Machine,
    private readonly scanner: ListScanner,
    private readonly scope: Scope,
  ) {}

  /** Stores the plain integers at the scanner into an array of integers, and moves both past them. Returns how many there were. */
  store(level: Level, trace?: Trace): number {
    const type = level.object.type.kind === 'array' ? level.object.type.element : undefined;
    const { machine } = this;
    const needsChecks = machine.isSubstituting && machine.now.isUnevaluated;
    if (type?.kind !== 'integer' || type.size > 8 || needsChecks || !this.startsPlain(this.scanner.start)) return 0;
    const { size } = type;
    const { start, limit } = this.scanner;
    const offset = level.object.offset + level.index * size;
    const most = Math.min(level.count - level.index, Math.ceil((limit - start) / 2));
    const target = objectAt(level.object.store, offset, level.object.type);
    // Where the object cannot be written yet, the code will copy the values to it.
    const image = isSettled(machine, target) ? undefined : new Memory(most * size);
    const memory = image ?? target.store.memory!;
    let count = 0;
    while (count < most && this.startsPlain(start + 2 * count)) {
      const at = (image ? 0 : offset) + count * size;
      const wanted = Math.min(most - count, Math.floor((PAGE - (at % PAGE)) / size));
      const stored = this.storeInPage(start + 2 * count, wanted, memory.cellsAround(at), at % PAGE, type);
      count += stored;
      if (stored < wanted || wanted === 0) break;
    }
    if (count === 0) return 0;
    if (image) {
      const values = objectOver(image, arrayOf(type, count));
      values.store.writer = undefined;
      copyBytes(machine, { ...target, type: values.type }, values);
    }
    trace?.literalRuns.push({ start, count, offset, size, type });
    level.reached = level.index += count;
    this.scanner.moveTo(start + 2 * count);
    return count;
  }

  private startsPlain(token: number): boolean {
    const { ids } = this.machine.tokens.stream;
    const standsAlone = ids[token + 1] === COMMA || token + 1 === this.scanner.limit;
    return standsAlone && (this.machine.literals.plainInteger(ids[token]) >= 0 || this.constantAt(token) >= 0);
  }

  /** Returns how many of the wanted values it could store. */
  private storeInPage(start: number, wanted: number, cells: Uint16Array, at: number, type: IntegerType): number {
    const { literals, target, tokens } = this.machine;
    const { littleEndian } = target;
    const { ids } = tokens.stream;
    const { limit } = this.scanner;
    const { size } = type;
    const largest = type.bits > 30 ? 2 ** type.bits - 1 : (1 << type.bits) - 1;
    const largestConstant = Number(type.max);
    let count = 0;
    for (
      let token = start;
      count < wanted && (ids[token + 1] === COMMA || token + 1 === limit);
      token += 2, count++, at += size
    ) {
      let value = literals.plainInteger(ids[token]);
      if (value < 0 ? (value = this.constantAt(token)) < 0 || value > largestConstant : value > largest) break;
      if (size === 1) cells[at] = WRITTEN | value;
      else {
        for (let step = 0; step < size; step++, value = Math.floor(value / 256)) {
          cells[at + (littleEndian ? step : size - 1 - step)] = WRITTEN | (value & 0xff);
        }
      }
    }
    return count;
  }

  /** The value of an enumerator or a template's parameter that a double holds exactly; negative for any other token. */
  private constantAt(token: number): number {
    const id = this.machine.tokens.stream.ids[token];
    let value = this.constants?.get(id);
    if (value === undefined) (this.constants ??= new Map()).set(id, (value = known(() => this.lookUp(token)) ?? -1));
    return value;
  }

  private lookUp(token: number): number {
    const { tokens } = this.machine;
    const found = tokens.isIdentifier(token) ? this.scope.find(tokens.text(token), token) : [];
    const constant = found.length === 1 && found[0].kind === 'constant' ? found[0].value(token) : undefined;
    const isPlain = constant?.kind === 'integer' && (constant.type.kind === 'enum' || integerOf(constant.type));
    return isPlain && constant.value <= Number.MAX_SAFE_INTEGER ? Number(constant.value) : -1;
  }
}
