import { Refusal, unlessRefused } from '../base/refusal';
import type { Draft } from './forms/draft';
import { OWN_NAMES } from './forms/fields';
import { formula } from './forms/formula';
import { cycleOfItems, list, oneValue } from './forms/list';
import { pasted } from './forms/pasted';
import { cycleOfRange, range, rangeText } from './forms/range';
import { FUNCTIONS } from './formula/functions';
import { mentionsIndex, readParts } from './formula/namedParts';
import { USUAL_CONSTANTS } from './formula/scope';
import { applyPreset, PRESETS, YIELDING_PRESETS } from './presets';
import type { Sequence, SequenceContext } from './sequence';
import { didYouMean, UnknownName } from './spelling';
import { freeNames, inside, listItems, quote, spell, tokenize, type Tokens } from './tokens';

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
  const { strings } = sequence;
  const { count, literalAt } =
    example ?? (strings ? { count: strings.length, literalAt: (at: number) => strings[at] } : sequence);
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
  try {
    return pasted(text, context, () => written(text, context));
  } catch (error) {
    throw error instanceof UnknownName ? new Refusal(error.message + hintFor(error.word, text, context)) : error;
  }
}

function hintFor(word: string, text: string, context: SequenceContext): string {
  const preset = PRESETS.find(({ name }) => name === word);
  if (preset) return ` The preset stands by itself, as in ${preset.usage}.`;
  const parts = [...text.matchAll(/(\w+)\s*=(?!=)/g)].map(([, name]) => name);
  const own = new Set([
    ...parts,
    ...PRESETS.map(({ name }) => name),
    'cycle',
    ...FUNCTIONS.keys(),
    ...OWN_NAMES,
    ...USUAL_CONSTANTS.keys(),
  ]);
  return didYouMean(word, [...own, ...context.words()], (name) => own.has(name) || context.constant(name) !== undefined);
}

function written(text: string, context: SequenceContext): Draft {
  const tokens = tokenize(text);
  const { parts, values } = readParts(tokens, context);
  if (parts.size === 0) return form(values, context);
  const drafted = form(values, { ...context, parts });
  const used = new Set([values, ...[...parts.values()].map((part) => part.tokens)].flatMap(freeNames));
  const unused = [...parts.keys()].find((name) => !used.has(name));
  if (unused) throw new Refusal(`The part ${quote(unused)} is never used.`);
  return { ...drafted, sequence: { ...drafted.sequence, recipe: spell(tokens) } };
}

function form(tokens: Tokens, context: SequenceContext): Draft {
  const spec = spell(tokens);
  const dotted = rangeText(tokens);
  if (dotted) return range(dotted, spec, context);

  const call = inside(tokens.slice(1), '(');
  if (call && tokens[0].text === 'cycle') {
    const repeated = rangeText(call);
    return repeated ? cycleOfRange(repeated, spec, context) : cycleOfItems(listItems(call), context);
  }
  const preset = PRESETS.find(({ name }) => name === tokens[0].text);
  if (!call || !preset) return valuesOrFormula(tokens, context);
  const mayBeTheFiles = YIELDING_PRESETS.includes(preset) && context.constant(preset.name) !== undefined;
  const own = mayBeTheFiles ? unlessRefused(() => valuesOrFormula(tokens, context)) : undefined;
  return own ?? applyPreset(preset, listItems(call), spec, context);
}

function valuesOrFormula(tokens: Tokens, context: SequenceContext): Draft {
  // Braces hold one element of a struct type, but a list of any other.
  const items = listItems((context.element.kind !== 'other' && inside(tokens, '{')) || tokens);
  if (items.length > 1) return list(items, context);
  const [single = tokenize('0')] = tokens[0].text === ',' ? [tokens] : items;
  return mentionsIndex(single, context) ? formula(single, context) : oneValue(single, context);
}
