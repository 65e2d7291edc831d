// Whether a function or a constructor takes its arguments.
import { unlessRefused } from '../../base/refusal';
import { conversionRank } from '../../evaluate/calls/ranking';
import { compareRanks, Step, type Rank } from '../../evaluate/calls/ranks';
import { inside, listItems, quote, spell, tokenize } from '../../sequences/tokens';
import { signatureOf } from '../../syntax/declarators';
import type { FunctionEntity } from '../../types/entities';
import { typeAt } from '../../types/resolve';
import { isSameType, isScalar, withoutReference, type FunctionType, type Type } from '../../types/type';
import { refuse } from '../style';
import { cannotCheck, Checker, typeName } from './checker';
import { requireClassFromArguments } from './classes';
import { isConstexpr } from './constants';
import { canCast, requireMember, requireValid } from './expressions';
import { checkedInitializer, requireArgument, requireComplete } from './lists';
import { isDeclared, requireAvailable, requireUsable } from './names';
import { bare, hasDependentType, isDependent, whyUnknown, type Term } from './term';

/** A braced list stays text until it meets a type. */
export type Argument = Term | string;

export function requireCall(checker: Checker, term: Term): void {
  const [callee, ...operands] = term.parts;
  const { entities, namedType, expression, text } = bare(callee);
  const given = argumentsAmong(checker, operands);
  if (namedType) return requireTemporary(checker, term, namedType, given);
  // The evaluator knows these by name, and gives a value only for arguments that suit them.
  if (text.startsWith('__builtin_') && !whyUnknown(term)) return;
  if (expression.kind === 'member') requireMember(checker, bare(callee));
  else if (expression.kind === 'name') requireUsable(checker, bare(callee));
  else requireValid(checker, callee);
  if (hasDependentType(callee) || operands.some((each) => each.expression.kind !== 'list' && hasDependentType(each))) return;

  const overloads = entities.filter((each): each is FunctionEntity => each.kind === 'function' && isDeclared(checker, each));
  const { type } = callee.operand;
  if (overloads.some(isTemplate) || type.kind === 'record') return requireEvaluated(term);
  if (overloads.length > 0) {
    const isOnConst = expression.kind === 'member' && bare(callee).parts[0].value.type.isConst === true;
    const candidates = isOnConst
      ? overloads.filter(({ site }) => signatureOf(site.declarator)!.words.includes('const'))
      : overloads;
    return requireOverload(checker, term.text, candidates, given);
  }
  const called = type.kind === 'pointer' ? type.target : type;
  if (called.kind !== 'function' || called.parameters().length !== given.length) refuse(`${quote(term.text)} is no valid call.`);
  given.forEach((argument, at) => requireArgument(checker, argument, { type: called.parameters()[at] }));
}

/** Deduction is left to the evaluator, which must then have come as far as the values that are known. */
function requireEvaluated(term: Term): void {
  const isForLackOfValues = term.parts.slice(1).some(whyUnknown);
  if (whyUnknown(term) && !isForLackOfValues) cannotCheck(term.text, whyUnknown(term));
}

function argumentsAmong(checker: Checker, operands: readonly Term[]): Argument[] {
  return operands.map((operand) =>
    operand.expression.kind === 'list' ? operand.text : (requireValid(checker, operand), operand),
  );
}

/** `T{…}`, `int(…)`, `(T){…}` and `new T`. */
export function requireConstruction(checker: Checker, term: Term): void {
  const { expression, namedType: type, parts, text } = term;
  if (!type || (expression.kind === 'new' && (expression.placement || type.kind === 'array'))) return cannotCheck(text);
  const [initializer] = parts;
  if (initializer?.expression.kind !== 'list') {
    return requireTemporary(checker, term, type, argumentsAmong(checker, initializer?.parts ?? []));
  }
  if (text.startsWith('(')) checker.requireStandard(1999, 0, 'A compound literal');
  else checker.requireStandard(0, 2011, 'A braced list after a type');
  const [only, ...others] = listItems(inside(tokenize(initializer.text), '{') ?? []);
  const isFromNumber =
    type.kind === 'enum' && (type.definition.isScoped || type.definition.syntax.underlying) && only?.[0].kind === 'number';
  if (isFromNumber) checker.requireStandard(0, 2017, 'A number in braces for an enum');
  const isScalarFromOne = isScalar(type) && only !== undefined && others.length === 0;
  requireComplete(checker, text, isScalarFromOne ? spell(only) : initializer.text, {
    type: isFromNumber ? type.definition.underlying() : type,
    isInBraces: true,
    allowsExplicit: true,
  });
}

