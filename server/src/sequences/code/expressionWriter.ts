import { Refusal } from '../../base/refusal';
import type { Measurements } from '../formula/table';
import { commonDomain, type Formula, type FormulaOf, isComparison, isLogical, isShift } from '../formula/tree';
import { type Bounds, boundsOf, holds, hull, magnitude, only, UINT64 } from '../integers';
import { cHeader, digits, floatText, hasC99, hasStd } from '../literals';
import type { CodeRequest, IntegerType, Place } from '../sequence';
import {
  arithmeticTypes,
  cast,
  commonType,
  CONDITIONAL,
  type CType,
  isPrimary,
  isSameType,
  joined,
  narrowestType,
  parenthesized,
  PRIMARY,
  UNARY,
  type Written,
} from './text';

const SINCE_C99 = ['log2', 'exp2', 'cbrt', 'hypot', 'trunc'];

/**
 * Writes a formula as C that gives the same values. Formulas compute in 64 bits and C computes in `int`, so each operation is
 * given a type that holds what it was measured to yield. That takes a cast only where the plain text would go wrong.
 */
export abstract class ExpressionWriter {
  readonly includes = new Set<string>();
  readonly usedIndices = new Set<number>();
  callsLibrary = false;
  protected readonly variables = new Map<Formula, Written>();
  protected readonly types: readonly CType[];

  constructor(
    protected readonly place: Place,
    protected readonly request: CodeRequest,
    protected readonly measurements: Measurements,
  ) {
    this.types = arithmeticTypes(place);
  }

  protected abstract loop(loop: FormulaOf<'loop'>): Written;
  protected abstract part(part: FormulaOf<'part'>): Written;
  /** An element of this array or of another. */
  protected abstract subscript(element: FormulaOf<'earlier' | 'subscript'>): Written;
  /** Computes a double once, before the expression, and gives its name. */
  protected abstract temporary(value: Written): string;

  write(formula: Formula): Written {
    const [first, second, third] = formula.operands;
    if (formula.domain === 'float' && this.place.target.double.size < 8) {
      throw new Refusal(
        `A double has only 32 bits on ${this.place.target.name}, so code would give other values. Write them as a literal.`,
      );
    }
    switch (formula.kind) {
      case 'number':
        return this.number(formula);
      case 'name':
        return this.name(formula);
      case 'index':
        this.usedIndices.add(formula.dimension);
        return { text: this.request.indices[formula.dimension], precedence: PRIMARY, type: this.indexType() };
      case 'variable':
        return this.variables.get(formula)!;
      case 'unary':
        return this.unary(formula);
      case 'binary':
        return this.binary(formula);
      case 'conditional':
        return this.conditional(formula, this.test(first), [this.write(second), this.write(third)]);
      case 'conversion':
        return this.conversion(formula, this.write(first));
      case 'math':
        return this.math(
          formula.name,
          formula.operands.map((operand) => this.write(operand)),
        );
      case 'call':
        return this.call(formula);
      case 'part':
        return this.part(formula);
      case 'earlier':
      case 'subscript':
        return this.subscript(formula);
      case 'loop':
        return this.loop(formula);
    }
  }

  /** As a condition. */
  test(formula: Formula): Written {
    const written = this.write(formula);
    return written.role === 'test' ? written : this.asTest(joined(written, '!=', { text: '0', precedence: PRIMARY }));
  }

  boundsOf(formula: Formula): Bounds {
    return this.wraps(formula) ? boundsOf(UINT64) : this.measured(formula);
  }

  /** With exactly this type, and no longer an enumerator or a `bool`. */
  as(operand: Written, type: CType): Written {
    const isPlain = operand.role !== 'name' && operand.role !== 'test';
    if (isSameType(operand.type, type) && (isPlain || this.place.dialect.language === 'c')) return operand;
    const literal = operand.role === 'literal' ? /^(\d\w*?)(?:U?L*|u)$/.exec(operand.text) : null;
    if (literal && type.bits >= operand.type!.bits) return { ...operand, text: literal[1] + type.suffix, type };
    return { ...cast(operand, type.name, this.place), type };
  }

  typeFor(bounds: Bounds, accepts?: (type: CType) => boolean): CType {
    return narrowestType(this.types, bounds, accepts);
  }

  private measured(formula: Formula): Bounds {
    const known =
      (formula.kind === 'number' || formula.kind === 'name') && typeof formula.value === 'bigint' ? formula.value : 0n;
    return this.measurements.bounds.get(formula) ?? only(known);
  }

  private wraps(formula: Formula): boolean {
    return formula.domain === 'unsigned' && !holds(UINT64, this.measured(formula));
  }

  private indexType(): IntegerType {
    const { int, long, pointer } = this.place.target;
    const { indexType } = this.request;
    return { bits: { int, long, size_t: pointer }[indexType].size * 8, signed: indexType !== 'size_t' };
  }

