// Writing values into an array. `spec` is in the values language. Whatever cannot be done throws a Refusal.
import type { ArrayModel } from '../arrays/model';
import type { Unit } from '../arrays/unit';
import { LIMITS } from '../base/limits';
import { Refusal } from '../base/refusal';
import type { TextEdit } from '../base/text';
import { suggestionsFor } from '../sequences/catalogue';
import { previewSequence } from '../sequences/resolve';
import type { Sequence, Suggestion } from '../sequences/sequence';
import { requireSuitsInstances } from './check/instances';
import { contextOf, withContext } from './context';
import { Draft } from './draft';
import { planOf, rankedPlans } from './ranking';
import { checkerFor, requestFor, type GenerateOptions } from './request';
import type { Family, Plan, Style } from './style';
import { STYLES } from './styles';
import { literalList } from './text/literalList';
import { verify } from './verify';
import { titlesOf } from './wording';

export { ellipsisSpec } from './ellipsis';
export type { ExistingFill, GenerateOptions } from './request';

export interface StyleChoice {
  readonly style: string;
  readonly family: Family;
  readonly form: Plan['form'];
  /** Such as "Fill with -1 using std::fill". */
  readonly title: string;
  /** One line: compile time or run time, read-only or RAM. */
  readonly cost: string;
}

export interface Generated {
  readonly edits: readonly TextEdit[];
  /** A question to ask before the edits are applied. */
  readonly confirmation?: string;
}

export function sequenceFor(unit: Unit, array: ArrayModel, spec: string, options: GenerateOptions = {}): Sequence {
  return requestFor(unit, array, spec, options).sequence;
}

/** The first and last values on one line. Cheap enough for every keystroke. */
export function previewFor(unit: Unit, array: ArrayModel, spec: string, options: GenerateOptions = {}): string {
  return withContext(checkerFor(unit, array, options), options, (context) => previewSequence(spec, context));
}

/** The forms and presets that suit the array. */
export function presetsFor(unit: Unit, array: ArrayModel, options: GenerateOptions = {}): readonly Suggestion[] {
  return suggestionsFor(contextOf(checkerFor(unit, array, options), options));
}

/** The styles that are valid here, the best first; at least one. Writes nothing, so it is cheap enough for every cursor move. */
export function stylesFor(unit: Unit, array: ArrayModel, spec: string, options: GenerateOptions = {}): StyleChoice[] {
  const ranked = rankedPlans(requestFor(unit, array, spec, options));
  const titles = titlesOf(
    array,
    ranked.map(({ plan }) => plan),
  );
  return ranked.map(({ style, plan }, at) => ({
    style: style.name,
    family: style.family,
    form: plan.form,
    title: titles[at],
    cost: plan.cost,
  }));
}

/** Without a style, the first that `stylesFor` lists. The edits are all in the main file, and are checked by evaluating them. */
export function generate(
  unit: Unit,
  array: ArrayModel,
  spec: string,
  style: string | undefined,
  options: GenerateOptions = {},
): Generated {
  const request = requestFor(unit, array, spec, options);
  const draft = new Draft(unit);
  const chosen = style === undefined ? rankedPlans(request)[0].style : styleNamed(style);
  planOf(chosen, request).write(draft);
  requireSuitsInstances(request, chosen);
  const edits = draft.finish();
  const characters = edits.reduce((sum, edit) => sum + edit.text.length, 0);
  const size = `${(characters / (1 << 20)).toFixed(1)} MiB of source`;
  if (characters > LIMITS.generatedCharacters) {
    throw new Refusal(`${size} is past the limit of ${LIMITS.generatedCharacters >> 20} MiB.`);
  }
  const confirmation = characters > LIMITS.unconfirmedCharacters ? `This adds ${size}. Write it?` : undefined;
  verify(request, edits, draft, chosen.family);
  return { edits, confirmation };
}

/** What a completion puts between the braces of an empty initializer: plain text, with the file's line ends and indentation. */
export function completionBody(unit: Unit, array: ArrayModel, spec: string, options: GenerateOptions = {}): string {
  return literalList(requestFor(unit, array, spec, options)).slice(1, -1);
}

function styleNamed(name: string): Style {
  const style = STYLES.find((each) => each.name === name);
  if (!style) throw new Refusal(`There is no style \`${name}\`. The styles are ${STYLES.map((each) => each.name).join(', ')}.`);
  return style;
}
