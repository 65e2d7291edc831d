// The parts of the server that load on first use. The build starts a new file at each `require`.
/* eslint-disable @typescript-eslint/no-require-imports -- `import()` would make its callers asynchronous */
import type * as Handlers from './handlers';
import type * as Tools from './tools';

export const handlers = (): typeof Handlers => require('./handlers');
export const tools = (): typeof Tools => require('./tools');