  private asTest(written: Written): Written {
    return { ...written, type: this.types[0], role: 'test' };
  }

  private number({ value, radix = 'decimal' }: FormulaOf<'number'>): Written {
    if (typeof value === 'number') {
      return { text: floatText(value), precedence: value < 0 || Object.is(value, -0) ? UNARY : PRIMARY };
    }
    const size = magnitude(value);
    const isSigned = value < 0n || (radix === 'decimal' && size >> 63n === 0n && this.types.at(-1)!.bits === 64);
    const isLowest = value === -(1n << 63n);
    const type = this.typeFor(only(isLowest ? value : size), ({ signed }) => signed || !isSigned);
    if (isLowest) return { text: `(-${size - 1n}${type.suffix} - 1)`, precedence: PRIMARY, type };
    const text = digits(size, 0, radix, this.place.dialect) + type.suffix;
    return value < 0n ? { text: `-${text}`, precedence: UNARY, type } : { text, precedence: PRIMARY, type, role: 'literal' };
  }

  private name(formula: FormulaOf<'name'>): Written {
    const { text, value, type, include } = formula;
    if (include) this.includes.add(include);
    const written = { text, precedence: isPrimary(text) || include ? PRIMARY : CONDITIONAL };
    // A name that a float can hold may be one, and would make C compute in floats.
    if (typeof value === 'number') {
      return Math.fround(value) === value && Number.isFinite(value) ? cast(written, 'double', this.place) : written;
    }
    return this.promoted(formula, written, type);
  }

  /** An integer from the file as an operand. What has no `type` gets a cast. */
  protected promoted(formula: Formula, written: Written, type: IntegerType | undefined): Written {
    if (!type) return this.as(written, this.typeFor(this.boundsOf(formula)));
    return { ...written, type: type.bits < this.types[0].bits ? this.types[0] : type, role: 'name' };
  }

  private unary(formula: FormulaOf<'unary'>): Written {
    const {
      operator,
      operands: [operand],
    } = formula;
    if (operator === '!') return this.asTest({ text: `!${parenthesized(this.test(operand), PRIMARY)}`, precedence: UNARY });
    let written = this.operand(operand);
    if (written.type) {
      const bounds = hull(this.boundsOf(operand), this.boundsOf(formula));
      const isFine = holds(written.type, bounds) && formula.domain !== 'unsigned';
      if (!isFine) written = this.as(written, this.typeFor(formula.domain === 'unsigned' ? boundsOf(UINT64) : bounds));
    }
    const text = parenthesized(written, written.text.startsWith('-') ? Infinity : UNARY);
    return { text: operator + text, precedence: UNARY, type: written.type };
  }

  private binary(formula: FormulaOf<'binary'>): Written {
    const { operator, operands } = formula;
    if (isLogical(operator)) return this.asTest(joined(this.test(operands[0]), operator, this.test(operands[1])));
    const [left, right] = operands.map((operand) => this.operand(operand));
    if (isShift(operator)) return this.shift(formula, left, right);
    const isFloat = commonDomain(...operands) === 'float';
    const [a, b] = isFloat ? [this.besideDouble(left), this.besideDouble(right)] : this.balanced(formula, left, right);
    const written = joined(a, operator, b);
    return isComparison(operator) ? this.asTest(written) : { ...written, type: a.type && b.type && commonType(a.type, b.type) };
  }

  /** Compilers warn of arithmetic and comparisons on truth values. */
  private operand(formula: Formula): Written {
    const written = this.write(formula);
    return written.role === 'test' ? { text: `${written.text} ? 1 : 0`, precedence: CONDITIONAL, type: written.type } : written;
  }

  /** C++20 deprecates arithmetic between an enumerator and a double. */
  private besideDouble(operand: Written): Written {
    return operand.role === 'name' && this.place.dialect.language === 'c++' ? cast(operand, 'double', this.place) : operand;
  }

  /** Two integer operands, cast so that their common type holds both of them and the result. */
  private balanced(formula: FormulaOf<'binary'>, left: Written, right: Written): [Written, Written] {
    const { operator, operands } = formula;
    const exact = hull(...[formula, ...operands].map((part) => this.boundsOf(part)));
    const wraps = exact.low < 0n && (commonDomain(...operands) === 'unsigned' || this.mayComputeUnsigned(formula, exact));
    const bounds = wraps ? boundsOf(UINT64) : exact;
    const natural = commonType(left.type!, right.type!);
    const needsSign = this.testsSign(formula) && bounds.high >> 63n === 0n;
    const mixesSigns =
      isComparison(operator) && !natural.signed && [left, right].some(({ type, role }) => type!.signed && role !== 'literal');
    const mixesEnums = left.role === 'name' && right.role === 'name';
    if (holds(natural, bounds) && (natural.signed || !needsSign) && !mixesSigns && !mixesEnums) return [left, right];
    const type = this.typeFor(bounds, ({ signed }) => signed || !needsSign);
    const converts = (operand: Written): boolean =>
      !isSameType(commonType(operand.type!, type), type) || (isComparison(operator) && operand.type!.signed !== type.signed);
    const [a, b] = [left, right].map((operand) => (converts(operand) ? this.as(operand, type) : operand));
    if (isSameType(commonType(a.type!, b.type!), type) && !(a.role === 'name' && b.role === 'name')) return [a, b];
    return b.role === 'literal' ? [a, this.as(b, type)] : [this.as(a, type), b];
  }

