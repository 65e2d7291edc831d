// The operators that leave an operand out: `?:`, `&&` and `||`. Each function throws Unknown.
import type { Expression, ExpressionOf } from '../../syntax/tree';
import { withoutParentheses } from '../../syntax/walk';
import { decayed } from '../../types/resolve';
import type { Scope } from '../../types/scope';
import { innermost, integerOf, isSameType, isScalar, qualified, unqualified, type Type } from '../../types/type';
import { attempt, known, Unknown } from '../../types/unknown';
import { conversionFunctions } from '../calls/conversionFunctions';
import { narrowed } from '../calls/functionPointers';
import { isReturnedInMemory, pass } from '../calls/invoke';
import { conversionRank, inheritanceDistance } from '../calls/ranking';
import { keepsQualifiers } from '../calls/ranks';
import { failure, newLabel } from '../code/builder';
import type { Instruction } from '../code/instruction';
import { convert, NOT_EVALUATED } from '../code/operations';
import { asWritten, bindReference, containsFailures, initializeWith, temporaryFrom } from '../initialize/initialize';
import type { Machine } from '../machine';
import { typeRead } from '../memory/access';
import { truth, truthType } from '../numbers/arithmetic';
import { commonType, isTrue } from '../numbers/conversions';
import { asHardError, checkBase, checkCondition, checkConversion, rejectIf } from '../templates/validity';
import { checkOperands } from '../templates/validOperators';
import { NO_VALUE, unknownValue, type ObjectValue, type Term, type Value } from '../value';
import { evaluate } from './expressions';
import { asLvalue, newTemporary, objectInRegister, placeholderOf, toScalar } from './objects';
import { categoryType } from './queries';

interface Branch {
  readonly value: Value;
  readonly code: readonly Instruction[];
  /** Running it ends the run, so it needs no value. */
  readonly fails?: boolean;
  /** Why not even its type is known. */
  readonly lost?: Unknown;
}

/** A value as a `bool`. Outside functions, an unknown one cannot be branched on. */
export function conditionOf(machine: Machine, value: Value): Term {
  const { bool } = machine.types;
  checkCondition(machine, value);
  const test = convert(machine, toScalar(machine, value, bool), bool);
  if (test.kind === 'unknown' && containsFailures(machine)) throw test.why.derived;
  return test;
}

/** Lowers code that may never run, so that what is wrong with it matters only if it does. */
export function perhaps(machine: Machine, work: () => void): void {
  const { code, isUnevaluated } = machine.now;
  if (isUnevaluated) return work();
  const outcome = attempt(() => code.wholly(work));
  if (outcome instanceof Unknown) code.fail(asHardError(outcome));
}

export function shortCircuit(machine: Machine, operator: '&&' | '||', operands: readonly (() => Value)[]): Term {
  const { code, isUnevaluated } = machine.now;
  const decides = operator === '||';
  if (isUnevaluated) {
    for (const each of machine.isSubstituting ? operands : []) conditionOf(machine, each());
    return unknownValue(NOT_EVALUATED, truthType(machine));
  }
  const [result, end] = [code.newResult(truthType(machine)), newLabel()];
  let isComputed = false;
  for (const each of operands) {
    let isDecided = false;
    const lower = (): void => {
      const test = conditionOf(machine, each());
      isDecided = test.kind === 'integer' && isTrue(test) === decides;
      if (test.kind !== 'integer' && !isComputed) code.move(result, truth(machine, decides));
      isComputed ||= test.kind !== 'integer';
      if (isComputed) code.jumpWhen(test, decides, end);
    };
    if (isComputed) perhaps(machine, lower);
    else lower();
    if (isDecided && !isComputed) return truth(machine, decides);
    if (isDecided) break;
  }
  if (!isComputed) return truth(machine, !decides);
  code.move(result, truth(machine, !decides));
  code.place(end);
  return result;
}

