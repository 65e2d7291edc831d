import { Refusal } from '../../base/refusal';
import { CodeWriter } from '../code/codeWriter';
import { cast, CONDITIONAL, isPrimary, PRIMARY } from '../code/text';
import { mentionsIndex } from '../formula/namedParts';
import { flatIndex, lengthOf, parseElementFormula } from '../formula/scope';
import { Table } from '../formula/table';
import { binary, number } from '../formula/tree';
import type { CodeRequest, ElementCode, Sequence, SequenceContext } from '../sequence';
import { countOf, withExactCount } from '../shape';
import { quote, spell, type Tokens } from '../tokens';
import { computed, type Draft } from './draft';
import { type Item, itemLiteral, readItem } from './item';

/** Up to this many, a chain of `?:` reads better than an array. */
const SHORT_CHAIN = 3;
const LONGEST_CHAIN = 64;

/** `-1`, `NO_OWNER`, `{"key", 0}` */
export function oneValue(tokens: Tokens, context: SequenceContext): Draft {
  const item = readItem(tokens, context, 0);
  if (!item) return computed(parseElementFormula(tokens, context), context, { kind: 'formula' });
  return repeated('constant', [item], context);
}

/** `2, 3, 5, 7` */
export function list(items: readonly Tokens[], context: SequenceContext): Draft {
  const decided = withExactCount(context, 'The list', items.length);
  return repeated('list', readItems(items, decided), decided);
}

/** `cycle(1, 2, 3)` */
export function cycleOfItems(items: readonly Tokens[], context: SequenceContext): Draft {
  if (items.length === 0) throw new Refusal('Write it as cycle(1, 2, 3) or cycle(1..8).');
  return repeated('cycle', readItems(items, context), context);
}

function readItems(items: readonly Tokens[], context: SequenceContext): Item[] {
  return items.map((tokens, position) => {
    const item = mentionsIndex(tokens, context) ? undefined : readItem(tokens, context, position);
    if (!item) throw new Refusal(`${quote(spell(tokens))} is not a constant, as each value of a list must be.`);
    return item;
  });
}

export function repeated(kind: Sequence['kind'], items: readonly Item[], context: SequenceContext): Draft {
  // Refuses an open `[]`.
  lengthOf(context.dimensions[0], context);
  const count = countOf(context.dimensions);
  const texts = items.map((item) => itemLiteral(item, context));
  const includes = [...new Set(items.flatMap((item) => item.includes ?? []))];
  const isUniform = texts.every((text) => text === texts[0]);
  const code = (request: CodeRequest): ElementCode => {
    if (!isUniform) return selection(texts, includes, context, request);
    return {
      helpers: [],
      statements: [],
      expression: texts[0],
      includes,
      constexprSince: 2011,
      usesIndex: context.dimensions.map(() => false),
    };
  };
  return {
    sequence: {
      kind,
      dimensions: context.dimensions,
      count,
      isConcrete: true,
      valueAt: (index) => items[index % items.length].value,
      literalAt: (index, radix) =>
        radix ? itemLiteral(items[index % items.length], context, radix) : texts[index % items.length],
      radix: items.every(({ radix }) => radix === items[0].radix) ? items[0].radix : undefined,
      includes,
      items: texts,
      uniform: isUniform ? { value: items[0].value, text: texts[0] } : undefined,
      code,
    },
  };
}

/** Code that picks one of the texts by the index. */
function selection(
  texts: readonly string[],
  includes: readonly string[],
  context: SequenceContext,
  request: CodeRequest,
): ElementCode {
  const { element } = context;
  const flat = flatIndex(context);
  const position =
    (countOf(context.dimensions) ?? Infinity) > texts.length ? binary(flat, '%', number(BigInt(texts.length))) : flat;
  const positions = new Table(position, { ...context, element: { kind: 'other', spelling: 'int' } }, texts.length);
  const writer = new CodeWriter(context, request, positions);
  const at = writer.write(position).text;
  const isNumeric = element.kind === 'integer' || element.kind === 'float';
  if (!request.expressionOnly && (texts.length > SHORT_CHAIN || !isNumeric)) {
    return writer.finish(`${writer.array('pattern', texts)}[${at}]`, includes);
  }
  if (texts.length > LONGEST_CHAIN) {
    throw new Refusal(`More than ${LONGEST_CHAIN} different values do not make one readable expression.`);
  }
  const asElement = (text: string): string => {
    if (text.startsWith('{')) return element.spelling + text;
    return cast({ text, precedence: isPrimary(text) ? PRIMARY : CONDITIONAL }, element.spelling, context).text;
  };
  // The branches of `?:` need one type. Small literals have it, and need only one cast around them all.
  const areAlike = isNumeric && texts.every((text) => /^-?\d{1,4}$|^'.'$/.test(text));
  const branches = areAlike ? texts : texts.map(asElement);
  const chain = branches.map((text, index) => (index < texts.length - 1 ? `${at} == ${index} ? ${text} : ` : text)).join('');
  return writer.finish(areAlike && element.spelling !== 'int' ? asElement(chain) : chain, includes);
}
