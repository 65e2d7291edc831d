// V8's defaults suit long work. In the first half second they spend more on optimizing code and growing the heap than that saves.
import { setFlagsFromString } from 'node:v8';

/** Later versions have other flags, and print an error for these. */
const IS_NODE_20 = process.versions.v8.startsWith('11.3.');

let isTunedForStart = false;

export function tuneForStart(): void {
  isTunedForStart = IS_NODE_20;
  if (IS_NODE_20) {
    setFlagsFromString('--no-turbo-inlining --interrupt-budget=1000000 --no-parallel-scavenge --semi-space-growth-factor=1');
  }
}

/** Back to the defaults. */
export function tuneForLongWork(): void {
  if (isTunedForStart) {
    setFlagsFromString('--turbo-inlining --interrupt-budget=67584 --parallel-scavenge --semi-space-growth-factor=2');
  }
  isTunedForStart = false;
}
