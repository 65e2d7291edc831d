import { Refusal } from '../../base/refusal';

/** The data itself is at fault, so another place or length of the array would not help. */
export class BadData extends Refusal {}

export function badData(message: string): never {
  throw new BadData(message);
}

/** Whatever the work refuses is blamed on the data. */
export function blamingData<T>(work: () => T): T {
  try {
    return work();
  } catch (error) {
    throw error instanceof Refusal ? new BadData(error.message) : error;
  }
}
