// Choosing among functions of one name.
import { signatureOf } from '../../syntax/declarators';
import { Deduction } from '../../types/deduction';
import { hasWord, type FunctionEntity, type TemplateArgument } from '../../types/entities';
import { templateScope } from '../../types/templateParameters';
import { keyOf, keyOfType } from '../../types/templates';
import { isConstType, isSameType, unqualified, withoutReference, type Type } from '../../types/type';
import { attempt, known, quoted, Unknown } from '../../types/unknown';
import { bindParameters, constraintsOf, fitCandidate, parameterList, templateParametersOf, type Callee } from './candidates';
import type { Machine } from '../machine';
import { compareRanks, conversionRank, Step, type Rank } from './ranking';
import type { Argument, ObjectValue } from '../value';

export type { Callee };

export interface Overloads {
  readonly overloads: readonly FunctionEntity[];
  readonly templateArguments?: readonly TemplateArgument[];
  readonly self?: ObjectValue;
  /** The first argument is the object of the member functions among them. */
  readonly isOperator?: boolean;
  /** No constructor or conversion function may be used on an argument. */
  readonly standardOnly?: boolean;
  /** No operand is of a class, so an operator must take one of the enums as it is. */
  readonly needsEnum?: boolean;
}

interface Viable {
  readonly callee: Callee;
  /** The object's first. */
  readonly ranks: readonly Rank[];
}

const EXACT: Rank = { step: Step.Exact };
const choices = new WeakMap<FunctionEntity, Map<string, Callee | undefined>>();

/** Undefined where none can take the arguments. Throws Unknown where it is not clear which is meant. */
export function chooseOverload(machine: Machine, set: Overloads, items: readonly Argument[]): Callee | undefined {
  const [first] = set.overloads;
  if (!first) return undefined;
  if (items.some((item) => item.kind === 'list')) return choose(machine, set, items);
  const key = `${set.overloads.length} ${set.overloads.at(-1)!.at} ${set.standardOnly} ${set.templateArguments && keyOf(set.templateArguments)} ${set.self && keyOfArgument(set.self)} ${items.map(keyOfArgument)}`;
  const cache = choices.get(first) ?? new Map<string, Callee | undefined>();
  choices.set(first, cache);
  if (!cache.has(key)) cache.set(key, choose(machine, set, items));
  return cache.get(key);
}

function keyOfArgument(item: Argument): string {
  if (item.kind === 'list') return '';
  const category =
    item.kind === 'object'
      ? item.isRvalue
        ? 'x'
        : 'l'
      : item.kind === 'integer' && item.value === 0n && !item.isComputed
        ? '0'
        : 'r';
  return category + keyOfType(item.type);
}

function choose(machine: Machine, set: Overloads, all: readonly Argument[]): Callee | undefined {
  const viable: Viable[] = [];
  for (const entity of set.overloads) {
    const items = set.isOperator && entity.owner ? all.slice(1) : all;
    // An explicit specialization takes no part: it replaces its template once that is chosen.
    const isSpecialization = entity.site.declaration.heads.at(-1)?.parameters.length === 0;
    const callee =
      !isSpecialization && takesCount(entity, items.length)
        ? fitCandidate(machine, entity, set.templateArguments, items)
        : undefined;
    if (!callee || (items.length > callee.parameters.length && !parameterList(entity.site).isVariadic)) continue;
    if (callee.parameters.slice(items.length).some(({ syntax }) => !syntax.defaultValue)) continue;
    if (set.needsEnum && !callee.parameters.some(({ type }, index) => takesEnum(type, items[index]))) continue;
    const ranks = items.map((item, index) =>
      index < callee.parameters.length
        ? attempt(() => conversionRank(machine, item, callee.parameters[index].type, set.standardOnly))
        : { step: Step.Ellipsis },
    );
    if (!set.isOperator || entity.owner) ranks.unshift(objectRank(entity, set.self));
    // One argument that cannot be passed rules a function out, whatever is unknown about the others.
    if (ranks.includes(undefined) || viable.some((each) => isSameFunction(each.callee, callee))) continue;
    for (const rank of ranks) if (rank instanceof Unknown) throw rank;
    viable.push({ callee, ranks: ranks as Rank[] });
  }
  const best = viable.find((ours) => viable.every((theirs) => ours === theirs || isBetter(ours, theirs)));
  if (!best && viable.length > 0) {
    throw new Unknown(`It is not clear which overload of ${quoted(set.overloads[0].name)} is meant.`);
  }
  return best?.callee;
}

function takesEnum(parameter: Type, item: Argument): boolean {
  return item.kind !== 'list' && item.type.kind === 'enum' && isSameType(item.type, withoutReference(parameter), true);
}