  /** No type holds both a negative operand and a result above 2⁶³, but these operators give the same bits when they wrap around. */
  private mayComputeUnsigned(formula: FormulaOf<'binary'>, exact: Bounds): boolean {
    return exact.high >> 63n > 0n && this.boundsOf(formula).low >= 0n && '+-*&|^'.includes(formula.operator);
  }

  /** `-Wtype-limits` reports `x < 0` and its kin on unsigned types. */
  private testsSign({ operator, operands }: FormulaOf<'binary'>): boolean {
    const limit =
      operator === '<' || operator === '>=' ? operands[1] : operator === '>' || operator === '<=' ? operands[0] : undefined;
    return limit !== undefined && this.boundsOf(limit).high === 0n;
  }

  private shift(formula: FormulaOf<'binary'>, left: Written, right: Written): Written {
    const [shifted, count] = formula.operands.map((operand) => this.boundsOf(operand));
    const bounds = hull(shifted, this.boundsOf(formula));
    const hasRoom = (type: IntegerType): boolean => holds(type, bounds) && count.high < type.bits;
    if (formula.operator === '<<' && shifted.low < 0n) {
      // Shifting a negative number left is undefined.
      const type = this.typeFor(hull(bounds, only(1n << count.high)));
      const factor = joined({ text: `1${type.suffix}`, precedence: PRIMARY }, '<<', right);
      return { ...joined(left, '*', factor), type: commonType(left.type!, type) };
    }
    const operand = hasRoom(left.type!) ? left : this.as(left, this.typeFor(bounds, hasRoom));
    return { ...joined(operand, formula.operator, right), type: operand.type };
  }

  private conditional(formula: Formula, condition: Written, branches: Written[]): Written {
    if (formula.domain !== 'float') {
      const bounds = hull(...formula.operands.slice(1).map((branch) => this.boundsOf(branch)));
      const natural = commonType(branches[0].type!, branches[1].type!);
      const agrees = ({ type, role }: Written): boolean =>
        role === 'literal' || (role === undefined && type!.signed === natural.signed);
      if (!holds(natural, bounds) || !branches.every(agrees)) {
        branches = branches.map((branch) => this.as(branch, this.typeFor(bounds)));
      }
    }
    const [whenTrue, whenFalse] = branches;
    const text = `${condition.text} ? ${parenthesized(whenTrue, CONDITIONAL + 1)} : ${whenFalse.text}`;
    return { text, precedence: CONDITIONAL, type: whenTrue.type && commonType(whenTrue.type, whenFalse.type!) };
  }

  private conversion(formula: Formula, operand: Written): Written {
    if (formula.domain === 'float') return cast(operand, 'double', this.place);
    return operand.type && !this.wraps(formula) ? operand : this.as(operand, this.typeFor(this.boundsOf(formula)));
  }

  private math(name: string, operands: readonly Written[]): Written {
    this.callsLibrary = true;
    this.includes.add(cHeader('math', this.place));
    const prefix = hasStd(this.place) ? 'std::' : '';
    if (!hasC99(this.place.dialect) && SINCE_C99.includes(name)) {
      throw new Refusal(`This standard has no \`${name}\`. Write the values as a literal.`);
    }
    if (!hasC99(this.place.dialect) && name === 'round') {
      const x = this.temporary(operands[0]);
      const [up, down] = [`${prefix}ceil(${x})`, `${prefix}floor(${x})`];
      return { text: `(${x} < 0 ? ${up} - ${x} < 0.5 : ${x} - ${down} >= 0.5) ? ${up} : ${down}`, precedence: CONDITIONAL };
    }
    return { text: `${prefix}${name}(${operands.map(({ text }) => text).join(', ')})`, precedence: PRIMARY };
  }

  /** Its values were worked out from literal arguments, so the arguments get the types that such literals have. */
  private call(formula: FormulaOf<'call'>): Written {
    const operands = formula.operands.map((operand) => {
      const written = this.write(operand);
      return parenthesized(
        written.type
          ? this.as(
              written,
              this.typeFor(this.boundsOf(operand), ({ signed }) => signed),
            )
          : written,
        UNARY,
      );
    });
    const written = { text: `${formula.name}(${operands.join(', ')})`, precedence: PRIMARY };
    return formula.domain === 'float'
      ? cast(written, 'double', this.place)
      : this.as(written, this.typeFor(this.boundsOf(formula)));
  }
}
