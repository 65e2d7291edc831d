/** A request that cannot be met, with a reason fit to show to the user as one plain line. */
export class Refusal extends Error {}

/** One line for the user, whatever was thrown. */
export function reasonOf(thrown: unknown): string {
  if (thrown instanceof Refusal) return thrown.message;
  if (thrown instanceof Object && 'reason' in thrown) return String(thrown.reason);
  return `Arraysmith met an internal error (${thrown instanceof Error ? thrown.message : String(thrown)}).`;
}

/** Undefined where the work is refused. */
export function unlessRefused<T>(work: () => T): T | undefined {
  try {
    return work();
  } catch (thrown) {
    if (thrown instanceof Refusal) return undefined;
    throw thrown;
  }
}
