// Following a call into a small function, or into any function that is given a table.
import type { Visit } from '../../arrays/outline';
import { NONE } from '../../syntax/names';
import type { ExpressionOf } from '../../syntax/tree';
import type { FunctionEntity, Site } from '../../types/entities';
import { outOfLineDefinitions } from '../../types/outOfLine';
import { isVirtual } from '../../types/traits';
import { isScalar } from '../../types/type';
import { known } from '../../types/unknown';
import { converted } from './arithmetic';
import { builtInResult, locateCall, opaqueResult, prepare, returnTypeOf, type Call } from './calls';
import type { Branches } from './conditions';
import { load, locateVariable, store } from './locations';
import { assignable } from './operators';
import { State } from './state';
import { execute } from './statements';
import { amended, anyOf, isByte, isNumber, united, type Value } from './value';
import type { Frame, Walk } from './walk';

/** In tokens. */
const SMALL_BODY = 100;
const BODY_GIVEN_A_TABLE = 800;
const DEPTH = 3;

/** Undefined, with nothing done, for a call that is not followed. */
export function follow(walk: Walk, call: Call): Value | undefined {
  const body = bodyToFollow(walk, call);
  if (!body) return undefined;
  const before = walk.fork();
  const { returns, endsSomewhere } = enter(walk, call, body, undefined);
  walk.state = returns.state;
  if (!endsSomewhere) walk.state.restore(before);
  const type = returnTypeOf(call);
  const value = returns.value ? converted(assignable(walk, returns.value, type, call.node), type) : anyOf(type);
  // Whatever chose among its `return` statements came from the arguments.
  return walk.identified(amended(value, { keys: call.items.reduce((keys, item) => united(keys, item.sources), value.keys) }));
}

/** The two ways in which a helper returns, or the value of any other call. */
export function followAsCondition(walk: Walk, node: ExpressionOf<'call'>): Branches | Value {
  const element = locateCall(walk, node);
  if (element) return load(walk, element);
  const call = prepare(walk, node);
  const result = builtInResult(walk, call);
  const body = result ? undefined : bodyToFollow(walk, call);
  if (!body) {
    // It may check the state that a later subscript rests on.
    for (const [place, value] of result ? [] : walk.state.values) if (place.reach === 'shared') walk.state.doubt(value.sources);
    return result ?? opaqueResult(walk, call);
  }
  const { returns } = enter(walk, call, body, State.dead());
  return [returns.state, returns.whenFalse!];
}

function bodyToFollow(walk: Walk, call: Call): Visit | undefined {
  if (walk.focus?.leadsToTable(walk.visit.statement) === false) return undefined;
  const site = definitionOf(walk, call);
  const block = site?.declarator.body?.block;
  if (!block || walk.state.isDead) return undefined;
  const size = block.end - block.start;
  const isTelling = (item: Value): boolean =>
    item.table !== undefined || (item.most !== undefined && !isByte(item.most) && !isNumber(item));
  const hasKnownTable = call.items.some(({ table }) => table?.data);
  const limit = hasKnownTable ? BODY_GIVEN_A_TABLE : call.items.some(isTelling) ? 2 * SMALL_BODY : SMALL_BODY;
  if (block !== walk.aim.followed?.statement && (size > limit || !walk.hasStepsToSpare)) return undefined;
  let depth = 0;
  for (let frame: Frame | undefined = walk.frame; frame; frame = frame.caller) {
    if (frame.body.statement === block || ++depth > DEPTH) return undefined;
  }
  const visit = walk.unit.outline.at(block.start);
  return visit?.statement === block ? visit : undefined;
}

/** Where overloads would have to be told apart, none is followed. */
function definitionOf({ unit }: Walk, { candidates }: Call): Site | undefined {
  const [first] = candidates as (FunctionEntity | undefined)[];
  if (!first || unit.stream.siteOf(first.at).file.isSystem || (first.owner && known(() => isVirtual(first)) !== false)) {
    return undefined;
  }
  const later = first.owner
    ? outOfLineDefinitions(first.name, first.site.scope)
    : first.site.scope.own(first.name).flatMap((each) => (each.kind === 'function' ? each.site : []));
  const sites = [...new Set([...candidates.map(({ site }) => site), ...later])].filter(({ declarator }) => declarator?.body);
  const isOverloaded = unit.tokens.isCpp && candidates.filter(({ site }) => !site.declarator.body).length > 1;
  return sites.length === 1 && !isOverloaded ? (sites[0] as Site) : undefined;
}

function enter(
  walk: Walk,
  call: Call,
  body: Visit,
  whenFalse: State | undefined,
): { returns: Frame['returns']; endsSomewhere: boolean } {
  const { frame: caller, visit, departures, state } = walk;
  const self = call.object ? `${call.object.place?.id ?? walk.newBase()}` : caller.self;
  const isOnThis = call.node.callee.kind === 'member' && call.node.callee.object.kind === 'this';
  const returns = { state: State.dead(), whenFalse };
  walk.frame = {
    body,
    caller,
    call: caller.call ?? call.node,
    self: isOnThis ? caller.self : self,
    jumps: [],
    gotos: new Map(),
    returns,
  };
  const [callersPlaces, wasConditional] = [new Set(state.values.keys()), state.isConditional];
  // What the caller tests is not the helper's affair, but what a helper tests holds for those that it calls.
  state.isConditional &&= caller.call !== undefined;
  bindParameters(walk, body, call);
  const endings = walk.endings;
  execute(walk, body);
  returns.state = returns.state.join(walk.state);
  for (const each of [returns.state, returns.whenFalse ?? State.dead()]) {
    for (const place of each.values.keys()) if (place.reach === 'local' && !callersPlaces.has(place)) each.values.delete(place);
    each.isConditional ||= wasConditional;
  }
  const endsSomewhere = walk.endings > endings;
  Object.assign(walk, { frame: caller, visit, departures: departures + Number(endsSomewhere) });
  return { returns, endsSomewhere };
}

/** Without a call, each parameter is any value of its type. */
export function bindParameters(walk: Walk, body: Visit, call?: Call): void {
  const site = body.function!;
  const written = site.declarator.derivations.findLast((each) => each.kind === 'function')?.list.parsed.parameters ?? NONE;
  for (const variable of walk.unit.outline.parametersOf(site)) {
    const { name, derivations } = variable.sites[0].declarator;
    if (!name) continue;
    const position = written.findIndex(({ declarator }) => declarator.name === name);
    const [given, referent] = [call?.items[position], call?.locations[position]];
    walk.aliases.delete(variable);
    const location = locateVariable(walk, variable, { kind: 'name', start: name.start, end: name.end, name });
    const isObject = location.type !== undefined && !isScalar(location.type) && location.type.kind !== 'unknown';
    if (referent && derivations.at(-1)?.kind === 'reference') walk.aliases.set(variable, referent);
    else if (given && !isObject) store(walk, location, assignable(walk, given, location.type, call!.node));
    else if (!isObject && location.place) {
      walk.state.values.delete(location.place);
      walk.set(location.place, load(walk, location));
    }
  }
}
