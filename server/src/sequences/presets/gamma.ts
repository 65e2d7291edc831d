import { computed } from '../forms/draft';
import { template } from '../formula/functions';
import { flatIndex, parseArgument, totalLength } from '../formula/scope';
import { number, simplified } from '../formula/tree';
import { fullScale, type Preset, roundedFor } from './preset';

export const gamma: Preset = {
  name: 'gamma',
  title: 'Gamma curve',
  usage: 'gamma(exponent, maximum)',
  explanation: 'a power curve from 0 to the maximum, as for the brightness of an LED',
  argumentCounts: [2],
  example: (context) => `gamma(2.2, ${fullScale(context)})`,
  build(args, context, traits) {
    const [exponent, maximum] = args.map((tokens) => parseArgument(tokens, context));
    const n = totalLength(context);
    const last = n.kind === 'number' ? number(Number(n.value) - 1) : template('n - 1.0', { n });
    const curve = template('pow(i / last, exponent)', { i: flatIndex(context), last, exponent });
    return computed(roundedFor(context, simplified(maximum, '*', curve)), context, traits);
  },
};
