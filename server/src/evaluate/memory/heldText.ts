import { Unknown } from '../../types/unknown';
import type { AddressValue } from '../value';

/** Marks the bytes of a `std::string`, which its library decides, with the literal that it was made from. */
export class HeldText extends Unknown {
  /** @param literal Undefined for a default-constructed string. */
  constructor(readonly literal?: AddressValue) {
    super('The bytes of a `std::string` are decided at run time by the C++ library.', 'runtime');
  }

  override get derived(): Unknown {
    return new Unknown(this.reason, this.cause);
  }
}
