import { Refusal } from '../../base/refusal';
import { CodeWriter } from '../code/codeWriter';
import { Table, TRIAL } from '../formula/table';
import { type Formula, partsOf } from '../formula/tree';
import { numberLiteral } from '../literals';
import { PLACEHOLDERS, type Element, type Sequence, type SequenceContext } from '../sequence';
import { countOf } from '../shape';
import { quote } from '../tokens';

/** A sequence whose elements have not all been looked at yet. */
export interface Draft {
  readonly sequence: Sequence;
  /** Throws for the first element at fault. */
  check?(isSampleEnough: boolean): void;
  /** What to preview when the values depend on symbols. */
  readonly example?: { readonly count: number; readonly condition: string; literalAt(index: number): string };
}

type Traits = Pick<Sequence, 'kind' | 'radix' | 'recipe' | 'iotaStart'> & {
  /** See `Table`. */
  readonly monotoneOver?: number;
};

/** Ranges, formulas and most presets all come down to a formula. */
export function computed(formula: Formula, given: SequenceContext, { monotoneOver, ...traits }: Traits): Draft {
  // A class takes the numbers through a constructor, whose parameter they must fit.
  const context = given.element.kind === 'other' ? within(given, given.initializer(placeholderFor(formula)).slots[0]) : given;
  const table = new Table(formula, context, monotoneOver);
  const { count, at } = table.instance();
  const isConcrete = table.symbols.length === 0;
  const literalAt = (index: number, radix = traits.radix): string => numberLiteral(at(index), context, radix);
  const refuse = (): never => {
    throw new Refusal(`The values depend on ${quote(table.symbols[0])}, so they cannot be listed.`);
  };
  const needsHeader = (part: Formula): string[] =>
    part.kind === 'name' && part.include && typeof part.value === 'number' && !Number.isFinite(part.value) ? [part.include] : [];
  return {
    sequence: {
      ...traits,
      dimensions: context.dimensions,
      count: countOf(context.dimensions),
      isConcrete,
      valueAt: isConcrete ? at : () => undefined,
      literalAt: isConcrete ? literalAt : refuse,
      includes: [...new Set(partsOf(formula).flatMap(needsHeader))],
      trial: isConcrete ? undefined : { symbols: table.symbols, valueAt: at },
      code(request) {
        const writer = new CodeWriter(context, request, table);
        const code = writer.finish(writer.element(formula));
        if (code.readsEarlier && context !== given) {
          throw new Refusal('Code can read earlier elements only where they are numbers.');
        }
        return code;
      },
    },
    check: (isSampleEnough) => table.check(isSampleEnough),
    example: isConcrete
      ? undefined
      : { count, literalAt, condition: table.symbols.map((symbol) => `${symbol} = ${TRIAL}`).join(', ') },
  };
}

export function placeholderFor({ domain }: Formula): string {
  return domain === 'float' ? PLACEHOLDERS.float : PLACEHOLDERS.integer;
}

/** For the values of one field or parameter. */
export function within(context: SequenceContext, element: Element): SequenceContext {
  return { ...context, element, initializer: (text) => ({ text, slots: [element] }) };
}

/** For reading a formula whose element is not known yet. */
export function withFloats(context: SequenceContext): SequenceContext {
  return within(context, { kind: 'float', spelling: 'double', name: 'double', bits: 64 });
}

type Listing = Pick<Sequence, 'kind' | 'radix' | 'recipe' | 'valueAt' | 'literalAt' | 'strings' | 'rowLength' | 'picture'>;

/** Values that no code can compute. `subject` begins the refusal. */
export function literalOnly(
  subject: string,
  context: SequenceContext,
  listing: Listing,
  includes: readonly string[] = [],
): Draft {
  const count = countOf(context.dimensions);
  const refuse = (): never => {
    throw new Refusal(`${subject} can only be written as a literal${count === undefined ? ', which needs a fixed length' : ''}.`);
  };
  if (count === undefined) refuse();
  return { sequence: { ...listing, dimensions: context.dimensions, count, isConcrete: true, includes, code: refuse } };
}
