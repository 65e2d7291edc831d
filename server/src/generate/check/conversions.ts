// Whether the value of an expression initializes a slot without a cast.
import { Refusal } from '../../base/refusal';
import { conversionRank } from '../../evaluate/calls/ranking';
import { boundsOf } from '../../sequences/integers';
import { quote } from '../../sequences/tokens';
import { enumOf } from '../../types/enums';
import { typeAt } from '../../types/resolve';
import { isBaseOf } from '../../types/traits';
import { integerOf, isSameType, lengthOf, sizeOf, type ArrayType, type PointerType, type Type } from '../../types/type';
import { refuse } from '../style';
import { typeName, type Checker, type Slot } from './checker';
import { requireClassFrom } from './classes';
import { isConstantTerm } from './constants';
import { isDeclared, requireAvailable } from './names';
import { bare, hasDependentType, isDependent, isGnuNull, isNullPointer, isNumeric, isScoped, numberOf, type Term } from './term';

export function requireConversion(checker: Checker, term: Term, slot: Slot): void {
  const { type } = slot;
  if (isDependent(type) || hasDependentType(term)) return;
  if (type.kind === 'unknown') throw type.why;
  if (type.kind === 'record') return requireClassFrom(checker, term, type, slot);
  if (type.kind === 'reference' && bindsTemporary(type)) return requireConversion(checker, term, { ...slot, type: type.target });
  if (isNumeric(type) && isNumeric(term.operand.type) && !isGnuNull(term)) {
    const problem = problemOfNumber(checker, term, slot);
    if (problem) throw problem;
  } else if (!converts(checker, term, type)) {
    const isNumberForPointer = type.kind === 'pointer' && isNumeric(term.operand.type);
    refuse(`${typeName(type)} ${isNumberForPointer ? 'is a pointer, which cannot' : 'cannot'} hold ${quote(term.text)}.`);
  }
}

function bindsTemporary({ isRvalue, target }: Extract<Type, { kind: 'reference' }>): boolean {
  return isRvalue || target.isConst === true;
}

function converts(checker: Checker, term: Term, type: Type): boolean {
  const { value } = term;
  switch (type.kind) {
    case 'pointer':
      return isPointerConversion(checker, term, type);
    case 'array':
      return isStringFor(term, type) && requireRoom(term, type);
    case 'reference':
      return value.kind === 'object' && !value.isRvalue && isSameType(value.type, type.target);
    case 'opaque':
      if (!type.member) return /complex/i.test(type.name) && isNumeric(term.operand.type);
      return isNullPointer(term) || conversionRank(checker.unit.machine, term.operand, type) !== undefined;
    default:
      return false;
  }
}

/** Why a number needs a cast, or does not fit at all. */
export function problemOfNumber(checker: Checker, term: Term, { type, width, isInBraces }: Slot): Refusal | undefined {
  const source = enumerationOf(term) ?? term.operand.type;
  const needsCast = (why: string): Refusal => new Refusal(`${quote(term.text)} ${why}, so it needs a cast to ${typeName(type)}.`);
  if (isSameType(source, type, true) && width === undefined) return undefined;
  const isOtherEnum = source.kind === 'enum' && !isSameType(source, type, true);
  const isForOwnEnumerators = type.kind === 'enum' && (checker.isCpp ? !isSameType(source, type, true) : isOtherEnum);
  if (isForOwnEnumerators || (isOtherEnum && isScoped(source))) return needsCast(`is of type ${typeName(source)}`);
  const isPartOfAddress = term.operand.kind === 'address' && (type.kind !== 'integer' || type.size < sizeOf(source) || width);
  if (isPartOfAddress) refuse(`${quote(term.text)} is an address, which ${typeName(type)} cannot hold whole.`);
  // Compilers also look at the branch that is not taken.
  const branches = bare(term).expression.kind === 'conditional' ? bare(term).parts.slice(1) : [];
  const unfit = [term, ...branches].map(numberOf).find((each) => each !== undefined && !holds(type, width, each));
  const value = numberOf(term);
  if (unfit !== undefined) {
    return new Refusal(`${unfit} does not fit ${width === undefined ? typeName(type) : `a field of ${width} bits`}.`);
  }
  const isConstant = value !== undefined && isConstantTerm(checker, term);
  const truncates = source.kind === 'float' && type.kind !== 'float';
  if (truncates && value === undefined) return needsCast('may not be a whole number');
  const narrows = truncates || (!isConstant && !holdsAll(type, source));
  return checker.isCpp && isInBraces && narrows ? needsCast('would be narrowed between braces') : undefined;
}

