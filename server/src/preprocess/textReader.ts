import { type Lexer, STARTS_LINE } from './lex/lexer';
import { readNumberRun } from './lex/numberRun';
import { CLOSE_PAREN, COMMA, HASH, OPEN_PAREN, usualSpelling } from './lex/punctuators';
import { BUILD_MACROS, type CallSite, Expander, type Surroundings } from './macros/expander';
import type { Macro } from './macros/table';
import {
  forgetWrittenTokens,
  idOf,
  textOf,
  type Token,
  type Tokens,
  tokenSpelled,
  writtenOffsetOf,
  writtenToken,
} from './macros/tokens';
import { featureTest } from './macros/features';
import { type Output, siteAt } from './output';
import type { LineMark } from './records';
import { partitionPoint } from './search';
import { BUILT_IN, lexerAt, type Source } from './source';
import { spell } from './spellings';
import type { Doubt } from './tokenStream';
import { placeOf, type UnitContext } from './unit';

/** What text can do only while the whole unit is being read, in order. */
export interface Effects {
  /** The anchor of what is read outside the main file. */
  readonly anchor: number;
  /** Runs the directive whose `#` has been read, and which stands among a macro's arguments. Its doubts become the call's. */
  runDirectiveInCall(): readonly Doubt[];
  /** Expands a built-in macro that depends on earlier text, or changes later text. */
  statefulBuiltin(name: string, operand: Tokens): Tokens | undefined;
}

export type Stop = 'directive' | 'end' | 'limit';

const MODEL_FOLDER = `${BUILT_IN}/__model/`;
/** Looking for a `)` that is not there reads the rest of the file, so after this many times it is only looked for nearby. */
const FRUITLESS_SEARCHES = 8;
const NEARBY = 2000;

/** Reads the text between directives, expanding its macros into the output. */
export class TextReader implements CallSite, Surroundings {
  readonly expander: Expander;
  lexer!: Lexer;
  unclosedCalls = 0;
  /** Where the latest macro call or directive with macros began. */
  callStart = 0;

  private file!: Source;
  private isMain = false;
  private isModel = false;
  private lineMarks: readonly LineMark[] = [];
  private argumentsStart = 0;
  private callHoldsDirective = false;
  /** No call is looked for before here, where the search for one's end failed. */
  private barrenEnd = 0;

  constructor(
    private readonly unit: UnitContext,
    private readonly output: Output,
    private readonly effects?: Effects,
  ) {
    this.expander = new Expander(unit.macros, unit.rules, unit.configuration.dialect, this);
  }

  open(file: Source, position: number, lineMarks: readonly LineMark[]): void {
    this.file = file;
    this.isMain = file === this.unit.main;
    this.isModel = file.path.startsWith(MODEL_FOLDER);
    this.lineMarks = lineMarks;
    this.callStart = position;
    this.barrenEnd = 0;
    this.lexer = lexerAt(file, position, this.unit.rules);
  }

  /** Stops on the `#` of a directive, or on a token that starts at `limit` or later, which stays the lexer's current one. */
  read(limit: number): Stop {
    const { lexer, output } = this;
    const {
      macros,
      rules: { alternatives },
    } = this.unit;
    for (;;) {
      const written = lexer.next();
      if (written === 0) return 'end';
      const id = usualSpelling(written, alternatives);
      const startsLine = (lexer.flags & STARTS_LINE) !== 0;
      if (id === HASH && startsLine) return 'directive';
      if (lexer.start >= limit) return 'limit';
      const site = siteAt(lexer.start, startsLine);
      if (!macros.hasHistory(written) || !this.expand(written, site)) output.push(id, site);
      if (id === COMMA) readNumberRun(lexer, output, limit);
    }
  }

  /** Reads the one token or macro call at a site. */
  readToken(site: number): void {
    this.lexer.position = site >> 1;
    const id = this.lexer.next();
    if (!this.expand(id, site)) this.output.push(usualSpelling(id, this.unit.rules.alternatives), site);
  }

  /** Expands the tokens of a directive that starts at `start`. */
  expandDirective(tokens: Tokens, start: number, isCondition = false): Tokens {
    this.callStart = start;
    return this.expander.expandLine(tokens, isCondition);
  }

  allows(name: number): boolean {
    return !this.isModel || spell(name).startsWith('__');
  }

  takeOpenParen(): boolean {
    const { lexer } = this;
    const { position } = lexer;
    const isOpen = position >= this.barrenEnd && lexer.next() === OPEN_PAREN;
    if (isOpen) this.argumentsStart = position;
    else lexer.position = position;
    return isOpen;
  }

  takeArgumentToken(depth: number): Token {
    const { lexer } = this;
    if (this.argumentsStart < 0) this.argumentsStart = lexer.position;
    for (;;) {
      const id = lexer.next();
      if (id === 0 || this.isPastReach(lexer) || lexer.start < this.barrenEnd) return 0;
      if (!lexer.opensDirective(id)) return writtenToken(id, lexer.flags, lexer.start);
      if (!this.effects || (!this.callHoldsDirective && !this.closesAhead(depth))) return 0;
      const { effects, callStart } = this;
      this.callHoldsDirective = true;
      for (const { kind, reason } of this.expander.interrupt(() => effects.runDirectiveInCall())) {
        this.expander.note()[kind] ??= reason;
      }
      this.callStart = callStart;
    }
  }

