// The statements that give a local table its values, where an initializer could do the same without anything else changing.
import type { Contents } from '../../../arrays/contents';
import { accessToElements, accessToObject, parentOf } from '../../../arrays/flow/access';
import { childVisits, fillOfStatement } from '../../../arrays/flow/follow';
import { runOn, variablesIn } from '../../../arrays/flow/run';
import { mentionsOf } from '../../../arrays/flow/stability';
import type { Visit } from '../../../arrays/outline';
import type { Unit } from '../../../arrays/unit';
import type { Use } from '../../../arrays/uses';
import { fixed } from '../../../preprocess/spellings';
import type { Span } from '../../../preprocess/tokenStream';
import { contains } from '../../../syntax/walk';
import { classifiedUses } from '../../place/uses';
import { refuse } from '../../style';
import type { Table } from './table';

export interface FillingCode {
  readonly statements: readonly Span[];
  /** What they leave. */
  readonly contents: Contents;
}

const JUMPS = new Set(['goto', 'case', 'default'].map(fixed));
export const RUNNABLE = /^(for|for-range|while|expression)$/;
/** Running more rounds of a loop than this would hold up the lightbulb. */
const MOST_ROUNDS = 1 << 15;

/** The code ends with the chosen statement. */
export function fillingCodeOf(table: Table, chosen: Visit): FillingCode | undefined {
  const { unit, array, place } = table;
  const { all: uses, unseen } = classifiedUses(unit, array);
  const isWrite = (use: Use): boolean => !/^(read|measure|lend)$/.test(accessToElements(unit, use));
  if (unseen || !uses.some((use) => contains(chosen.statement, use.token) && isWrite(use))) return undefined;
  const block = place.visit.parent;
  if (block?.statement.kind !== 'block' || unit.tokens.find(block.statement, JUMPS) >= 0) return undefined;

  const touching = childVisits(unit, block).filter(
    ({ statement }) => statement.start < chosen.statement.end && uses.some(({ token }) => contains(statement, token)),
  );
  const statements = touching.map(({ statement }) => statement);
  const isInside = ({ token }: Use): boolean => statements.some((statement) => contains(statement, token));
  const isWorthIt = touching.some((visit) => visit.statement.kind !== 'expression' || fillOfStatement(unit, visit));
  const isReadLater = uses.some((use) => !isInside(use) && !/^(write|update|measure)$/.test(accessToElements(unit, use)));
  if (!isWorthIt || !isReadLater || statements.at(-1) !== chosen.statement) return undefined;
  if (touching.some((visit) => roundsOf(unit, visit) > MOST_ROUNDS)) return undefined;
  for (const visit of touching) requireNoOtherEffect(table, visit);
  return { statements, contents: afterRunning(table, table.certainContents, touching) };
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
