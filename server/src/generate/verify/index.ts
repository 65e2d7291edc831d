// Checks an edit by applying it in memory, evaluating the array again and comparing that with the request.
import { instancesOf, instanceWith } from '../../arrays/instances';
import type { ArrayModel } from '../../arrays/model';
import { Refusal } from '../../base/refusal';
import { shifted, type TextEdit } from '../../base/text';
import { TRIAL } from '../../sequences/formula/table';
import { attempt, Unknown } from '../../types/unknown';
import type { Draft } from '../draft';
import { asListItem } from '../element';
import { renameParameters } from '../place/spelling';
import { requestFor, type Request } from '../request';
import { orRefusal, refuse, type Family } from '../style';
import { requireAssertionsHold } from './assertions';
import { arrayIn, requireExpected, type Edited, type Expected } from './outcome';
import { isLong, withStandIns } from './standIns';

/** Refuses an edit that is wrong, or that cannot be shown to be right. */
export function verify(request: Request, edits: readonly TextEdit[], draft: Draft, family?: Family): void {
  const { unit, array, sequence } = request;
  const edited: Edited = {
    unit: edits.length > 0 ? unit.withEdits(edits) : unit,
    name: array.name,
    id: array.id,
    offset: shifted(edits, unit.stream.siteOf(array.token).start),
    fillOffset: draft.fillStatement === undefined ? undefined : offsetOf(draft.fillStatement, edits),
  };
  if (edits.length > 0) requireAssertionsHold(unit, edited.unit);
  const passesWithStandIns = (): boolean => {
    const trial = withStandIns(request, edits, edited, draft);
    return (
      attempt(() => orRefusal(() => requireExpected(trial.edited, trialInstance(trial.edited), trial.expected))) === undefined
    );
  };
  const startsWithStandIns = request.options.replacing !== undefined || (isLong(sequence) && family !== 'literal');
  if (startsWithStandIns && passesWithStandIns()) return;
  const why = attempt(() => requireRequested(request, edited));
  if (!(why instanceof Unknown)) return;
  // A stand-in would hide that the new code names something which it cannot see.
  const hasLostName = why.cause === 'undefined' && array.size !== undefined;
  if (startsWithStandIns || hasLostName || !passesWithStandIns()) {
    refuse(`The code for \`${array.name}\` could not be checked, so nothing was changed. ${why.reason}`);
  }
}

/** In a template, for each instance that the file names. */
function requireRequested(request: Request, edited: Edited): void {
  const found = arrayIn(edited);
  if (request.options.replacing?.count !== undefined) throw new Unknown('It fills only a part.');
  const named = instancesOf(edited.unit, found);
  for (const array of named.length > 0 ? named : [trialInstance(edited)]) {
    const isAsRequested = request.sequence.isConcrete && (request.sequence.count !== undefined || request.sequence.items);
    requireExpected(edited, array, expectedOf(request, isAsRequested ? request : requestIn(request, edited, array)));
  }
}

/** A template that cannot be instantiated with `int` may still have an array that does not depend on its parameters. */
function trialInstance(edited: Edited): ArrayModel {
  const array = arrayIn(edited);
  return (array.isInTemplate && instanceWith(edited.unit, array, Number(TRIAL))) || array;
}

function requestIn({ array, spec, options }: Request, { unit }: Edited, instance: ArrayModel): Request {
  const request = orRefusal(() => requestFor(unit, instance, renameParameters(spec, array.site, instance.site), options));
  if (request instanceof Refusal) throw new Unknown(request.message);
  if (!request.sequence.isConcrete) throw new Unknown('The values are known only at run time.');
  return request;
}

function expectedOf(request: Request, { sequence: { count, uniform, valueAt, literalAt } }: Request): Expected {
  const asItem = asListItem(request);
  return { count, isUniform: uniform !== undefined, valueAt, textAt: (index) => asItem(literalAt(index)) };
}

/** Where a statement stands once the edits are applied. They have fitted its white space to the file. */
function offsetOf(statement: string, edits: readonly TextEdit[]): number {
  const words = statement.split(/\s+/).map((word) => word.replace(/\W/g, '\\$&'));
  const pattern = new RegExp(words.join('\\s+'));
  const index = edits.findIndex(({ text }) => pattern.test(text));
  if (index < 0) throw new Refusal('There is no place for the statement that would fill it.');
  return shifted(edits.slice(0, index), edits[index].start) + edits[index].text.search(pattern);
}
