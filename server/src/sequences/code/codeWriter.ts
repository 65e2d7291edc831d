import { Refusal } from '../../base/refusal';
import { LIMITS } from '../../base/limits';
import { spellSubscripts } from '../formula/subscripts';
import type { Table } from '../formula/table';
import type { Formula, FormulaOf } from '../formula/tree';
import { boundsOf, holds, hull } from '../integers';
import { type CodeRequest, type ElementCode, FILLED_ARRAY, type SequenceContext } from '../sequence';
import { ExpressionWriter } from './expressionWriter';
import { cast, type CType, PRIMARY, type Written } from './text';

interface Local {
  readonly name: string;
  readonly type: CType;
  readonly initial: string;
}

interface WrittenLoop {
  /** The result, the counter, then what else has to be computed once. */
  readonly locals: readonly Local[];
  readonly condition: string;
  readonly nextResult: string;
  readonly nextCounter: string;
}

interface Repetition {
  readonly condition: string;
  readonly step: string;
  readonly body: readonly string[];
}

/** Adds what a formula needs besides its expression: loops as statements, or as recursive functions. */
export class CodeWriter extends ExpressionWriter {
  private readonly helpers: string[][] = [];
  /** C89 wants these before any statement. */
  private readonly declarations: string[] = [];
  private readonly statements: string[] = [];
  private readonly names = new Set<string>();
  /** The loops and named parts that have been written. */
  private readonly computed = new Map<Formula, Written>();
  private readsEarlier = false;

  constructor(
    private readonly context: SequenceContext,
    request: CodeRequest,
    table: Table,
  ) {
    super(context, request, table.measure());
  }

  /** The formula, converted to the element's type. */
  element(formula: Formula): string {
    const { element } = this.context;
    if (element.kind === 'integer' && element.isBool) return this.test(formula).text;
    const written = this.write(formula);
    if (element.kind === 'integer' || element.kind === 'float') return this.asElement(written);
    return (written.type ? this.as(written, this.typeFor(this.boundsOf(formula))) : written).text;
  }

  /** For an element that is a number. */
  asElement(written: Written): string {
    const { element } = this.context;
    const { type } = written;
    const isLossless =
      element.kind === 'integer'
        ? type && !element.enumerators && holds(element, boundsOf(type))
        : !type && element.kind === 'float' && element.bits >= 64;
    return isLossless ? written.text : cast(written, element.spelling, this.context).text;
  }

  finish(expression: string, includes: readonly string[] = []): ElementCode {
    const statements = [...this.declarations, ...this.statements];
    return {
      helpers: this.helpers,
      statements,
      expression,
      includes: [...new Set([...this.includes, ...includes])],
      constexprSince: this.callsLibrary ? undefined : statements.length > 0 ? 2014 : 2011,
      readsEarlier: this.readsEarlier,
      usesIndex: this.context.dimensions.map((_, dimension) => this.usedIndices.has(dimension)),
    };
  }

  /** Declares a constant array, and gives its name. */
  array(wanted: string, items: readonly string[]): string {
    const name = this.fresh(wanted);
    this.declarations.push(`${this.context.element.spelling} const ${name}[] = {${items.join(', ')}};`);
    return name;
  }

  /** Declares a local that later statements may change. */
  variable(wanted: string, type: CType, initial: Written): Written {
    const name = this.fresh(wanted);
    this.declare(type.name, name, this.assignable(initial, type));
    return { text: name, precedence: PRIMARY, type };
  }

  /** Adds a loop over a new counter. */
  counted(wanted: string, type: CType, initial: string, loopOver: (counter: string) => Repetition): void {
    const name = this.fresh(wanted);
    this.repeat({ name, type, initial }, loopOver(name));
  }

  protected part(part: FormulaOf<'part'>): Written {
    let written = this.computed.get(part);
    if (written) return written;
    written = this.write(part.operands[0]);
    if (written.text.length > LIMITS.specCharacters) throw new Refusal('The parts do not make one readable expression.');
    if (!this.request.expressionOnly && !this.request.inlinesParts && !this.measurements.partial.has(part)) {
      const [name, type] = [this.fresh(part.name), written.type && this.typeFor(this.boundsOf(part))];
      this.declare(type?.name ?? 'double', name, type ? this.assignable(written, type) : written.text, 'const ');
      written = { text: name, precedence: PRIMARY, type };
    }
    this.computed.set(part, written);
    return written;
  }

