// A file with an entry in a database needs none of the other sources, so they load on first use.
import type * as Unlisted from './unlisted';

// eslint-disable-next-line @typescript-eslint/no-require-imports -- the build starts a new part here
export const unlisted = (): typeof Unlisted => require('./unlisted');
