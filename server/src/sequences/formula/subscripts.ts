// Elements that a formula reads: those of another table, and the array's own earlier ones.
import { Refusal } from '../../base/refusal';
import type { SequenceContext, SourceTable } from '../sequence';
import { quote } from '../tokens';
import { domainOf, type Formula, integer, make, type Scalar } from './tree';

/** `pieces` stand around the subscripts: `rows`, `.raw` for `rows[i].raw`. */
export function subscripted(pieces: readonly string[], subscripts: readonly Formula[], context: SequenceContext): Formula {
  const spelled = (indices: readonly Scalar[]): string => spellSubscripts(pieces, indices.map(String));
  const first = spelled(subscripts.map(() => 0n));
  const table = context.table(pieces[0]);
  const { type } = context.number(first);
  const isWholeElement = table?.lengths.length === subscripts.length && pieces.slice(1).every((piece) => piece === '');
  const known = new Map<string, Scalar>();
  const evaluated = (indices: readonly Scalar[]): Scalar | undefined => {
    const text = spelled(indices);
    const value = known.get(text) ?? context.number(text).value;
    if (value !== undefined) known.set(text, value);
    return value;
  };
  const compute = (indices: readonly Scalar[]): Scalar => {
    const position = table && positionIn(table, indices);
    if (position === -1) throw new Refusal(`${quote(spelled(indices))} is outside the table`);
    const value = isWholeElement ? table.valueAt(position!) : evaluated(indices);
    if (value === undefined) throw new Refusal(`the value of ${quote(spelled(indices))} is not known`);
    return value;
  };
  const sample = isWholeElement ? table.valueAt(0) : context.constant(first)?.value;
  if (sample === undefined) throw new Refusal(`The values of ${quote(pieces[0])} are not known here.`);
  return make(
    { kind: 'subscript', pieces, compute, type, whyNoCode: table?.whyNoCode },
    domainOf(sample),
    subscripts.map((subscript) => integer(subscript, '[]')),
  );
}

export function spellSubscripts(pieces: readonly string[], subscripts: readonly string[]): string {
  return pieces.map((piece, at) => (at === 0 ? piece : `[${subscripts[at - 1]}]${piece}`)).join('');
}

/** In memory order; -1 for an element that is not there. */
export function positionIn({ lengths }: Pick<SourceTable, 'lengths'>, indices: readonly Scalar[]): number {
  const isInside = lengths.every((length, at) => at >= indices.length || (indices[at] >= 0 && indices[at] < length));
  return isInside ? lengths.reduce((outer, length, at) => outer * length + Number(indices[at] ?? 0), 0) : -1;
}

/** `at(i - 1)`, or `at(i - 1, j)` in two dimensions. */
export function earlier(indices: readonly Formula[], { element, dimensions }: SequenceContext): Formula {
  if (indices.length !== dimensions.length) {
    const example = ['i - 1', 'j', 'k'].slice(0, dimensions.length).join(', ');
    throw new Refusal(`Give at() one index for each dimension, as in at(${example}).`);
  }
  if (element.kind !== 'integer' && element.kind !== 'float') {
    throw new Refusal(`at() reads numbers, and the elements are of type \`${element.spelling}\`.`);
  }
  return make(
    { kind: 'earlier' },
    element.kind === 'float' ? 'float' : 'exact',
    indices.map((index) => integer(index, 'at')),
  );
}
