// The one analysis of uses: each function is walked once, and every rule reads what was found.
import type { ArrayModel } from '../arrays/model';
import type { Visit } from '../arrays/outline';
import type { Unit } from '../arrays/unit';
import { programOf } from '../program/program';
import { NONE } from '../syntax/names';
import { hasWord, type Site } from '../types/entities';
import { known } from '../types/unknown';
import { definitionsOf, externsOfInterest } from './elsewhere';
import type { Access, FunctionUses, Handover } from './facts';
import { changesIn } from './flow/changes';
import { Focus } from './flow/focus';
import { bindParameters } from './flow/helpers';
import { State } from './flow/state';
import { execute } from './flow/statements';
import { Doubt, isByte } from './flow/value';
import { Walk, type Aim } from './flow/walk';
import { usagesOf } from './mentions';

const NO_USES: FunctionUses = { accesses: NONE, comparisons: NONE, handovers: NONE };
const analysed = new WeakMap<Visit, { focus?: Focus; uses: FunctionUses; externs: readonly ArrayModel[] }>();

/** Whether a statement is the block of a function or lambda. */
export function isBody(visit: Visit): boolean {
  return visit.statement.kind === 'block' && visit.function !== undefined && visit.function !== visit.parent?.function;
}

export function bodyAround(visit: Visit | undefined): Visit | undefined {
  return !visit?.function || isBody(visit) ? visit?.function && visit : bodyAround(visit.parent);
}

/** Whether only its own translation unit can call a function. */
export function isPrivate(site: Site): boolean {
  const { scope } = site;
  const isInUnnamedNamespace = scope.parent !== undefined && scope.name === '';
  return scope.kind === 'namespace' && (isInUnnamedNamespace || hasWord(site, 'static'));
}

/** Empty for a function that is past the budget. */
export function usesIn(unit: Unit, body: Visit): FunctionUses {
  if (!analysed.has(body)) {
    const focus = Focus.on(unit, body);
    const uses = (focus && analyse(unit, body, { focus })) ?? NO_USES;
    analysed.set(body, { focus, uses, externs: externsOfInterest(uses) });
  }
  const { focus, uses, externs } = analysed.get(body)!;
  if (externs.length === 0) return uses;
  // What rests on other files is kept only until one of them changes.
  return programOf(unit).remembered(`uses ${body.statement.start}`, () => {
    const definitions = definitionsOf(unit, externs);
    return (definitions.size > 0 && analyse(unit, body, { focus, definitions })) || uses;
  });
}

/** Undefined past the budget. */
export function analyse(unit: Unit, body: Visit, aim: Aim): FunctionUses | undefined {
  return known(() => {
    const walk = new Walk(unit, body, aim);
    const kept = keptForNextCall(walk, walkThrough(walk, body));
    if (kept.values.size > 0) {
      Object.assign(walk, { state: kept, accesses: [], comparisons: [], handovers: [], examined: new Set() });
      walkThrough(walk, body);
    }
    const { accesses, comparisons, handovers } = walk;
    return { accesses, comparisons, handovers };
  });
}

function walkThrough(walk: Walk, body: Visit): State {
  walk.frame.returns.state = State.dead();
  bindParameters(walk, body);
  execute(walk, body);
  return walk.state.join(walk.frame.returns.state);
}

/** A position in a ring is used first and wrapped round afterwards, so the next call begins with what this one leaves. */
function keptForNextCall(walk: Walk, end: State): State {
  const kept = new State();
  for (const [place, value] of end.isDead ? [] : end.values) {
    const isWrapped = place.reach !== 'local' && value.most?.kind === 'guard' && !(value.doubt & Doubt.High);
    if (
      !isWrapped ||
      !walk.accesses.some(({ index }) => index.symbol?.base === place.id && (!index.most || isByte(index.most)))
    ) {
      continue;
    }
    const kinds =
      changesIn(walk.unit.tokens, [walk.frame.body.statement])
        .get(place.name)
        ?.map(({ kind }) => kind) ?? [];
    if (!kinds.includes('step') || !kinds.includes('assign')) continue;
    kept.values.set(place, { ...value, least: undefined, symbol: { base: place.id, offset: 0 }, sources: [place.id] });
  }
  return kept;
}

/** The functions of the main file that name an array. */
export function bodiesUsing(unit: Unit, array: ArrayModel): Visit[] {
  return [...new Set(usagesOf(unit, array).flatMap(({ visit }) => bodyAround(visit) ?? []))];
}

/** The subscripts of an array's outermost dimension. */
export function accessesTo(unit: Unit, array: ArrayModel): Access[] {
  return bodiesUsing(unit, array).flatMap((body) => usesIn(unit, body).accesses.filter(({ table }) => table.array === array));
}

/** The calls that are given an array, also through pointers and helpers. */
export function handoversOf(unit: Unit, array: ArrayModel): Handover[] {
  const givesIt = ({ items }: Handover): boolean => items.some(({ table }) => table?.array === array);
  return bodiesUsing(unit, array).flatMap((body) => usesIn(unit, body).handovers.filter(givesIt));
}
