// The few ways to write some values that a lightbulb lists.
import type { ArrayModel } from '../arrays/model';
import type { Unit } from '../arrays/unit';
import { unlessRefused } from '../base/refusal';
import type { TextEdit } from '../base/text';
import { generate } from './generate';
import { rankedPlans, type Ranked } from './ranking';
import { requestFor, type GenerateOptions, type Request } from './request';
import type { Form } from './style';
import { titlesOf } from './wording';

export interface WritingOffer {
  readonly title: string;
  /** May throw a Refusal. */
  edits(): TextEdit[];
}

/** A lightbulb should be short. */
const MOST_OFFERS = 3;
const FORMS_WITH_THE_TYPE: readonly Form[] = ['reference', 'unchanged'];

/** The best first, and none where the values cannot be written. No edit is made until it is wanted. */
export function offersFor(
  unit: Unit,
  array: ArrayModel,
  spec: string,
  options: GenerateOptions,
  most = MOST_OFFERS,
): WritingOffer[] {
  const plans = unlessRefused(() => shortlist(requestFor(unit, array, spec, options), most)) ?? [];
  const titles = titlesOf(
    array,
    plans.map(({ plan }) => plan),
  );
  return plans.map(({ style, form }, at) => ({
    title: titles[at],
    edits: () => [...generate(unit, array, spec, style.name, { ...options, form }).edits],
  }));
}

/** Where the best style gives the array another type, the next places go to the best ways that keep it. */
function shortlist(request: Request, most: number): (Ranked & { readonly form?: Form })[] {
  const [best, ...rest] = rankedPlans(request);
  const wanted = best.plan.form && most > 1 ? FORMS_WITH_THE_TYPE.filter((form) => form !== best.plan.form) : [];
  const keeping = wanted.flatMap((form) => {
    const [ranked] = unlessRefused(() => rankedPlans({ ...request, options: { ...request.options, form } })) ?? [];
    return ranked ? { ...ranked, form } : [];
  });
  const isListed = ({ style, plan }: Ranked): boolean =>
    keeping.some((each) => each.style === style && each.plan.form === plan.form);
  return [best, ...keeping, ...rest.filter((each) => !isListed(each))].slice(0, most);
}
