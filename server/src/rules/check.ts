// Runs the rules over a file, or over one place in it.
import { isGuessed, restsOnGuess } from '../arrays/certainty';
import { fillsIn, type Fill } from '../arrays/fills';
import { instancesOf } from '../arrays/instances';
import type { ArrayModel } from '../arrays/model';
import type { Visit } from '../arrays/outline';
import type { Unit } from '../arrays/unit';
import { arrayAt } from '../arrays/uses';
import { LastAnswer } from '../base/lastAnswer';
import { Refusal } from '../base/refusal';
import { shifted, type TextEdit, type TextRange } from '../base/text';
import { requireAssertionsHold } from '../generate/verify/assertions';
import { BUILT_IN } from '../preprocess/source';
import { fixed } from '../preprocess/spellings';
import type { Place, Span } from '../preprocess/tokenStream';
import { contains } from '../syntax/walk';
import { known, lazy } from '../types/unknown';
import { isNeverRun } from '../usage/deadCode';
import { bodiesUsing, bodyAround, isBody } from '../usage/uses';
import type { RuleOptions } from './options';
import type { Check, Fix, Reports, Severity } from './rule';
import { initializedArray, structInitializedAt, type Initialized } from './support/initialized';
import { writtenListsOf } from './support/lists';
import { textsIn } from './support/stringLists';
import { isSuppressed } from './suppression';
import { RULES, type RuleCode } from './table';

export interface Finding {
  readonly code: RuleCode;
  readonly severity: Severity;
  /** In the main file. */
  readonly range: TextRange;
  readonly message: string;
  /** The guard, the table or the other declaration. */
  readonly related: readonly { readonly place: Place; readonly message: string }[];
  /** The best first, worked out on first use. `suppressions` in suppression.ts gives those that silence it. */
  readonly fixes: readonly Fix[];
}

/** Tokens searched for fills between two yields. */
const SLICE = 2000;
/** Tokens of a selection that `findingsAt` looks at. */
const NEARBY = 400;
const MOST_WARNINGS_IN_TABLE = 3;

const BRACE = new Set([fixed('{')]);
const EQUALS = fixed('=');
const TRIGGERS = new Set([EQUALS, ...RULES.flatMap(({ check }) => check.token?.ids ?? [])]);
const RULES_BY_TOKEN = new Map([...TRIGGERS].map((id) => [id, RULES.filter(({ check }) => check.token?.ids.includes(id))]));
const FUNCTION_RULES = RULES.filter(({ check }) => check.function);
const TEXT_RULES = RULES.filter(({ check }) => check.text);
const LIST_RULES = RULES.filter(({ check }) => check.list);
/** The lightbulb asks on every move of the cursor, and a table may have a million entries. */
const checkedArrays = new WeakMap<ArrayModel, { levels: string; found: readonly Finding[] }>();
const lastFindings = new LastAnswer<Unit, readonly Finding[]>();

/** Every finding of the main file, in no particular order. Yields undefined between slices of work, so that the caller can give way. */
export function* findings(unit: Unit, options: RuleOptions = {}): Generator<Finding | undefined> {
  if (options.isExcluded) return;
  const checker = new Checker(unit, options);
  for (const { start, end } of unit.stream.mainSpans) {
    for (let from = start; from < end; from += SLICE) {
      yield* isolated(checker.code({ start: from, end: Math.min(end, from + SLICE) }), options);
      yield undefined;
    }
  }
  for (const array of yield* unit.arraysInSlices()) {
    yield* isolated(checker.array(array), options);
    yield undefined;
  }
  for (const visit of unit.outline.steps()) {
    if (!isBody(visit) && !mayHoldList(unit, visit)) continue;
    yield* isolated(checker.statement(visit), options);
    yield undefined;
  }
}

function mayHoldList({ tokens }: Unit, { statement }: Visit): boolean {
  const isPlain = statement.kind === 'simple' || statement.kind === 'return' || statement.kind === 'expression';
  return isPlain && tokens.find(statement, BRACE) >= 0;
}

function* isolated(work: Iterable<Finding>, { onFault }: RuleOptions): Generator<Finding> {
  try {
    yield* work;
  } catch (error) {
    if (!onFault) throw error;
    onFault(error);
  }
}

