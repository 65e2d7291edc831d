// `for (auto x : range)`, as the loop over two iterators that it stands for. Each function throws Unknown.
import type { StatementOf } from '../../syntax/tree';
import { declare } from '../../types/declare';
import { decayed } from '../../types/resolve';
import type { Scope } from '../../types/scope';
import { lengthOf, unknownIn, unqualified } from '../../types/type';
import { quoted, Unknown } from '../../types/unknown';
import { callFunction } from '../calls/calls';
import { OVERLOADED } from '../calls/functionPointers';
import { associatedFunctions, functionsAmong, horizonOf } from '../calls/overloadedOperators';
import { newLabel } from '../code/builder';
import { conditionOf } from '../expressions/branches';
import { addressOf, asLvalue, elementOf } from '../expressions/objects';
import { operate, operateOn } from '../expressions/operators';
import { backingArray } from '../initialize/constructors';
import { argumentOf, itemsOf, temporaryFrom } from '../initialize/initialize';
import type { Machine } from '../machine';
import type { ObjectValue, Value } from '../value';
import { giveValue } from './declarations';
import { lowerStatement } from './statements';

export function lowerRangeLoop(machine: Machine, loop: StatementOf<'for-range'>, outer: Scope): void {
  const { code, jumps } = machine.now;
  const [position, last] = endsOf(machine, rangeOf(machine, loop, outer), loop, outer).map((value) => {
    const type = unqualified(decayed(value.type, outer));
    return asLvalue(temporaryFrom(machine, type, value));
  });
  const [start, next, end] = [newLabel(), newLabel(), newLabel()];
  code.place(start);
  code.jumpWhen(conditionOf(machine, operate(machine, '!=', position, last, loop, outer)), false, end);
  const scope = outer.child('block');
  const { variable: declaration } = loop;
  declare(declaration, scope);
  giveValue(
    machine,
    { declaration, declarator: declaration.declarators[0], scope },
    operateOn(machine, '*', position, loop, outer),
  );
  jumps!.inside({ breakTo: end, continueTo: next }, () => lowerStatement(machine, loop.body, scope.child('block')));
  code.place(next);
  operateOn(machine, '++', position, loop, outer);
  code.jump(start);
  code.place(end);
}

/** A braced list gives the array that its `std::initializer_list` would have. */
function rangeOf(machine: Machine, loop: StatementOf<'for-range'>, scope: Scope): ObjectValue {
  const argument = argumentOf(machine, loop.range.parsed, scope);
  if (argument.kind === 'object' && argument.type.kind !== 'unknown') return asLvalue(argument);
  const items = argument.kind === 'list' ? itemsOf(machine, argument) : [];
  const element = items.find((item) => item.kind !== 'list')?.type;
  if (!element) {
    const why = argument.kind === 'list' ? undefined : argument.kind === 'unknown' ? argument.why : unknownIn(argument.type);
    throw why?.derived ?? new Unknown('The range of a loop is not understood.');
  }
  return backingArray(machine, unqualified(decayed(element, scope)), items);
}

function endsOf(machine: Machine, range: ObjectValue, loop: StatementOf<'for-range'>, scope: Scope): Value[] {
  const { type } = range;
  if (type.kind === 'array') return [0, lengthOf(type)].map((index) => addressOf(machine, elementOf(range, index)));
  const names = ['begin', 'end'];
  const members = names.map((name) =>
    type.kind === 'record' ? functionsAmong(type.definition.scope().member(name, Infinity)) : [],
  );
  const hasMembers = members.every((each) => each.length > 0);
  return names.map((name, index) => {
    const overloads = hasMembers ? members[index] : associatedFunctions(name, [range], horizonOf(loop.start, scope));
    if (overloads.length === 0) throw new Unknown(`The range ${quoted(machine.tokens.source(loop.range))} is not understood.`);
    return callFunction(machine, { kind: 'function', type: OVERLOADED, name, overloads, self: range }, hasMembers ? [] : [range]);
  });
}
