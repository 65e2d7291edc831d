// Tables that code fills once, before anything can read them.
import { initializeObject } from '../../evaluate/initialize/initialize';
import { Memory } from '../../evaluate/memory/memory';
import { objectOver, type ObjectValue } from '../../evaluate/value';
import { initializerOf, typeOfVariable } from '../../evaluate/variables';
import type { Statement } from '../../syntax/tree';
import { contains } from '../../syntax/walk';
import type { Site, Variable } from '../../types/entities';
import { findField } from '../../types/members';
import type { RecordDefinition } from '../../types/records';
import { attributesOf } from '../../types/resolve';
import { sizeOf } from '../../types/type';
import { known } from '../../types/unknown';
import type { Contents } from '../contents';
import type { ArrayModel } from '../model';
import type { Visit } from '../outline';
import type { Unit } from '../unit';
import { arrayAt, usesOf, type Use } from '../uses';
import { accessToElements } from './access';
import { bodyAround, fillOfStatement } from './follow';
import { runOn, variablesIn } from './run';
import { tokensSpelled } from './stability';

/**
 * What a table holds once a static object's constructor, a `constructor` function or the first call of its accessor has filled it.
 * For a member, what its class's default constructor leaves. Undefined where no such code fills it, or it cannot be run.
 */
export function contentsAfterStartUp(unit: Unit, array: ArrayModel): Contents | undefined {
  const { contents, storage } = array;
  if (!contents || array.isConst || (storage !== 'static' && storage !== 'thread' && storage !== 'member')) return undefined;
  // An instance has the uses that its template has.
  const writes = usesOf(unit, arrayAt(unit, array.token) ?? array).filter((use) => isWrite(unit, use));
  const memory = known(() => {
    if (storage === 'member') return afterConstruction(unit, array, writes);
    return array.variable.role === 'static-local'
      ? afterFirstUse(unit, array, contents, writes)
      : afterStaticCode(unit, array, contents, writes);
  });
  return memory && contents.over(memory);
}

function isWrite(unit: Unit, use: Use): boolean {
  const access = accessToElements(unit, use);
  const isFilled = access === 'escape' && fillOfStatement(unit, use.visit)?.target.named.end === use.token + 1;
  return (
    access === 'write' || access === 'update' || isFilled || (access === 'escape' && use.visit.statement.kind === 'for-range')
  );
}

function afterConstruction({ machine }: Unit, { variable, name, size }: ArrayModel, writes: readonly Use[]): Memory | undefined {
  const { record } = variable.scope;
  const field = record && findField(record, name);
  if (!field || size === undefined || !writes.some(({ visit }) => visit.function && constructedBy(visit) === record.name)) {
    return undefined;
  }
  const memory = new Memory(sizeOf(record.type));
  machine.isolated(() =>
    initializeObject(machine, objectOver(memory, record.type), undefined, variable.scope, { form: 'default' }),
  );
  return memory.reasons().length === 0 ? memory.slice(field.offset, size) : undefined;
}

/** `if (!ready) { …; ready = 1; }`, where `ready` is static too. */
function afterFirstUse(unit: Unit, array: ArrayModel, contents: Contents, writes: readonly Use[]): Memory | undefined {
  const block = unit.outline.at(array.token)?.parent?.statement;
  let guard: Visit | undefined = writes[0]?.visit;
  while (guard && guard.parent?.statement !== block) guard = guard.parent;
  const statement = guard?.statement;
  if (!guard || statement?.kind !== 'if' || !writes.every((use) => contains(statement, use.token))) return undefined;
  const [flag, other] = variablesIn(unit, statement.condition, guard.scope);
  if (flag?.role !== 'static-local' || other) return undefined;
  const memory = contents.memory.slice(0, contents.memory.size);
  runOn(unit, array, memory, guard, flag === array.variable ? [] : [[flag, freshCopyOf(unit, flag)]]);
  return memory;
}

function freshCopyOf({ machine }: Unit, variable: Variable): ObjectValue {
  const type = typeOfVariable(machine, variable);
  const object = objectOver(new Memory(sizeOf(type)), type, variable.name);
  machine.isolated(() => initializeObject(machine, object, initializerOf(variable.sites[0]), variable.scope, { form: 'zero' }));
  return object;
}

function afterStaticCode(unit: Unit, array: ArrayModel, contents: Contents, writes: readonly Use[]): Memory | undefined {
  const early = writes.filter(({ visit }) => visit.function && runsAtStartUp(unit, visit, visit.function));
  const body = bodyAround(early[0]?.visit);
  if (!body || !early.every((use) => contains(body.statement, use.token))) return undefined;
  const memory = contents.memory.slice(0, contents.memory.size);
  const isInstance = array.variable !== arrayAt(unit, array.token)?.variable;
  runOn(unit, array, memory, {
    statement: withoutFinalReturn(body.statement),
    scope: isInstance ? array.variable.scope : body.scope,
  });
  return memory;
}

function withoutFinalReturn(body: Statement): Statement {
  const last = body.kind === 'block' ? body.statements.parsed.at(-1) : undefined;
  const isPlain = last?.kind === 'return' && (!last.code || last.code.end - last.code.start === 1);
  return body.kind === 'block' && isPlain
    ? { ...body, statements: { start: body.start, end: last.start, parsed: body.statements.parsed.slice(0, -1) } }
    : body;
}

function recordAround({ scope }: Visit): RecordDefinition | undefined {
  return scope.enclosing((each) => each.record !== undefined)?.record;
}

/** The name of the class whose constructor a statement is in. */
function constructedBy(visit: Visit): string | undefined {
  const name = visit.function?.declarator.name?.last.text;
  return name === recordAround(visit)?.name ? name : undefined;
}

/** A constructor of a class with a static object, a function with the attribute `constructor`, or one that a static initializer calls. */
function runsAtStartUp(unit: Unit, visit: Visit, { declaration, declarator }: Site): boolean {
  if (attributesOf(declaration.specifiers, declarator).some(({ name }) => name === 'constructor')) return true;
  const { outline, stream, tokens } = unit;
  const mentions = declarator.name
    ? [...tokensSpelled(unit, stream.ids[declarator.name.last.token], stream.mainSpans)]
    : [declaration.start - 1];
  const isConstructor = constructedBy(visit) !== undefined;
  return mentions.some((token) => {
    const around = outline.at(token);
    if (around?.statement.kind !== 'simple' || around.function) return false;
    const { specifiers, declarators } = around.statement;
    return declarators.some((each) => {
      const role = outline.variableOf(around, each)?.role;
      if (role !== 'global' && role !== 'static-member') return false;
      if (isConstructor) {
        return contains(specifiers, token) && each.derivations.length === 0 && !specifiers.words.includes('extern');
      }
      return each.initializer !== undefined && contains(each.initializer, token) && tokens.text(each.initializer.end - 1) === ')';
    });
  });
}
