import { Refusal } from '../../base/refusal';
import { MATH } from '../../evaluate/numbers/mathLibrary';
import { popcount, reverseBits } from '../integers';
import { tokenize } from '../tokens';
import { parseFormula } from './parse';
import { convert, type Formula, integer, type Loop, make, number } from './tree';

interface BuiltIn {
  readonly parameters: readonly string[];
  build(...operands: Formula[]): Formula;
}

function mathFunction([name, compute]: [string, (...values: number[]) => number]): [string, BuiltIn] {
  const build = (...operands: Formula[]): Formula =>
    make(
      { kind: 'math', name, compute },
      'float',
      operands.map((x) => convert(x, 'float')),
    );
  return [name, { parameters: ['x', 'y'].slice(0, compute.length), build }];
}

export const FUNCTIONS: ReadonlyMap<string, BuiltIn> = new Map<string, BuiltIn>([
  ...Object.entries(MATH).map(mathFunction),
  ['abs', { parameters: ['x'], build: (x) => template('x < 0 ? -x : x', { x }) }],
  ['min', { parameters: ['x', 'y'], build: (x, y) => template('x < y ? x : y', { x, y }) }],
  ['max', { parameters: ['x', 'y'], build: (x, y) => template('x > y ? x : y', { x, y }) }],
  [
    'clamp',
    {
      parameters: ['x', 'low', 'high'],
      build: (x, low, high) => template('x < low ? low : x > high ? high : x', { x, low, high }),
    },
  ],
  ['popcount', { parameters: ['x'], build: countBits }],
  ['bitreverse', { parameters: ['x', 'bits'], build: bitReversal }],
]);

function countBits(x: Formula): Formula {
  return loop({
    name: 'count_bits',
    variables: { count: number(0n), bits: integer(x, 'popcount') },
    condition: 'bits != 0',
    nextResult: 'count + (bits & 1)',
    nextCounter: 'bits >> 1',
    shortcut([, bits]) {
      if (bits < 0n) throw new Refusal(`popcount is given the negative number ${bits}`);
      return BigInt(popcount(bits));
    },
  });
}

function bitReversal(x: Formula, bits: Formula): Formula {
  return loop({
    name: 'reverse_bits',
    variables: { reversed: number(0n), bit: number(0n), source: integer(x, 'bitreverse'), width: integer(bits, 'bitreverse') },
    condition: 'bit < width',
    nextResult: '(reversed << 1) | ((source >> bit) & 1)',
    nextCounter: 'bit + 1',
    shortcut([, , source, width]) {
      if (width < 0n || width > 64n) throw new Refusal(`bitreverse is given ${width} bits, outside 0 to 64`);
      return reverseBits(source, Number(width));
    },
  });
}

export function callBuiltIn(name: string, operands: readonly Formula[]): Formula {
  const { parameters, build } = FUNCTIONS.get(name)!;
  if (operands.length !== parameters.length) throw new Refusal(`Write it as ${name}(${parameters.join(', ')}).`);
  return build(...operands);
}

/** Builds a formula from text in which each name stands for another formula. */
export function template(text: string, names: Readonly<Record<string, Formula>>): Formula {
  return parseFormula(tokenize(text), {
    lookUp: (name) => (name === 'pi' ? number(Math.PI) : names[name]),
    call: callBuiltIn,
    castTo: () => undefined,
  });
}

interface LoopText extends Pick<Loop, 'name' | 'shortcut'> {
  /** With their initial values: the result, the counter, then whatever else the loop reads. */
  readonly variables: Readonly<Record<string, Formula>>;
  readonly condition: string;
  readonly nextResult: string;
  readonly nextCounter: string;
}

/** A small algorithm that both runs here and is written out as C. */
export function loop(text: LoopText): Formula {
  const initial = Object.values(text.variables);
  const variables = Object.entries(text.variables).map(([name, { domain }]) => make({ kind: 'variable', name }, domain));
  const names = Object.fromEntries(Object.keys(text.variables).map((name, at) => [name, variables[at]]));
  const [condition, nextResult, nextCounter] = [text.condition, text.nextResult, text.nextCounter].map((each) =>
    template(each, names),
  );
  return make({ ...text, kind: 'loop', variables, condition, nextResult, nextCounter }, initial[0].domain, initial);
}
