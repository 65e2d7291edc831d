// Checks an edit by applying it in memory, evaluating the array again and comparing that with the request.
import type { Contents } from '../arrays/contents';
import { applyFill } from '../arrays/fills/apply';
import { fillOfStatement } from '../arrays/flow/follow';
import { runOn } from '../arrays/flow/run';
import { instancesOf, instanceWith } from '../arrays/instances';
import type { ArrayModel } from '../arrays/model';
import type { Visit } from '../arrays/outline';
import type { Unit } from '../arrays/unit';
import { Refusal } from '../base/refusal';
import type { TextEdit } from '../base/text';
import { fixed } from '../preprocess/spellings';
import type { Sequence } from '../sequences/sequence';
import { known } from '../types/unknown';
import { freeNames } from './place/names';
import { statementStart } from './place/ranges';
import { requestFor, type Request } from './request';
import { orRefusal, refuse } from './style';

const ASSERTIONS = new Set(['static_assert', '_Static_assert'].map(fixed));
const TRIAL_LENGTH = 5;
/** Running a fill of more elements than this would hold up the edit for seconds. */
const MOST_RUN = 1 << 17;

/** Refuses a wrong edit. False where the new code could not be evaluated. */
export function verify(request: Request, edits: readonly TextEdit[], fillStatement: string | undefined): boolean {
  const edited = request.unit.withEdits(edits);
  const failed = failedAssertions(edited);
  if (failed > 0 && failed > failedAssertions(request.unit)) {
    refuse('With these values a static assertion in this file would fail.');
  }
  const trial = withTrialLength(request, edits);
  return givesValues(request, trial ? request.unit.withEdits(trial) : edited, trial ?? edits, fillStatement);
}

function givesValues(request: Request, edited: Unit, edits: readonly TextEdit[], fillStatement: string | undefined): boolean {
  const { sequence, spec, options } = request;
  const found = counterpart(request, edited, edits);
  if (!found && (request.array.count === undefined || options.replacing)) return false;
  if (!found) refuse(`After the edit, \`${request.array.name}\` could not be read again, so nothing was changed.`);
  if (options.replacing?.count !== undefined) return false;
  const isWhole =
    !found.isInTemplate || (fillStatement ? found.contents !== undefined : found.contents?.stateAt(0) === 'written');
  const array = isWhole ? found : (instancesOf(edited, found)[0] ?? instanceWith(edited, found, TRIAL_LENGTH));
  if (!array) return false;
  const expected =
    isWhole && sequence.count !== undefined ? sequence : orRefusal(() => requestFor(edited, array, spec, {}).sequence);
  if (expected instanceof Refusal) return false;
  if (!fillStatement) return agrees(array, array.contents, expected);
  const visit = statementIn(edited, edits, fillStatement);
  return agrees(
    array,
    visit && afterFill(edited, array, isWhole ? visit : { ...visit, scope: array.site.scope }, expected),
    expected,
  );
}

/** The edits, with macros that give a number to the variables in a length that is known only at run time. */
function withTrialLength({ unit, array, place, options }: Request, edits: readonly TextEdit[]): TextEdit[] | undefined {
  const lengths = array.dimensions.filter(({ lacks }) => lacks === 'runtime').map(({ text }) => text);
  if (lengths.length === 0 || place.role !== 'local' || options.replacing) return undefined;
  const variables = freeNames(lengths.join(' ')).filter(({ text }) => place.names.entity(text)?.kind === 'variable');
  const start = statementStart(unit, place.visit.statement);
  const text = `\n${variables.map(({ text: name }) => `#define ${name} ${TRIAL_LENGTH}\n`).join('')}`;
  return [
    ...edits.filter((edit) => edit.start < start),
    { start, end: start, text },
    ...edits.filter((edit) => edit.start >= start),
  ];
}

function failedAssertions(unit: Unit): number {
  let failed = 0;
  unit.outline.visit(
    ({ statement, scope }) => {
      const value = statement.kind === 'assertion' ? unit.valueOf(statement.condition.parsed, scope) : undefined;
      if (value?.kind === 'integer' && value.value === 0n) failed++;
    },
    (span) => unit.tokens.find(span, ASSERTIONS) >= 0,
  );
  return failed;
}

function shifted(edits: readonly TextEdit[], offset: number): number {
  return edits.reduce((moved, { start, end, text }) => (end <= offset ? moved + text.length - (end - start) : moved), offset);
}

/** The array of the same name that is nearest to where the old one was. */
function counterpart({ unit, array }: Request, edited: Unit, edits: readonly TextEdit[]): ArrayModel | undefined {
  const candidates = edited.arrays().filter(({ name }) => name === array.name);
  const offset = shifted(edits, unit.stream.siteOf(array.token).start);
  const distance = ({ token }: ArrayModel): number => Math.abs(edited.stream.siteOf(token).start - offset);
  return candidates.find(({ id }) => id === array.id) ?? candidates.toSorted((a, b) => distance(a) - distance(b))[0];
}

function statementIn(edited: Unit, edits: readonly TextEdit[], statement: string): Visit | undefined {
  const pattern = new RegExp(
    statement
      .split(/\s+/)
      .map((word) => word.replace(/\W/g, '\\$&'))
      .join('\\s+'),
  );
  const index = edits.findIndex(({ text }) => pattern.test(text));
  if (index < 0) return undefined;
  const offset = shifted(edits.slice(0, index), edits[index].start) + edits[index].text.search(pattern);
  const token = edited.stream.tokensIn({ start: offset, end: offset + 1 }).start;
  return edited.outline.at(token);
}

function afterFill(unit: Unit, array: ArrayModel, visit: Visit, { uniform, count = 0 }: Sequence): Contents | undefined {
  const { contents } = array;
  const fill = fillOfStatement(unit, visit);
  if (!contents || (count > MOST_RUN && !(uniform && fill))) return undefined;
  const memory = contents.memory.slice(0, contents.memory.size);
  return known(() => {
    if (fill?.target.array === array) applyFill(unit, fill, memory);
    else runOn(unit, array, memory, visit);
    return contents.over(memory);
  });
}

function agrees({ name }: ArrayModel, contents: Contents | undefined, sequence: Sequence): boolean {
  if (!contents || !sequence.isConcrete || sequence.count === undefined) return false;
  const differs = (what: string): never => refuse(`The code for \`${name}\` would give ${what}, so nothing was changed.`);
  if (contents.count !== sequence.count) differs(`${contents.count} elements instead of ${sequence.count}`);
  const indices = sequence.uniform ? startsOfRuns(contents) : Array.from({ length: contents.count }).keys();
  for (const index of indices) {
    const expected = sequence.valueAt(index);
    const actual = contents.valueAt(index);
    const isNumber =
      (actual?.kind === 'integer' && typeof expected === 'bigint') || (actual?.kind === 'float' && typeof expected === 'number');
    if (isNumber && !isSame(actual.value, expected, contents.elementBits)) {
      differs(`${actual.value} instead of ${expected} at [${index}]`);
    }
    const state = isNumber ? 'written' : contents.stateAt(index);
    if (state === 'unknown' || state === 'uninitialized') return false;
  }
  return true;
}

function* startsOfRuns(contents: Contents): Generator<number> {
  for (const { start } of contents.runs()) yield start;
}

/** Integers are compared as bits, since `-1` may be asked of an unsigned type. */
function isSame(actual: bigint | number, expected: bigint | number, bits: number): boolean {
  if (typeof actual === 'bigint' && typeof expected === 'bigint') return BigInt.asUintN(bits, actual - expected) === 0n;
  return Object.is(actual, expected);
}