  endCall(isClosed: boolean): void {
    if (!isClosed && ++this.unclosedCalls > FRUITLESS_SEARCHES && this.callStart >= this.barrenEnd) {
      this.barrenEnd = this.callStart + NEARBY;
    }
    if (!isClosed && this.callHoldsDirective) this.expander.note().gap ??= 'A macro call is never closed.';
    else if (!isClosed) this.lexer.position = this.argumentsStart;
    this.argumentsStart = -1;
  }

  definitionLexer({ definition, nameEnd }: Macro): Lexer {
    const { file, start } = placeOf(definition!, this.unit);
    return lexerAt(file, start + nameEnd, this.unit.rules);
  }

  builtin(name: Token, operand: Tokens): Tokens | undefined {
    const text = textOf(name);
    const value = text === '__LINE__' ? this.lineOf(name) : featureTest(text, operand, this.expander, this.unit.configuration);
    if (value !== undefined) return [tokenSpelled(String(value))];
    if (BUILD_MACROS.has(idOf(name))) return undefined;
    this.expander.note().hasEffect = true;
    return this.effects?.statefulBuiltin(text, operand);
  }

  /** False if the name stays as it is. */
  private expand(id: number, site: number): boolean {
    const { lexer, output, expander } = this;
    const start = (this.callStart = lexer.start);
    this.argumentsStart = -1;
    this.callHoldsDirective = false;
    forgetWrittenTokens();
    const tokens = expander.expandCall(writtenToken(id, lexer.flags, start), this);
    if (!tokens) return false;
    const first = output.count;
    const end = lexer.position;
    const { alternatives } = this.unit.rules;
    let sharedSite = 0;
    for (let at = 0; at < tokens.length; at++) {
      const offset = writtenOffsetOf(tokens[at]);
      const tokenSite = offset < 0 ? (sharedSite ||= output.callSite(site, end, -1)) : output.callSite(site, end, offset);
      output.push(usualSpelling(idOf(tokens[at]), alternatives), tokenSite);
    }
    if (expander.findings || this.callHoldsDirective) this.recordFindings(start, first);
    return true;
  }

  private recordFindings(start: number, first: number): void {
    const { records } = this.unit;
    const { guess, gap, usesLine, pastesLine, hasEffect } = this.expander.note();
    const anchor = this.isMain ? start : (this.effects?.anchor ?? start);
    const doubt = (kind: Doubt['kind'], reason: string): unknown =>
      records.doubts.push({ start: first, end: this.output.count, kind, reason, startAnchor: anchor, anchor });
    if (guess) doubt('guess', guess);
    if (gap) doubt('gap', gap);
    if (!this.isMain) return;
    const isFragile = hasEffect || this.callHoldsDirective;
    if (usesLine) records.lineUses.push({ anchor, isPlain: !isFragile && !pastesLine && !gap });
    if (isFragile) records.fragileCalls.push({ start, end: this.lexer.position });
  }

  private isPastReach(lexer: Lexer): boolean {
    return this.unclosedCalls >= FRUITLESS_SEARCHES && lexer.start > this.callStart + NEARBY;
  }

  /** Whether the open parentheses close, going by the first branch of each `#if`. A directive that has run cannot be undone. */
  private closesAhead(depth: number): boolean {
    const { start } = this.lexer;
    const lexer = lexerAt(this.file, start, this.unit.rules);
    let skippedGroups = 0;
    for (let id = lexer.next(); id !== 0 && !this.isPastReach(lexer); id = lexer.next()) {
      if (lexer.start === start || lexer.opensDirective(id)) {
        const name = spell(lexer.nextOnLine());
        if (skippedGroups > 0 ? name.startsWith('if') : name.startsWith('el')) skippedGroups++;
        else if (skippedGroups > 0 && name === 'endif') skippedGroups--;
        lexer.skipLine();
      } else if (skippedGroups === 0 && id === OPEN_PAREN) depth++;
      else if (skippedGroups === 0 && id === CLOSE_PAREN && --depth === 0) return true;
    }
    return false;
  }

  /** In a call over several lines, `__LINE__` from a macro's body is the first line for GCC and the last for the others. */
  private lineOf(name: Token): number {
    this.expander.note().usesLine = true;
    const written = writtenOffsetOf(name);
    const offset =
      written >= 0 ? written : this.unit.configuration.dialect.compiler === 'gcc' ? this.callStart : this.lexer.position;
    const { lines } = this.file;
    const marks = this.lineMarks;
    const mark = marks[partitionPoint(0, marks.length, (index) => marks[index].start < offset) - 1] ?? { start: 0, line: 1 };
    return mark.line + lines.positionAt(offset).line - lines.positionAt(mark.start).line;
  }
}
