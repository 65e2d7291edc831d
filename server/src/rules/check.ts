// Runs the rules over a file, or over one place in it.
import { fillsIn, type Fill } from '../arrays/fills';
import { instancesOf } from '../arrays/instances';
import type { ArrayModel } from '../arrays/model';
import type { Unit } from '../arrays/unit';
import { arrayAt } from '../arrays/uses';
import type { TextRange } from '../base/text';
import { fixed } from '../preprocess/spellings';
import type { Span } from '../preprocess/tokenStream';
import { known, lazy } from '../types/unknown';
import type { RuleOptions } from './options';
import type { Check, Fix, Reports, Severity } from './rule';
import { isGuessed, restsOnGuess } from '../arrays/certainty';
import { initializedArray, structInitializedAt, type Initialized } from './support/initialized';
import { isSuppressed } from './suppression';
import { RULES, type RuleCode } from './table';

export interface Finding {
  readonly code: RuleCode;
  readonly severity: Severity;
  /** In the main file. */
  readonly range: TextRange;
  readonly message: string;
  /** The best first, worked out on first use. `suppressions` in suppression.ts gives those that silence it. */
  readonly fixes: readonly Fix[];
}

/** Tokens searched for fills between two yields. */
const SLICE = 2000;
/** Tokens of a selection that `findingsAt` looks at. */
const NEARBY = 400;

const EQUALS = fixed('=');
const TRIGGERS = new Set([EQUALS, ...RULES.flatMap(({ check }) => check.token?.ids ?? [])]);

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
  for (const array of unit.arrays()) {
    yield* isolated(checker.array(array), options);
    yield undefined;
  }
}

function* isolated(work: Generator<Finding>, { onFault }: RuleOptions): Generator<Finding> {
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
  const checker = new Checker(unit, options);
  const touched = unit.stream.tokensIn(range);
  const [statements, arrays] = [new Set<Span>(), new Set<ArrayModel | undefined>()];
  for (let token = touched.start; token < Math.min(touched.end, touched.start + NEARBY); token++) {
    const visit = unit.outline.at(token);
    if (visit?.statement.kind === 'simple' && !visit.statement.declarators.some((each) => each.body)) {
      for (const { name } of statements.has(visit.statement) ? [] : visit.statement.declarators) arrays.add(name && arrayAt(unit, name.last.token));
      statements.add(visit.statement);
    } else if (visit?.statement.kind === 'expression' || visit?.statement.kind === 'return') statements.add(visit.statement);
    else statements.add({ start: token, end: token + 1 });
    const named = unit.tokens.isIdentifier(token) ? arrayAt(unit, token) : undefined;
    if (named && !named.isConst) arrays.add(named);
  }
  const places = [...statements].map((span) => rangeOfSpan(unit, span));
  const found = [...[...statements].flatMap((span) => [...checker.code(span)]), ...[...arrays].flatMap((array) => (array ? [...checker.array(array)] : []))];
  return found.filter((finding) => places.some((place) => place && place.start <= finding.range.start && finding.range.start < place.end));
}

class Checker {
  /** A macro can repeat an argument, and with it a finding. */
  private readonly seen = new Set<string>();

  constructor(private readonly unit: Unit, private readonly options: RuleOptions) {}

  *code(span: Span): Generator<Finding> {
    const { unit } = this;
    for (const fill of fillsIn(unit, span)) yield* this.fill(fill);
    for (let token = span.start - 1; (token = unit.tokens.find({ start: token + 1, end: span.end }, TRIGGERS)) >= 0; ) {
      const id = unit.stream.ids[token];
      if (id === EQUALS) yield* this.initializer(structInitializedAt(unit, token));
      else yield* this.run((check) => (check.token?.ids.includes(id) ? check.token.check(unit, token) : undefined));
    }
  }

  *array(array: ArrayModel): Generator<Finding> {
    if (restsOnGuess(this.unit, array)) return;
    yield* this.run((check) => check.array?.(this.unit, array));
    yield* this.initializer(initializedArray(array));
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
      const target = { ...fill.target, element: instance.element, type: fill.target.type === element ? instance.element : fill.target.type };
      yield* this.run((check) => check.fill?.(unit, { ...fill, target }), false);
    }
  }

  private *run(apply: (check: Check) => Reports, withFixes = true): Generator<Finding> {
    for (const { code, severity: usual, check } of RULES) {
      const severity = this.options.severities?.[code] ?? usual;
      if (severity === 'off') continue;
      const reports = known(() => {
        const result = apply(check) ?? [];
        return 'message' in result ? [result] : [...result];
      });
      for (const { at, message, isHint, fixes } of reports ?? []) {
        const range = rangeOfSpan(this.unit, at);
        if (!range || this.seen.has(`${code} ${range.start}`) || isSuppressed(this.unit, code, range)) continue;
        this.seen.add(`${code} ${range.start}`);
        const offered = lazy(() => (fixes && withFixes ? known(fixes) : undefined)?.filter((fix) => fix !== undefined) ?? []);
        yield { code, severity: isHint ? 'hint' : severity, range, message, get fixes() { return offered(); } };
      }
    }
  }
}

/** The tokens' own text, or else the macro calls that they come from. */
function rangeOfSpan({ tokens, stream }: Unit, span: Span): TextRange | undefined {
  const { file, start, end } = tokens.rangeOf(span) ?? { ...stream.siteOf(span.start), end: stream.siteOf(span.end - 1).end };
  return file === stream.main ? { start, end: Math.max(start, end) } : undefined;
}
