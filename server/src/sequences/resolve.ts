import type { Draft } from './forms/draft';
import { formula } from './forms/formula';
import { cycleOfItems, list, oneValue } from './forms/list';
import { cycleOfRange, range, rangeText } from './forms/range';
import { mentionsIndex } from './formula/scope';
import { applyPreset, PRESETS } from './presets';
import type { Sequence, SequenceContext } from './sequence';
import { inside, listItems, spell, tokenize } from './tokens';

const [PREVIEWED_FIRST, PREVIEWED_LAST] = [6, 2];

/** Throws a Refusal unless every element gets a value that fits it. */
export function resolveSequence(spec: string, context: SequenceContext): Sequence {
  const { sequence, check } = draft(spec, context);
  check?.(false);
  return sequence;
}

/** The first and last values on one line. Only a sample of a long formula is checked. */
export function previewSequence(spec: string, context: SequenceContext): string {
  const { sequence, check, example } = draft(spec, context);
  check?.(true);
  const { count, literalAt } = example ?? sequence;
  const run = (start: number, length: number): string[] => Array.from({ length }, (_, at) => literalAt(start + at));
  if (sequence.uniform) {
    return count === undefined ? `${sequence.uniform.text} in every element` : `${sequence.uniform.text} × ${count}`;
  }
  if (count === undefined) return [...run(0, PREVIEWED_FIRST), '…'].join(', ');
  const isShort = count <= PREVIEWED_FIRST + PREVIEWED_LAST + 1;
  const shown = isShort ? run(0, count) : [...run(0, PREVIEWED_FIRST), '…', ...run(count - PREVIEWED_LAST, PREVIEWED_LAST)];
  return `${shown.join(', ')} (${example ? `for ${example.condition}` : `${count} ${count === 1 ? 'value' : 'values'}`})`;
}

function draft(text: string, context: SequenceContext): Draft {
  const tokens = tokenize(text);
  const spec = spell(tokens);
  const dotted = rangeText(tokens);
  if (dotted) return range(dotted, spec, context);

  const call = inside(tokens.slice(1), '(');
  if (call && tokens[0].text === 'cycle') {
    const repeated = rangeText(call);
    return repeated ? cycleOfRange(repeated, spec, context) : cycleOfItems(listItems(call), context);
  }
  const preset = PRESETS.find(({ name }) => name === tokens[0].text);
  if (call && preset) return applyPreset(preset, listItems(call), spec, context);

  // Braces hold one element of a struct type, but a list of any other.
  const items = listItems((context.element.kind !== 'other' && inside(tokens, '{')) || tokens);
  if (items.length > 1) return list(items, context);
  const [single = tokenize('0')] = tokens[0].text === ',' ? [tokens] : items;
  return mentionsIndex(single) ? formula(single, context) : oneValue(single, context);
}
