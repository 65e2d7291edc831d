// Curves that run from the first element to the last.
import { Refusal } from '../../base/refusal';
import { computed } from '../forms/draft';
import { evaluate } from '../formula/evaluate';
import { template } from '../formula/functions';
import { flatIndex, parseArgument, totalLength } from '../formula/scope';
import { convert, type Formula, named, number, simplified, symbolsOf } from '../formula/tree';
import type { SequenceContext } from '../sequence';
import { didYouMean } from '../spelling';
import { quote, spell } from '../tokens';
import { fullScale, type Preset, roundedFor, withCountArgument } from './preset';

const WINDOWS: ReadonlyMap<string, string> = new Map([
  ['hann', '0.5 - 0.5 * cos(phase)'],
  ['hanning', '0.5 - 0.5 * cos(phase)'],
  ['hamming', '0.54 - 0.46 * cos(phase)'],
  // In this order the ends come to exactly 0, and the middle to 1.
  ['blackman', '(42 - 50 * cos(phase) + 8 * cos(2 * phase)) / 100'],
]);

export const linspace: Preset = {
  name: 'linspace',
  title: 'Evenly spaced',
  usage: 'linspace(first, last)',
  explanation: 'equal steps with both ends included, rounded for integers',
  argumentCounts: [2, 3],
  example: (context) => `linspace(0, ${fullScale(context)})`,
  build([from, to, count], open, traits) {
    const context = withCountArgument(open, count);
    const [first, last] = [from, to].map((tokens) => convert(parseArgument(tokens, context), 'float'));
    const [i, steps] = [flatIndex(context), stepsOf(context)];
    const span =
      last.kind === 'number' && first.kind === 'number'
        ? number(Number(last.value) - Number(first.value))
        : simplified(last, '-', first);
    const line = simplified(first, '+', template('span * i / steps', { span, i, steps }));
    const end = template('first + span * steps / steps', { first, span, steps });
    const endsExactly = isKnown(end) && evaluate(end) === evaluate(last);
    const curve =
      endsExactly || context.element.kind !== 'float' ? line : template('i == steps ? last : line', { i, steps, last, line });
    return computed(nearest(context, curve, [first, last]), context, traits);
  },
};

export const window: Preset = {
  name: 'window',
  title: 'Window function',
  usage: 'window(hann, amplitude)',
  explanation: 'a symmetric hann, hamming or blackman window, rounded for integers',
  argumentCounts: [1, 2],
  example: (context) => `window(hann, ${fullScale(context)})`,
  build([kind, scale], context, traits) {
    const name = spell(kind).replaceAll('"', '');
    const shape = WINDOWS.get(name.toLowerCase());
    if (!shape) {
      throw new Refusal(`${quote(name)} is none of the windows hann, hamming and blackman.${didYouMean(name, WINDOWS.keys())}`);
    }
    if (!scale && context.element.kind === 'integer') throw new Refusal(`Integers need an amplitude: ${window.usage}.`);
    const [i, steps, n] = [flatIndex(context), stepsOf(context), totalLength(context)];
    // Counting from the nearer end makes the halves mirror images to the last bit.
    const phase = named('phase', template('2 * pi * min(i, steps - i) / steps', { i, steps }));
    const mayBeSingle = !isKnown(n) || evaluate(n) === 1n;
    const height = template(mayBeSingle ? `n == 1 ? 1 : ${shape}` : shape, { phase, n });
    const amplitude = scale ? parseArgument(scale, context) : number(1n);
    return computed(roundedFor(context, simplified(amplitude, '*', height)), context, traits);
  },
};

export const lightness: Preset = {
  name: 'lightness',
  title: 'Perceived lightness',
  usage: 'lightness(maximum)',
  explanation: 'from 0 to the maximum in steps that look equal (CIE 1931), as for dimming an LED',
  argumentCounts: [1],
  example: (context) => `lightness(${fullScale(context)})`,
  build([scale], context, traits) {
    const maximum = parseArgument(scale, context);
    const percent = named('percent', template('100.0 * i / steps', { i: flatIndex(context), steps: stepsOf(context) }));
    const root = named('root', template('(percent + 16) / 116', { percent }));
    const luminance = template('percent <= 8 ? percent / 903.3 : root * root * root', { percent, root });
    return computed(nearest(context, simplified(maximum, '*', luminance), [maximum]), context, traits);
  },
};

function isKnown(...formulas: readonly Formula[]): boolean {
  return formulas.every((formula) => symbolsOf(formula).length === 0);
}

/** Between the first element and the last; at least one, so that it can divide. */
function stepsOf(context: SequenceContext): Formula {
  const n = totalLength(context);
  if (n.kind === 'number') return number(n.value > 1 ? BigInt(n.value) - 1n : 1n);
  return template(isKnown(n) && evaluate(n) > 1 ? 'n - 1' : 'max(n - 1, 1)', { n });
}

/** Like `roundedFor`, but without a call of the library, so that a constexpr factory can do it. */
function nearest({ element }: SequenceContext, curve: Formula, ends: readonly Formula[]): Formula {
  if (element.kind === 'float') return curve;
  const isPositive = isKnown(...ends) && ends.every((end) => evaluate(end) >= 0);
  const nudged = isPositive
    ? template('x + 0.5', { x: curve })
    : template('x < 0 ? x - 0.5 : x + 0.5', { x: named('exact', curve) });
  return convert(nudged, 'exact');
}
