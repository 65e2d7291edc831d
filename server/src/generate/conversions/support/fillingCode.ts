// The statements that give a table its values, where an initializer could do the same without anything else changing.
import type { Contents } from '../../../arrays/contents';
import { accessToElements, accessToObject, parentOf } from '../../../arrays/flow/access';
import { bodyAround, childVisits, fillOfStatement } from '../../../arrays/flow/follow';
import { runOn, variablesIn } from '../../../arrays/flow/run';
import { mentionsOf, tokensSpelled } from '../../../arrays/flow/stability';
import { contentsAfterStartUp } from '../../../arrays/flow/startUp';
import type { Visit } from '../../../arrays/outline';
import type { Unit } from '../../../arrays/unit';
import type { Use } from '../../../arrays/uses';
import { fixed, intern } from '../../../preprocess/spellings';
import type { Span } from '../../../preprocess/tokenStream';
import { contains } from '../../../syntax/walk';
import type { Variable } from '../../../types/entities';
import { attributesOf } from '../../../types/resolve';
import { classifiedUses } from '../../place/uses';
import { refuse } from '../../style';
import { haveSameElements } from './compare';
import { isMentionedOffStage } from './orphans';
import type { Table } from './table';

export interface FillingCode {
  readonly statements: readonly Span[];
  /** What they leave. */
  readonly contents: Contents;
}

const SETS_UP = /^main$|init|setup|set_up|make|build|gen|precomp|precalc|prepare/i;
const JUMPS = new Set(['goto', 'case', 'default'].map(fixed));
export const RUNNABLE = /^(for|for-range|while|expression)$/;
/** Running more rounds of a loop than this would hold up the lightbulb. */
const MOST_ROUNDS = 1 << 15;

/** With `chosen`, a local's code ends with that statement, and a static table's code must hold it. */
export function fillingCodeOf(table: Table, chosen?: Visit): FillingCode | undefined {
  const { unit, array, place } = table;
  const { all: uses, unseen } = classifiedUses(unit, array);
  const writes = uses.filter((use) => !/^(read|measure|lend)$/.test(accessToElements(unit, use)));
  if (unseen || writes.length === 0 || (chosen && !writes.some(({ token }) => contains(chosen.statement, token)))) {
    return undefined;
  }
  const isLocal = place.role === 'local';
  const block = isLocal || place.role === 'static-local' ? place.visit.parent : bodyAround(writes[0].visit);
  if (block?.statement.kind !== 'block' || (!isLocal && array.storage !== 'static')) return undefined;
  if (unit.tokens.find(block.statement, JUMPS) >= 0) return undefined;

  const end = isLocal && chosen ? chosen.statement.end : writes[writes.length - 1].token + 1;
  const touching = childVisits(unit, block).filter(
    ({ statement }) => statement.start < end && uses.some(({ token }) => contains(statement, token)),
  );
  const statements = touching.map(({ statement }) => statement);
  const isInside = ({ token }: Use): boolean => statements.some((statement) => contains(statement, token));
  const isWorthIt = touching.some((visit) => visit.statement.kind !== 'expression' || fillOfStatement(unit, visit));
  const isReadLater = uses.some((use) => !isInside(use) && !/^(write|update|measure)$/.test(accessToElements(unit, use)));
  if (!isWorthIt || !(isReadLater || place.isLinkable) || (!isLocal && !writes.every(isInside))) return undefined;
  if (isLocal && statements.at(-1) !== chosen?.statement) return undefined;
  if (touching.some((visit) => roundsOf(unit, visit) > MOST_ROUNDS)) return undefined;
  for (const visit of touching) requireNoOtherEffect(table, visit);
  if (isLocal) return { statements, contents: afterRunning(table, table.certainContents, touching) };
  return statements.length === 1 && statements[0].kind === 'if'
    ? firstUseCode(table, touching[0])
    : setUpCode(table, block, touching, uses);
}

/** How often the innermost loop runs, judged by the constants that the loops' conditions compare with. */
function roundsOf(unit: Unit, visit: Visit): number {
  const { statement, scope } = visit;
  const condition =
    statement.kind === 'for' || statement.kind === 'while' || statement.kind === 'do' ? statement.condition : undefined;
  const test = condition?.kind === 'expression' ? condition.code.parsed : undefined;
  const limit = test?.kind === 'binary' ? unit.valueOf(test.right, scope) : undefined;
  const own = limit?.kind === 'integer' || limit?.kind === 'float' ? Math.max(1, Number(limit.value)) : 1;
  return own * childVisits(unit, visit).reduce((most, child) => Math.max(most, roundsOf(unit, child)), 1);
}

function afterRunning({ unit, array }: Table, before: Contents, visits: readonly Visit[]): Contents {
  const memory = before.memory.slice(0, before.memory.size);
  for (const visit of visits) {
    if (!RUNNABLE.test(visit.statement.kind)) refuse('Other code stands among the statements that fill the table.');
    runOn(unit, array, memory, visit);
  }
  return before.over(memory);
}

