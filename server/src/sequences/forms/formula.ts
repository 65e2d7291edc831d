import { Refusal } from '../../base/refusal';
import { parseElementFormula } from '../formula/scope';
import type { SequenceContext } from '../sequence';
import { spell, type Tokens } from '../tokens';
import { computed, type Draft, literalOnly } from './draft';
import { hasFields, readFields } from './fields';

/** `i * i + 10`, or `{i, i * i, "name"}` for a struct. */
export function formula(tokens: Tokens, context: SequenceContext): Draft {
  const traits = { kind: 'formula', recipe: spell(tokens) } as const;
  if (!hasFields(tokens, context)) return computed(parseElementFormula(tokens, context), context, traits);
  const { formulas, literalAt, includes } = readFields(tokens, context);
  if (formulas.some(({ example }) => example)) {
    throw new Refusal('Fields that depend on the index can only be written as a literal, which needs known values.');
  }
  const listing = { ...traits, valueAt: () => undefined, literalAt };
  const { sequence } = literalOnly('Fields that depend on the index', context, listing, includes);
  return { sequence, check: (isSampleEnough) => formulas.forEach(({ check }) => check?.(isSampleEnough)) };
}
