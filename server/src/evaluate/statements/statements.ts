// Running statements. Each function throws Unknown.
import type { Block, Name, SimpleDeclaration, Statement, StatementOf } from '../../syntax/tree';
import { childStatements } from '../../syntax/walk';
import { declare } from '../../types/declare';
import type { Site, Variable } from '../../types/entities';
import { membersOfInstance } from '../../types/patterns';
import { decayed, typeAt } from '../../types/resolve';
import type { Scope } from '../../types/scope';
import { instantiate } from '../../types/templates';
import { innermost, lengthOf, unqualified, type Type } from '../../types/type';
import { quoted, Unknown } from '../../types/unknown';
import { applyBinary } from '../numbers/arithmetic';
import { callFunction } from '../calls/calls';
import { isTrue } from '../numbers/conversions';
import { deduceAuto } from '../templates/deducedTypes';
import { evaluate, evaluateCondition } from '../expressions/expressions';
import { argumentOf, bindReference, initializeWith, itemsOf, temporaryFrom } from '../initialize/initialize';
import type { Machine } from '../machine';
import { functionValue, type Frame } from '../expressions/names';
import { decay, elementOf, fieldOf, newObject, throughReference, toScalar } from '../memory/access';
import { operate, operateOn } from '../expressions/operators';
import { associatedFunctions, functionsAmong } from '../calls/overloadedOperators';
import { integer, NO_VALUE, type Argument, type ObjectValue, type Scalar, type Value } from '../value';
import { beginLifetime, bindVariable, initializerOf } from '../variables';

export enum Flow {
  Next,
  Break,
  Continue,
  Return,
}

export function execute(machine: Machine, statement: Statement, scope: Scope): Flow {
  machine.step();
  switch (statement.kind) {
    case 'expression':
      evaluate(machine, statement.code.parsed, scope);
      return Flow.Next;
    case 'block':
      return executeAll(machine, statement.statements.parsed, scope.child('block'));
    case 'simple':
      runDeclaration(machine, statement, scope);
      return Flow.Next;
    case 'if': {
      const inner = enter(machine, statement, scope);
      const branch = holds(machine, statement.condition, inner) ? statement.body : statement.otherwise;
      return branch ? execute(machine, branch, inner) : Flow.Next;
    }
    case 'for':
    case 'while':
    case 'do':
      return runLoop(machine, statement, enter(machine, statement, scope));
    case 'for-range':
      return runRangeLoop(machine, statement, enter(machine, statement, scope));
    case 'switch':
      return runSwitch(machine, statement, enter(machine, statement, scope));
    case 'return':
      (scope.enclosing((each) => each.kind === 'function')?.frame as Frame | undefined)?.returns?.(scope, statement);
      return Flow.Return;
    case 'break':
      return Flow.Break;
    case 'continue':
      return Flow.Continue;
    case 'case':
    case 'label':
    case 'try':
      return execute(machine, statement.body, scope);
    case 'goto':
    case 'asm':
    case 'invalid':
      throw new Unknown(`${quoted(machine.tokens.source(statement))} is not understood.`);
    default:
      declare(statement, scope);
      return Flow.Next;
  }
}

export function executeAll(machine: Machine, statements: readonly Statement[], scope: Scope): Flow {
  for (const statement of statements) {
    const flow = execute(machine, statement, scope);
    if (flow !== Flow.Next) return flow;
  }
  return Flow.Next;
}

/** GNU's `({ … })`, whose value is that of its last statement. */
export function evaluateStatements(machine: Machine, block: Block, outer: Scope): Value {
  const { now } = machine;
  const scope = outer.child('block');
  const statements = block.statements.parsed;
  const last = statements.at(-1);
  const leading = last?.kind === 'expression' ? statements.slice(0, -1) : statements;
  const { isRunning } = now;
  now.isRunning = true;
  try {
    if (now.isUnevaluated) for (const statement of leading) declare(statement, scope);
    else if (executeAll(machine, leading, scope) !== Flow.Next) {
      throw new Unknown('The code jumps out of an expression.', 'runtime');
    }
    return last?.kind === 'expression' ? decay(machine, evaluate(machine, last.code.parsed, scope)) : NO_VALUE;
  } finally {
    now.isRunning = isRunning;
  }
}

function enter(machine: Machine, { init }: { readonly init?: Statement }, outer: Scope): Scope {
  const scope = outer.child('block');
  if (init) execute(machine, init, scope);
  return scope;
}

function declaredVariable({ declarator, scope }: Site, name = declarator.name?.last.text ?? ''): Variable | undefined {
  const entity = scope.own(name).at(-1);
  return entity?.kind === 'variable' && entity.role === 'local' ? entity : undefined;
}

