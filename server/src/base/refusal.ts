/** A request that cannot be met, with a reason fit to show to the user as one plain line. */
export class Refusal extends Error {}