/** In C an enumerator is an `int`, but compilers still warn when it is given to another enum. */
function enumerationOf(term: Term): Type | undefined {
  const [entity] = bare(term).entities;
  const definition = entity?.kind === 'constant' ? enumOf(entity) : undefined;
  return definition && { kind: 'enum', definition };
}

function holds(type: Type, width: number | undefined, value: bigint | number): boolean {
  if (type.kind === 'float') {
    const stored = type.size === 4 ? Math.fround(Number(value)) : Number(value);
    return typeof value === 'bigint' ? BigInt(stored) === value : Number.isFinite(stored) || !Number.isFinite(value);
  }
  const { bits, isSigned } = integerOf(type)!;
  const { low, high } = boundsOf({ bits: Math.min(bits, width ?? bits), signed: isSigned });
  return (typeof value === 'bigint' || Number.isInteger(value)) && low <= value && value <= high;
}

function holdsAll(type: Type, source: Type): boolean {
  if (type.kind === 'float' || source.kind === 'float') {
    return type.kind === 'float' && source.kind === 'float' && type.rank >= source.rank;
  }
  const [ours, theirs] = [integerOf(type)!, integerOf(source)!];
  return ours.min <= theirs.min && theirs.max <= ours.max;
}

export function isPointerConversion(checker: Checker, term: Term, { target, isNull }: PointerType): boolean {
  if (isNullPointer(term) && !(checker.isCpp && bare(term).expression.kind === 'cast')) return true;
  const inner = bare(term);
  const isAddressTaken = inner.expression.kind === 'unary' && inner.expression.operator === '&';
  const named = isAddressTaken ? bare(inner.parts[0]) : inner;
  if (named.value.kind === 'function' && named.entities.length > 0) return namesFunctionOf(checker, named, target);
  const { type } = term.operand;
  if (type.kind !== 'pointer' || isNull) return false;
  const source = type.target;
  const [from, to] = [source, target].map((each) => (each.kind === 'array' ? each.element : each));
  if ((from.isConst && !to.isConst) || (from.isVolatile && !to.isVolatile)) return false;
  if (isSameType(source, target, true)) return checker.isCpp || source.kind !== 'array' || !from.isConst === !to.isConst;
  if (source.kind === 'function' || target.kind === 'function') return false;
  if (target.kind === 'void' || (source.kind === 'void' && !checker.isCpp)) return true;
  return checker.isCpp && source.kind === 'record' && target.kind === 'record' && isBaseOf(target.definition, source.definition);
}

export function namesFunctionOf(checker: Checker, { entities, text }: Term, type: Type): boolean {
  const chosen = entities.find(
    (each) => each.kind === 'function' && isDeclared(checker, each) && isSameType(typeAt(each.site), type, true),
  );
  if (chosen) requireAvailable(checker, chosen, text);
  return chosen !== undefined;
}

export function isStringFor({ expression, value: { type: text } }: Term, { element }: ArrayType): boolean {
  if (expression.kind !== 'string' || text.kind !== 'array' || element.kind !== 'integer') return false;
  const isNarrow = text.element.kind === 'integer' && text.element.name === 'char';
  return isNarrow ? element.name.endsWith('char') : isSameType(text.element, element, true);
}

function requireRoom({ text, value }: Term, type: ArrayType): true {
  const [needed, room] = [lengthOf(value.type as ArrayType), lengthOf(type)];
  return needed <= room || refuse(`${quote(text)} takes ${needed} characters with its NUL, and ${typeName(type)} has ${room}.`);
}
