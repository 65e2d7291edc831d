// Running a function that has been chosen.
import { LIMITS } from '../../base/limits';
import { signatureOf } from '../../syntax/declarators';
import type { FunctionBody } from '../../syntax/tree';
import { hasWord, type Site } from '../../types/entities';
import { outOfLineDefinitions } from '../../types/outOfLine';
import type { Scope } from '../../types/scope';
import { isSameArgument, resolveArguments } from '../../types/templates';
import { isVirtual } from '../../types/traits';
import { isSameType, isScalar, unqualified, type Type } from '../../types/type';
import { known, quoted, Unknown } from '../../types/unknown';
import { declareParameters, resultSyntax, specialize, templateParametersOf, type Callee } from './candidates';
import { runMemberInitializers } from '../initialize/constructors';
import { convertScalar } from '../numbers/conversions';
import { deduceAuto, firstReturned } from '../templates/deducedTypes';
import { argumentOf, bindReference, initializeWith, temporaryFrom } from '../initialize/initialize';
import { declareCaptures } from '../expressions/lambdas';
import type { Machine } from '../machine';
import type { Frame } from '../expressions/names';
import { asBase, copyBytes, newObject, placeholderOf, toScalar } from '../memory/access';
import { functionsAmong } from './overloadedOperators';
import { hasSameSignature } from './overloads';
import { execute } from '../statements/statements';
import { NO_VALUE, type Argument, type ObjectValue, type Value } from '../value';
import { bindVariable } from '../variables';

const definitions = new WeakMap<Callee, Callee | undefined>();

/** Throws Unknown. */
export function invoke(machine: Machine, callee: Callee, items: readonly Argument[], object?: ObjectValue): Value {
  const { entity } = callee;
  const { now } = machine;
  if (entity.site.declarator.definedAs === 'delete') throw new Unknown(`${quoted(entity.name)} is deleted.`, 'invalid');
  if (now.isUnevaluated && !isDeduced(callee)) return placeholderOf(callee.returnType);
  if (!definitions.has(callee)) definitions.set(callee, findDefinition(callee));
  const definition = definitions.get(callee);
  if (!definition) throw new Unknown(`It calls ${quoted(entity.name)}, whose result is known only at run time.`, 'runtime');
  if (machine.callDepth >= LIMITS.callDepth) {
    throw new Unknown(`Its calls nest deeper than the limit of ${LIMITS.callDepth}.`, 'limit');
  }
  machine.step();

  const { site } = definition.entity;
  const self = entity.owner && object && !hasWord(entity.site, 'static') ? asBase(object, entity.owner.type) : undefined;
  const scope = declareCaptures(machine, entity, object, definition.scope).child('function');
  const variables = declareParameters(site, definition.parameters, scope);
  const { isRunning } = now;
  machine.callDepth++;
  try {
    if (now.isUnevaluated) {
      return placeholderOf(
        resultType(machine, definition, firstReturned(machine, site.declarator.body!.block, scope) ?? NO_VALUE),
      );
    }
    variables.forEach((variable, index) => {
      const { type, syntax } = callee.parameters[index];
      bindVariable(
        variable,
        passed(machine, type, items[index] ?? argumentOf(machine, syntax.defaultValue!.parsed, callee.scope), variable.name),
        type,
      );
    });
    now.isRunning = true;
    now.isRuntime ||= !hasWord(site, 'constexpr') && !hasWord(site, 'consteval');
    return run(machine, definition, site.declarator.body!, scope, self);
  } finally {
    machine.callDepth--;
    now.isRunning = isRunning;
  }
}

function passed(machine: Machine, type: Type, argument: Argument, label: string): Value {
  if (type.kind === 'reference') return bindReference(machine, type, argument);
  const object = newObject(type, label);
  initializeWith(machine, object, argument);
  return object;
}

function isDeduced({ entity }: Callee): boolean {
  return resultSyntax(entity.site)?.specifiers.type?.kind === 'auto';
}

function resultType(machine: Machine, callee: Callee, returned: Argument): Type {
  if (returned.kind === 'void') return returned.type;
  return isDeduced(callee) ? deduceAuto(machine, resultSyntax(callee.entity.site)!, callee.scope, returned) : callee.returnType;
}

