import { Refusal } from '../../base/refusal';
import type { Draft } from '../forms/draft';
import { evaluate } from '../formula/evaluate';
import { template } from '../formula/functions';
import { parseArgument, requireKnown } from '../formula/scope';
import type { Formula } from '../formula/tree';
import type { SequenceContext } from '../sequence';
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

/** Rounded to the nearest, unless the element is a float. */
export function roundedFor({ element }: SequenceContext, curve: Formula): Formula {
  return element.kind === 'float' ? curve : template('round(curve)', { curve });
}
