// The commands for a terminal, which load together.
export { check } from './check/check';
export { isWorker, runWorker } from './check/threads';
export { config } from './config';
export { generate } from './generate';
export { show } from './show';
