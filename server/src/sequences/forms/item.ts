import { Refusal } from '../../base/refusal';
import { cast, CONDITIONAL } from '../code/text';
import { fitTo } from '../fit';
import { evaluate } from '../formula/evaluate';
import { FUNCTIONS } from '../formula/functions';
import { parseElementFormula } from '../formula/scope';
import { type Formula, partsOf, type Scalar, symbolsOf } from '../formula/tree';
import { cHeader, hasStd, isSince, namedValue, numberLiteral } from '../literals';
import type { Constant, Place, Radix, SequenceContext, Value } from '../sequence';
import { atElement, indicesOf } from '../shape';
import { freeNames, inside, quote, spell, stringIn, tokenize, type Tokens } from '../tokens';

/** One value that the user spelled out. */
export interface Item {
  readonly value: Value;
  /** Absent for a plain number, which is written in whatever radix is asked for. */
  readonly text?: string;
  readonly radix?: Radix;
  readonly include?: string;
}

const OWN_NAMES = ['n', 'pi', 'true', 'false', 'min', 'max', 'nan', 'inf'];

export function itemLiteral({ value, text, radix: own }: Item, place: Place, radix = own): string {
  return text ?? numberLiteral(value as Scalar, place, radix);
}

export function nullPointer(context: SequenceContext): Item {
  if (isSince(context.dialect, 2023, 2011)) return { value: undefined, text: 'nullptr' };
  return { value: undefined, text: 'NULL', include: headerForNull(context) };
}

function headerForNull(context: SequenceContext): string | undefined {
  return context.constant('NULL') ? undefined : cHeader('stddef', context);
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
  const isOwn = (name: string): boolean => OWN_NAMES.includes(name) || FUNCTIONS.has(name.replace(/^std::/, ''));
  const constant = names.length > 0 && !names.some(isOwn) ? context.constant(text) : undefined;
  if (constant) {
    const value = constant.value === undefined ? undefined : fit(constant.value, true);
    return {
      value,
      text: converted(text, constant, value, context),
      include: names.includes('std::numeric_limits') ? 'limits' : undefined,
    };
  }

  const formula = parseElementFormula(tokens, context);
  if (symbolsOf(formula).length > 0) return undefined;
  const value = fit(
    withCharacterSign(formula, context),
    partsOf(formula).some(({ kind }) => kind === 'name'),
  );
  if (formula.kind === 'name' && formula.include) return { value, text: formula.text, include: formula.include };
  const include = typeof value === 'number' && !Number.isFinite(value) ? namedValue('inf', context)?.include : undefined;
  return { value, radix: formula.kind === 'number' ? formula.radix : undefined, include };
}

/** `'\xff'` is negative where `char` is signed. */
function withCharacterSign(formula: Formula, { element }: Place): Scalar {
  const value = evaluate(formula);
  const isByte = formula.kind === 'number' && formula.radix === 'character' && value < 256;
  return isByte && element.kind === 'integer' && element.bits === 8 && element.signed ? BigInt.asIntN(8, value as bigint) : value;
}

/** Keeps the user's text, with a cast where C++ would not convert it between braces. */
function converted(text: string, constant: Constant, value: Scalar | undefined, context: SequenceContext): string {
  const { element, dialect } = context;
  const convertsImplicitly = (): boolean => {
    if (element.kind !== 'integer') {
      return value === undefined || typeof constant.value === 'number' || (!!constant.type && BigInt(value) === constant.value);
    }
    if (element.enumerators) return element.enumerators.some(({ name }) => text === name || text.endsWith(`::${name}`));
    if (value === undefined) {
      return !constant.type || (constant.type.bits === element.bits && constant.type.signed === element.signed);
    }
    return constant.type !== undefined;
  };
  if (dialect.language === 'c' || convertsImplicitly()) return text;
  return cast({ text, precedence: CONDITIONAL }, element.spelling, context).text;
}

function opaqueItem(tokens: Tokens, context: SequenceContext): Item {
  const text = spell(tokens);
  const isPointer = context.element.kind === 'pointer';
  const last = tokens.at(-1)!;
  if (last.kind === 'punctuator' && !')]}>'.includes(last.text)) {
    throw new Refusal(`Something is missing after ${quote(last.text)}.`);
  }
  if (text === 'nullptr' && isPointer) return nullPointer(context);
  const names = freeNames(tokens);
  if (names.includes('std::nullopt')) {
    if (!hasStd(context) || context.dialect.year < 2017) throw new Refusal('`std::nullopt` needs C++17 and its library.');
    return { value: undefined, text, include: 'optional' };
  }
  if (names.includes('NULL')) return { value: undefined, text, include: headerForNull(context) };
  const isUndeclared =
    tokens.length === 1 && last.kind === 'name' && !/^(?:std::|nullptr$|true$|false$)/.test(text) && !context.constant(text);
  if (isUndeclared) throw new Refusal(`${quote(text)} is not declared here.`);
  const isNumber = last.kind === 'number' && tokens.slice(0, -1).every((token) => token.text === '-');
  const value = isNumber ? context.constant(text)?.value : stringIn(tokens);
  if (isPointer && isNumber && text !== '0') {
    throw new Refusal(`\`${context.element.spelling}\` is a pointer, which cannot hold ${text}.`);
  }
  return { value, text };
}
