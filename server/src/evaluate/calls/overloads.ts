// Choosing among functions of one name.
import { signatureOf } from '../../syntax/declarators';
import { Deduction } from '../../types/deduction';
import type { FunctionEntity, TemplateArgument } from '../../types/entities';
import { templateScope } from '../../types/templateParameters';
import { identityOf, keyOf, keyOfType } from '../../types/templates';
import { isConstructor, selfTypeOf } from '../../types/traits';
import { isConstType, isSameType, qualified, unqualified, withoutReference, type Type } from '../../types/type';
import { attempt, known, quoted, Unknown } from '../../types/unknown';
import type { Machine } from '../machine';
import type { Argument, ObjectValue } from '../value';
import { bindParameters, constraintsOf, fitCandidate, parameterList, templateParametersOf, type Callee } from './candidates';
import { conversionRank } from './ranking';
import { compareRanks, EXACT, isUnbeatable, Step, type Rank } from './ranks';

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

interface Undecided {
  readonly entity: FunctionEntity;
  readonly why: Unknown;
  /** The best that they may be. */
  readonly ranks: readonly Rank[];
}

/** Stands for a rank that is not known. */
const BEST: Rank = { step: Step.Exact };
const choices = new WeakMap<FunctionEntity, Map<string, Callee | undefined>>();