export function evaluateConditional(machine: Machine, expression: ExpressionOf<'conditional'>, scope: Scope): Value {
  const { condition, whenTrue, whenFalse } = expression;
  const { code, isUnevaluated } = machine.now;
  const given = evaluate(machine, condition, scope);
  const first = whenTrue ? given : toScalar(machine, given);
  const test = conditionOf(machine, first);
  const operands = [whenTrue, whenFalse];
  const lower = (operand: Expression | undefined): Value =>
    operand ? asWritten(machine, evaluate(machine, operand, scope), operand) : first;
  const typed = (operand: Expression | undefined): Value => machine.onlyTypes(machine.now.where, () => lower(operand));
  if (isUnevaluated) {
    const values = operands.map(lower);
    const isThrow = (operand?: Expression): boolean =>
      operand !== undefined && machine.tokens.text(withoutParentheses(operand).start) === 'throw';
    const lacksValue = (values[0].kind === 'void') !== (values[1].kind === 'void') && !operands.some(isThrow);
    rejectIf(machine, 'One side of `?:` has no value.', () => lacksValue);
    checkBase(machine, values[0].type, decayed(values[1].type, scope));
    const type = resultType(machine, values[0], values[1]);
    for (const value of machine.isSubstituting ? values : []) if (value.kind !== 'void') asResult(machine, value, type);
    return placeholderOf(type);
  }
  if (test.kind === 'integer') {
    const taken = Number(!isTrue(test));
    const value = lower(operands[taken]);
    const other = attempt(() => typed(operands[1 - taken]));
    if (other instanceof Unknown && value.type.kind !== 'record' && value.kind !== 'void') throw other;
    return other instanceof Unknown ? value : asResult(machine, value, resultType(machine, value, other));
  }

  const branches = operands.map((operand): Branch => {
    const lowered = attempt(() => code.aside(() => lower(operand)));
    if (!(lowered instanceof Unknown)) return { value: lowered.result, code: lowered.code };
    const value = known(() => typed(operand));
    return { value: value ?? NO_VALUE, code: [failure(asHardError(lowered))], fails: true, lost: value ? undefined : lowered };
  });
  return join(machine, test, branches);
}

function join(machine: Machine, test: Term, branches: readonly Branch[]): Value {
  const { code } = machine.now;
  const lost = branches.find((each) => each.lost)?.lost;
  const type = resultType(machine, branches[0].value, branches[1].value);
  // The type of the other branch does not tell the type of the result, unless there is no result, as in `assert`.
  if (lost && type.kind !== 'void') throw lost;
  const temporary = isReturnedInMemory(type) ? newTemporary(machine, type) : undefined;
  const result = isScalar(type) ? code.newResult(type) : undefined;
  const [otherwise, end] = [newLabel(), newLabel()];
  code.jumpWhen(test, false, otherwise);
  branches.forEach(({ value, code: own, fails }, index) => {
    code.append(own);
    if (temporary && !fails) perhaps(machine, () => initializeWith(machine, asLvalue(temporary), value));
    if (result && !fails) perhaps(machine, () => code.move(result, pass(machine, type, value)));
    if (index === 0) code.jump(end);
    code.place(index === 0 ? otherwise : end);
  });
  if (!result || type.kind !== 'reference') return temporary ?? result ?? NO_VALUE;
  return { ...objectInRegister(result.register, type.target), isRvalue: type.isRvalue };
}

function asResult(machine: Machine, value: Value, type: Type): Value {
  if (type.kind === 'void') return NO_VALUE;
  if (type.kind !== 'reference') return isScalar(type) ? pass(machine, type, value) : temporaryFrom(machine, type, value);
  const referent = bindReference(machine, type, value);
  return referent.kind === 'object' ? { ...referent, isRvalue: type.isRvalue } : referent;
}

