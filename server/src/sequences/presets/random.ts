import { Refusal } from '../../base/refusal';
import { computed } from '../forms/draft';
import { evaluate } from '../formula/evaluate';
import { loop, template } from '../formula/functions';
import { flatIndex, parseArgument, requireKnown } from '../formula/scope';
import { binary, convert, type Formula, integer, number, simplified } from '../formula/tree';
import type { Preset } from './preset';

const ROUNDS = 4;
const MULTIPLIER = '0xD6E8FEB86659FD93';

export const random: Preset = {
  name: 'random',
  title: 'Random numbers',
  usage: 'random(seed, low, high)',
  explanation: 'evenly spread from low to high, and always the same for one seed; not for secrets',
  argumentCounts: [3],
  example: ({ element }) => `random(1, 0, ${element.kind === 'integer' && !element.isBool ? 100 : 1})`,
  build(args, context, traits) {
    const [seed, low, high] = args.map((tokens) => requireKnown(parseArgument(tokens, context)));
    const [from, to] = [evaluate(low), evaluate(high)];
    if (!(from <= to)) throw new Refusal('In random(seed, low, high), low must not be above high.');
    const bits = hash(integer(seed, 'random'), flatIndex(context));
    if (context.element.kind === 'float' || typeof from === 'number' || typeof to === 'number') {
      const fraction = template('(bits >> 11) / 9007199254740992.0', { bits });
      return computed(simplified(low, '+', simplified(number(Number(to) - Number(from)), '*', fraction)), context, traits);
    }
    const span = to - from + 1n;
    const above = convert(span >> 64n > 0n ? bits : binary(bits, '%', number(span)), 'exact');
    return computed(simplified(above, '+', convert(low, 'exact')), context, traits);
  },
};

/** Each element is a hash of its index, so code needs no state. Recipes in users' files rely on these exact numbers. */
function hash(seed: Formula, index: Formula): Formula {
  const multiplier = BigInt(MULTIPLIER);
  return loop({
    name: 'mix_bits',
    variables: { mixed: template('seed * 0x9E3779B97F4A7C15 + index + 1', { seed, index }), pass: number(0n) },
    condition: `pass < ${ROUNDS}`,
    nextResult: `(mixed ^ (mixed >> 32)) * ${MULTIPLIER}`,
    nextCounter: 'pass + 1',
    shortcut([mixed]) {
      for (let pass = 0; pass < ROUNDS; pass++) mixed = BigInt.asUintN(64, (mixed ^ (mixed >> 32n)) * multiplier);
      return mixed;
    },
  });
}