/** The findings that touch a range, or whose declaration or call does. Looks at nothing else in the file. */
export function findingsAt(unit: Unit, range: TextRange, options: RuleOptions = {}): Finding[] {
  if (options.isExcluded) return [];
  const { spans, arrays } = subjectsIn(unit, unit.stream.tokensIn(range));
  const question = [spans.map(({ start, end }) => [start, end]), arrays.map(({ token }) => token), options.severities];
  return [...lastFindings.to(unit, question, () => findingsOf(unit, spans, arrays, options))];
}

function findingsOf(unit: Unit, spans: readonly Span[], arrays: readonly ArrayModel[], options: RuleOptions): Finding[] {
  const checker = new Checker(unit, options);
  const visits = spans.flatMap(({ start }) => unit.outline.at(start) ?? []);
  // What is wrong with a table may only show in a function that uses it.
  const declared = arrays.filter(({ token }) => spans.some((span) => contains(span, token)));
  const bodies = [
    ...visits.flatMap((visit) => bodyAround(visit) ?? []),
    ...declared.flatMap((array) => bodiesUsing(unit, array)),
  ];
  const work = [
    ...spans.map((span) => checker.code(span)),
    ...arrays.map((array) => checker.array(array)),
    ...[...new Set([...visits, ...bodies])].map((visit) => checker.statement(visit)),
  ];
  const places = spans.flatMap((span) => rangeOfSpan(unit, span) ?? []);
  const isHere = ({ range: { start } }: Finding): boolean => places.some((place) => place.start <= start && start < place.end);
  return work.flatMap((each) => [...isolated(each, options)]).filter(isHere);
}

/** The statements that some tokens belong to, and the arrays that they declare or may read too early. */
function subjectsIn(unit: Unit, { start, end }: Span): { spans: Span[]; arrays: ArrayModel[] } {
  const spans = new Set<Span>();
  const arrays = new Set<ArrayModel | undefined>();
  for (let token = start; token < Math.min(end, start + NEARBY); token++) {
    const statement = unit.outline.at(token)?.statement;
    const isDeclaration = statement?.kind === 'simple' && !statement.declarators.some((each) => each.body);
    if (isDeclaration && !spans.has(statement)) {
      for (const { name } of statement.declarators) arrays.add(name && arrayAt(unit, name.last.token));
    }
    const isSmall = isDeclaration || statement?.kind === 'expression' || statement?.kind === 'return';
    spans.add(isSmall ? statement : { start: token, end: token + 1 });
    const named = arrayAt(unit, token);
    if (!named?.isConst) arrays.add(named);
  }
  return { spans: [...spans], arrays: [...arrays].filter((array) => array !== undefined) };
}

class Checker {
  /** A macro can repeat an argument, and with it a finding. */
  private readonly seen = new Set<string>();
  private readonly causes = new Set<string>();

  constructor(
    private readonly unit: Unit,
    private readonly options: RuleOptions,
  ) {}

  *code(span: Span): Generator<Finding> {
    const { unit } = this;
    for (const fill of fillsIn(unit, span)) yield* this.fill(fill);
    for (let token = span.start - 1; (token = unit.tokens.find({ start: token + 1, end: span.end }, TRIGGERS)) >= 0;) {
      const id = unit.stream.ids[token];
      if (id === EQUALS) yield* this.initializer(structInitializedAt(unit, token));
      yield* this.run((check) => check.token?.check(unit, token), RULES_BY_TOKEN.get(id));
    }
    for (const literals of textsIn(unit, span)) yield* this.run((check) => check.text?.(unit, literals), TEXT_RULES);
  }

  array(array: ArrayModel): Iterable<Finding> {
    const levels = JSON.stringify(this.options.severities);
    const earlier = checkedArrays.get(array);
    return earlier && earlier.levels === levels ? earlier.found : this.checkArray(array, levels);
  }

  *statement(visit: Visit): Generator<Finding> {
    const { unit, options } = this;
    if (isBody(visit)) yield* this.run((check) => check.function?.(unit, visit, options), FUNCTION_RULES, { isOneTable: false });
    else for (const written of writtenListsOf(unit, visit)) yield* this.run((check) => check.list?.(unit, written), LIST_RULES);
  }

