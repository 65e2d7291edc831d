// The bulk of a big table is `number, number, …`, which goes from tokens to bytes without a node or a value for each.
import { fixed } from '../preprocess/spellings';
import type { ListScanner } from '../syntax/listScanner';
import type { IntegerType } from '../types/type';
import type { Level } from './listCursor';
import type { Machine } from './machine';
import { ByteState, cellOf, PAGE, type Memory } from './memory';
import type { Trace } from './trace';

const COMMA = fixed(',');
const WRITTEN = cellOf(ByteState.Written);

/** Stores the plain integers at the scanner into an array of integers, and moves both past them. Returns how many there were. */
export function storeLiteralRun(machine: Machine, scanner: ListScanner, level: Level, memory: Memory, trace?: Trace): number {
  const type = level.object.type.kind === 'array' ? level.object.type.element : undefined;
  if (type?.kind !== 'integer' || type.size > 8) return 0;
  const { size } = type;
  const { start, limit } = scanner;
  const offset = level.object.offset + level.index * size;
  const most = Math.min(level.count - level.index, Math.ceil((limit - start) / 2));
  let count = 0;
  while (count < most && machine.literals.plainInteger(machine.tokens.stream.ids[start + 2 * count]) >= 0) {
    const at = offset + count * size;
    const wanted = Math.min(most - count, Math.floor((PAGE - (at % PAGE)) / size));
    const stored = storeInPage(machine, start + 2 * count, wanted, limit, memory.cellsAround(at), at % PAGE, type);
    count += stored;
    if (stored < wanted || wanted === 0) break;
  }
  if (count === 0) return 0;
  trace?.literalRuns.push({ start, count, offset, size, type });
  level.reached = level.index += count;
  scanner.moveTo(start + 2 * count);
  return count;
}

/** Returns how many of the wanted values it could store. */
function storeInPage(
  machine: Machine,
  start: number,
  wanted: number,
  limit: number,
  cells: Uint16Array,
  at: number,
  type: IntegerType,
): number {
  const {
    literals,
    target: { littleEndian },
    tokens: {
      stream: { ids },
    },
  } = machine;
  const { size } = type;
  const largest = type.bits > 30 ? 2 ** type.bits - 1 : (1 << type.bits) - 1;
  let count = 0;
  for (let token = start; count < wanted && (ids[token + 1] === COMMA || token + 1 === limit); token += 2, count++, at += size) {
    let value = literals.plainInteger(ids[token]);
    if (value < 0 || value > largest) break;
    if (size === 1) cells[at] = WRITTEN | value;
    else {
      for (let step = 0; step < size; step++, value = Math.floor(value / 256)) {
        cells[at + (littleEndian ? step : size - 1 - step)] = WRITTEN | (value & 0xff);
      }
    }
  }
  return count;
}
