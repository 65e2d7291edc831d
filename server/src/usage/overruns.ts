// The subscripts that the code itself shows to pass an end of their table.
import { parentOf } from '../arrays/flow/access';
import { tokensSpelled } from '../arrays/occurrences';
import type { Visit } from '../arrays/outline';
import type { Unit } from '../arrays/unit';
import { fixed } from '../preprocess/spellings';
import type { Span } from '../preprocess/tokenStream';
import { isSource } from '../project/fileKinds';
import { contains, withoutParentheses } from '../syntax/walk';
import { isGuessedTable, showsOverrun, showsUnderrun } from './evidence';
import type { Access, FunctionUses } from './facts';
import { Doubt, isByte, isPoint, isSameTable, type Witness } from './flow/value';
import { isSizeInBytes } from './limits';
import { enclosing } from './mentions';
import { provesOverrun, provesUnderrun, provesWalk } from './proof/verdicts';
import { analyse, bodyAround, isPrivate, usesIn } from './uses';

export interface Overrun {
  readonly access: Access;
  /** Absent where a loop was run on known data. */
  readonly witness?: Witness;
  /** The index that is reached. Undefined where it is the table's length, and that is no constant. */
  readonly index?: number;
  /** The limit is the table's size in bytes. */
  readonly countsBytes?: boolean;
  /** The evidence is enough for a warning, and not only for a hint. */
  readonly isConclusive: boolean;
}

const EXITS = new Set(['break', 'continue', 'return', 'goto', 'throw', 'exit'].map(fixed));
const MOST_CALLERS = 8;
const found = new WeakMap<FunctionUses, readonly Overrun[]>();

/** One for each table and witness. */
export function overrunsIn(unit: Unit, body: Visit): readonly Overrun[] {
  const uses = usesIn(unit, body);
  if (found.has(uses)) return found.get(uses)!;
  const overruns: Overrun[] = [];
  for (const access of uses.accesses) {
    const overrun = overrunOf(unit, access, uses);
    const isRepeat = ({ witness, access: { table } }: Overrun): boolean =>
      isSameTable(table, access.table) && (witness?.at === overrun?.witness?.at || (isByte(witness) && isByte(overrun?.witness)));
    if (overrun && !overruns.some(isRepeat) && !isHelpersOwn(unit, body, overrun) && !isBoundByCallers(unit, body, overrun)) {
      overruns.push(overrun);
    }
  }
  found.set(uses, overruns);
  return overruns;
}

function overrunOf(unit: Unit, access: Access, uses: FunctionUses): Overrun | undefined {
  const { table, index, walk } = access;
  // Only known data can be seen to lack its end mark.
  if (walk?.endMark && !table.data) return undefined;
  const overrun = walk
    ? { access, index: index.low, isConclusive: provesWalk(access) }
    : (pastTheEnd(unit, access, uses) ?? beforeTheStart(unit, access));
  if (!overrun || table.mayBeLonger || spansRows(unit, access) || isGuessedTable(unit, table)) return undefined;
  return overrun;
}

/** `grid[0][i]`, or a pointer into one row, goes over all the rows on purpose. */
function spansRows({ tokens }: Unit, { table, node }: Access): boolean {
  const isSubscripted = tokens.text(table.named.end - 1) === ']' && tokens.text(table.named.start) !== 'new';
  const isRow = !table.variable && (table.row !== undefined || isSubscripted);
  const isFirst = table.row?.index.high === 0 || tokens.spelled(table.named).endsWith('[0]');
  return isRow && (isFirst || !contains(node, table.named.start));
}

