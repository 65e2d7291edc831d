// Which operands the built-in operators and the casts take. See validity.ts for when that is checked.
import type { CastStyle } from '../../syntax/tree';
import { hasWord } from '../../types/entities';
import { decayed } from '../../types/resolve';
import { isAbstract } from '../../types/traits';
import { integerOf, isBool, isSameType, sizeOf, unqualified, type Type } from '../../types/type';
import { spellType } from '../../types/typeNames';
import { quoted, Unknown } from '../../types/unknown';
import { conversionFunctions, findConversionFunction } from '../calls/conversionFunctions';
import { conversionRank, inheritanceDistance, isNullConstant } from '../calls/ranking';
import { addsOnlyQualifiers, keepsQualifiers } from '../calls/ranks';
import { plainFunctionOf } from '../expressions/lambdas';
import { isMemberPointer } from '../expressions/memberPointers';
import { placeholderOf } from '../expressions/objects';
import type { Machine } from '../machine';
import { targetOf } from '../memory/access';
import type { Argument, Value } from '../value';
import { checkBase, checkConversion, isConvertedExplicitly, rejectIf } from './validity';

type Kind = 'integer' | 'float' | 'scoped' | 'pointer' | 'null' | 'other';

const WRONG_OPERANDS = 'No built-in operator takes these operands.';
const isArithmetic = (kind: Kind): boolean => kind === 'integer' || kind === 'float';

/** The type of an operand, after any conversion function. */
function operandType(machine: Machine, value: Value): Type {
  const { type } = value;
  if (type.kind === 'unknown') throw type.why.derived;
  if (type.kind !== 'record') return unqualified(decayed(type, machine.global));
  const all = conversionFunctions(type.definition);
  if (all.some(({ site }) => site.declaration.heads.length > 0) || plainFunctionOf(type) || !type.definition.listsAllMembers) {
    throw new Unknown(`What ${type.definition.label} converts to is not understood.`);
  }
  const callee = findConversionFunction(machine, value);
  return callee && !hasWord(callee.entity.site, 'explicit') ? operandType(machine, placeholderOf(callee.returnType)) : type;
}

function kindOf(type: Type): Kind {
  if (type.kind === 'enum') return type.definition.isScoped ? 'scoped' : 'integer';
  if (type.kind === 'pointer') return type.isNull ? 'null' : 'pointer';
  if (type.kind === 'opaque' || type.kind === 'array') {
    throw new Unknown(`Operators on ${quoted(spellType(type))} are not understood.`);
  }
  return type.kind === 'integer' || type.kind === 'float' ? type.kind : 'other';
}

function pointsAtObject(type: Type): boolean {
  return type.kind === 'pointer' && type.target.kind !== 'void' && type.target.kind !== 'function' && sizeOf(type.target) >= 0;
}

export function checkOperand(machine: Machine, operator: string, operand: Value): void {
  rejectIf(machine, WRONG_OPERANDS, () => {
    const type = operandType(machine, operand);
    const kind = kindOf(type);
    if (operator === '*') return type.kind !== 'pointer' || type.target.kind === 'void';
    if (operator === '~') return kind !== 'integer';
    if (operator === '+' || operator === '-') return !isArithmetic(kind) && !(operator === '+' && kind === 'pointer');
    if (operand.type.kind === 'record') throw new Unknown('Changing an object through its conversion is not understood.');
    if (isBool(type)) return operator === '--' || machine.tokens.dialect.year >= 2017;
    return operand.type.kind === 'array' || type.kind === 'enum' || !(isArithmetic(kind) || pointsAtObject(type));
  });
}

export function checkOperands(machine: Machine, operator: string, left: Value, right: Value): void {
  rejectIf(machine, WRONG_OPERANDS, () => !takesOperands(machine, operator, left, right));
}

