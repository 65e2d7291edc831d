import { Refusal } from '../../base/refusal';
import { cast, CONDITIONAL, isPrimary, PRIMARY } from '../code/text';
import { fitTo } from '../fit';
import { evaluate } from '../formula/evaluate';
import { parseElementFormula } from '../formula/scope';
import { type Formula, partsOf, type Scalar, symbolsOf } from '../formula/tree';
import { hasStd, isSince, namedValue, numberLiteral } from '../literals';
import type { Place, Radix, SequenceContext, Value } from '../sequence';
import { atElement, indicesOf } from '../shape';
import { freeNames, inside, quote, spell, stringIn, tokenize, type Tokens } from '../tokens';
import { headersFor, isOwnName, readFields } from './fields';

/** One value that the user spelled out. */
export interface Item {
  readonly value: Value;
  /** Absent for a plain number, which is written in whatever radix is asked for. */
  readonly text?: string;
  readonly radix?: Radix;
  readonly includes?: readonly string[];
}

export function itemLiteral({ value, text, radix: own }: Item, place: Place, radix = own): string {
  return text ?? numberLiteral(value as Scalar, place, radix);
}

/** Not every compiler that takes `-std=c2x` has `nullptr`. */
export function nullPointer(context: SequenceContext): Item {
  if (isSince(context.dialect, Infinity, 2011)) return { value: undefined, text: 'nullptr' };
  return { value: undefined, text: 'NULL', includes: headersFor(tokenize('NULL'), context) };
}

/** Undefined for a number that has to be computed in code, such as `n - 1` in a template. `position` is where it first stands. */
export function readItem(tokens: Tokens, context: SequenceContext, position: number): Item | undefined {
  const { element } = context;
  if (element.kind === 'pointer' || element.kind === 'other') return opaqueItem(tokens, context);
  const braced = inside(tokens, '{');
  if (braced) return readItem(braced.length > 0 ? braced : tokenize('0'), context, position);
  const fit = (value: Scalar, allowsNonFinite: boolean): Scalar => {
    try {
      return fitTo(element, allowsNonFinite)(value);
    } catch (error) {
      throw atElement(
        error,
        indicesOf(
          position,
          context.dimensions.map(({ length }) => length ?? Infinity),
        ),
      );
    }
  };
  const text = spell(tokens);
  const names = freeNames(tokens);
  if (names.length > 0 && !names.some((name) => isOwnName(name, context))) {
    const { value, needsCast } = context.number(text);
    return {
      value: value === undefined ? undefined : fit(value, true),
      text: needsCast
        ? cast({ text, precedence: isPrimary(text) ? PRIMARY : CONDITIONAL }, element.spelling, context).text
        : text,
      includes: headersFor(tokens, context),
    };
  }

  const formula = parseElementFormula(tokens, context);
  if (symbolsOf(formula).length > 0) return undefined;
  const value = fit(
    withCharacterSign(formula, context),
    partsOf(formula).some(({ kind }) => kind === 'name'),
  );
  if (formula.kind === 'name' && formula.include) return { value, text: formula.text, includes: [formula.include] };
  const include = typeof value === 'number' && !Number.isFinite(value) ? namedValue('inf', context)?.include : undefined;
  return { value, radix: formula.kind === 'number' ? formula.radix : undefined, includes: include ? [include] : [] };
}

/** `'\xff'` is negative where `char` is signed. */
function withCharacterSign(formula: Formula, { element }: Place): Scalar {
  const value = evaluate(formula);
  const isByte = formula.kind === 'number' && formula.radix === 'character' && value < 256;
  return isByte && element.kind === 'integer' && element.bits === 8 && element.signed ? BigInt.asIntN(8, value as bigint) : value;
}

function opaqueItem(tokens: Tokens, context: SequenceContext): Item {
  const last = tokens.at(-1)!;
  if (last.kind === 'punctuator' && !')]}>'.includes(last.text)) {
    throw new Refusal(`Something is missing after ${quote(last.text)}.`);
  }
  if (spell(tokens) === 'nullptr' && context.element.kind === 'pointer') return nullPointer(context);
  if (freeNames(tokens).includes('std::nullopt') && (!hasStd(context) || context.dialect.year < 2017)) {
    throw new Refusal('`std::nullopt` needs C++17 and its library.');
  }
  const isNumber = last.kind === 'number' && tokens.slice(0, -1).every((token) => token.text === '-');
  const value = isNumber ? context.constant(spell(tokens))?.value : stringIn(tokens);
  const { literalAt, includes } = readFields(tokens, context);
  return { value, text: literalAt(0), includes };
}