/** The locals that a statement changes, such as its counter, must be given a new value before anything else looks at them. */
function requireNoOtherEffect({ unit, array }: Table, { statement, scope }: Visit): void {
  for (const variable of variablesIn(unit, statement, scope)) {
    if (variable === array.variable || variable.role !== 'local' || variable.at > statement.start) continue;
    const mentions = [...mentionsOf(unit, variable)];
    if (
      !mentions.some(
        (use) => contains(statement, use.token) && !/^(read|measure)$/.test(accessToObject(unit, use, use.path.length - 1)),
      )
    ) {
      continue;
    }
    const outside = mentions.filter(({ token }) => !contains(statement, token));
    if (!outside.every((use) => isInOwnLoop(unit, use, mentions))) refuse(`The code also changes \`${variable.name}\`.`);
  }
}

/** Whether a mention stands in a `for` that begins by setting the variable. */
function isInOwnLoop({ tokens }: Unit, { visit }: Use, mentions: readonly Use[]): boolean {
  for (let outer: Visit | undefined = visit; outer; outer = outer.parent) {
    const init = outer.statement.kind === 'for' ? outer.statement.init : undefined;
    const [first, second] = init ? mentions.filter(({ token }) => contains(init, token)) : [];
    if (first && !second && parentOf(first)?.kind === 'assignment' && tokens.text(first.token + 1) === '=') return true;
  }
  return false;
}

/** `if (!ready) { …; ready = 1; }`, where nothing else knows of the flag. */
function firstUseCode(table: Table, { statement, scope }: Visit): FillingCode | undefined {
  const { unit, array } = table;
  const isFlag = (variable: Variable): boolean => variable.role === 'static-local' && variable !== array.variable;
  const mentions = variablesIn(unit, statement, scope)
    .filter(isFlag)
    .flatMap((flag) => [...mentionsOf(unit, flag)]);
  const isPrivate = array.variable.role === 'static-local' && mentions.every(({ token }) => contains(statement, token));
  const contents = isPrivate && array.assumes.length === 0 ? contentsAfterStartUp(unit, array) : undefined;
  return contents && { statements: [statement], contents };
}

function setUpCode(table: Table, body: Visit, visits: readonly Visit[], uses: readonly Use[]): FillingCode | undefined {
  const { unit, array, place } = table;
  const name = body.function?.declarator.name?.last.text ?? '';
  const runsAtStart = place.role !== 'static-local' && contentsAfterStartUp(unit, array) !== undefined;
  if (!runsAtStart && place.role !== 'static-local' && !SETS_UP.test(name)) return undefined;
  // Code that runs first and looks at the table, or leaves early, would now see the values.
  const before = { start: body.statement.start, end: visits[visits.length - 1].statement.start };
  const readers = uses.flatMap(({ visit }) =>
    visit.function === body.function ? [] : (visit.function?.declarator.name?.last.text ?? []),
  );
  if (unit.tokens.find(before, new Set([...readers, ...(name === 'main' ? [] : ['return'])].map(intern))) >= 0) return undefined;
  const contents = afterRunning(table, table.certainContents, visits);
  if (!runsAtStart && name !== 'main' && !haveSameElements(contents, afterRunning(table, contents, visits))) return undefined;
  const statements = visits.map(({ statement }) => statement);
  const isAll = childVisits(unit, body).every((visit) => visits.includes(visit));
  return { statements: (runsAtStart && isAll && starterOf(unit, body)) || statements, contents };
}

/** What exists only to run a body: a function with the attribute `constructor`, or a class with nothing else, and its one object. */
function starterOf(unit: Unit, { parent: own, function: site }: Visit): Span[] | undefined {
  const { tokens, stream, outline } = unit;
  if (!own || !site?.declarator.name) return undefined;
  const isFunction = attributesOf(site.declaration.specifiers, site.declarator).some(({ name }) => name === 'constructor');
  const holder = isFunction ? own.statement : own.parent?.statement;
  const record = holder?.kind === 'simple' ? holder.specifiers.type : undefined;
  const members = record?.kind === 'record' && record.bases.length === 0 ? record.members : undefined;
  const isOnlyMember = members?.every((each) => each === own.statement || /^(access|empty)$/.test(each.kind));
  if (holder?.kind !== 'simple' || !(isFunction || isOnlyMember)) return undefined;
  const mentionsOutside = (name: number, spans: readonly Span[]): number[] =>
    [...tokensSpelled(unit, stream.ids[name], [{ start: 0, end: stream.count }])].filter(
      (token) => !spans.some((span) => contains(span, token)),
    );
  const objects = mentionsOutside(site.declarator.name.last.token, [holder]).map((token) => outline.at(token)?.statement);
  if (objects.length > Number(!isFunction) || !objects.every((each) => each?.kind === 'simple')) return undefined;
  const declarations = [holder, ...objects];
  const names = declarations.flatMap(({ declarators }) => declarators.flatMap(({ name }) => name?.last.token ?? []));
  const isNeeded = names.some(
    (name) => mentionsOutside(name, declarations).length > 0 || isMentionedOffStage(unit, tokens.text(name)),
  );
  return isNeeded || names.length > 1 ? undefined : declarations;
}
