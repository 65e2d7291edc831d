// A call expression, which may turn out to be a conversion, a construction or a compiler built-in. Each function throws Unknown.
import type { Span } from '../../preprocess/tokenStream';
import type { ExpressionOf, Name } from '../../syntax/tree';
import type { Entity } from '../../types/entities';
import { lookUp } from '../../types/lookup';
import { notDefined } from '../../types/missing';
import type { Scope } from '../../types/scope';
import { spellType } from '../../types/typeNames';
import { attempt, quoted, Unknown } from '../../types/unknown';
import { findBuiltin } from '../builtins';
import { specialize } from './candidates';
import { construct } from '../expressions/casts';
import { deduceClass } from '../templates/deducedTypes';
import { evaluate } from '../expressions/expressions';
import { argumentsOf } from '../initialize/initialize';
import { invoke } from './invoke';
import { closureFunction } from '../expressions/lambdas';
import type { Machine } from '../machine';
import { functionValue, valueOfEntities } from '../expressions/names';
import { dereference, placeholderOf, toScalar } from '../memory/access';
import { associatedFunctions, callOperator, functionsAmong, horizonOf } from './overloadedOperators';
import { chooseOverload } from './overloads';
import { conversionRank } from './ranking';
import type { Argument, FunctionValue, Value } from '../value';

export function evaluateCall(machine: Machine, call: ExpressionOf<'call'>, scope: Scope): Value {
  const { callee } = call;
  if (callee.kind === 'name') return callByName(machine, call, callee.name, scope);
  return callValue(machine, evaluate(machine, callee, scope), argumentsOf(machine, call.items, scope), call, scope);
}

function callByName(machine: Machine, call: ExpressionOf<'call'>, name: Name, scope: Scope): Value {
  const found = attempt(() => lookUp(name, scope));
  const isOnlyDeclared =
    found instanceof Unknown ||
    found.every((each) => each.kind === 'function' && !each.owner && (!each.site.declarator.body || isFromSystem(machine, each)));
  const builtin = isOnlyDeclared && name.qualifiers.every(({ text }) => text === 'std') ? findBuiltin(name.last.text) : undefined;
  if (builtin) return builtin(machine, call.items, scope);
  if (found instanceof Unknown) throw found;
  if (found.length === 0 && !machine.tokens.isCpp) throw notDefined(machine, name.last.text, name.start);

  const items = argumentsOf(machine, call.items, scope);
  const [first] = found;
  if (first?.kind === 'template') return construct(machine, deduceClass(machine, first, items), { kind: 'list', items });
  if (first?.kind === 'type' && found.every((each) => each.kind === 'type')) {
    return construct(machine, first.type(), { kind: 'list', items });
  }
  const isOpenToArguments =
    machine.tokens.isCpp &&
    name.qualifiers.length === 0 &&
    !name.isGlobal &&
    found.every((each) => each.kind === 'function' && !each.owner);
  if (!isOpenToArguments) return callValue(machine, valueOfEntities(machine, found, name, scope), items, call, scope);

  const overloads = [
    ...new Set([...functionsAmong(found), ...associatedFunctions(name.last.text, items, horizonOf(name.start, scope))]),
  ];
  if (overloads.length === 0) throw notDefined(machine, name.last.text, name.start);
  return callFunction(machine, functionValue(overloads, name, scope), items);
}

/** A C library may define `memset` inline, in terms of built-ins that only the compiler knows. */
function isFromSystem({ tokens }: Machine, entity: Entity): boolean {
  return (
    entity.kind === 'function' &&
    entity.site.scope.kind === 'namespace' &&
    !entity.site.scope.parent &&
    tokens.stream.siteOf(entity.at).file.isSystem
  );
}

export function callValue(machine: Machine, callee: Value, items: readonly Argument[], at: Span, scope: Scope): Value {
  if (callee.kind === 'function') return callFunction(machine, callee, items);
  if (callee.kind === 'object' && callee.type.kind === 'record') {
    const lambda = closureFunction(callee);
    const result = lambda ? callFunction(machine, lambda, items) : callOperator(machine, '()', [callee, ...items], at, scope);
    if (result) return result;
  }
  const target = callee.type.kind === 'function' ? callee : dereference(toScalar(machine, callee));
  if (target.kind === 'function') return callFunction(machine, target, items);
  if (machine.now.isUnevaluated && target.type.kind === 'function') {
    const isRefused =
      machine.tokens.isCpp &&
      target.type.parameters().some((type, index) => !items[index] || !conversionRank(machine, items[index], type));
    if (isRefused) {
      throw new Unknown(`The arguments of ${quoted(machine.tokens.source(at))} do not suit the function.`, 'invalid');
    }
    return placeholderOf(target.type.returns);
  }
  throw new Unknown(`${quoted(machine.tokens.source(at))} calls a function that is known only at run time.`, 'runtime');
}

export function callFunction(machine: Machine, callee: FunctionValue, items: readonly Argument[]): Value {
  const [first] = callee.overloads;
  // C has no overloads, and converts more freely than C++.
  const chosen = machine.tokens.isCpp ? chooseOverload(machine, callee, items) : specialize(first, first.site, new Map());
  if (chosen && (machine.tokens.isCpp || items.length >= chosen.parameters.length)) {
    return invoke(machine, chosen, items, callee.self);
  }
  const given = items.map((each) => (each.kind === 'list' ? '{…}' : spellType(each.type))).join(', ');
  const isComplete = !first.site.scope.qualify('').startsWith('std::');
  throw new Unknown(
    `No overload of ${quoted(callee.name)} is understood for ${quoted(`(${given})`)}.`,
    isComplete ? 'invalid' : 'unsupported',
  );
}
