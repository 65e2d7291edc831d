// Whether an expression is valid. Side effects are refused too, since styles differ in how often they compute a value.
import { valuesOf } from '../../sequences/fit';
import type { IntegerElement } from '../../sequences/sequence';
import { quote } from '../../sequences/tokens';
import { isSameType, sizeOf, unqualified, type Type } from '../../types/type';
import { known } from '../../types/unknown';
import { elementOf } from '../place/elements';
import { mentions } from '../place/names';
import { refuse } from '../style';
import { requireCall, requireConstruction } from './calls';
import { cannotCheck, typeName, type Checker } from './checker';
import { isPointerConversion } from './conversions';
import { requirePlainLiteral } from './literals';
import { isDeclared, needsObject, requireUsable } from './names';
import { requireInBounds, requireOperands } from './operators';
import {
  hasDependentType,
  isDependent,
  isGnuNull,
  isNullPointer,
  isNumeric,
  numberOf,
  termsIn,
  whyUnknown,
  type Term,
} from './term';

export function requireValid(checker: Checker, term: Term): void {
  requireForm(checker, term);
  const why = whyUnknown(term);
  const isOnlyNotKnownYet = why?.cause === 'dependent' || (why?.cause === 'runtime' && term.operand.type.kind !== 'unknown');
  if (why && !isOnlyNotKnownYet) cannotCheck(term.text, why);
}

function requireForm(checker: Checker, term: Term): void {
  const { expression, parts, text } = term;
  const requireParts = (): void => parts.forEach((part) => requireValid(checker, part));
  switch (expression.kind) {
    case 'number':
    case 'character':
    case 'string':
    case 'boolean':
    case 'nullptr':
      return requirePlainLiteral(checker, term);
    case 'name':
      return requireNamedValue(checker, term);
    case 'this':
      return checker.place.objectClass ? checker.note('local', text) : refuse('There is no `this` here.');
    case 'parentheses':
      return requireParts();
    case 'member':
      requireMember(checker, term);
      return term.value.kind === 'function' ? refuse(`${quote(text)} is a member function, which has to be called.`) : undefined;
    case 'index':
      requireParts();
      return requireSubscript(term);
    case 'unary':
    case 'binary':
    case 'conditional':
      if (isMemberAddress(term)) return requireUsable(checker, parts[0], true);
      requireParts();
      return requireOperands(checker, term);
    case 'cast':
      return requireCast(checker, term);
    case 'call':
      return requireCall(checker, term);
    case 'construct':
    case 'new':
      return requireConstruction(checker, term);
    case 'query':
      return requireQuery(checker, term);
    case 'assignment':
    case 'postfix':
      return refuse(`${quote(text)} has a side effect, which a value may not have.`);
    case 'list':
    case 'invalid':
      return refuse(`${quote(text)} is not a value.`);
    default:
      return cannotCheck(text);
  }
}

function requireNamedValue(checker: Checker, term: Term): void {
  requireUsable(checker, term);
  if (term.value.kind === 'function' && term.entities.some(needsObject)) {
    refuse(`${quote(term.text)} is a member function, which has to be called.`);
  }
}

/** `&C::member` */
function isMemberAddress({ expression, parts: [member] }: Term): boolean {
  if (expression.kind !== 'unary' || expression.operator !== '&' || member.expression.kind !== 'name') return false;
  return member.expression.name.qualifiers.length > 0 && member.entities.length === 1 && needsObject(member.entities[0]);
}

export function requireMember(checker: Checker, term: Term): void {
  const { expression, text, parts, entities } = term;
  const [object] = parts;
  requireValid(checker, object);
  if (isDependent(object.operand.type)) return;
  const { type } = object.operand;
  const isArrow = expression.kind === 'member' && expression.isArrow;
  if (type.kind !== (isArrow ? 'pointer' : 'record')) refuse(`${quote(text)} names no member of ${typeName(type)}.`);
  if (isArrow) requireInBounds(term, object, 0n);
  // C has no scope for the members of an anonymous struct.
  if (checker.isCpp || entities.length > 0) requireUsable(checker, term, true);
}

