import { Refusal } from '../base/refusal';
import { PRESETS } from './presets';
import { previewSequence } from './resolve';
import type { SequenceContext, Suggestion } from './sequence';
import { countOf } from './shape';

interface Form {
  readonly title: string;
  /** The first one that suits the array is shown. */
  readonly examples: readonly string[];
  readonly explanation: string;
}

/** Their examples name something of the user's, which has yet to be filled in. */
const WITH_PLACEHOLDER = ['names', 'file', 'csv', 'image'];

function forms({ element, dimensions }: SequenceContext): Form[] {
  const length = dimensions.length === 1 ? dimensions[0].text : undefined;
  const blank = element.kind === 'pointer' ? 'nullptr' : /\boptional</.test(element.spelling) ? 'std::nullopt' : '{0}';
  const oneValue = {
    title: 'One value',
    examples: element.kind === 'integer' || element.kind === 'float' ? ['-1', 'max'] : [blank],
    explanation: 'A number or a name from the file for every element; also min, max, nan and inf',
  };
  if (element.kind === 'pointer' || element.kind === 'other') return [oneValue];
  return [
    oneValue,
    {
      title: 'Range',
      examples: [`1..${length ?? countOf(dimensions) ?? 10}`, '0..'],
      explanation: "Both ends are included: 1..100, 10..1, 'a'..'z', or 0.. for as many as fit",
    },
    {
      title: 'By example',
      examples: ['0, 5, ...', '0, 2, ...', '0, 5, ..., 45'],
      explanation: 'The first values give the step or ratio: 10, 8, ..., -4 or 1, 2, 4, ..., 1024',
    },
    { title: 'Repeated', examples: ['cycle(1, 2, 3)', 'cycle(0, 1)'], explanation: 'The values or a range, over and over' },
    {
      title: 'Formula',
      examples: [...(dimensions.length > 1 ? ['i * 10 + j', 'i == j'] : []), 'i * i', 'popcount(i)', 'i % 2'],
      explanation: "C's operators and math functions, on the indices i, j, k and the length n",
    },
  ];
}

/** The forms and presets that suit the array. */
export function suggestionsFor(context: SequenceContext): Suggestion[] {
  const isValid = (example: string): boolean => {
    try {
      previewSequence(example, context);
      return true;
    } catch (error) {
      if (error instanceof Refusal) return false;
      throw error;
    }
  };
  const ofForms = forms(context).map(({ title, examples, explanation }) => ({
    title,
    explanation,
    example: examples.find(isValid),
  }));
  const ofPresets = PRESETS.map(({ name, title, usage, explanation, example: exampleFor }) => {
    const example = exampleFor(context);
    const suits = example && (WITH_PLACEHOLDER.includes(name) || (context.element.kind !== 'other' && isValid(example)));
    return { title, explanation: `${usage}: ${explanation}`, example: suits ? example : undefined };
  });
  return [...ofForms, ...ofPresets].filter((each): each is Suggestion => each.example !== undefined);
}
