import type { Style } from '../style';
import { constructorStyle } from './constructor';
import { fill } from './fill';
import { firstUse } from './firstUse';
import { functionStyle } from './function';
import { gnuRange } from './gnuRange';
import { lambda } from './lambda';
import { literal } from './literal';
import { loop } from './loop';
import { macro } from './macro';
import { memset } from './memset';
import { pack } from './pack';
import { staticInit } from './staticInit';

/** In the order of the manual. `ranking.ts` says which is best where. */
export const STYLES: readonly Style[] = [
  literal,
  gnuRange,
  macro,
  fill,
  loop,
  memset,
  constructorStyle,
  lambda,
  functionStyle,
  pack,
  staticInit,
  firstUse,
];
