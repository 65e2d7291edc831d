import { valuesOf } from '../fit';
import { computed } from '../forms/draft';
import { template } from '../formula/functions';
import { flatIndex, parseArgument, totalLength } from '../formula/scope';
import { number, simplified } from '../formula/tree';
import { type Preset, roundedFor } from './preset';

export const sine: Preset = {
  name: 'sine',
  title: 'Sine wave',
  usage: 'sine(amplitude, offset)',
  explanation: 'one full period around the offset, rounded for integers',
  argumentCounts: [1, 2],
  example({ element }) {
    if (element.kind !== 'integer') return 'sine(1, 0)';
    const { high } = valuesOf({ ...element, bits: Math.min(element.bits, 16) });
    return element.signed ? `sine(${high}, 0)` : `sine(${high / 2n}, ${high / 2n + 1n})`;
  },
  build(args, context, traits) {
    const [amplitude, offset = number(0n)] = args.map((tokens) => parseArgument(tokens, context));
    const wave = template('sin(2 * pi * i / n)', { i: flatIndex(context), n: totalLength(context) });
    return computed(roundedFor(context, simplified(simplified(amplitude, '*', wave), '+', offset)), context, traits);
  },
};
