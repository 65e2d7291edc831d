import { Unknown } from '../../types/unknown';
import type { AddressValue } from '../value';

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

  override get derived(): Unknown {
    return new Unknown(this.reason, this.cause);
  }
}
