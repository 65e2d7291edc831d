// Finding the body of a function.
import { signatureOf } from '../../syntax/declarators';
import type { Site } from '../../types/entities';
import { outOfLineDefinitions } from '../../types/outOfLine';
import { CONSTRUCTOR } from '../../types/scope';
import { isSameArgument, resolveArguments } from '../../types/templates';
import { isConstructor, isVirtual } from '../../types/traits';
import { known } from '../../types/unknown';
import { specialize, templateParametersOf, type Callee } from './candidates';
import { functionsAmong } from './overloadedOperators';
import { hasSameSignature } from './overloads';

/** The same function where it has its body: an explicit specialization, this declaration, a later one, or one outside its class. */
export function findDefinition(callee: Callee): Callee | undefined {
  const { entity, bindings } = callee;
  const { site, name } = entity;
  if (isVirtual(entity)) return undefined;
  const elsewhere = outOfLineDefinitions(name, site.scope).flatMap(({ declarator, ...rest }): Site[] =>
    declarator ? [{ ...rest, declarator }] : [],
  );
  const siblings = functionsAmong(site.scope.own(isConstructor(entity) ? CONSTRUCTOR : name));
  const others = [...siblings.map((each) => each.site), ...elsewhere].filter(
    (each) => each !== site && each.declarator.body && signatureOf(each.declarator),
  );
  const values = templateParametersOf(site).map((parameter) => bindings.get(parameter)!);
  const asDefinition = (other: Site): Callee | undefined => {
    const parameters = templateParametersOf(other);
    const defined = known(() =>
      specialize(
        siblings.find((each) => each.site === other) ?? { ...entity, site: other },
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
