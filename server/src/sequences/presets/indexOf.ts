import { LIMITS } from '../../base/limits';
import { Refusal, unlessRefused } from '../../base/refusal';
import { decodeQuoted } from '../../preprocess/literals';
import { computed } from '../forms/draft';
import { template } from '../formula/functions';
import { flatIndex, parseArgument } from '../formula/scope';
import { conditional, type Formula, make, named, number, type Scalar, simplified } from '../formula/tree';
import type { SequenceContext } from '../sequence';
import { countOf, withDefaultCount } from '../shape';
import { UnknownName } from '../spelling';
import { quote, spell, type Tokens } from '../tokens';
import type { Preset } from './preset';

/** Characters whose codes follow one another, such as `a` to `f`. */
interface Run {
  readonly first: number;
  readonly position: number;
  last: number;
}

export const indexOf: Preset = {
  name: 'index_of',
  title: 'Reverse lookup',
  usage: 'index_of("characters", otherwise)',
  explanation: 'for each character code its position in a string or a named table, as for decoding hex or Base64',
  argumentCounts: [1, 2],
  example: ({ element }) => `index_of("0123456789abcdef", ${element.kind === 'integer' && !element.signed ? 'max' : -1})`,
  build([source, otherwise], open, traits) {
    const { codes, isText } = codesOf(source, open);
    const context = withDefaultCount(open, isText ? 256 : codes.reduce((most, code) => Math.max(most, code), 0) + 1);
    const count = countOf(context.dimensions) ?? Infinity;
    const beyond = codes.find((code) => code >= count);
    if (beyond !== undefined) {
      const subject = isText ? 'The string has the character' : `${quote(spell(source))} has the value`;
      throw new Refusal(`${subject} ${beyond}, but the array's last index is ${count - 1}.`);
    }
    const [i, runs] = [flatIndex(context), runsOf(codes)];
    const absent = otherwise ? parseArgument(otherwise, context) : number(-1n);
    const chain = unlessRefused(() => runs.reduceRight((rest, run) => branch(run, i, rest, isText), absent));
    return computed(chain ?? search(codes, i, absent), context, traits);
  },
};

/** The characters of a string, or the numbers of a table. A negative number marks a gap. */
function codesOf(tokens: Tokens, context: SequenceContext): { codes: readonly number[]; isText: boolean } {
  const text = spell(tokens);
  const written = tokens.length === 1 && tokens[0].kind === 'string' ? decodeQuoted(text)?.pieces : undefined;
  const characters = written?.map(({ value }) => value) ?? context.characters(text);
  if (characters) return { codes: characters, isText: true };
  const table = context.table(text);
  if (!table && tokens[0].kind === 'name' && !context.constant(text)) throw new UnknownName(text);
  if (table?.lengths.length !== 1) throw new Refusal(`Write it as ${indexOf.usage}, or with the name of a string or a table.`);
  if (table.lengths[0] > LIMITS.formulaElements) throw new Refusal(`${quote(text)} is too long.`);
  const codeAt = (index: number): number => {
    const value = table.valueAt(index);
    if (typeof value !== 'bigint') throw new Refusal(`${quote(`${text}[${index}]`)} is no known integer.`);
    return Number(value);
  };
  return { codes: Array.from({ length: table.lengths[0] }, (_, index) => codeAt(index)), isText: false };
}

/** For a table with too many runs to make one expression, such as an S-box. */
function search(codes: readonly number[], i: Formula, absent: Formula): Formula {
  const positions = new Map(codes.map((code, position) => [code, BigInt(position)] as const).reverse());
  const compute = ([code]: readonly Scalar[]): bigint => positions.get(Number(code)) ?? -1n;
  const whyNoCode = 'The table is too irregular for code to find its positions.';
  const position = named('position', make({ kind: 'subscript', pieces: [], compute, whyNoCode }, 'exact', [i]));
  return template('position < 0 ? absent : position', { position, absent });
}

function runsOf(codes: readonly number[]): Run[] {
  const runs: Run[] = [];
  codes.forEach((code, position) => {
    const run = runs.at(-1);
    if (run?.last === code - 1 && codes[position - 1] >= 0) run.last = code;
    else if (code >= 0) runs.push({ first: code, last: code, position });
  });
  return runs;
}

function branch(run: Run, i: Formula, rest: Formula, isText: boolean): Formula {
  const [first, last] = [run.first, run.last].map((code) => number(BigInt(code), isText && code > 0 ? 'character' : 'decimal'));
  const position = number(BigInt(run.position));
  if (run.first === run.last) return conditional(template('i == first', { i, first }), position, rest);
  return conditional(
    template('i >= first && i <= last', { i, first, last }),
    simplified(simplified(i, '-', first), '+', position),
    rest,
  );
}