function runDeclaration(machine: Machine, declaration: SimpleDeclaration, scope: Scope): void {
  declare(declaration, scope);
  for (const declarator of declaration.declarators) {
    const site = { declaration, declarator, scope };
    const variable = declaredVariable(site);
    const initializer = initializerOf(site);
    if (declarator.bindings && initializer) giveValue(machine, site, argumentOf(machine, initializer, scope));
    else if (variable) {
      beginLifetime(machine, variable);
      refuseDestructor(variable.type!);
    }
  }
}

function refuseDestructor(type: Type): void {
  const element = innermost(type);
  if (element.kind !== 'record' || element.definition.standardName) return;
  const [destructor] = functionsAmong(element.definition.scope().own(`~${element.definition.name}`));
  const { body, definedAs } = destructor?.site.declarator ?? { definedAs: 'default' };
  if (definedAs !== 'default' && body?.block.statements.parsed.length !== 0) {
    throw new Unknown(`The destructor of ${element.definition.label} is not run here.`);
  }
}

/** Initializes a declarator that has been declared: a loop's variable, or the names of a structured binding. */
function giveValue(machine: Machine, site: Site, argument: Argument): void {
  const {
    declaration: { specifiers },
    declarator,
    scope,
  } = site;
  const isArrayCopy =
    declarator.bindings && argument.kind === 'object' && argument.type.kind === 'array' && declarator.derivations.length === 0;
  const type = isArrayCopy
    ? argument.type
    : specifiers.type?.kind === 'auto'
      ? deduceAuto(machine, { specifiers, declarator }, scope, argument)
      : typeAt(site);
  const value = type.kind === 'reference' ? bindReference(machine, type, argument) : newObject(type, declarator.name?.last.text);
  if (type.kind !== 'reference') initializeWith(machine, value as ObjectValue, argument);
  if (!declarator.bindings) return bindVariable(declaredVariable(site)!, value, type);

  const parts =
    value.kind === 'object' ? (partsByGet(machine, value, declarator.bindings.length) ?? partsOf(machine, value)) : [];
  if (parts.length !== declarator.bindings.length) {
    throw new Unknown('A structured binding is understood only for an array or a plain struct.');
  }
  declarator.bindings.forEach((name, index) =>
    bindVariable(declaredVariable(site, name)!, parts[index], machine.types.referenceTo(parts[index].type)),
  );
}

/** Undefined unless `std::tuple_size` is defined for the object's class. */
function partsByGet(machine: Machine, object: ObjectValue, count: number): Value[] | undefined {
  const { type } = object;
  const library = machine.global
    .own('std')
    .find((each) => each.kind === 'namespace')
    ?.scope();
  const tupleSize = library?.own('tuple_size').find((each) => each.kind === 'template');
  if (
    type.kind !== 'record' ||
    !tupleSize ||
    !membersOfInstance(instantiate(tupleSize, [{ kind: 'type', type: unqualified(type) }]))
  ) {
    return undefined;
  }
  const members = functionsAmong(type.definition.scope().member('get', Infinity));
  const overloads = members.length > 0 ? members : associatedFunctions('get', [object]);
  if (overloads.length === 0) throw new Unknown(`No \`get\` is understood for ${type.definition.label}.`);
  return Array.from({ length: count }, (_, index) => {
    const templateArguments = [integer(machine.types.size, BigInt(index))];
    return callFunction(
      machine,
      { kind: 'function', type, name: 'get', overloads, templateArguments, self: object },
      members.length > 0 ? [] : [object],
    );
  });
}

function partsOf(machine: Machine, object: ObjectValue): Value[] {
  const { type } = object;
  if (type.kind === 'array') return Array.from({ length: Math.min(lengthOf(type), 256) }, (_, index) => elementOf(object, index));
  if (type.kind !== 'record') return [];
  return type.definition.layout().fields.map((field) => throughReference(machine, fieldOf(object, field)));
}

function valueOfCondition(machine: Machine, condition: Statement, scope: Scope): Scalar {
  if (condition.kind === 'expression') return toScalar(machine, evaluate(machine, condition.code.parsed, scope));
  execute(machine, condition, scope);
  const variable =
    condition.kind === 'simple'
      ? declaredVariable({ declaration: condition, declarator: condition.declarators[0], scope })
      : undefined;
  if (!variable) throw new Unknown('A condition is not understood.');
  return toScalar(machine, variable.object as Value, machine.types.bool);
}

function holds(machine: Machine, condition: Statement, scope: Scope): boolean {
  return condition.kind === 'expression'
    ? evaluateCondition(machine, condition.code.parsed, scope)
    : isTrue(valueOfCondition(machine, condition, scope));
}