/** Undefined where none can take the arguments. Throws Unknown where it is not clear which is meant. */
export function chooseOverload(machine: Machine, set: Overloads, items: readonly Argument[]): Callee | undefined {
  const [first] = set.overloads;
  if (!first) return undefined;
  if (items.some((item) => item.kind === 'list' || item.kind === 'function')) return choose(machine, set, items);
  const key = `${set.overloads.map(identityOf)} ${set.isOperator} ${set.standardOnly} ${set.templateArguments && keyOf(set.templateArguments)} ${set.self && keyOfArgument(set.self)} ${items.map(keyOfArgument)}`;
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

/** A candidate is viable, not viable or undecided. An undecided one that could win makes the choice unknown. */
function choose(machine: Machine, set: Overloads, all: readonly Argument[]): Callee | undefined {
  const viable: Viable[] = [];
  const undecided: Undecided[] = [];
  for (const entity of set.overloads) {
    const items = set.isOperator && entity.owner ? all.slice(1) : all;
    const ofObject = !set.isOperator || entity.owner ? [objectRank(entity, set.self)] : [];
    // An explicit specialization takes no part: it replaces its template once that is chosen.
    if (isExplicitSpecialization(entity) || !takesCount(entity, items.length) || ofObject.includes(undefined)) continue;
    const callee = attempt(() => fitCandidate(machine, entity, set.templateArguments, items));
    if (callee instanceof Unknown) {
      undecided.push({ entity, why: callee, ranks: [...ofObject, ...items.map(() => BEST)] as Rank[] });
    }
    if (!callee || callee instanceof Unknown || !takesArguments(callee, items, set)) continue;
    const ranks = [...ofObject, ...items.map((item, index) => attempt(() => argumentRank(machine, callee, index, item, set)))];
    // One argument that cannot be passed rules a function out, whatever is unknown about the others.
    if (ranks.includes(undefined) || viable.some((each) => isSameFunction(each.callee, callee))) continue;
    const why = ranks.find((rank) => rank instanceof Unknown);
    if (why) undecided.push({ entity, why, ranks: ranks.map((rank) => (rank instanceof Unknown ? BEST : rank!)) });
    else viable.push({ callee, ranks: ranks as Rank[] });
  }
  const best = viable.find((ours) => viable.every((theirs) => ours === theirs || isBetter(ours, theirs)));
  const rival = undecided.find((each) => !best || !surelyBeats(best, each));
  if (rival) throw rival.why;
  if (!best && viable.length > 0) {
    throw new Unknown(`It is not clear which overload of ${quoted(set.overloads[0].name)} is meant.`);
  }
  return best?.callee;
}

export function isExplicitSpecialization({ site }: FunctionEntity): boolean {
  return site.declaration.heads.at(-1)?.parameters.length === 0;
}

function takesArguments({ entity, parameters }: Callee, items: readonly Argument[], { needsEnum }: Overloads): boolean {
  if (items.length > parameters.length && !parameterList(entity.site).isVariadic) return false;
  if (parameters.slice(items.length).some(({ syntax }) => !syntax.defaultValue)) return false;
  return !needsEnum || parameters.some(({ type }, index) => takesEnum(type, items[index]));
}

function argumentRank(machine: Machine, { parameters }: Callee, index: number, item: Argument, set: Overloads): Rank | undefined {
  if (index < parameters.length) return conversionRank(machine, item, parameters[index].type, set.standardOnly);
  return item.kind === 'void' ? undefined : { step: Step.Ellipsis };
}

function surelyBeats({ callee, ranks }: Viable, { entity, ranks: theirs }: Undecided): boolean {
  const orders = ranks.map((rank, index) =>
    theirs[index] === BEST ? Number(!isUnbeatable(rank)) : compareRanks(rank, theirs[index]),
  );
  const winsTie = callee.bindings.size === 0 && templateParametersOf(entity.site).length > 0;
  return orders.every((order) => order <= 0) && (winsTie || orders.some((order) => order < 0));
}

function takesEnum(parameter: Type, item: Argument): boolean {
  return item.kind !== 'list' && item.type.kind === 'enum' && isSameType(item.type, withoutReference(parameter), true);
}

function takesCount({ site }: FunctionEntity, count: number): boolean {
  const { parameters, isVariadic } = parameterList(site);
  const required = parameters.filter((each) => !each.defaultValue && !each.declarator.isPack).length;
  return count >= required && (count <= parameters.length || isVariadic || parameters.some((each) => each.declarator.isPack));
}

export function objectRank(entity: FunctionEntity, self?: ObjectValue): Rank | undefined {
  const type = selfTypeOf(entity);
  if (!type || !self || isConstructor(entity)) return EXACT;
  const { words } = signatureOf(entity.site.declarator)!;
  const isLvalue = !self.isRvalue;
  const dropsQualifier = (self.type.isConst && !type.isConst) || (self.type.isVolatile && !type.isVolatile);
  const isOtherCategory = words.includes('&&') ? isLvalue : words.includes('&') && !isLvalue && !type.isConst;
  if (dropsQualifier || isOtherCategory) return undefined;
  const isRvalue = words.includes('&&') ? true : words.includes('&') ? false : undefined;
  return { step: Step.Exact, reference: { target: qualified(self.type, type), isRvalue: isLvalue ? undefined : isRvalue } };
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

export function isSameFunction(a: Callee, b: Callee): boolean {
  const [ours, theirs] = [a.entity, b.entity];
  const hasOneBody = !ours.site.declarator.body || !theirs.site.declarator.body;
  return (
    !ours.owner &&
    ours.site.scope === theirs.site.scope &&
    hasOneBody &&
    takeAlike(ours, theirs) &&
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
  const isMoreConstrained = constraintsOf(a.entity.site).length > 0 && constraintsOf(b.entity.site).length === 0;
  if (a.bindings.size === 0 && b.bindings.size === 0) return isMoreConstrained || isInherited(b.entity, a.entity);
  if (a.bindings.size === 0 || b.bindings.size === 0) return b.bindings.size > 0;
  const [isSpecial, isGeneral] = [isAtLeastAsSpecial(a.entity, b.entity), isAtLeastAsSpecial(b.entity, a.entity)];
  if (!isSpecial || !isGeneral) return isSpecial;
  return hasNarrowerReferences(a.entity, b.entity) || (isMoreConstrained && takeAlike(a.entity, b.entity));
}

/** Between templates that are otherwise alike, `const T &` wins over `T &`, and that over `T &&`. */
function hasNarrowerReferences(ours: FunctionEntity, theirs: FunctionEntity): boolean {
  const narrowness = (type: Type | undefined): number =>
    type?.kind === 'reference' ? 2 * Number(!type.isRvalue) + Number(isConstType(type.target)) : NaN;
  const others = writtenParameters(theirs);
  const differences = writtenParameters(ours).map((type, index) => narrowness(type) - narrowness(others[index]));
  return differences.some((each) => each > 0) && !differences.some((each) => each < 0);
}

/** Constraints decide only between templates whose parameters are written alike. */
function takeAlike(a: FunctionEntity, b: FunctionEntity): boolean {
  const passing = (type: Type): string => (type.kind === 'reference' ? `${type.isRvalue} ${isConstType(type.target)}` : '');
  return String(writtenParameters(a).map(passing)) === String(writtenParameters(b).map(passing));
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
