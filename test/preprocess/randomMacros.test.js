import { spawnSync } from 'node:child_process';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { lexOnly } from '../../server/src/preprocess/lexOnly';
import { CLANG } from '../support/compilers';
import { streamOf, textOf } from './support';

const RUNS = Number(process.env.FUZZ_RUNS ?? 1500);
const SEED = Number(process.env.FUZZ_SEED ?? 1);
const HEADS = [['A', []], ['B', []], ['F(x)', ['x']], ['G(x, y)', ['x', 'y']], ['V(x, ...)', ['x', '__VA_ARGS__']]];
const PRELUDE = '#define S(...) #__VA_ARGS__\n#define X(...) S(__VA_ARGS__)\n#define E\n';

function text(parameters) {
  const word = fc.constantFrom('A', 'B', 'E', 'F', 'G', 'V', 'k', '1', ...parameters, ...parameters);
  const isVariadic = parameters.includes('__VA_ARGS__');
  return fc.letrec((tie) => ({
    list: fc.array(fc.tuple(tie('item'), fc.constantFrom('', ' ')), { maxLength: 3 })
      .map((items) => items.flat().reduce((all, next) => (/\w$/.test(all) && /^\w/.test(next) ? `${all} ${next}` : all + next), '')),
    item: fc.oneof(
      { maxDepth: 2 },
      word, word, fc.constantFrom('|', '"\\n"', '[', '(k)'),
      fc.tuple(fc.constantFrom('F', 'V', 'X', 'S', ''), tie('list')).map(([name, list]) => `${name}(${list})`),
      fc.tuple(fc.constantFrom('G', 'V'), tie('list'), tie('list')).map(([name, first, second]) => `${name}(${first},${second})`),
      ...(parameters.length > 0 ? [fc.constantFrom(...parameters).map((name) => `#${name}`), fc.tuple(word, word).map((pair) => pair.join('##'))] : []),
      ...(isVariadic ? [tie('list').map((list) => `__VA_OPT__(${list})`), fc.constant('[k, ##__VA_ARGS__ |')] : []),
    ),
  })).list;
}

const program = fc.tuple(text([]), ...HEADS.map(([, parameters]) => text(parameters))).map(([use, ...bodies]) =>
  `${HEADS.map(([head], at) => `#undef ${head[0]}\n#define ${head} ${bodies[at]}\n`).join('')}${use} X(${use}) ;\n`);

/** Clang puts stray spaces round what `__VA_OPT__` gives, which show when it is stringized. */
function agree({ source, ours, theirs }) {
  const unspaced = (output) => output.replace(/"(?:[^"\\]|\\.)*"/g, (string) => string.replaceAll(' ', ''));
  return ours === theirs || (source.includes('__VA_OPT__') && unspaced(ours) === unspaced(theirs));
}

test.skipIf(!CLANG)('random macros expand as they do in clang', () => {
  const programs = fc.sample(program, { seed: SEED, numRuns: RUNS });
  const input = PRELUDE + programs.join('');
  const { stdout, stderr } = spawnSync(CLANG, ['-E', '-P', '-w', '-ferror-limit=0', '-xc', '-'], { input, encoding: 'utf8', maxBuffer: 1 << 28 });
  const linesEach = programs[0].split('\n').length - 1;
  const firstLine = PRELUDE.split('\n').length;
  const invalid = new Set([...stderr.matchAll(/^<stdin>:(\d+):\d+: error/gm)].map(([, line]) => Math.floor((line - firstLine) / linesEach)));
  const tokensOf = (part) => Array.from(lexOnly(part), (token) => token.text).join(' ');
  const [theirs, ours] = [stdout, textOf(streamOf(input))].map((output) => output.split(';').map(tokensOf));
  const differing = programs.map((source, at) => ({ source, ours: ours[at], theirs: theirs[at] }))
    .filter((result, at) => !invalid.has(at) && !agree(result));
  expect(invalid.size).toBeLessThan(RUNS / 2);
  expect(differing.sort((a, b) => a.source.length - b.source.length).slice(0, 8), `${differing.length} differ`).toEqual([]);
});
