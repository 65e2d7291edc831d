import { Refusal, unlessRefused } from '../../base/refusal';
import { boundsOf } from '../integers';
import { floatText, namedValue } from '../literals';
import type { Dimension, IntegerType, SequenceContext } from '../sequence';
import { UnknownName } from '../spelling';
import { freeNames, quote, tokenize, type Tokens } from '../tokens';
import { callBuiltIn, FUNCTIONS } from './functions';
import { parseFormula, type Scope } from './parse';
import { INDEX_NAMES, mentionsIndex, type Part, type Parts } from './namedParts';
import { earlier, subscripted } from './subscripts';
import { binary, convert, domainOf, type Formula, make, named, number, type Scalar, simplified, symbolsOf } from './tree';

const NUMBERS: ReadonlyMap<string, Scalar> = new Map<string, Scalar>([
  ['pi', Math.PI],
  ['true', 1n],
  ['false', 0n],
]);
/** As math.h and Arduino.h have them. They count where the file gives them no meaning. */
export const USUAL_CONSTANTS: ReadonlyMap<string, number> = new Map(
  Object.entries({
    M_PI: Math.PI,
    PI: Math.PI,
    TWO_PI: 2 * Math.PI,
    HALF_PI: Math.PI / 2,
    M_PI_2: Math.PI / 2,
    M_PI_4: Math.PI / 4,
    M_E: Math.E,
    M_SQRT2: Math.SQRT2,
    M_LN2: Math.LN2,
    M_LN10: Math.LN10,
  }),
);

/** A formula in which `i`, `j`, `k` and `n` are the array's, whatever the file calls by those names. */
export function parseElementFormula(tokens: Tokens, context: SequenceContext): Formula {
  const scope = fileScope(context);
  return parseWithParts(tokens, context, (parts) => ({
    ...scope,
    lookUp(text) {
      if (text === 'n') return lengthOf(context.dimensions[0], context);
      const dimension = INDEX_NAMES.indexOf(text);
      if (dimension >= context.dimensions.length) throw new Refusal(`\`${text}\` needs an array of ${dimension + 1} dimensions.`);
      if (dimension >= 0) return index(dimension);
      if (mentionsIndex(tokenize(text), { parts })) throw new Refusal(`An index cannot stand inside ${quote(text)}.`);
      return scope.lookUp(text);
    },
    call(name, operands) {
      if (name !== 'at') return scope.call(name, operands);
      return (context.constant(name) && unlessRefused(() => scope.call(name, operands))) || earlier(operands, context);
    },
  }));
}

/** The end of a range or the argument of a preset. Here `n` is the length only if the file has no such name. */
export function parseArgument(tokens: Tokens, context: SequenceContext): Formula {
  const scope = fileScope(context);
  const isLength = (text: string): boolean => text === 'n' && !context.constant(text);
  return parseWithParts(tokens, context, () => ({
    ...scope,
    lookUp: (text) => (isLength(text) ? lengthOf(context.dimensions[0], context) : scope.lookUp(text)),
  }));
}

/** Adds named parts and the elements of other tables to a scope. */
function parseWithParts(whole: Tokens, context: SequenceContext, scopeFor: (parts?: Parts) => Scope): Formula {
  const parsed = new Map<Part, Formula>();
  const parse = (tokens: Tokens, parts?: Parts): Formula => {
    const scope = scopeFor(parts);
    return parseFormula(tokens, {
      ...scope,
      lookUp(text) {
        const part = parts?.get(text);
        if (part && !parsed.has(part)) parsed.set(part, named(text, parse(part.tokens, part.parts)));
        return part ? parsed.get(part)! : scope.lookUp(text);
      },
      subscript(name, pieces, subscripts) {
        const isOurs = (word: string): boolean =>
          INDEX_NAMES.includes(word) || parts?.has(word) || (word === 'n' && !context.constant(word));
        return freeNames(name).slice(1).some(isOurs) ? subscripted(pieces, subscripts(), context) : undefined;
      },
    });
  };
  return parse(whole, context.parts);
}

export function index(dimension: number): Formula {
  return make({ kind: 'index', dimension }, 'exact');
}

/** A dimension as the source spells it. */
export function lengthOf({ length, text }: Dimension, context: SequenceContext): Formula {
  const value = length === undefined ? undefined : BigInt(length);
  if (text === undefined || (/^\w+$/.test(text) && /^\d/.test(text))) {
    if (value === undefined) {
      throw new Refusal('The array has no length. Put one between its brackets, or give a range such as 1..10.');
    }
    return number(value);
  }
  const whole = make({ kind: 'name', text, value, type: context.constant(text)?.type }, 'exact');
  if (value !== undefined) return whole;
  try {
    // Taken apart, `length + 1` can be compared with the length of `0..length`.
    return parseFormula(tokenize(text), fileScope(context));
  } catch (error) {
    if (error instanceof Refusal) return whole;
    throw error;
  }
}