function run(machine: Machine, callee: Callee, body: FunctionBody, scope: Scope, self?: ObjectValue): Value {
  const { entity } = callee;
  let result: Value | undefined;
  const returns: Frame['returns'] = (inner, { code }) => {
    const returned = code ? argumentOf(machine, code.parsed, inner) : NO_VALUE;
    result = resultFrom(
      machine,
      resultType(machine, callee, returned),
      returned,
      code?.parsed.kind === 'name' ? scope : undefined,
    );
  };
  scope.frame = { self: self?.isRvalue ? { ...self, isRvalue: false } : self, returns } satisfies Frame;
  if (self && entity.name === entity.owner?.name) runMemberInitializers(machine, self, body, scope);
  execute(machine, body.block, scope);
  if (!result && callee.returnType.kind !== 'void' && !isDeduced(callee)) {
    throw new Unknown(`${quoted(entity.name)} ends without returning a value.`);
  }
  return result ?? NO_VALUE;
}

/** @param home The function's scope, where the operand of `return` is just a name. */
function resultFrom(machine: Machine, type: Type, returned: Argument, home?: Scope): Value {
  if (type.kind === 'void') return NO_VALUE;
  if (type.kind === 'reference') {
    const referent = bindReference(machine, type, returned);
    return referent.kind === 'object' && type.isRvalue ? { ...referent, isRvalue: true } : referent;
  }
  if (isScalar(type)) {
    return convertScalar(
      machine,
      toScalar(machine, returned.kind === 'list' ? temporaryFrom(machine, type, returned) : returned, type),
      unqualified(type),
    );
  }
  const variable =
    returned.kind === 'object' && returned.offset === 0 && isSameType(returned.type, type, true)
      ? returned.store.variable
      : undefined;
  const isDying =
    home && variable?.role !== 'static-local' && variable?.scope.enclosing((each) => each.kind === 'function') === home;
  if (!isDying || variable?.role !== 'local') {
    return temporaryFrom(machine, type, isDying ? { ...(returned as ObjectValue), isRvalue: true } : returned);
  }
  // The local becomes the result, so no copy constructor runs.
  const result = newObject(type, '', true);
  copyBytes(machine, result, returned as ObjectValue);
  return result;
}

/** The same function where it has its body: an explicit specialization, this declaration, a later one, or one outside its class. */
function findDefinition(callee: Callee): Callee | undefined {
  const { entity, bindings } = callee;
  const { site, name } = entity;
  if (isVirtual(entity)) return undefined;
  const elsewhere = outOfLineDefinitions(name, site.scope).flatMap(({ declarator, ...rest }): Site[] =>
    declarator ? [{ ...rest, declarator }] : [],
  );
  const others = [...functionsAmong(site.scope.own(name)).map((each) => each.site), ...elsewhere].filter(
    (each) => each !== site && each.declarator.body && signatureOf(each.declarator),
  );
  const values = templateParametersOf(site).map((parameter) => bindings.get(parameter)!);
  const asDefinition = (other: Site): Callee | undefined => {
    const parameters = templateParametersOf(other);
    const defined = known(() =>
      specialize(
        { ...entity, site: other },
        other,
        new Map(parameters.map((parameter, index) => [parameter, values[index] ?? []])),
      ),
    );
    return defined && (!site.scope.context.tokens.isCpp || hasSameSignature(defined, callee)) ? defined : undefined;
  };

  for (const other of others.filter(({ declaration }) => declaration.heads.at(-1)?.parameters.length === 0)) {
    const written = resolveArguments(other.declarator.name?.last.templateArguments ?? [], other.scope);
    const special =
      written.every((each, index) => index < values.flat().length && isSameArgument(each, values.flat()[index])) &&
      asDefinition(other);
    if (special) return special;
  }
  if (site.declarator.body) return callee;
  return others
    .filter((other) => templateParametersOf(other).length === values.length)
    .map(asDefinition)
    .find((each) => each !== undefined);
}
