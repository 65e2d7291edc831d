// Lowering the declarations of local variables. Each function throws Unknown.
import type { Expression, SimpleDeclaration } from '../../syntax/tree';
import { declare } from '../../types/declare';
import { hasWord, type Site, type Variable } from '../../types/entities';
import { typeAt } from '../../types/resolve';
import type { Scope } from '../../types/scope';
import { lengthOf, qualified, unqualified, type ArrayType } from '../../types/type';
import { Unknown } from '../../types/unknown';
import { callFunction } from '../calls/calls';
import { isFromModel } from '../calls/candidates';
import { associatedFunctions, functionsAmong } from '../calls/overloadedOperators';
import { asLvalue, elementOf, fieldOf, newObject, throughReference } from '../expressions/objects';
import { partsOf } from '../initialize/copies';
import {
  argumentOf,
  bindReference,
  initializeObject,
  initializeOpenArray,
  itemsOf,
  temporaryFrom,
} from '../initialize/initialize';
import type { Machine } from '../machine';
import { deducedType, isDeduced } from '../templates/deducedTypes';
import { libraryInstance } from '../templates/library';
import { integer, type Argument, type ObjectValue, type Value } from '../value';
import { bindVariable, initializerOf, isOpenArray, writtenType } from '../variables';

export function declaredVariable(name: string | undefined, scope: Scope): Variable | undefined {
  const entity = scope.own(name ?? '').at(-1);
  return entity?.kind === 'variable' && entity.role === 'local' ? entity : undefined;
}

export function lowerDeclaration(machine: Machine, declaration: SimpleDeclaration, scope: Scope): void {
  declare(declaration, scope);
  // A constant is worked out once, when it is first read.
  if (hasWord({ declaration }, 'constexpr')) return;
  for (const declarator of declaration.declarators) {
    const site = { declaration, declarator, scope };
    const variable = declaredVariable(declarator.name?.last.text, scope);
    const initializer = initializerOf(site);
    if (declarator.bindings && initializer) giveValue(machine, site, argumentOf(machine, initializer, scope));
    else if (variable) beginLifetime(machine, variable, site, initializer);
  }
}

function beginLifetime(machine: Machine, variable: Variable, site: Site, initializer: Expression | undefined): void {
  const written = writtenType(variable);
  const { name } = variable;
  if (initializer && isOpenArray(written)) {
    return bindVariable(
      machine,
      variable,
      initializeOpenArray(machine, written as ArrayType, initializer, site.scope, { label: name }),
    );
  }
  if (initializer && (written.kind === 'reference' || isDeduced(site, written))) {
    return giveValue(machine, site, argumentOf(machine, initializer, site.scope));
  }
  const object = newObject(machine, written, name);
  bindVariable(machine, variable, object);
  initializeObject(machine, asLvalue(object, unqualified(written)), initializer, site.scope);
}

/** Initializes a declarator that has been declared, or the names of a structured binding. */
export function giveValue(machine: Machine, site: Site, given: Argument): void {
  const { declarator, scope } = site;
  const { bindings, name } = declarator;
  const items = bindings && given.kind === 'list' ? itemsOf(machine, given) : undefined;
  const argument = items?.length === 1 ? items[0] : given;
  const written = typeAt(site);
  const isArrayCopy =
    bindings && argument.kind === 'object' && argument.type.kind === 'array' && declarator.derivations.length === 0;
  const type = isArrayCopy
    ? qualified(argument.type, written)
    : isDeduced(site, written)
      ? deducedType(machine, site, written, argument)
      : written;
  const value = type.kind === 'reference' ? bindReference(machine, type, argument) : temporaryFrom(machine, type, argument);
  if (!bindings) return bindVariable(machine, declaredVariable(name?.last.text, scope)!, value, type);

  const whole =
    value.kind === 'object' ? { ...asLvalue(value), isRvalue: type.kind !== 'reference' || type.isRvalue } : undefined;
  const parts = whole && (partsByGet(machine, whole, bindings.length) ?? partsToBind(machine, whole));
  if (parts?.length !== bindings.length) {
    throw new Unknown('A structured binding is understood only for an array, a tuple or a plain struct.');
  }
  bindings.forEach((each, index) => {
    const part = parts[index];
    const object = part.kind === 'object' ? part : temporaryFrom(machine, part.type, part);
    bindVariable(machine, declaredVariable(each, scope)!, object);
  });
}

/** Undefined unless `std::tuple_size` is defined for the object's class. */
function partsByGet(machine: Machine, object: ObjectValue, count: number): Value[] | undefined {
  const { type } = object;
  const tupleSize =
    type.kind === 'record' ? libraryInstance(machine, 'tuple_size', [{ kind: 'type', type: unqualified(type) }]) : undefined;
  if (type.kind !== 'record' || tupleSize?.kind !== 'record' || !tupleSize.definition.syntax) return undefined;
  const members = functionsAmong(type.definition.scope().member('get', Infinity)).filter(
    ({ site }) => site.declaration.heads.length > 0,
  );
  const overloads = members.length > 0 ? members : associatedFunctions('get', [object]);
  if (overloads.length === 0) throw new Unknown(`No \`get\` is understood for ${type.definition.label}.`);
  // The model's `get` has no overloads for temporaries.
  const whole = overloads.every(isFromModel) ? asLvalue(object) : object;
  return Array.from({ length: count }, (_, index) => {
    const templateArguments = [integer(machine.types.size, BigInt(index))];
    return callFunction(
      machine,
      { kind: 'function', type, name: 'get', overloads, templateArguments, self: whole },
      members.length > 0 ? [] : [whole],
    );
  });
}

function partsToBind(machine: Machine, object: ObjectValue): Value[] {
  const { type } = object;
  if (type.kind === 'array') return Array.from({ length: Math.min(lengthOf(type), 256) }, (_, index) => elementOf(object, index));
  if (type.kind !== 'record') return [];
  const { bases, fields } = type.definition.layout();
  if (fields.length === 0) {
    return partsOf(object)
      .slice(0, bases.length)
      .flatMap((base) => partsToBind(machine, base));
  }
  return fields.map((field) => throughReference(machine, fieldOf(object, field)));
}
