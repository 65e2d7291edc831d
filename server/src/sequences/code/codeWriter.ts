import type { Table } from '../formula/table';
import type { Formula, FormulaOf } from '../formula/tree';
import { boundsOf, holds, hull } from '../integers';
import type { CodeRequest, ElementCode, SequenceContext } from '../sequence';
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

/** Adds what a formula needs besides its expression: loops as statements, or as recursive functions. */
export class CodeWriter extends ExpressionWriter {
  private readonly helpers: string[][] = [];
  /** C89 wants these before any statement. */
  private readonly declarations: string[] = [];
  private readonly statements: string[] = [];
  private readonly names = new Set<string>();
  private readonly loops = new Map<Formula, Written>();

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
    const { type } = written;
    if (element.kind !== 'integer' && element.kind !== 'float') {
      return (type ? this.as(written, this.typeFor(this.boundsOf(formula))) : written).text;
    }
    const isLossless =
      element.kind === 'integer' ? type && !element.enumerators && holds(element, boundsOf(type)) : !type && element.bits >= 64;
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
      usesIndex: this.context.dimensions.map((_, dimension) => this.usedIndices.has(dimension)),
    };
  }

  /** Declares a constant array, and gives its name. */
  array(wanted: string, items: readonly string[]): string {
    const name = this.fresh(wanted);
    this.declarations.push(`${this.context.element.spelling} const ${name}[] = {${items.join(', ')}};`);
    return name;
  }

  protected temporary(value: Written): string {
    const name = this.fresh('exact');
    this.declare('double', name, value.text);
    return name;
  }

  protected loop(loop: FormulaOf<'loop'>): Written {
    let written = this.loops.get(loop);
    if (!written) {
      const parts = this.partsOfLoop(loop);
      const text = this.request.expressionOnly ? this.asRecursion(loop.name, parts) : this.asStatements(parts);
      written = { text, precedence: PRIMARY, type: parts.locals[0].type };
      this.loops.set(loop, written);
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
    if (this.declaresFirst()) this.declarations.push(`${counter.type.name} ${counter.name};`);
    const start = `${this.declaresFirst() ? '' : `${counter.type.name} `}${counter.name} = ${counter.initial}`;
    const step = nextCounter === `${counter.name} + 1` ? `${counter.name}++` : `${counter.name} = ${nextCounter}`;
    this.statements.push(`for (${start}; ${condition}; ${step}) {`, `\t${result.name} = ${nextResult};`, '}');
    return result.name;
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

  private declare(type: string, name: string, initial: string): void {
    if (!this.declaresFirst()) this.statements.push(`${type} ${name} = ${initial};`);
    else if (this.statements.length === 0) this.declarations.push(`${type} ${name} = ${initial};`);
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
