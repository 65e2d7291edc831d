// The bulk of a big table is `number, number, …`, which goes from tokens to bytes without a node or a value for each.
import { fixed } from '../preprocess/spellings';
import type { ListScanner } from '../syntax/listScanner';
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
  const { ids } = machine.tokens.stream;
  const { literals, target: { littleEndian } } = machine;
  const { size } = type;
  const { start, limit } = scanner;
  const largest = 2 ** type.bits - 1;
  const offset = level.object.offset + level.index * size;
  const room = level.count - level.index;

  let count = 0;
  let cells: Uint16Array | undefined;
  let inPage = offset % PAGE;
  for (let token = start; token < limit && count < room && (ids[token + 1] === COMMA || token + 1 === limit); token += 2, count++, inPage += size) {
    let value = literals.plainInteger(ids[token]);
    if (value < 0 || value > largest) break;
    if (!cells || inPage >= PAGE) [cells, inPage] = [memory.cellsAround(offset + count * size), inPage % PAGE];
    if (inPage + size > PAGE) break;
    if (size === 1) cells[inPage] = WRITTEN | value;
    else for (let step = 0; step < size; step++, value = Math.floor(value / 256)) cells[inPage + (littleEndian ? step : size - 1 - step)] = WRITTEN | (value & 0xff);
  }
  if (count === 0) return 0;
  trace?.literalRuns.push({ start, count, offset, size, type });
  level.reached = level.index += count;
  scanner.moveTo(start + 2 * count);
  return count;
}
