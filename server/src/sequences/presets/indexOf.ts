import { Refusal } from '../../base/refusal';
import { decodeQuoted } from '../../preprocess/literals';
import { computed } from '../forms/draft';
import { template } from '../formula/functions';
import { flatIndex, parseArgument } from '../formula/scope';
import { conditional, type Formula, number, simplified } from '../formula/tree';
import { countOf, withDefaultCount } from '../shape';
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
  explanation: 'for each character code its position in the string, as for decoding hex or Base64',
  argumentCounts: [1, 2],
  example: ({ element }) => `index_of("0123456789abcdef", ${element.kind === 'integer' && !element.signed ? 'max' : -1})`,
  build([string, otherwise], open, traits) {
    const pieces = string.length === 1 && string[0].kind === 'string' ? decodeQuoted(string[0].text)?.pieces : undefined;
    if (!pieces) throw new Refusal(`Write it as ${indexOf.usage}.`);
    const context = withDefaultCount(open, 256);
    const count = countOf(context.dimensions) ?? Infinity;
    const beyond = pieces.find(({ value }) => value >= count);
    if (beyond) throw new Refusal(`The string has the character ${beyond.value}, but the array's last index is ${count - 1}.`);
    const i = flatIndex(context);
    const lookUp = runsOf(pieces.map(({ value }) => value)).reduceRight(
      (rest, run) => branch(run, i, rest),
      otherwise ? parseArgument(otherwise, context) : number(-1n),
    );
    return computed(lookUp, context, traits);
  },
};

function runsOf(codes: readonly number[]): Run[] {
  const runs: Run[] = [];
  codes.forEach((code, position) => {
    const run = runs.at(-1);
    if (run?.last === code - 1) run.last = code;
    else runs.push({ first: code, last: code, position });
  });
  return runs;
}

function branch(run: Run, i: Formula, rest: Formula): Formula {
  const [first, last] = [run.first, run.last].map((code) => number(BigInt(code), code > 0 ? 'character' : 'decimal'));
  const position = number(BigInt(run.position));
  if (run.first === run.last) return conditional(template('i == first', { i, first }), position, rest);
  return conditional(
    template('i >= first && i <= last', { i, first, last }),
    simplified(simplified(i, '-', first), '+', position),
    rest,
  );
}