function takesOperands(machine: Machine, operator: string, left: Value, right: Value): boolean {
  const [a, b] = [operandType(machine, left), operandType(machine, right)];
  const [ours, theirs] = [kindOf(a), kindOf(b)];
  const isOffset = (pointsAtObject(a) && theirs === 'integer') || (operator !== '-' && pointsAtObject(b) && ours === 'integer');
  if (operator === '[]') return isOffset;
  if (operator === '<=>' && !isSameType(a, b)) throw new Unknown('`<=>` on different types is not understood here.');
  if (/^([%&|^]|<<|>>)$/.test(operator)) return ours === 'integer' && theirs === 'integer';
  if (isArithmetic(ours) && isArithmetic(theirs)) return true;
  if (operator === '-' && ours === 'pointer' && theirs === 'pointer') {
    return pointsAtObject(a) && isSameType(targetOf(a), targetOf(b), true);
  }
  if (/^[-+*/]$/.test(operator)) return isOffset && /[-+]/.test(operator);
  if (ours === 'scoped' || theirs === 'scoped') return isSameType(a, b);
  if (ours === 'pointer' && theirs === 'pointer') {
    const [x, y] = [targetOf(a), targetOf(b)];
    if (x.kind === 'pointer' && y.kind === 'pointer' && !isSameType(x, y, true)) {
      throw new Unknown('Two pointers have no common type that is understood.');
    }
    const isRelated = inheritanceDistance(x, y) !== undefined || inheritanceDistance(y, x) !== undefined;
    if (isRelated) checkBase(machine, a, b);
    const isSameFunction = x.kind === 'function' && (addsOnlyQualifiers(x, y) || addsOnlyQualifiers(y, x));
    return (
      isRelated ||
      isSameFunction ||
      ([x, y].some(({ kind }) => kind === 'void') && [x, y].every(({ kind }) => kind !== 'function'))
    );
  }
  const isPointerOrNull = (value: Value, kind: Kind): boolean => kind === 'pointer' || kind === 'null' || isNullConstant(value);
  return /^[=!]=$/.test(operator) && isPointerOrNull(left, ours) && isPointerOrNull(right, theirs);
}

export function checkCompoundAssignment(machine: Machine, operator: string, object: Value, right: Argument): void {
  rejectIf(machine, WRONG_OPERANDS, () => {
    const { kind } = object.type;
    if (kind === 'record') throw new Unknown('Changing an object through its conversion is not understood.');
    if (right.kind === 'list' || kind === 'enum' || kind === 'array' || kind === 'function') return true;
    return kindOf(operandType(machine, right)) === 'pointer' || !takesOperands(machine, operator, object, right);
  });
}

export function checkCast(machine: Machine, value: Value, type: Type, style: CastStyle): void {
  if (!machine.isSubstituting) return;
  if (type.kind === 'array') throw new Unknown('Compilers differ in whether a value is cast to an array.');
  rejectIf(
    machine,
    'Nothing is cast to that type.',
    () => type.kind === 'function' || (type.kind === 'record' && isAbstract(type.definition)),
  );
  if (style !== 'static_cast' && style !== 'c') {
    if (!machine.now.isUnevaluated) return;
    throw new Unknown(`Whether a \`${style}\` is valid is not worked out.`);
  }
  if (type.kind === 'record') return;
  const from = unqualified(decayed(value.type, machine.global));
  const isReinterpreted =
    type.kind === 'reference'
      ? value.kind === 'object'
      : [from, type].some(({ kind }) => kind === 'pointer') && from.kind !== 'record';
  if (style === 'c' && isReinterpreted) {
    const isPointerPair = type.kind === 'pointer' && !type.isNull && from.kind === 'pointer' && !from.isNull;
    const isSure =
      isPointerPair || (type.kind === 'pointer' && !type.isNull && integerOf(from)) || conversionRank(machine, value, type);
    if (isSure || !machine.now.isUnevaluated) return;
    throw new Unknown('Whether a cast is valid is not worked out.');
  }
  if (isReverseConversion(machine, value, from, type)) return checkBase(machine, value.type, type);
  if (!isConvertedExplicitly(machine, value, type)) checkConversion(machine, value, type);
}

/** What `static_cast` allows besides the conversions that initialization does. */
function isReverseConversion(machine: Machine, value: Value, from: Type, to: Type): boolean {
  const isNumber = ({ kind }: Type): boolean => kind === 'integer' || kind === 'float' || kind === 'enum';
  if (isNumber(from) && isNumber(to)) return true;
  if (to.kind === 'reference' && value.kind === 'object' && keepsQualifiers(value.type, to.target)) {
    const isDownwards = (inheritanceDistance(to.target, value.type) ?? 0) > 0 && (to.isRvalue || !value.isRvalue);
    return isDownwards || (to.isRvalue && inheritanceDistance(value.type, to.target) !== undefined);
  }
  if (isMemberPointer(from) && isMemberPointer(to) && !conversionRank(machine, value, to)) {
    throw new Unknown('Whether a cast is valid is not worked out.');
  }
  if (from.kind !== 'pointer' || to.kind !== 'pointer' || from.isNull || to.isNull || !keepsQualifiers(from.target, to.target)) {
    return false;
  }
  return from.target.kind === 'void' ? to.target.kind !== 'function' : inheritanceDistance(to.target, from.target) !== undefined;
}