  protected subscript(formula: FormulaOf<'earlier' | 'subscript'>): Written {
    const subscripts = formula.operands.map((operand) => {
      const written = this.write(operand);
      // Compilers warn of a `char` as a subscript.
      return (written.role === 'name' && operand.operands.length > 0 ? cast(written, 'long', this.context) : written).text;
    });
    if (formula.kind === 'subscript' && formula.whyNoCode) {
      throw new Refusal(`${formula.whyNoCode} Write the values as a literal.`);
    }
    this.readsEarlier ||= formula.kind === 'earlier';
    const pieces = formula.kind === 'subscript' ? formula.pieces : [FILLED_ARRAY, ...subscripts.map(() => '')];
    const written = { text: spellSubscripts(pieces, subscripts), precedence: PRIMARY };
    const { element } = this.context;
    if (formula.domain === 'float') {
      const isDouble = formula.kind === 'earlier' && element.kind === 'float' && element.name === 'double';
      return isDouble ? written : cast(written, 'double', this.context);
    }
    if (formula.kind === 'subscript') return this.promoted(formula, written, formula.type);
    const isPlain = element.kind === 'integer' && !element.isBool && !element.enumerators;
    return this.promoted(formula, written, isPlain ? element : undefined);
  }

  protected temporary(value: Written): string {
    const name = this.fresh('exact');
    this.declare('double', name, value.text);
    return name;
  }

  protected loop(loop: FormulaOf<'loop'>): Written {
    let written = this.computed.get(loop);
    if (!written) {
      const parts = this.partsOfLoop(loop);
      const text = this.request.expressionOnly ? this.asRecursion(loop.name, parts) : this.asStatements(parts);
      written = { text, precedence: PRIMARY, type: parts.locals[0].type };
      this.computed.set(loop, written);
    }
    return written;
  }

  private partsOfLoop({ variables, operands, condition, nextResult, nextCounter }: FormulaOf<'loop'>): WrittenLoop {
    const next = [nextResult, nextCounter];
    const locals = variables.flatMap((variable, at): Local[] => {
      const initial = this.write(operands[at]);
      const isSimple = operands[at].kind === 'number' || (operands[at].operands.length === 0 && !this.request.expressionOnly);
      if (!next[at] && isSimple) {
        this.variables.set(variable, initial);
        return [];
      }
      const type = this.typeFor(hull(this.boundsOf(operands[at]), this.boundsOf(next[at] ?? operands[at])));
      const name = this.fresh((variable as FormulaOf<'variable'>).name);
      this.variables.set(variable, { text: name, precedence: PRIMARY, type });
      return [{ name, type, initial: this.assignable(initial, type) }];
    });
    const [result, counter] = next.map((formula, at) => this.assignable(this.write(formula), locals[at].type));
    return { locals, condition: this.test(condition).text, nextResult: result, nextCounter: counter };
  }

  private assignable(value: Written, type: CType): string {
    return value.role === 'literal' || holds(type, boundsOf(value.type!)) ? value.text : this.as(value, type).text;
  }

  private asStatements({ locals: [result, counter, ...others], condition, nextResult, nextCounter }: WrittenLoop): string {
    for (const { type, name, initial } of [...others, result]) this.declare(type.name, name, initial);
    const step = nextCounter === `${counter.name} + 1` ? `${counter.name}++` : `${counter.name} = ${nextCounter}`;
    this.repeat(counter, { condition, step, body: [`${result.name} = ${nextResult};`] });
    return result.name;
  }

  private repeat({ name, type, initial }: Local, { condition, step, body }: Repetition): void {
    if (this.declaresFirst()) this.declarations.push(`${type.name} ${name};`);
    const start = `${this.declaresFirst() ? '' : `${type.name} `}${name} = ${initial}`;
    this.statements.push(`for (${start}; ${condition}; ${step}) {`, ...body.map((line) => `\t${line}`), '}');
  }

  private asRecursion(wanted: string, { locals, condition, nextResult, nextCounter }: WrittenLoop): string {
    const name = this.fresh(wanted);
    const next = [nextResult, nextCounter, ...locals.slice(2).map((local) => local.name)];
    this.helpers.push([
      `constexpr ${locals[0].type.name} ${name}(${locals.map((local) => `${local.type.name} ${local.name}`).join(', ')}) {`,
      `\treturn ${condition} ? ${name}(${next.join(', ')}) : ${locals[0].name};`,
      '}',
    ]);
    return `${name}(${locals.map(({ initial }) => initial).join(', ')})`;
  }

  private declaresFirst(): boolean {
    return this.context.dialect.language === 'c' && this.context.dialect.year < 1999;
  }

  private declare(type: string, name: string, initial: string, qualifier = ''): void {
    if (!this.declaresFirst()) this.statements.push(`${qualifier}${type} ${name} = ${initial};`);
    else if (this.statements.length === 0) this.declarations.push(`${qualifier}${type} ${name} = ${initial};`);
    else {
      this.declarations.push(`${type} ${name};`);
      this.statements.push(`${name} = ${initial};`);
    }
  }

  private fresh(wanted: string): string {
    for (let attempt = 1; ; attempt++) {
      const name = this.request.freshName(attempt === 1 ? wanted : `${wanted}${attempt}`);
      if (this.names.has(name) || this.request.indices.includes(name)) continue;
      this.names.add(name);
      return name;
    }
  }
}