function takesCount({ site }: FunctionEntity, count: number): boolean {
  const { parameters, isVariadic } = parameterList(site);
  const required = parameters.filter((each) => !each.defaultValue && !each.declarator.isPack).length;
  return count >= required && (count <= parameters.length || isVariadic || parameters.some((each) => each.declarator.isPack));
}

function objectRank({ owner, site, name }: FunctionEntity, self?: ObjectValue): Rank | undefined {
  if (!owner || !self || name === owner.name || hasWord(site, 'static')) return EXACT;
  const { words } = signatureOf(site.declarator)!;
  const isConst =
    words.includes('const') ||
    (hasWord(site, 'constexpr') && site.scope.context.tokens.dialect.year < 2014 && !owner.qualifiedName.startsWith('std::'));
  if (
    (self.type.isConst && !isConst) ||
    (words.includes('&&') && !self.isRvalue) ||
    (words.includes('&') && !isConst && self.isRvalue)
  ) {
    return undefined;
  }
  return { step: Step.Exact, penalty: 2 * Number(self.isRvalue === true && words.includes('&')) + Number(isConst) };
}

export function hasSameSignature(a: Callee, b: Callee): boolean {
  const qualifiers = ({ entity }: Callee): string =>
    signatureOf(entity.site.declarator)!
      .words.filter((word) => word !== 'override' && word !== 'final')
      .join();
  return (
    a.parameters.length === b.parameters.length &&
    qualifiers(a) === qualifiers(b) &&
    a.parameters.every(({ type }, index) => isSameType(type, b.parameters[index].type, true))
  );
}

function isSameFunction(a: Callee, b: Callee): boolean {
  const [ours, theirs] = [a.entity, b.entity];
  const hasOneBody = !ours.site.declarator.body || !theirs.site.declarator.body;
  return (
    !ours.owner &&
    ours.site.scope === theirs.site.scope &&
    hasOneBody &&
    a.bindings.size === b.bindings.size &&
    hasSameSignature(a, b) &&
    isAtLeastAsSpecial(ours, theirs) === isAtLeastAsSpecial(theirs, ours)
  );
}

function isBetter(ours: Viable, theirs: Viable): boolean {
  const orders = ours.ranks.map((rank, index) => compareRanks(rank, theirs.ranks[index]));
  if (orders.some((order) => order > 0)) return false;
  if (orders.some((order) => order < 0)) return true;
  const [a, b] = [ours.callee, theirs.callee];
  if (a.bindings.size === 0 || b.bindings.size === 0) return b.bindings.size > 0 || isInherited(b.entity, a.entity);
  const [isSpecial, isGeneral] = [isAtLeastAsSpecial(a.entity, b.entity), isAtLeastAsSpecial(b.entity, a.entity)];
  const constraints = ({ entity }: Callee): number => constraintsOf(entity.site).length;
  return isSpecial && (!isGeneral || hasNarrowerReferences(a.entity, b.entity) || (constraints(a) > 0 && constraints(b) === 0));
}

/** Between templates that are otherwise alike, `const T &` wins over `T &`, and that over `T &&`. */
function hasNarrowerReferences(ours: FunctionEntity, theirs: FunctionEntity): boolean {
  const narrowness = (type: Type | undefined): number =>
    type?.kind === 'reference' ? 2 * Number(!type.isRvalue) + Number(isConstType(type.target)) : NaN;
  const others = writtenParameters(theirs);
  const differences = writtenParameters(ours).map((type, index) => narrowness(type) - narrowness(others[index]));
  return differences.some((each) => each > 0) && !differences.some((each) => each < 0);
}

function writtenParameters({ site }: FunctionEntity): Type[] {
  return bindParameters(site, templateScope(templateParametersOf(site), site.scope)).map(({ type }) => type);
}

/** A member that `using` brings in from a base loses to the class's own. */
function isInherited({ owner }: FunctionEntity, own: FunctionEntity): boolean {
  return own.owner?.bases().some((base) => base.definition === owner) === true;
}

/** Partial ordering: whether every call that suits `special` also suits `general`. */
function isAtLeastAsSpecial(special: FunctionEntity, general: FunctionEntity): boolean {
  const patternOf = (entity: FunctionEntity): TemplateArgument[] =>
    writtenParameters(entity).map((type) => ({ kind: 'type', type: plain(type) }));
  const [ours, theirs] = [patternOf(special), patternOf(general)];
  const endsInPack = ({ site }: FunctionEntity): boolean => parameterList(site).parameters.at(-1)?.declarator.isPack === true;
  if (endsInPack(special) && !endsInPack(general)) return false;
  const shared = endsInPack(general) ? Infinity : Math.min(ours.length, theirs.length);
  return (
    known(() =>
      new Deduction(templateParametersOf(general.site)).matchArguments(theirs.slice(0, shared), ours.slice(0, shared)),
    ) === true
  );
}

function plain(type: Type): Type {
  return unqualified(withoutReference(type));
}
