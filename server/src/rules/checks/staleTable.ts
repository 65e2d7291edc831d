// A table that was generated from a formula or a preset keeps its recipe in a comment. This reports a table whose values or
// length no longer match it, as after a change to the length, to the recipe, or to a constant, table, CSV file or picture
// that the recipe names.
//
// ```c
// /* arraysmith: i * i */
// const int squares[5] = {0, 1, 4, 9};
// ```
//
// ```c
// /* arraysmith: i * i */
// const int squares[5] = {0, 1, 4, 9, 16};
// ```
import { counted } from '../../present/layoutText';
import type { Contents } from '../../arrays/contents';
import { nameOf } from '../../arrays/declarations';
import type { Unit } from '../../arrays/unit';
import { Refusal } from '../../base/refusal';
import type { TextEdit } from '../../base/text';
import type { Trace } from '../../evaluate/initialize/trace';
import { generate } from '../../generate/generate';
import { requestFor, type Request } from '../../generate/request';
import { differingElements } from '../../generate/verify/differences';
import type { Span } from '../../preprocess/tokenStream';
import { recipeOf } from '../../sequences/arrayRecipe';
import { BadData } from '../../sequences/data/badData';
import { quoted } from '../../types/unknown';
import type { Check } from '../rule';
import { pathTo, type Initialized } from '../support/initialized';
import { code } from '../support/words';

/** So few differences may be corrections made by hand, which a fix should not undo unasked. */
const HAND_EDITS = 2;

export const staleTable: Check = {
  initializer(unit, initialized) {
    const { array } = initialized;
    const recipe = array && recipeOf(unit, array);
    if (!array?.contents || !recipe || array.unknown.length > 0) return undefined;
    try {
      const request = requestFor(unit, array, recipe.spec, {});
      const edits = (): TextEdit[] => [...generate(unit, array, recipe.spec, 'literal').edits];
      const mismatch = request.sequence.isConcrete ? compare(request, initialized, array.contents) : undefined;
      const title = 'Regenerate the table from its recipe';
      return (
        mismatch && {
          at: mismatch.at ?? nameOf(array),
          message: mismatch.message,
          fixes: () => [{ title, isSafe: !mismatch.at, checksItself: true, edits }],
        }
      );
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
      // A file or a name that cannot be found here may well be found where the table was generated.
      const isHint = !(error instanceof BadData) && !/^At \[|\b(fit|length|elements|values)\b/.test(error.message);
      return { at: nameOf(array), message: `The recipe no longer applies. ${error.message}`, isHint };
    }
  },
};

/** `at` is set where a single entry is to blame. */
function compare(request: Request, initialized: Initialized, contents: Contents): { at?: Span; message: string } | undefined {
  const { unit, sequence } = request;
  const { trace } = initialized;
  const stale = differingElements(request, contents);
  const isListWrong = trace.lists.some(({ excess }) => excess) || stale.some((index) => contents.stateAt(index) === 'implicit');
  const written = isListWrong ? writtenIn(unit, trace) : contents.count;
  if (written !== sequence.count) {
    return { message: `The recipe gives ${counted(sequence.count ?? 0, 'value')}, but the table has ${written}.` };
  }
  const entry = stale.length > 0 ? trace.atOffset(contents.offsetOf(stale[0])) : undefined;
  if (!entry) return undefined;
  const [name, wanted] = [pathTo(initialized, entry.offset, entry.size), sequence.literalAt(stale[0])].map(quoted);
  const others = stale.length > 1 ? ` ${stale.length} entries differ in all.` : '';
  return {
    at: stale.length > HAND_EDITS ? undefined : entry,
    message: `${name} is ${code(unit, entry)}, but the recipe gives ${wanted}.${others}`,
  };
}

/** With those for which there is no room. */
function writtenIn({ tokens }: Unit, { count, lists }: Trace): number {
  let written = count;
  for (const { excess, end } of lists) {
    for (let at = excess?.start ?? end; at < end - 1; at = tokens.after(at)) if (tokens.text(at - 1) === ',') written++;
  }
  return written;
}