function requireTemporary(checker: Checker, { text }: Term, type: Type, given: readonly Argument[]): void {
  checker.requireStandard(0, 1998, quote(text));
  if (isDependent(type)) return;
  if (type.kind === 'record') return requireClassFromArguments(checker, text, given, type, { type, allowsExplicit: true });
  const [only, excess] = given;
  const isCast = typeof only === 'object' && !excess && (hasDependentType(only) || canCast(checker, only, type, 'c'));
  if (type.kind === 'void' || (only && !isCast)) refuse(`${quote(text)} does not make a ${typeName(type)}.`);
}

export function isTemplate({ site }: FunctionEntity): boolean {
  return site.declaration.heads.length > 0;
}

/** Checks the arguments against the one function that suits them best. */
export function requireOverload(
  checker: Checker,
  text: string,
  overloads: readonly FunctionEntity[],
  given: readonly Argument[],
  isInBraces = false,
): void {
  const chosen = bestOverload(checker, text, overloads, given);
  requireAvailable(checker, chosen, text);
  const parameters = parametersOf(chosen);
  given.forEach((argument, at) => {
    if (at < parameters.length) requireArgument(checker, argument, { type: parameters[at], isInBraces });
    else cannotCheck(text);
  });
  if (!isConstexpr(chosen) && chosen.site.declarator.definedAs !== 'default') checker.note('run-time', text);
}

function parametersOf({ site }: FunctionEntity): readonly Type[] {
  return (typeAt(site) as FunctionType).parameters();
}

function bestOverload(
  checker: Checker,
  text: string,
  all: readonly FunctionEntity[],
  given: readonly Argument[],
): FunctionEntity {
  // A function may be declared more than once, and a member function also for const objects.
  const isRepeated = (each: FunctionEntity, at: number): boolean =>
    all.slice(0, at).some((earlier) => haveSameParameters(earlier, each));
  const candidates = all.filter((each, at) => !isRepeated(each, at) && takes(each, given.length));
  if (candidates.length === 1) return candidates[0];
  const viable = candidates.flatMap((entity) => {
    const ranks = given.map((argument, at) => rankOf(checker, argument, parametersOf(entity)[at]));
    return ranks.includes(undefined) ? [] : [{ entity, ranks: ranks as Rank[] }];
  });
  const beats = (a: readonly Rank[], b: readonly Rank[]): boolean =>
    a.every((rank, at) => compareRanks(rank, b[at]) <= 0) && a.some((rank, at) => compareRanks(rank, b[at]) < 0);
  const best = viable.find((each) => viable.every((other) => other === each || beats(each.ranks, other.ranks)));
  return (
    best?.entity ?? refuse(`For ${quote(text)}, ${viable.length > 0 ? 'more than one' : 'no'} function takes the arguments.`)
  );
}

function haveSameParameters(a: FunctionEntity, b: FunctionEntity): boolean {
  const [ours, theirs] = [a, b].map(parametersOf);
  return ours.length === theirs.length && ours.every((type, at) => isSameType(type, theirs[at], true));
}

function takes({ site }: FunctionEntity, count: number): boolean {
  const { isVariadic, parameters } = signatureOf(site.declarator)!.list.parsed;
  const { length } = (typeAt(site) as FunctionType).parameters();
  return count >= length - parameters.filter((each) => each.defaultValue).length && (count <= length || isVariadic);
}

function rankOf(checker: Checker, argument: Argument, type: Type | undefined): Rank | undefined {
  const { unit, array, place } = checker;
  if (!type) return { step: Step.Ellipsis };
  if (typeof argument !== 'string') return conversionRank(unit.machine, argument.value, type);
  const suits = unlessRefused(() =>
    checkedInitializer(new Checker(unit, array, place), argument, { type: withoutReference(type) }),
  );
  return suits === undefined ? undefined : { step: Step.UserDefined };
}
