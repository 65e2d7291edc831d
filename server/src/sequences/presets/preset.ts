import { Refusal } from '../../base/refusal';
import { valuesOf } from '../fit';
import type { Draft } from '../forms/draft';
import { evaluate } from '../formula/evaluate';
import { template } from '../formula/functions';
import { parseArgument, requireKnown } from '../formula/scope';
import type { Formula } from '../formula/tree';
import type { SequenceContext } from '../sequence';
import { withExactCount } from '../shape';
import { didYouMean } from '../spelling';
import { quote, spell, type Tokens } from '../tokens';

export interface Preset {
  readonly name: string;
  readonly title: string;
  /** How to call it, such as `sine(amplitude, offset)`. */
  readonly usage: string;
  readonly explanation: string;
  readonly argumentCounts: readonly number[];
  /** A call that may suit this array. */
  example(context: SequenceContext): string | undefined;
  /** `traits` go into the sequence. */
  build(args: readonly Tokens[], context: SequenceContext, traits: { kind: 'preset'; recipe: string }): Draft;
}

export function integerArgument(tokens: Tokens, context: SequenceContext): bigint {
  const value = evaluate(requireKnown(parseArgument(tokens, context)));
  if (typeof value !== 'bigint') throw new Refusal(`${quote(spell(tokens))} must be an integer.`);
  return value;
}

/** `invert` and `threshold=100`, by name. A flag has no tokens. */
export function readOptions(
  given: readonly Tokens[],
  flags: readonly string[],
  settings: readonly string[],
): Map<string, Tokens> {
  const options = new Map<string, Tokens>();
  for (const tokens of given) {
    const [{ text: name }, equals, ...value] = tokens;
    const isSetting = settings.includes(name) && equals?.text === '=' && value.length > 0;
    if (!isSetting && !(flags.includes(name) && !equals)) {
      const all = [...flags, ...settings.map((setting) => `${setting}=…`)].join(', ');
      throw new Refusal(`${quote(spell(tokens))} is none of the options ${all}.${didYouMean(name, [...flags, ...settings])}`);
    }
    if (options.has(name)) throw new Refusal(`The option ${name} is given twice.`);
    options.set(name, value);
  }
  return options;
}

/** For a preset that may be told how many values to give. */
export function withCountArgument(context: SequenceContext, tokens: Tokens | undefined): SequenceContext {
  if (!tokens) return context;
  const count = integerArgument(tokens, context);
  if (count < 1n) throw new Refusal('The number of values must be at least 1.');
  return withExactCount(context, 'The preset', Number(count));
}

/** The top of a curve in an example. */
export function fullScale({ element }: SequenceContext): bigint {
  return element.kind === 'integer' ? valuesOf({ ...element, bits: Math.min(element.bits, 16) }).high : 1n;
}

/** Rounded to the nearest, unless the element is a float. */
export function roundedFor({ element }: SequenceContext, curve: Formula): Formula {
  return element.kind === 'float' ? curve : template('round(curve)', { curve });
}
