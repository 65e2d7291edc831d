import { Refusal } from '../../base/refusal';
import { mentionsIndex, parseElementFormula } from '../formula/scope';
import type { SequenceContext } from '../sequence';
import { closerOf, listItems, spell, type Tokens } from '../tokens';
import { computed, type Draft, literalOnly } from './draft';

/** `i * i + 10` */
export function formula(tokens: Tokens, context: SequenceContext): Draft {
  const open = tokens.findIndex(({ text }) => text === '{');
  const isObject = context.element.kind === 'other' && open >= 0 && closerOf(tokens, open) === tokens.length - 1;
  if (isObject) return fields(tokens, open, context);
  return computed(parseElementFormula(tokens, context), context, { kind: 'formula', recipe: spell(tokens) });
}

/** `{i, i * i, "name"}`. The fields' types are not known here, and only constants are sure not to narrow. */
function fields(tokens: Tokens, open: number, context: SequenceContext): Draft {
  const parts = listItems(tokens.slice(open + 1, -1)).map((field) => {
    if (!mentionsIndex(field)) return { prefix: spell(field) };
    const start = field.findIndex(({ text }) => text === '=') + 1;
    const draft = computed(parseElementFormula(field.slice(start), context), context, { kind: 'formula' });
    if (draft.example) {
      throw new Refusal('Fields that depend on the index can only be written as a literal, which needs known values.');
    }
    return { prefix: start > 0 ? `${spell(field.slice(0, start))} ` : '', draft };
  });
  const head = spell(tokens.slice(0, open));
  const { sequence } = literalOnly('Fields that depend on the index', context, {
    kind: 'formula',
    recipe: spell(tokens),
    valueAt: () => undefined,
    literalAt(index, radix) {
      const written = parts.map(({ prefix, draft }) => prefix + (draft?.sequence.literalAt(index, radix) ?? ''));
      return `${head}{${written.join(', ')}}`;
    },
  });
  return { sequence, check: (isSampleEnough) => parts.forEach(({ draft }) => draft?.check?.(isSampleEnough)) };
}
