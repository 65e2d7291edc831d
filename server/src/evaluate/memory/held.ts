import type { Target } from '../../targets/target';
import type { BuiltinTypes } from '../../types/builtins';
import { sizeOf, type Type } from '../../types/type';
import { Unknown } from '../../types/unknown';
import type { AddressValue } from '../value';
import { readScalar } from './encoding';

/**
 * Marks the bytes of a `std::string` or `std::vector`, which its library decides. The library model keeps the elements
 * in a block of their own, and this note leads to it.
 */
export class Held extends Unknown {
  /** @param block A pointer to the elements, and after it their count. Undefined for a container that never had any. */
  constructor(
    readonly container: string,
    readonly block?: AddressValue,
  ) {
    super(`The bytes of a \`std::${container}\` are decided at run time by the C++ library.`, 'runtime');
  }

  get isText(): boolean {
    return this.container === 'string';
  }

  /** The code units of a string; undefined unless all are known. */
  characters(character: Type, types: BuiltinTypes, target: Target): number[] | undefined {
    if (!this.block) return [];
    const [start, count] = [types.nullptr, types.size].map((type, index) =>
      readScalar(this.block!.store.memory!, index * types.nullptr.size, type, target),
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

  override get derived(): Unknown {
    return new Unknown(this.reason, this.cause);
  }
}