function pastTheEnd(unit: Unit, access: Access, uses: FunctionUses): Overrun | undefined {
  const { table, index, mode } = access;
  const { length } = table;
  const { most: witness, ceiling } = index;
  if (!isPoint(length)) {
    const reachesLength = ceiling && ceiling.base === length.symbol?.base && ceiling.offset === length.symbol.offset;
    const isHeldBack = index.doubt === Doubt.Both || mode === 'address';
    return reachesLength && !isHeldBack ? { access, witness: ceiling.witness, isConclusive: !access.call } : undefined;
  }
  // A pointer may stand one past the end, but one to a struct or a row is there to be used.
  const isPassedOn = mode === 'address' || (mode === 'part' && witness?.kind === 'constant');
  const isRow = table.element.kind === 'record' || index.step > 1;
  const mayBeEnd = isPassedOn && (!isRow || witness?.kind !== 'guard' || witness.at.kind === 'call');
  if (!witness || index.high < length.low + Number(mayBeEnd) || length.doubt) return undefined;
  if (!showsOverrun(unit, access, witness, uses.comparisons)) return undefined;
  const countsBytes = isSizeInBytes(unit, witness, table);
  return {
    access,
    witness,
    index: index.high,
    countsBytes,
    isConclusive: countsBytes || provesOverrun(unit, access, witness, uses),
  };
}

function beforeTheStart(unit: Unit, access: Access): Overrun | undefined {
  const { low, least: witness } = access.index;
  const isOutside = witness !== undefined && low < 0 && access.mode !== 'address';
  return isOutside && showsUnderrun(unit, access, witness)
    ? { access, witness, index: low, isConclusive: provesUnderrun(unit, access, witness) }
    : undefined;
}

/** A helper whose guard is wrong for its own subscript of the table has the one finding. */
function isHelpersOwn(unit: Unit, body: Visit, { access, witness }: Overrun): boolean {
  const helper =
    witness && !contains(body.statement, witness.at.start) ? bodyAround(unit.outline.at(witness.at.start)) : undefined;
  const isSame = ({ table, index }: Access): boolean => isSameTable(table, access.table) && index.most?.at === witness?.at;
  return helper !== undefined && unit.isInMain(helper.statement.start) && usesIn(unit, helper).accesses.some(isSame);
}

/** Whether only this file can call a function, and no call lets the subscript get that far. */
function isBoundByCallers(unit: Unit, body: Visit, { access, witness }: Overrun): boolean {
  const callers = witness && witness.kind !== 'constant' && !access.call ? callersOf(unit, body) : undefined;
  const staysInside = (caller: Visit): boolean => {
    const uses = analyse(unit, caller, { followed: body });
    const reached = uses?.accesses.filter(({ node }) => node.start === access.node.start);
    return reached?.every((each) => !overrunOf(unit, { ...each, call: undefined }, uses!)) === true;
  };
  return callers !== undefined && callers.length > 0 && callers.length <= MOST_CALLERS && callers.every(staysInside);
}

/** Undefined where other files can call the function, or its address is taken. */
function callersOf(unit: Unit, body: Visit): Visit[] | undefined {
  const site = body.function!;
  const { declarator } = site;
  if (!isPrivate(site) || !isSource(unit.path) || !declarator.name) return undefined;
  const callers = new Set<Visit>();
  for (const token of tokensSpelled(unit, unit.stream.ids[declarator.name.last.token], unit.stream.mainSpans)) {
    const mention = unit.outline.expressionsAt(token);
    if (!mention) continue;
    const caller = parentOf(mention)?.kind === 'call' ? bodyAround(mention.visit) : undefined;
    if (!caller || caller === body) return undefined;
    callers.add(caller);
  }
  return [...callers];
}

/** The head of a `for` loop that sets one element in each of its rounds and runs past the end: a fill that is too long. */
export function fillingLoopOf(unit: Unit, { access, witness }: Overrun): Span | undefined {
  const { node, visit, call, mode, index } = access;
  const isCounter = node.kind === 'index' && withoutParentheses(node.index).kind === 'name' && index.step <= 1;
  if (!witness || call || !isCounter || mode !== 'write') return undefined;
  for (const { statement } of enclosing(visit)) {
    if (statement.kind === 'block') continue;
    if (statement.kind !== 'for') return undefined;
    const head = { start: statement.start, end: statement.body.start };
    if (contains(head, witness.at.start)) return unit.tokens.find(statement.body, EXITS) < 0 ? head : undefined;
  }
  return undefined;
}