function requireSubscript(term: Term): void {
  const [object, index] = term.parts;
  if (term.parts.some(hasDependentType)) return;
  const { kind } = object.operand.type;
  const { type } = index.operand;
  const isInteger = (type.kind === 'integer' && type.name !== 'char') || (type.kind === 'enum' && !type.definition.isScoped);
  if (!isInteger || (kind !== 'pointer' && kind !== 'record')) refuse(`${quote(term.text)} is no subscript of an array.`);
  if (kind === 'pointer') requireInBounds(term, object, numberOf(index) as bigint | undefined);
}

function requireCast(checker: Checker, term: Term): void {
  const { expression, namedType, parts, text } = term;
  const [from] = parts;
  requireValid(checker, from);
  if (!namedType || namedType.kind === 'record') return cannotCheck(text);
  if (isDependent(namedType) || hasDependentType(from)) return;
  const style = expression.kind === 'cast' ? expression.style : 'c';
  if (!canCast(checker, from, unqualified(namedType), style)) {
    refuse(`${quote(from.text)} cannot be cast to ${typeName(namedType)}.`);
  }
}

export function canCast(checker: Checker, from: Term, to: Type, style: string): boolean {
  const source = from.operand.type;
  const [converts, reinterprets] = ['static_cast', 'reinterpret_cast'].map((each) => style === each || style === 'c');
  if (isNumeric(source) && isNumeric(to)) return converts && !isGnuNull(from) && isInRange(checker, from, to);
  const { pointer } = checker.unit.configuration.target;
  const isAsWideAsPointer = (type: Type): boolean => type.kind === 'integer' && type.size === pointer.size;
  const isFunction = from.operand.kind === 'function' || (source.kind === 'pointer' && source.target.kind === 'function');
  const isAddress = source.kind === 'pointer' || (isFunction && from.entities.length === 1);
  if (to.kind !== 'pointer') return reinterprets && isAddress && isAsWideAsPointer(to);
  if (isNullPointer(from)) return converts;
  if (!isAddress) return reinterprets && source.kind === 'integer' && (numberOf(from) !== undefined || isAsWideAsPointer(source));
  if (converts && isPointerConversion(checker, from, to)) return true;
  if (isFunction !== (to.target.kind === 'function')) return reinterprets && checker.unit.configuration.writtenDialect.gnu;
  if (source.kind !== 'pointer' || style === 'c') return reinterprets;
  if (style === 'const_cast') return isSameType(source.target, to.target, true);
  const keepsConst = !source.target.isConst || to.target.isConst === true;
  return keepsConst && (reinterprets || (converts && source.target.kind === 'void'));
}

/** In C++, an enum without a fixed type has only the values that the bits of its enumerators can make. */
function isInRange({ unit, place, isCpp }: Checker, from: Term, to: Type): boolean {
  const value = numberOf(from);
  const isOpenEnum = to.kind === 'enum' && !to.definition.isScoped && !to.definition.syntax.underlying;
  if (!isCpp || !isOpenEnum || value === undefined) return true;
  const { low, high } = valuesOf(elementOf(unit, place, to, '') as IntegerElement);
  return low <= value && value <= high;
}

/** `sizeof` and its kin. What they measure is not run, so it is enough that it has a size. */
function requireQuery(checker: Checker, term: Term): void {
  const { array, place } = checker;
  const { text } = term;
  if (mentions(text, array.name) && !place.isAfterDeclaration && array.dimensions[0].text === '') {
    refuse(`The size of \`${array.name}\` is not known before its initializer ends.`);
  }
  const [measured] = term.parts;
  for (const inner of term.parts.flatMap(termsIn)) {
    if (/^(number|character|string)$/.test(inner.expression.kind)) requirePlainLiteral(checker, inner);
    if (inner.expression.kind === 'binary' && inner.expression.operator === ',') {
      refuse(`${quote(text)} measures only one thing.`);
    }
    const isLater = inner.entities.length > 0 && !inner.entities.some((entity) => isDeclared(checker, entity));
    if (isLater) refuse(`${quote(inner.text)} is not declared here.`);
  }
  const isValue = measured !== undefined && measured.value.type.kind !== 'unknown' && text.startsWith('sizeof');
  if (isValue && !hasSize(measured.value.type)) refuse(`${quote(measured.text)} has no size.`);
}

export function hasSize(type: Type): boolean {
  return type.kind !== 'void' && type.kind !== 'function' && known(() => sizeOf(type)) !== undefined;
}
