import type { Host } from '../base/host';
import { applyEdits, type TextEdit } from '../base/text';
import { Machine } from '../evaluate/machine';
import type { LongWork } from '../evaluate/run/longWork';
import type { Answer } from '../evaluate/value';
import { preprocess, updateStream, type PreprocessOptions } from '../preprocess/preprocess';
import type { Span, TokenStream } from '../preprocess/tokenStream';
import type { Configuration } from '../project/configuration';
import type { KnownDeclarations } from '../syntax/knownDeclarations';
import { parseOperand, parseUnit, type SyntaxTree } from '../syntax/parse';
import { Tokens } from '../syntax/tokens';
import type { Expression } from '../syntax/tree';
import { contains } from '../syntax/walk';
import type { Variable } from '../types/entities';
import type { Scope } from '../types/scope';
import { unknownType, type Type } from '../types/type';
import { attempt, Unknown } from '../types/unknown';
import { describeArray } from './describe';
import { findArrays } from './find';
import type { ArrayModel } from './model';
import type { Neighbours } from './neighbours';
import { Outline } from './outline';

export interface OpenOptions extends PreprocessOptions {
  readonly longWork?: LongWork;
  readonly neighbours?: Neighbours;
  readonly knownDeclarations?: KnownDeclarations;
}

/** One version of one file, with all that is known of it. It never changes, and works things out only as they are asked for. */
export class Unit {
  readonly stream: TokenStream;
  readonly machine: Machine;
  readonly outline: Outline;
  private readonly models = new Map<Variable, ArrayModel | undefined>();
  private declared?: readonly ArrayModel[];

  private constructor(
    readonly tokens: Tokens,
    readonly tree: SyntaxTree,
    readonly configuration: Configuration,
    readonly host: Host,
    readonly longWork?: LongWork,
    readonly neighbours?: Neighbours,
  ) {
    this.stream = tokens.stream;
    this.machine = new Machine(this.tokens, configuration.target, this.tree, longWork);
    this.outline = new Outline(this.machine, this.tree.declarations);
  }

  /**
   * With `activate`, the inactive `#if` branch at that offset is read as if it were taken.
   * With `longWork`, any question to this unit or a later version of it may throw Paused.
   */
  static open(path: string, configuration: Configuration, host: Host, options?: OpenOptions): Unit {
    const tokens = new Tokens(preprocess(path, configuration, host, options), configuration.dialect);
    return new Unit(
      tokens,
      parseUnit(tokens, undefined, options?.knownDeclarations),
      configuration,
      host,
      options?.longWork,
      options?.neighbours,
    );
  }

  get path(): string {
    return this.stream.main.path;
  }

  get text(): string {
    return this.stream.main.text;
  }

  /** The unit for a new text of the main file, where nothing else has changed. */
  withText(text: string): Unit {
    const { host, path } = this;
    const source = {
      text,
      // Asking may read the whole file from disk, so it waits until a string's bytes depend on it.
      get encoding() {
        return host.readText(path)?.encoding;
      },
    };
    const changed: Host = {
      machine: host.machine,
      readText: (wanted) => (wanted === path ? source : host.readText(wanted)),
      readBytes: (wanted) => host.readBytes(wanted),
      kindOf: (wanted) => host.kindOf(wanted),
      list: (wanted) => host.list(wanted),
      realPath: (wanted) => host.realPath(wanted),
    };
    const tokens = new Tokens(updateStream(this.stream, changed), this.configuration.dialect, this.tokens);
    return new Unit(tokens, parseUnit(tokens, this.tree), this.configuration, host, this.longWork, this.neighbours);
  }

  withEdits(edits: readonly TextEdit[]): Unit {
    return this.withText(applyEdits(this.text, edits));
  }

  /** The arrays declared in the main file, at any scope, in source order. Their contents are not evaluated yet. */
  arrays(): readonly ArrayModel[] {
    const search = this.arraysInSlices();
    for (let step = search.next(); ; step = search.next()) if (step.done) return step.value;
  }

  /** The same, for a caller that gives way between slices of work. */
  *arraysInSlices(): Generator<undefined, readonly ArrayModel[]> {
    return (this.declared ??= yield* findArrays(this));
  }

  /** Undefined for a variable that is no array. It may be declared in a header. */
  arrayOf(variable: Variable): ArrayModel | undefined {
    if (!this.models.has(variable)) this.models.set(variable, describeArray(this, variable));
    return this.models.get(variable);
  }

  isInMain(token: number): boolean {
    return this.stream.mainSpans.some((span) => contains(span, token));
  }

  /** The tokens at an offset of the main file: one, all those of a macro call, or none. */
  tokensAt(offset: number): Span {
    return this.stream.tokensIn({ start: offset, end: offset });
  }

  /**
   * Throws no Unknown, and changes nothing. A name gives an `object`, also where its contents are only known at run time;
   * `a + 2` and `&a[2]` give an `address` whose `store.variable` is `a`; what fails gives an `unknown`, typed where possible.
   */
  evaluate(expression: Expression, scope: Scope): Answer {
    return this.machine.ask(expression, scope);
  }

  /** Like `evaluate`, but a scalar object is read, and an array becomes the address of its first element. */
  valueOf(expression: Expression, scope: Scope): Answer {
    return this.machine.askValue(expression, scope);
  }

  /** Runs nothing. */
  typeOf(expression: Expression, scope: Scope): Type {
    const type = attempt(() => this.machine.isolated(() => this.machine.unevaluated(expression, scope).type));
    return type instanceof Unknown ? unknownType(type) : type;
  }

  /** Like `valueOf`, for text that is not in the file, with the macros in force at an offset of the main file. */
  valueOfText(text: string, offset: number, scope: Scope): Answer {
    return this.valueOf(parseOperand(this.tokens, this.tokens.scratch(text, offset), this.tree.names).asExpression, scope);
  }
}
