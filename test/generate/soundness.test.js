// Each random request ends in a refusal, or in code that gcc and clang build without a warning and that the product can read again.
import { expect, test } from 'vitest';
import { Refusal } from '../../server/src/base/refusal';
import { generate, stylesFor } from '../../server/src/generate/generate';
import { hoverOfArray } from '../../server/src/present/hover';
import { reportOf } from '../../server/src/present/report';
import { findings } from '../../server/src/rules/check';
import { parseStandard } from '../../server/src/targets/dialect';
import { DEFINITIONS, NAMES, randomRequest, ROWS } from './randomRequests';
import { HAS_COMPILERS, open, outputsOf, randomFor } from './support';

const ROUNDS = Number(process.env.ARRAYSMITH_RUNS ?? 1);
const REQUESTS = ROUNDS > 1 ? 200 : 100;
const STANDARDS = ['c89', 'gnu17', 'c++98', 'c++20', ...(ROUNDS > 1 ? ['c99', 'c11', 'c++11', 'c++14', 'gnu++17', 'c++2b'] : [])];
const files = { 'names.h': NAMES };

/** The edited source, or else the refusal, or a fault of the product's own. */
function attempt({ source, name, values }, standard, choice) {
  let style;
  try {
    const [unit, array] = open(source, { standard, name, files: { ...files, 'rows.csv': ROWS } });
    const styles = stylesFor(unit, array, values);
    ({ style } = styles[choice % styles.length]);
    const edited = unit.withEdits(generate(unit, array, values, style).edits);
    for (const each of edited.arrays()) hoverOfArray(edited, each);
    reportOf(edited, edited.arrays(), { file: 'a', withBytes: true });
    const stale = [...findings(edited)].find((finding) => finding?.code === 'stale-table');
    return { style, edited: edited.text, fault: stale?.message };
  } catch (error) {
    return error instanceof Refusal ? { style, refusal: error.message } : { style, fault: error.stack ?? error.reason };
  }
}

/** Notes in each case what the compilers or its own checks have against it. Those that do not build are left out of the next try. */
async function build(cases, standard) {
  if (cases.length === 0) return;
  const calls = cases.map(({ id }) => `printf("%d\\n", run_${id}());`);
  const program = `${cases.map(({ id, edited }) => `#line 1 "case${id}"\n${edited}`).join('')}#line 1 "main"\n${DEFINITIONS}int main(void) {\n${calls.join('\n')}\nreturn 0;\n}\n`;
  try {
    for (const output of await outputsOf(program, standard, { others: files })) {
      output.trim().split('\n').forEach((count, at) => count === '0' || (cases[at].fault ??= `${count} elements are wrong`));
    }
  } catch (error) {
    // A random value may be a wild pointer, which builds and then crashes. A fitting one may not.
    const fitting = cases.filter(({ isFitting }) => isFitting);
    if (error.signal && fitting.length < cases.length) return build(fitting, standard);
    const [lines, isError] = [error.stderr.split('\n'), (line) => /error|undefined reference/.test(line)];
    const blamed = cases.filter((each) => {
      const mention = new RegExp(`^case${each.id}:|undefined reference.*_${each.id}\\b`);
      const own = lines.filter((line) => mention.test(line));
      return own.length > 0 && (each.fault ??= own.find(isError) ?? own[0]);
    });
    if (blamed.length === 0) throw error;
    await build(cases.filter((each) => !blamed.includes(each)), standard);
  }
}

const rounds = STANDARDS.flatMap((standard) => Array.from({ length: ROUNDS }, (_, round) => [standard, round]));

test.skipIf(!HAS_COMPILERS).each(rounds)('random requests in %s are refused or sound (round %i)', async (standard, round) => {
  const random = randomFor(`${round} ${standard}`);
  const cases = Array.from({ length: REQUESTS }, (_, id) => {
    const request = randomRequest(random, parseStandard(standard), id);
    return { id, ...request, ...attempt(request, standard, random.between(0, 9999)) };
  });
  await build(cases.filter(({ edited }) => edited), standard);
  const faults = cases.filter(({ fault }) => fault).map(({ values, style, fault, edited, source }) => `${values} as ${style}: ${fault}\n${edited ?? source}`);
  expect(faults).toEqual([]);
  // Refusing everything would be sound too. Some fitting values are rightly refused, such as a variable in a static table of C.
  const fitting = cases.filter(({ isFitting }) => isFitting);
  expect(fitting.filter(({ edited }) => edited).length / fitting.length).toBeGreaterThan(0.5);
}, 300_000);
