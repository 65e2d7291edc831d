// A braced value whose fields may be formulas. Each formula is computed for the type of its own field.
import { FUNCTIONS } from '../formula/functions';
import { mentionsIndex } from '../formula/namedParts';
import { parseElementFormula, USUAL_CONSTANTS } from '../formula/scope';
import { cHeader } from '../literals';
import { PLACEHOLDERS, type Radix, type SequenceContext } from '../sequence';
import { closerOf, freeNames, listItems, spell, tokenize, type Tokens } from '../tokens';
import { computed, type Draft, placeholderFor, withFloats, within } from './draft';

interface Fields {
  readonly formulas: readonly Draft[];
  readonly includes: readonly string[];
  literalAt(index: number, radix?: Radix): string;
}

export const OWN_NAMES = ['n', 'pi', 'true', 'false', 'min', 'max', 'nan', 'inf'];
export const PLACEHOLDER = new RegExp(`(?<![\\w"])(?:${PLACEHOLDERS.integer}|${PLACEHOLDERS.float})(?![\\w"])`, 'g');

/** Whether the values language gives the name a meaning. */
export function isOwnName(name: string, context: SequenceContext): boolean {
  if (context.parts?.has(name)) return true;
  if (USUAL_CONSTANTS.has(name)) return !context.constant(name);
  return OWN_NAMES.includes(name) || FUNCTIONS.has(name.replace(/^std::/, ''));
}

/** `{…}` or `Type{…}` */
export function hasFields(tokens: Tokens, { element }: SequenceContext): boolean {
  return element.kind === 'other' && openerOfFields(tokens) !== undefined;
}

function openerOfFields(tokens: Tokens): number | undefined {
  const open = tokens.findIndex(({ text }) => text === '{');
  return open >= 0 && closerOf(tokens, open) === tokens.length - 1 ? open : undefined;
}

export function readFields(tokens: Tokens, context: SequenceContext): Fields {
  const found: Tokens[] = [];
  const withPlaceholders = (value: Tokens): string => {
    const open = openerOfFields(value);
    if (open === undefined && !isFormula(value, context)) return spell(value);
    if (open === undefined) {
      found.push(value);
      // Only to tell whether it gives integers, before its field is known.
      return placeholderFor(parseElementFormula(value, withFloats(context)));
    }
    const items = listItems(value.slice(open + 1, -1)).map((item) => {
      const start = /^[.[]$/.test(item[0].text) ? item.findIndex(({ text }) => text === '=') + 1 : 0;
      return `${spell(item.slice(0, start))} ${withPlaceholders(item.slice(start))}`.trimStart();
    });
    return `${spell(value.slice(0, open))}{${items.join(', ')}}`;
  };
  const { text, slots } = context.initializer(withPlaceholders(tokens));
  const formulas = found.map((value, at) => {
    const isFixed = !mentionsIndex(value, context) && !freeNames(value).some((name) => name === 'n' || context.parts?.has(name));
    const field = within(isFixed ? { ...context, dimensions: [{ length: 1 }] } : context, slots[at]);
    return computed(parseElementFormula(value, field), field, { kind: 'formula' });
  });
  const pieces = text.split(PLACEHOLDER);
  return {
    formulas,
    includes: [...formulas.flatMap(({ sequence }) => sequence.includes), ...headersFor(tokenize(text), context)],
    literalAt: (index, radix) =>
      pieces.map((piece, at) => piece + (formulas[at]?.sequence.literalAt(index, radix) ?? '')).join(''),
  };
}

/** A name from the file comes before one of the values language, except for the indices and in a call. */
function isFormula(value: Tokens, context: SequenceContext): boolean {
  const isCalled = (name: string): boolean => value.some(({ text }, at) => text === name && value[at + 1]?.text === '(');
  const isTheFilesOwn = (name: string): boolean => {
    const constant = isCalled(name) || context.parts?.has(name) ? undefined : context.constant(name);
    const mayBeLibraryFunction = /^(min|max|nan)$/.test(name) && constant?.value === undefined && constant?.type === undefined;
    return constant !== undefined && !mayBeLibraryFunction;
  };
  return mentionsIndex(value, context) || freeNames(value).some((name) => isOwnName(name, context) && !isTheFilesOwn(name));
}

export function headersFor(tokens: Tokens, context: SequenceContext): string[] {
  return freeNames(tokens).flatMap((name) => {
    if (name === 'NULL') return context.constant(name) ? [] : [cHeader('stddef', context)];
    return name === 'std::numeric_limits' ? ['limits'] : name === 'std::nullopt' ? ['optional'] : [];
  });
}
