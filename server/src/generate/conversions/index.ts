// Edits that keep a table's values, and small jobs near a table. Each file's heading is its test and its entry in the manual.
import type { Unit } from '../../arrays/unit';
import { LastAnswer } from '../../base/lastAnswer';
import { unlessRefused } from '../../base/refusal';
import { Paused } from '../../evaluate/run/longWork';
import { known } from '../../types/unknown';
import type { GenerateOptions } from '../request';
import { addEnumerators } from './addEnumerators';
import { assertComplete } from './assertComplete';
import { bakeFill } from './bakeFill';
import { bakeSetUp } from './bakeSetUp';
import { changeRadix } from './changeRadix';
import type { Conversion, Offer } from './conversion';
import { designate } from './designate';
import { initializeMembers } from './initializeMembers';
import { labelRows } from './labelRows';
import { nameSentinel } from './nameSentinel';
import { reflow } from './reflow';
import { spellOut } from './spellOut';
import { cursorAt, type Cursor } from './support/cursor';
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
  bakeSetUp,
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

type Answer = readonly Offer[] | Paused;

const lastOffers = new LastAnswer<Unit, Map<Conversion, Answer>>();

/**
 * The best first. While the cursor stays in one part of one declaration, the answer is not worked out again.
 * @param onPaused Takes the long work that a conversion needs, which is then left out.
 */
export function conversionsAt(
  unit: Unit,
  offset: number,
  options: GenerateOptions = {},
  onPaused?: (work: Paused) => void,
): readonly Offer[] {
  const cursor = known(() => cursorAt(unit, offset, options));
  if (!cursor) return [];
  const { declared, values, statement, allocation } = cursor;
  const question = [declared?.token, values?.array.token, statement?.statement.start, allocation?.expression.start, options];
  const answers = lastOffers.to(unit, [...question, unit.neighbours?.version], () => new Map());
  return CONVERSIONS.flatMap((conversion) => {
    const earlier = answers.get(conversion);
    const answer = !earlier || (earlier instanceof Paused && earlier.isDone) ? answerOf(conversion, cursor) : earlier;
    answers.set(conversion, answer);
    if (!(answer instanceof Paused)) return answer;
    if (!onPaused) throw answer;
    onPaused(answer);
    return [];
  });
}

function answerOf(conversion: Conversion, cursor: Cursor): Answer {
  try {
    return [known(() => unlessRefused(() => conversion(cursor))) ?? []].flat();
  } catch (thrown) {
    if (thrown instanceof Paused) return thrown;
    throw thrown;
  }
}