/** A reference where the result is no prvalue. */
function resultType(machine: Machine, a: Value, b: Value): Type {
  const { types, tokens, global } = machine;
  if (a.kind === 'void' || b.kind === 'void') {
    const other = a.kind === 'void' ? b : a;
    return tokens.isCpp && other.kind === 'object' && !other.bitField ? categoryType(machine, other) : valueType(other);
  }
  const isNamed = (value: Value): value is ObjectValue => value.kind === 'object' && !value.isPrvalue && !value.bitField;
  if (tokens.isCpp && isNamed(a) && isNamed(b) && !a.isRvalue === !b.isRvalue) {
    const common = [a, b].find((wider) => [a, b].every((each) => bindsDirectly(each.type, wider.type)));
    if (common) return types.referenceTo(common.type, common.isRvalue);
  }
  const [ours, theirs] = [valueType(a), valueType(b)];
  if (isSameType(ours, theirs, true) && (tokens.isCpp || !integerOf(ours))) return qualified(ours, theirs);
  if ([ours, theirs].some(({ kind }) => kind === 'record' || kind === 'opaque')) return convertedType(machine, a, b);
  if (ours.kind === 'pointer' || theirs.kind === 'pointer') return compositePointer(machine, a, b);
  checkOperands(machine, '+', a, b);
  return commonType(machine, ours, theirs);

  function valueType(value: Value): Type {
    if (value.kind === 'object' && value.type.kind === 'record') return value.type;
    const type =
      value.kind === 'function'
        ? narrowed(machine, value).type
        : value.kind === 'object' && !tokens.isCpp
          ? typeRead(machine, value)
          : value.type;
    return unqualified(decayed(value.type.kind === 'array' ? value.type : type, global));
  }
}

function bindsDirectly(from: Type, to: Type): boolean {
  return inheritanceDistance(from, to) !== undefined && keepsQualifiers(from, to);
}

function convertedType(machine: Machine, a: Value, b: Value): Type {
  const targets = [b, a].map(({ type }) => (type.kind === 'record' ? type : unqualified(decayed(type, machine.global))));
  const possible = targets.filter((target, index) => conversionRank(machine, [a, b][index], target));
  const isRelated = [inheritanceDistance(a.type, b.type), inheritanceDistance(b.type, a.type)].some(Boolean);
  const losesConst = isRelated && !a.type.isConst !== !b.type.isConst;
  if (possible.length === 1 && !losesConst) return possible[0];
  const hasNoConversions = (type: Type): boolean =>
    type.kind !== 'record' || (type.definition.listsAllMembers && conversionFunctions(type.definition).length === 0);
  const isInvalid = possible.length === 0 && !isRelated && targets.every(hasNoConversions);
  throw new Unknown('The two sides of `?:` have no common type that is understood.', isInvalid ? 'invalid' : 'unsupported');
}

/** The type that two pointers, or a pointer and a null, are compared or chosen in. */
export function compositePointer(machine: Machine, a: Value, b: Value): Type {
  const [ours, theirs] = [a, b].map(({ type }) => unqualified(decayed(type, machine.global)));
  if (ours.kind !== 'pointer' || theirs.kind !== 'pointer' || ours.isNull || theirs.isNull) {
    const isOurs = ours.kind === 'pointer' && !(ours.isNull && theirs.kind === 'pointer');
    checkConversion(machine, isOurs ? b : a, isOurs ? ours : theirs);
    return isOurs ? ours : theirs;
  }
  // In C, `NULL` is a pointer to void that takes the other's type.
  const isNull = (value: Value): boolean => !machine.tokens.isCpp && value.kind === 'integer' && value.value === 0n;
  if (isNull(a) || isNull(b)) return isNull(a) ? theirs : ours;
  const isWider = theirs.target.kind === 'void' || (inheritanceDistance(ours.target, theirs.target) ?? 0) > 0;
  const [target, other] = isWider ? [theirs.target, ours.target] : [ours.target, theirs.target];
  const type = machine.types.pointerTo(qualified(target, innermost(other)));
  const isUnderstood = [a, b].every((each) => conversionRank(machine, each, type));
  if (!isUnderstood && machine.tokens.isCpp) throw new Unknown('Two pointers have no common type that is understood.');
  return type;
}
