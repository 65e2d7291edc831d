// Edits that keep a table's values, and small jobs near a table. Each file's heading is its test and its entry in the manual.
import type { Unit } from '../../arrays/unit';
import { LastAnswer } from '../../base/lastAnswer';
import { unlessRefused } from '../../base/refusal';
import { known } from '../../types/unknown';
import type { GenerateOptions } from '../request';
import { addEnumerators } from './addEnumerators';
import { assertComplete } from './assertComplete';
import { bakeFill } from './bakeFill';
import { changeRadix } from './changeRadix';
import type { Conversion, Offer } from './conversion';
import { designate } from './designate';
import { initializeMembers } from './initializeMembers';
import { labelRows } from './labelRows';
import { nameSentinel } from './nameSentinel';
import { reflow } from './reflow';
import { spellOut } from './spellOut';
import { cursorAt } from './support/cursor';
import { toBitset } from './toBitset';
import { toFactory } from './toFactory';
import { toLiteral } from './toLiteral';
import { toOptional } from './toOptional';
import { toRecipe } from './toRecipe';
import { toStdArray } from './toStdArray';
import { unwrapReference } from './unwrapReference';
import { zeroNew } from './zeroNew';

/** In the order of the lightbulb and of the manual. */
const CONVERSIONS: readonly Conversion[] = [
  addEnumerators,
  zeroNew,
  initializeMembers,
  bakeFill,
  toLiteral,
  unwrapReference,
  designate,
  assertComplete,
  toFactory,
  toRecipe,
  nameSentinel,
  toOptional,
  toBitset,
  toStdArray,
  spellOut,
  reflow,
  changeRadix,
  labelRows,
];

const lastOffers = new LastAnswer<Unit, readonly Offer[]>();

/** The best first. While the cursor stays in one part of one declaration, the answer is not worked out again. */
export function conversionsAt(unit: Unit, offset: number, options: GenerateOptions = {}): readonly Offer[] {
  const cursor = known(() => cursorAt(unit, offset, options));
  if (!cursor) return [];
  const { head, values, statement, allocation } = cursor;
  const question = [head?.array.token, values?.array.token, statement?.statement.start, allocation?.expression.start, options];
  return lastOffers.to(unit, question, () =>
    CONVERSIONS.flatMap((conversion) => known(() => unlessRefused(() => conversion(cursor))) ?? []),
  );
}