function runLoop(machine: Machine, loop: StatementOf<'for' | 'while' | 'do'>, outer: Scope): Flow {
  const { condition, body } = loop;
  for (let isFirst = true; ; isFirst = false) {
    const scope = condition?.kind === 'simple' || body.kind === 'simple' ? outer.child('block') : outer;
    if (condition && !(isFirst && loop.kind === 'do') && !holds(machine, condition, scope)) return Flow.Next;
    const flow = execute(machine, body, scope);
    if (flow === Flow.Break || flow === Flow.Return) return flow === Flow.Break ? Flow.Next : flow;
    if (loop.kind === 'for' && loop.step) evaluate(machine, loop.step.parsed, scope);
  }
}

function runRangeLoop(machine: Machine, loop: StatementOf<'for-range'>, outer: Scope): Flow {
  const { variable: declaration } = loop;
  for (const item of itemsOfRange(machine, argumentOf(machine, loop.range.parsed, outer), loop, outer)) {
    const scope = outer.child('block');
    declare(declaration, scope);
    giveValue(machine, { declaration, declarator: declaration.declarators[0], scope }, item);
    const flow = execute(machine, loop.body, scope);
    if (flow === Flow.Break || flow === Flow.Return) return flow === Flow.Break ? Flow.Next : flow;
  }
  return Flow.Next;
}

function* itemsOfRange(machine: Machine, argument: Argument, loop: StatementOf<'for-range'>, scope: Scope): Generator<Argument> {
  if (argument.kind === 'list') {
    const items = itemsOf(machine, argument);
    const element = items.find((item) => item.kind !== 'list')?.type;
    // The items are copied before the first round.
    return yield* element ? items.map((item) => temporaryFrom(machine, unqualified(decayed(element, scope)), item)) : items;
  }
  if (argument.kind !== 'object' || argument.type.kind === 'unknown') {
    throw argument.kind === 'unknown' ? argument.why.derived : new Unknown('The range of a loop is not understood.');
  }
  const range = { ...argument, isRvalue: false };
  const { type } = range;
  if (type.kind === 'array') {
    for (let index = 0; index < lengthOf(type); index++) yield elementOf(range, index);
    return;
  }
  const [position, end] = ['begin', 'end'].map((text) => {
    const name: Name = { ...loop.range, isGlobal: false, qualifiers: [], last: { text, token: loop.start } };
    const members = type.kind === 'record' ? functionsAmong(type.definition.scope().member(text, Infinity)) : [];
    const overloads = members.length > 0 ? members : associatedFunctions(text, [range]);
    if (overloads.length === 0) throw new Unknown(`The range ${quoted(machine.tokens.source(loop.range))} is not understood.`);
    const value = callFunction(machine, functionValue(overloads, name, scope, range), members.length > 0 ? [] : [range]);
    const iterator = newObject(value.type);
    initializeWith(machine, iterator, value);
    return iterator;
  });
  for (
    ;
    isTrue(toScalar(machine, operate(machine, '!=', position, end, loop, scope)));
    operateOn(machine, '++', position, loop, scope)
  ) {
    yield operateOn(machine, '*', position, loop, scope);
  }
}

function runSwitch(machine: Machine, statement: StatementOf<'switch'>, outer: Scope): Flow {
  const subject = valueOfCondition(machine, statement.condition, outer);
  const scope = outer.child('block');
  const statements = statement.body.kind === 'block' ? statement.body.statements.parsed : [statement.body];
  const labelsOf = (each: Statement): StatementOf<'case'>[] =>
    each.kind === 'case' ? [each, ...labelsOf(each.body)] : each.kind === 'label' ? labelsOf(each.body) : [];
  const compare = (operator: string, code: StatementOf<'case'>['first']): boolean =>
    isTrue(applyBinary(machine, operator, subject, toScalar(machine, evaluate(machine, code!.parsed, scope)), statement));
  let start = statements.findIndex((each) =>
    labelsOf(each).some(
      ({ first, last }) => first && (last ? compare('>=', first) && compare('<=', last) : compare('==', first)),
    ),
  );
  if (start < 0) {
    if (statements.some(hidesLabel)) throw new Unknown('A `case` inside another statement is not understood.');
    start = statements.findIndex((each) => labelsOf(each).some(({ first }) => !first));
  }
  if (start < 0) return Flow.Next;
  for (const skipped of statements.slice(0, start)) declare(skipped, scope);
  const flow = executeAll(machine, statements.slice(start), scope);
  return flow === Flow.Break ? Flow.Next : flow;
}

function hidesLabel(statement: Statement): boolean {
  if (statement.kind === 'case' || statement.kind === 'label') return hidesLabel(statement.body);
  return statement.kind !== 'switch' && childStatements(statement).some((child) => child.kind === 'case' || hidesLabel(child));
}
