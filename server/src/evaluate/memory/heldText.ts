import type { Target } from '../../targets/target';
import type { BuiltinTypes } from '../../types/builtins';
import { sizeOf, type Type } from '../../types/type';
import { readScalar } from './encoding';
import type { Held } from './held';

/** The code units of a `std::string`; undefined unless all are known. */
export function charactersOf({ block }: Held, character: Type, types: BuiltinTypes, target: Target): number[] | undefined {
  if (!block) return [];
  const [start, count] = [types.nullptr, types.size].map((type, index) =>
    readScalar(block.store.memory!, index * types.nullptr.size, type, target),
  );
  if (start.kind !== 'address' || count.kind !== 'integer') return undefined;
  const size = sizeOf(character);
  const units = Array.from({ length: Number(count.value) }, (_, index) =>
    readScalar(start.store.memory!, index * size, character, target),
  );
  return units.every((unit) => unit.kind === 'integer')
    ? units.map(({ value }) => Number(BigInt.asUintN(8 * size, value)))
    : undefined;
}
