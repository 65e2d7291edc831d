// What may run before some code does, as far as calls by name show. Each function throws Unknown past the limit of files.
import type { Visit } from '../arrays/outline';
import { attributeNumber } from '../types/attributes';
import { attributesOf } from '../types/resolve';
import { known } from '../types/unknown';
import { isLinkedFunction } from './linkage';
import { callersOf, ownerOf, type Caller, type Mention, type Owner } from './mentions';
import type { Program } from './program';

/** The code of a function from its start up to a token, or an initializer. */
export interface Stretch {
  readonly owner: Owner;
  readonly end: number;
  /** A `return` before this token is taken not to happen. */
  readonly staysUntil: number;
}

/** The only way in which the program gets to some code, which therefore runs once at most. */
export interface Route {
  /** Innermost first. */
  readonly calls: readonly Caller[];
  /** `main`, `setup`, or what runs before them. */
  readonly top: Owner;
  /** Whether no condition decides over any of the calls. */
  readonly isSure: boolean;
}

const LOOPS = new Set(['for', 'for-range', 'while', 'do']);
const BRANCHES = new Set(['if', 'switch']);
const LONGEST_ROUTE = 8;

export function wholeOf(owner: Owner): Stretch {
  return { owner, end: owner.visit.statement.end, staysUntil: 0 };
}

export function isMain({ function: site, name }: Owner): boolean {
  return site !== undefined && !site.scope.record && /^(main|setup|app_main)$/.test(name);
}

export function runsBeforeMain({ function: site, visit }: Owner): boolean {
  if (site) return attributesOf(site.declaration.specifiers, site.declarator).some(({ name }) => name === 'constructor');
  const isFieldDefault =
    visit.scope.record !== undefined &&
    visit.statement.kind === 'simple' &&
    !visit.statement.specifiers.words.includes('static') &&
    !visit.variable;
  return !isFieldDefault;
}

/** The condition of an `if` runs whichever way that goes. */
function isInside({ statement, parent }: Visit, kinds: ReadonlySet<string>): boolean {
  const isCondition = parent?.statement.kind === 'if' && parent.statement.condition === statement;
  const outer = isCondition ? parent.parent : parent;
  return kinds.has(statement.kind) || (outer !== undefined && isInside(outer, kinds));
}

function isInLambda(mention: Mention): boolean {
  return mention.visit.function !== undefined && mention.visit.function.declarator !== ownerOf(mention).function?.declarator;
}

export function routeTo(program: Program, start: Owner): Route | undefined {
  const calls: Caller[] = [];
  for (let owner = start; calls.length < LONGEST_ROUTE;) {
    const [call, other] = callersOf(program, owner);
    if (!call) {
      const isSure = !calls.some(({ visit }) => isInside(visit, BRANCHES));
      return isMain(owner) || runsBeforeMain(owner) ? { calls, top: owner, isSure } : undefined;
    }
    owner = ownerOf(call);
    if (other || !call.isCall || isInside(call.visit, LOOPS) || (owner.function && isInLambda(call))) return undefined;
    calls.push(call);
  }
  return undefined;
}

export function isWithin(mention: Mention, { owner, end }: Stretch): boolean {
  const own = ownerOf(mention);
  return own.id === owner.id && mention.token - own.visit.statement.start < end - owner.visit.statement.start;
}

/**
 * Walks from a mention to the mentions of its function, and on. True if it comes to one for which `judge` is, or to a
 * function that nothing names and for which `judgeEntry` is. It goes no further where `judge` has an answer.
 */
export function isReachedFrom(
  program: Program,
  start: Mention,
  judge: (mention: Mention) => boolean | undefined,
  judgeEntry: (owner: Owner) => boolean,
): boolean {
  const seen = new Set<string>();
  const mentions = [start];
  for (const mention of mentions) {
    const verdict = judge(mention);
    if (verdict) return true;
    const owner = ownerOf(mention);
    if (verdict === false || seen.has(owner.id)) continue;
    seen.add(owner.id);
    const callers = callersOf(program, owner);
    const isOpenToAll = (callers.length === 0 && !isCalledOnlyByName(owner)) || callers.some(({ isCall }) => !isCall);
    if (isOpenToAll && judgeEntry(owner)) return true;
    mentions.push(...callers);
  }
  return false;
}

/** An attribute may make it an interrupt's handler, and an operator is called without its name. */
function isCalledOnlyByName({ function: site, name }: Owner): boolean {
  if (!site || site.scope.record || name.startsWith('operator')) return false;
  return !isLinkedFunction(site) && attributesOf(site.declaration.specifiers, site.declarator).length === 0;
}

/** Whether a mention can run other than as part of the stretches. */
export function runsOutside(program: Program, start: Mention, stretches: readonly Stretch[]): boolean {
  const judge = (mention: Mention): boolean | undefined => {
    if (stretches.some((stretch) => isWithin(mention, stretch))) return false;
    return stretches.some(({ owner }) => owner.id === ownerOf(mention).id) || undefined;
  };
  return isReachedFrom(program, start, judge, () => true);
}

/** Whether a mention can run before a stretch first does, other than as part of the excused ones. */
export function mayRunBefore(program: Program, start: Mention, stretch: Stretch, excused: readonly Stretch[] = []): boolean {
  const route = (): Route | undefined => routeTo(program, stretch.owner);
  const judge = (mention: Mention): boolean | undefined => {
    const owner = ownerOf(mention);
    if (owner.id === stretch.owner.id || excused.some((each) => isWithin(mention, each))) return false;
    const call = route()?.calls.find((each) => ownerOf(each).id === owner.id);
    return call && (mention.unit !== call.unit || mention.token < call.token || isArgument(mention, call));
  };
  const judgeEntry = (owner: Owner): boolean => {
    const top = route()?.top;
    if (!top) return true;
    if (isMain(top)) return !(top.name === 'setup' && owner.name === 'loop');
    return runsBeforeMain(owner) && !startsEarlier(top, owner);
  };
  return isReachedFrom(program, start, judge, judgeEntry);
}

/** For two that run before `main`: by their priority, or else by their order in one file. */
export function startsEarlier(first: Owner, second: Owner): boolean {
  const [a, b] = [first, second].map(({ function: site }) => {
    const attribute =
      site && attributesOf(site.declaration.specifiers, site.declarator).find(({ name }) => name === 'constructor');
    return (attribute && known(() => attributeNumber(attribute, site.scope))) ?? Infinity;
  });
  const isAbove =
    first.unit === second.unit &&
    !first.function &&
    !second.function &&
    first.visit.statement.start < second.visit.statement.start;
  return a < b || isAbove;
}

/** For code that may run before some other: whether it surely does. */
export function isSurelyReached(program: Program, first: Owner, second: Owner): boolean {
  const [a, b] = [routeTo(program, first), routeTo(program, second)];
  return a?.isSure === true && b !== undefined && (a.top.id === b.top.id || isMain(b.top) || startsEarlier(a.top, b.top));
}

/** The arguments of a call run before it, wherever they stand. */
function isArgument(mention: Mention, call: Mention): boolean {
  return mention.visit === call.visit && mention.token > call.token && mention.token < call.unit.tokens.after(call.token + 1);
}
