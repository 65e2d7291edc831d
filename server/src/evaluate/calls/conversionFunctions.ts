// The conversions that a class defines. Each function throws Unknown.
import { Deduction } from '../../types/deduction';
import { hasWord, type FunctionEntity } from '../../types/entities';
import type { RecordDefinition } from '../../types/records';
import { resolveType } from '../../types/resolve';
import { templateScope } from '../../types/templateParameters';
import { isConstMethod } from '../../types/traits';
import { isBool, isSameType, isScalar, unqualified, withoutReference, type Type } from '../../types/type';
import { spellType } from '../../types/typeNames';
import { quoted, Unknown } from '../../types/unknown';
import { plainFunctionOf } from '../expressions/lambdas';
import { convertingConstructors } from '../initialize/constructors';
import type { Machine } from '../machine';
import type { ObjectValue, Value } from '../value';
import { resultSyntax, templateParametersOf, type Callee } from './candidates';
import { addressOfFunction } from './functionPointers';
import { invoke } from './invoke';
import { functionsAmong } from './overloadedOperators';
import { chooseOverload, objectRank } from './overloads';
import { conversionRank, inheritanceDistance } from './ranking';
import { compareRanks } from './ranks';

export function conversionFunctions(record: RecordDefinition): FunctionEntity[] {
  return [
    ...functionsAmong(record.scope().own('operator')),
    ...record.bases().flatMap((base) => conversionFunctions(base.definition)),
  ];
}

/** The class's `operator T` for the wanted type; without one, its only implicit conversion to a scalar. */
export function findConversionFunction(machine: Machine, object: Value, wanted?: Type, isCast = false): Callee | undefined {
  if (object.kind !== 'object' || object.type.kind !== 'record' || !machine.tokens.isCpp) return undefined;
  const all = conversionFunctions(object.type.definition);
  const isTemplate = ({ site }: FunctionEntity): boolean => site.declaration.heads.length > 0;
  // A condition may use an explicit `operator bool`, and so may anything that has no other choice.
  const isHidden = ({ site }: FunctionEntity): boolean =>
    !isCast && !(wanted && isBool(wanted)) && hasWord(site, 'explicit') && all.some((each) => !hasWord(each.site, 'explicit'));
  const callees = all.flatMap((entity) =>
    isTemplate(entity) || isHidden(entity) ? [] : (chooseOverload(machine, { overloads: [entity], self: object }, []) ?? []),
  );
  // Of two for the same type, the one that suits the object better.
  callees.sort((a, b) => Number(isConstMethod(a.entity)) - Number(isConstMethod(b.entity)));
  const gives = (callee: Callee): Type => withoutReference(callee.returnType);
  const exact = wanted && callees.find((each) => isSameType(gives(each), wanted, true));
  const templates = all.filter(isTemplate);
  const deduced =
    !exact && wanted && templates.length > 0 ? conversionFromTemplate(machine, templates, object, wanted) : undefined;
  if (exact || deduced) return exact ?? deduced;
  if (wanted && !isScalar(wanted)) return callees.find((each) => inheritanceDistance(gives(each), wanted) !== undefined);
  const usable = callees
    .filter((each) => !isBool(gives(each)) || !each.entity.site.declaration.specifiers.words.includes('explicit'))
    .filter(
      (each) =>
        (isScalar(gives(each)) || gives(each).kind === 'array') &&
        (!wanted || isBool(wanted) || (wanted.kind === 'pointer') === /^(pointer|array)$/.test(gives(each).kind)),
    );
  if (usable.some((each) => !isSameType(gives(each), gives(usable[0]), true))) {
    throw new Unknown(`It is not clear which conversion of ${object.type.definition.label} applies.`);
  }
  return usable[0];
}

function conversionFromTemplate(
  machine: Machine,
  overloads: readonly FunctionEntity[],
  self: ObjectValue,
  wanted: Type,
): Callee | undefined {
  const found = overloads.flatMap((entity) => {
    const parameters = templateParametersOf(entity.site);
    const deduction = new Deduction(parameters);
    const pattern = withoutReference(resolveType(resultSyntax(entity.site)!, templateScope(parameters, entity.site.scope)));
    if (!deduction.matchType(unqualified(pattern), unqualified(wanted))) return [];
    const templateArguments = parameters.flatMap((parameter) => deduction.bindings.get(parameter) ?? []);
    return chooseOverload(machine, { overloads: [entity], templateArguments, self }, []) ?? [];
  });
  if (found.length > 1) throw new Unknown('It is not clear which conversion template applies.');
  return found[0];
}

export function applyConversionFunction(machine: Machine, object: ObjectValue, wanted?: Type, isCast = false): Value | undefined {
  const lambda = plainFunctionOf(object.type);
  if (lambda) return addressOfFunction(machine, lambda, wanted?.kind === 'pointer' ? wanted.target : undefined);
  const callee = findConversionFunction(machine, object, wanted, isCast);
  return callee && invoke(machine, callee, [], object);
}

/** The constructor or conversion function that `T object = value` uses. */
export function chooseUserConversion(machine: Machine, value: Value, type: Type): Callee | undefined {
  const overloads = type.kind === 'record' ? convertingConstructors(type.definition) : [];
  const constructor = chooseOverload(machine, { overloads, standardOnly: true }, [value]);
  const found = findConversionFunction(machine, value, type);
  const conversion = found && !hasWord(found.entity.site, 'explicit') ? found : undefined;
  if (!constructor || !conversion) return constructor ?? conversion;
  const ranks = [
    conversionRank(machine, value, constructor.parameters[0].type, true)!,
    objectRank(conversion.entity, value as ObjectValue)!,
  ];
  const order = compareRanks(ranks[0], ranks[1]) || Math.sign(constructor.bindings.size) - Math.sign(conversion.bindings.size);
  if (order === 0) throw new Unknown(`It is not clear which conversion to ${quoted(spellType(type))} applies.`);
  return order < 0 ? constructor : conversion;
}
