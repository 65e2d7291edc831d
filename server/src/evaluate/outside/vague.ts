// Addresses that are known only to lie in one of some objects.
import { Unknown } from '../../types/unknown';
import { Held } from '../memory/held';
import { Store } from '../memory/store';

/** Stands for all the objects whose address has got out. */
export const ANYWHERE = new Store('');

/** The reason for an unknown pointer such as `table + n`, with the objects that it may point into. */
export class Vague extends Unknown {
  constructor(
    why: Unknown,
    readonly targets: ReadonlySet<Store>,
  ) {
    super(why.reason, why.cause);
  }
}

/** The objects that the pointers inside an object may lead to directly. */
export function pointedAtFrom({ memory }: Store): Store[] {
  return (memory?.notes() ?? []).flatMap((note) => {
    if (note instanceof Vague) return [...note.targets];
    const address = note instanceof Held ? note.block : note instanceof Unknown ? undefined : note;
    return address ? [address.store] : [];
  });
}

/** Makes all of an object unknown. @param stored What the pointers that may have been put in it lead to. */
export function clobber(store: Store, why: Unknown, stored: Iterable<Store> = []): void {
  if (!store.isWritable || !store.memory) return;
  const targets = new Set([...pointedAtFrom(store), ...stored]);
  store.memory.markUnknown(0, store.memory.size, new Vague(why, targets.size > 0 ? targets : new Set([ANYWHERE])));
}
