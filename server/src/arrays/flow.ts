// What an array holds later than its declaration.
import { typeOfVariable } from '../evaluate/variables';
import type { Span } from '../preprocess/tokenStream';
import type { Variable } from '../types/entities';
import { innermost } from '../types/type';
import { attempt, known, Unknown } from '../types/unknown';
import type { Contents } from './contents';
import type { Fill } from './fills';
import { applyFill } from './fills/apply';
import { ArrayFollower, bodyAround, childVisits, fillOfStatement, unknownMemory } from './flow/follow';
import { StructFollower } from './flow/members';
import type { ArrayModel } from './model';
import type { Unit } from './unit';

export interface ContentsAt {
  readonly contents: Contents;
  /** False where these are only the initial values, which may have changed since. */
  readonly isCurrent: boolean;
  /** The last statement that went into the values; undefined where they are the initial ones. */
  readonly lastWrite?: Span;
}

/** What the array holds just before the statement with this token runs. Undefined where its size is unknown. */
export function contentsAt(unit: Unit, array: ArrayModel, token: number): ContentsAt | undefined {
  const { contents } = array;
  if (!contents) return undefined;
  // Each object may give a const member values of its own.
  if (array.element.isVolatile || array.isConst) {
    return { contents, isCurrent: !array.element.isVolatile && array.storage !== 'member' };
  }
  const body = bodyAround(unit.outline.at(token));
  const follower = body && new ArrayFollower(unit, array, contents.memory.size, body);
  const memory = follower && known(() => (follower.advanceTo(token), follower.memory));
  return memory
    ? { contents: contents.over(memory), isCurrent: true, lastWrite: follower.lastWrite }
    : { contents, isCurrent: false };
}

/** The same for an array member, at an offset of a struct variable. Undefined where no write to it can be followed. */
export function memberAt(
  unit: Unit,
  { holder, offset, array: { contents, element } }: { holder: Variable; offset: number; array: ArrayModel },
  token: number,
): { contents: Contents; lastWrite: Span } | undefined {
  const body = bodyAround(unit.outline.at(token));
  if (!body || !contents || element.isVolatile || holder.role === 'field') return undefined;
  return known(() => {
    if (innermost(typeOfVariable(unit.machine, holder)).isVolatile) return undefined;
    const follower = new StructFollower(unit, holder, body);
    follower.advanceTo(token);
    const [{ memory }, lastWrite, { size }] = [follower, follower.lastWriteTo(offset), contents.memory];
    if (!memory || !lastWrite || offset < 0 || offset + size > memory.size) return undefined;
    const now = contents.over(memory.slice(offset, size));
    // The initial or filled values say more than a few known elements do.
    const isPatchy = follower.hasLost(offset) && [...now.runs()].some(({ state }) => state === 'unknown');
    return isPatchy ? undefined : { contents: now, lastWrite };
  });
}

/** What a fill leaves in its array. Elements that it does not reach are unknown unless they can be followed. */
export function contentsAfter(unit: Unit, fill: Fill): Contents | Unknown | undefined {
  const before = fill.target.array && contentsAt(unit, fill.target.array, fill.visit.statement.start);
  if (!before || (!before.isCurrent && fill.target.size === undefined)) return undefined;
  const { size } = before.contents.memory;
  return attempt(() => {
    const memory = before.isCurrent ? before.contents.memory.slice(0, size) : unknownMemory(size);
    applyFill(unit, fill, memory);
    return before.contents.over(memory);
  });
}

/** What the array holds after the fills and assignments that directly follow its declaration. Undefined where they cannot be followed. */
export function contentsAfterFill(unit: Unit, array: ArrayModel): Contents | undefined {
  const { contents } = array;
  const declaration = unit.outline.at(array.token);
  const body = bodyAround(declaration);
  if (!contents || !body || !declaration?.parent) return contents;
  const follower = new ArrayFollower(unit, array, contents.memory.size, body);
  follower.memory = contents.memory.slice(0, contents.memory.size);
  for (const visit of childVisits(unit, declaration.parent)) {
    if (visit.statement.start < declaration.statement.end || visit.statement.kind === 'simple') continue;
    if (fillOfStatement(unit, visit)?.target.array !== array && !follower.onlyWrites(visit)) break;
    follower.take(visit);
  }
  return follower.memory && contents.over(follower.memory);
}