/** The number of elements over all dimensions. */
export function totalLength(context: SequenceContext): Formula {
  return context.dimensions.map((dimension) => lengthOf(dimension, context)).reduce((a, b) => simplified(a, '*', b));
}

/** An element's position in memory order. */
export function flatIndex(context: SequenceContext): Formula {
  return context.dimensions
    .slice(1)
    .reduce((outer, dimension, at) => binary(binary(outer, '*', lengthOf(dimension, context)), '+', index(at + 1)), index(0));
}

/** A number known now, for a parameter that decides what a preset's code looks like. */
export function requireKnown(formula: Formula): Formula {
  const [symbol] = symbolsOf(formula);
  if (symbol) throw new Refusal(`${quote(symbol)} has no value here.`);
  return formula;
}

function fileScope(context: SequenceContext): Scope {
  return {
    lookUp: (text) => lookUp(text, context),
    call(name, operands) {
      const plain = name.replace(/^std::/, '');
      return FUNCTIONS.has(plain) ? callBuiltIn(plain, operands) : callIntoFile(name, operands, context);
    },
    castTo(text) {
      if (text === 'double' || text === 'float') return (operand) => convert(operand, 'float');
      const type = integerTypeNamed(text, context);
      return type && ((operand) => wrap(convert(operand, operand.domain === 'float' ? 'exact' : operand.domain), type));
    },
  };
}

function lookUp(text: string, context: SequenceContext): Formula {
  const builtIn = NUMBERS.get(text);
  if (builtIn !== undefined) return number(builtIn);
  const constant = context.constant(text);
  if (!constant && USUAL_CONSTANTS.has(text)) return number(USUAL_CONSTANTS.get(text)!);
  const isInDimension = context.dimensions.some(
    (dimension) => dimension.text === text || dimension.text?.split(/\W+/).includes(text),
  );
  const limit = constant?.value === undefined && !isInDimension ? namedValue(text, context) : undefined;
  if (limit) return limit.include ? make({ kind: 'name', ...limit }, domainOf(limit.value)) : number(limit.value);
  if (!constant && !isInDimension) throw new UnknownName(text);
  if (constant?.value === undefined && !constant?.type && !isInDimension) {
    throw new Refusal(`${quote(text)} is not a constant number.`);
  }
  // The file's own length is valid as it is, but a word of it may be a function or an object.
  const isLength = constant === undefined || constant.type !== undefined || context.dimensions.some((each) => each.text === text);
  if (!isInDimension || !isLength) context.number(text);
  return make(
    { kind: 'name', text: constant?.operand ?? text, value: constant?.value, type: constant?.type },
    domainOf(constant?.value),
  );
}

function callIntoFile(name: string, operands: readonly Formula[], context: SequenceContext): Formula {
  const spelled = (values: readonly Scalar[]): string =>
    `${name}(${values.map((value) => (typeof value === 'number' ? floatText(value) : value)).join(', ')})`;
  const trial = operands.map((operand) => (operand.kind === 'number' ? operand.value : operand.domain === 'float' ? 1 : 1n));
  const sample = context.constant(spelled(trial))?.value;
  if (sample === undefined) {
    const message = `${quote(name)} is no function of the values language, nor one that this file can compute.`;
    throw context.constant(name) ? new Refusal(message) : new UnknownName(name, message);
  }
  context.number(spelled(trial));
  const compute = (values: readonly Scalar[]): Scalar => {
    const { value } = context.number(spelled(values));
    if (typeof value !== typeof sample) throw new Refusal(`${quote(spelled(values))} cannot be worked out`);
    return value!;
  };
  return make({ kind: 'call', name, compute }, domainOf(sample), operands);
}

function integerTypeNamed(text: string, { target }: SequenceContext): IntegerType | undefined {
  const fixed = /^(?:std::)?(u?)int(8|16|32|64)_t$/.exec(text);
  if (fixed) return { bits: Number(fixed[2]), signed: !fixed[1] };
  if (!/^(?:(?:unsigned|signed|char|short|int|long) ?)+$/.test(text)) return undefined;
  const sizes = [
    ['char', 1],
    ['short', target.short.size],
    ['long long', target.longLong.size],
    ['long', target.long.size],
  ] as const;
  const size = sizes.find(([name]) => text.includes(name))?.[1] ?? target.int.size;
  return { bits: size * 8, signed: text === 'char' ? target.charIsSigned : !text.includes('unsigned') };
}

/** A cast to a narrow type keeps the low bits. One to `int` or wider only says that an integer is meant. */
function wrap(operand: Formula, { bits, signed }: IntegerType): Formula {
  if (signed && bits >= 32) return operand;
  if (bits === 64) return convert(operand, 'unsigned');
  const low = convert(binary(operand, '&', number(boundsOf({ bits, signed: false }).high, 'hex')), 'exact');
  const sign = number(1n << BigInt(bits - 1), 'hex');
  return signed ? binary(binary(low, '^', sign), '-', sign) : low;
}
