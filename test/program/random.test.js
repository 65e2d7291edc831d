// Random set-up code, with input mixed in. Whatever bytes are stated must be those of the program, for any input.
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { CLANG } from '../support/compilers.js';
import { openProgram } from './support.js';

const numRuns = Number(process.env.ARRAYSMITH_RUNS ?? 4);
const seed = Number(process.env.ARRAYSMITH_SEED ?? 1);
const TABLES = 6;
const TYPES = ['unsigned char', 'short', 'unsigned', 'unsigned long long'];

/** `@` is the table, and `#` makes the other names its own. */
function arbitraryCode(hasInput) {
  const pick = (...choices) => fc.oneof(...choices.filter(Boolean));
  const form = (write, ...parts) => fc.tuple(...parts).map((values) => write(...values));
  return fc.letrec((tie) => {
    const [value, statement] = [tie('value'), tie('statement')];
    const place = pick(fc.constantFrom('x', 'y', 'state#', '*p', 'pair.low'), form((at) => `@[(${at}) & 7]`, value), form((at) => `p[(${at}) & 1]`, value), form((at) => `scratch[(${at}) & 3]`, value));
    return {
      value: fc.oneof(
        { maxDepth: 3, depthSize: 'small' },
        fc.constantFrom('1u', '7u', '0x9E3779B9u', '0xD1342543DE82EF95ull', 'x', 'y', 'i', 'state#', '*p', 'pair.low', 'pair.high', 'LIMIT', ...(hasInput ? ['input()', 'i', 'x'] : [])),
        form((a, operator, b) => `(${a} ${operator} ${b})`, value, fc.constantFrom('+', '-', '*', '^', '&', '|', '<', '==', '&&', '||'), value),
        form((a, b) => `((${a} + 0ull) >> (${b} & 31))`, value, value),
        form((a, b, c) => `(${a} & 1 ? ${b} : ${c})`, value, value, value),
        form((name, at) => `${name}[(${at}) & 3]`, fc.constantFrom('@', 'base', 'scratch'), value),
        form((a) => `mix(${a})`, value),
      ),
      statement: fc.oneof(
        { maxDepth: 3, depthSize: 'small' },
        form((target, operator, source) => `{ unsigned long long v = ${source}; ${target} ${operator} v; }`, place, fc.constantFrom('=', '+=', '^='), value),
        form((test, a, b) => `if (${test} & 2) { ${a} } else { ${b} }`, value, statement, statement),
        form((count, body) => `for (unsigned n = ${count} & 3, i = 0; i < n; i++) { ${body} }`, value, statement),
        form((test, jump, body) => `for (unsigned i = 0; i < 4; i++) { if (${test} & 1) ${jump}; ${body} }`, value, fc.constantFrom('break', 'continue'), statement),
        form((test, a, b) => `switch (${test} & 3) { case 0: ${a} case 1: ${b} break; default: x++; }`, value, statement, statement),
        form((at) => `p = (${at}) & 1 ? @ + 2 : spare;`, value),
        form((source) => `spread#(p, ${source});`, value),
        form((source) => `printf("%u", (unsigned)${source});`, value),
        fc.constantFrom('memcpy(scratch, @, sizeof scratch);', 'pair = split(x);', 'step#();', 'p = @ + 5;'),
      ),
    };
  }).statement;
}

const arbitraryTable = (hasInput) => fc.tuple(fc.constantFrom(...TYPES), fc.array(arbitraryCode(hasInput), { minLength: 2, maxLength: 5 }));

function programOf(tables) {
  const parts = tables.map(([type, statements], index) => `
static ${type} @[8]; static unsigned state# = 5;
static void step#(void) { state# = state# * 69069 + 1; }
void spread#(${type} *out, unsigned value);
static void init#(void) {
  unsigned x = 3, y = 40, i = 0; ${type} spare[2] = {1, 2}, scratch[4] = {9}, *p = spare; struct Pair pair = {6, 8};
  for (i = 0; i < 8; i++) @[i] = i * 11 + 1;
  ${statements.join('\n  ')}
  @[7] ^= x + y + spare[1] + scratch[2] + pair.low + state#;
}`.replaceAll('@', `t${index}`).replaceAll('#', index));
  return {
    'a.c': `#include <stdio.h>\n#include <string.h>\n#include "b.h"\n${parts.join('\n')}
void all(void) { ${tables.map((_, index) => `init${index}();`).join(' ')} }\nint main(void) { base_init(); all(); return 0; }\n`,
    'b.h': 'struct Pair { unsigned low, high; };\nextern unsigned base[4]; extern const unsigned LIMIT; void base_init(void); unsigned mix(unsigned); unsigned input(void); struct Pair split(unsigned);\n',
    'b.c': `#include <stdlib.h>\n#include "b.h"\nunsigned base[4]; const unsigned LIMIT = 77;
void base_init(void) { for (int i = 0; i < 4; i++) base[i] = mix(i + 1); }
unsigned mix(unsigned x) { return x * 2654435761u >> 7; }
unsigned input(void) { return rand(); }
struct Pair split(unsigned x) { struct Pair pair = {x & 15, x >> 4}; return pair; }
${tables.map(([type], index) => `void spread${index}(${type} *out, unsigned value) { out[0] += value; if (value & 4) out[1] = 3; }`).join('\n')}\n`,
  };
}

test.skipIf(!CLANG).each([false, true])('random set-up code leaves what the program holds, with input: %s', { timeout: 3_000_000 }, (hasInput) => {
  let [stated, all] = [0, 0];
  for (const tables of fc.sample(fc.array(arbitraryTable(hasInput), { minLength: TABLES, maxLength: TABLES }), { seed, numRuns })) {
    const files = programOf(tables);
    const program = openProgram(files);
    const ours = tables.map(([type], index) => program.report(`t${index}`).filled?.bytes ?? '?'.repeat(16 << TYPES.indexOf(type))).join('');
    const copies = tables.map((_, index) => `memcpy(out + used, t${index}, sizeof t${index}); used += sizeof t${index};`).join(' ');
    for (const input of hasInput ? [1, 2, 3] : [1]) {
      const held = program.held(`void srand(unsigned); static char out[512]; size_t used = 0; srand(${input}); program_main(); ${copies}`, 'out', 'used');
      expect(ours, files['a.c']).toBe([...held].map((digit, at) => (ours[at] === '?' ? '?' : digit)).join(''));
    }
    stated += ours.replaceAll('?', '').length;
    all += ours.length;
  }
  expect(stated / all).toBeGreaterThan(hasInput ? 0.2 : 0.95);
});