  private *checkArray(array: ArrayModel, levels: string): Generator<Finding> {
    if (restsOnGuess(this.unit, array)) return;
    const found = [...this.run((check) => check.array?.(this.unit, array)), ...this.initializer(initializedArray(array))];
    checkedArrays.set(array, { levels, found });
    yield* found;
  }

  private *initializer(initialized: Initialized | undefined): Generator<Finding> {
    if (initialized) yield* this.run((check) => check.initializer?.(this.unit, initialized));
  }

  private *fill(fill: Fill): Generator<Finding> {
    const { unit } = this;
    const { array, element } = fill.target;
    if (isGuessed(unit, fill) || (array && restsOnGuess(unit, array))) return;
    yield* this.run((check) => check.fill?.(unit, fill));
    // A fix that suits one instance of a template may not suit the next.
    for (const instance of array?.isInTemplate && element.kind === 'unknown' ? instancesOf(unit, array) : []) {
      const target = {
        ...fill.target,
        element: instance.element,
        type: fill.target.type === element ? instance.element : fill.target.type,
      };
      yield* this.run((check) => check.fill?.(unit, { ...fill, target }), RULES, { withFixes: false });
    }
  }

  private *run(
    apply: (check: Check) => Reports,
    rules = RULES,
    { withFixes = true, isOneTable = true } = {},
  ): Generator<Finding> {
    for (const { code, severity: usual, check } of rules) {
      const severity = this.options.severities?.[code] ?? usual;
      if (severity === 'off') continue;
      const reports = known(() => {
        const result = apply(check) ?? [];
        return 'message' in result ? [result] : [...result];
      });
      // Many findings in one table are one habit of its author, or one misreading of ours.
      const warnings = isOneTable ? (reports ?? []).filter(({ isHint }) => !isHint) : [];
      const sharedCause = warnings.length > MOST_WARNINGS_IN_TABLE ? warnings[0].at.start : undefined;
      for (const { at, message, isHint, cause = sharedCause, related = [], fixes } of reports ?? []) {
        const range = rangeOfSpan(this.unit, at);
        if (!range || this.seen.has(`${code} ${range.start}`) || isSuppressed(this.unit, code, range)) continue;
        this.seen.add(`${code} ${range.start}`);
        const isRepeat = cause !== undefined && !isHint && this.causes.size === this.causes.add(`${code} ${cause}`).size;
        const isQuiet = isHint || isRepeat || (severity !== 'error' && isNeverRun(this.unit, at.start));
        const offered = lazy(() =>
          ((fixes && withFixes && known(fixes)) || []).flatMap((fix) => (fix ? checked(this.unit, fix, code, range) : [])),
        );
        yield {
          code,
          severity: isQuiet ? 'hint' : severity,
          range,
          message,
          related: related
            .map(({ unit = this.unit, at: span, message: note }) => ({ place: placeOfSpan(unit, span), message: note }))
            .filter(({ place }) => !place.file.path.startsWith(BUILT_IN)),
          get fixes() {
            return offered();
          },
        };
      }
    }
  }
}

/** A fix must end its finding, and leave the file's static assertions true. */
function checked(unit: Unit, fix: Fix, code: RuleCode, range: TextRange): Fix {
  const edits = (): TextEdit[] => {
    const wanted = fix.edits();
    const edited = unit.withEdits(wanted);
    requireAssertionsHold(unit, edited);
    const start = shifted(
      wanted.filter(({ end }) => end < range.start),
      range.start,
    );
    const remaining = findingsAt(edited, { start, end: start }).find((each) => each.code === code && each.range.start === start);
    if (remaining) throw new Refusal(`The fix would not be enough, so nothing was changed. ${remaining.message}`);
    return wanted;
  };
  return fix.checksItself ? fix : { ...fix, edits };
}

/** The tokens' own text, or else the macro calls that they come from. */
function placeOfSpan({ tokens, stream }: Unit, span: Span): Place {
  const { file, start, end } = tokens.rangeOf(span) ?? { ...stream.siteOf(span.start), end: stream.siteOf(span.end - 1).end };
  return { file, start, end: Math.max(start, end) };
}

function rangeOfSpan(unit: Unit, span: Span): TextRange | undefined {
  const { file, start, end } = placeOfSpan(unit, span);
  return file === unit.stream.main ? { start, end } : undefined;
}
