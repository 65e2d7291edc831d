import type { Host } from '../base/host';
import { LIMITS } from '../base/limits';
import type { Configuration } from '../project/configuration';
import { runDirective, statefulBuiltin } from './directives';
import { closeGroup, outcomesReaching } from './directives/conditionals';
import { HeaderSearch } from './directives/headerSearch';
import type { Lexer } from './lex/lexer';
import type { LexicalRules } from './lex/rules';
import type { Macro, MacroTable } from './macros/table';
import { remainingTokens, type Tokens } from './macros/tokens';
import { Output, UnitFull } from './output';
import { AFTER_MAIN, BEFORE_MAIN, type LineMark, type NamedMark, type Records } from './records';
import { Recorder } from './replay/recorder';
import type { Recordings } from './replay/recording';
import { lexerAt, Source } from './source';
import { spell } from './spellings';
import { type Checkpoint, type Frame, State } from './state';
import { type Effects, TextReader } from './textReader';
import type { Doubt } from './tokenStream';
import type { Unit, UnitContext } from './unit';

const NO_LIMIT = 0x3fffffff;
/** Besides one after each `#include`, a checkpoint is taken every so many characters. */
const CHECKPOINT_SPACING = 1 << 17;
const MOST_CHECKPOINTS = 256;

/** One pass over a translation unit: the stack of files, and what the directives share. */
export class Preprocessor implements UnitContext, Effects {
  readonly configuration: Configuration;
  readonly rules: LexicalRules;
  readonly main: Source;
  readonly macros: MacroTable;
  readonly records: Records;
  readonly output: Output;
  readonly reader: TextReader;
  readonly search: HeaderSearch;
  readonly mainKey: string;
  readonly forcedOutcomes: ReadonlyMap<number, boolean> | undefined;
  readonly recorder: Recorder | undefined;
  state = new State();
  /** Off while files that no frame leads to are still to be read. */
  takesCheckpoints = false;
  directiveStart = 0;
  isInCall = false;

  private checkpoints: Checkpoint[] = [];
  private outerAnchor = BEFORE_MAIN;
  private isGuarded = false;

  constructor(
    context: UnitContext,
    readonly host: Host,
    private readonly activate: number | undefined,
    recordings?: Recordings,
  ) {
    this.configuration = context.configuration;
    this.rules = context.rules;
    this.main = context.main;
    this.macros = context.macros;
    this.records = context.records;
    this.output = new Output((this.main.text.length >> 1) + (1 << 16));
    this.reader = new TextReader(context, this.output, this);
    this.search = new HeaderSearch(this.configuration, host);
    this.mainKey = host.realPath(this.main.path);
    this.forcedOutcomes = activate === undefined ? undefined : outcomesReaching(lexerAt(this.main, 0, this.rules), activate);
    this.macros.watcher = this.recorder = recordings && new Recorder(this, recordings);
  }

  get frame(): Frame {
    return this.state.frames[this.state.frames.length - 1];
  }

  get lexer(): Lexer {
    return this.reader.lexer;
  }

  get anchor(): number {
    return this.state.frames.at(-1)?.isMain ? Math.max(this.directiveStart, this.reader.callStart) : this.outerAnchor;
  }

  /** Why the directive that is being read may not be run in a real build. */
  get guess(): string | undefined {
    const frame = this.state.frames.at(-1);
    return frame?.group?.anyGuess ?? frame?.guess;
  }

  get lineMarks(): LineMark[] {
    return this.frame.isMain ? this.records.lineMarks : this.frame.lineMarks;
  }

  /** Makes a file the next to be read. */
  enter(file: Source, key: string, searchIndex: number): void {
    const { state } = this;
    const outer = state.frames.at(-1);
    const { guess } = this;
    const isMain = file === this.main;
    if (outer) this.suspend(outer);
    this.outerAnchor = this.anchor;
    if (!state.files.has(key)) state.files.set(key, {});
    state.frames.push({
      file,
      key,
      searchIndex,
      isMain,
      guess,
      position: 0,
      lineMarks: [],
      group: undefined,
      directiveCount: 0,
      guard: undefined,
      hasLooseText: false,
    });
    this.resume();
    if (isMain) this.takeCheckpoint();
  }

  /** Stands for entering a header and leaving it again. */
  passOver(giveItsEffects: () => void): void {
    const outer = this.state.frames.at(-1);
    if (outer) this.suspend(outer);
    this.outerAnchor = this.anchor;
    giveItsEffects();
    this.returnToIncluder();
  }

  /** Goes back to a checkpoint of an earlier unit, whose macros and records up to there this one was given. */
  restore(unit: Unit, checkpoint: Checkpoint): void {
    this.state = checkpoint.state.copy();
    this.state.frames.push({ ...this.state.frames.pop()!, file: this.main });
    this.checkpoints = unit.checkpoints.filter(({ offset }) => offset <= checkpoint.offset);
    this.takesCheckpoints = true;
    this.reader.expander.spent = checkpoint.spent;
    this.output.inherit(unit.ids.subarray(0, checkpoint.count), unit.runs);
    this.resume();
  }

  /** Starts reading the top frame where it stands. */
  private resume(): void {
    const { file, position, isMain } = this.frame;
    this.directiveStart = position;
    this.reader.open(file, position, this.lineMarks);
    this.output.startRun(isMain ? undefined : file, this.outerAnchor);
  }

  /** Reads until no file is open. */
  readAll(): void {
    try {
      while (this.state.frames.length > 0) this.readToDirective();
    } catch (error) {
      if (!(error instanceof UnitFull)) throw error;
      this.addGap(`The file and its headers are past the limit of ${LIMITS.unitTokens.toLocaleString('en')} tokens.`);
      this.state.entanglements.readsAhead = true;
      this.state.frames = [];
    }
  }

  finish(): Unit {
    const { configuration, rules, main, macros, records, checkpoints, isGuarded, activate } = this;
    macros.watcher = undefined;
    const { ids, count, runs } = this.output;
    const { entanglements } = this.state;
    const { spent } = this.reader.expander;
    return {
      configuration,
      rules,
      main,
      macros,
      records,
      ids,
      count,
      runs,
      checkpoints,
      entanglements,
      spent,
      isGuarded,
      activate,
    };
  }

  /** Reads the name of the directive whose `#` is the current token. */
  beginDirective(): string {
    const { frame, lexer } = this;
    this.directiveStart = lexer.start;
    frame.directiveCount++;
    if (!frame.group) frame.guard = undefined;
    return spell(lexer.nextOnLine());
  }

  /** Every directive ends with this or `readOperands`. */
  skipOperands(): void {
    this.lexer.skipLine();
    if (this.frame.isMain) this.records.directives.push({ start: this.directiveStart, end: this.lexer.position });
  }

  readOperands(): Tokens {
    const { lexer } = this;
    lexer.staysOnLine = true;
    const tokens = remainingTokens(lexer);
    lexer.staysOnLine = false;
    this.skipOperands();
    return tokens;
  }

  expandOperands(tokens: Tokens, isCondition = false): Tokens {
    const expanded = this.reader.expandDirective(tokens, this.directiveStart, isCondition);
    if (this.frame.isMain && this.reader.expander.findings?.usesLine) this.state.entanglements.testsLine = true;
    return expanded;
  }

  setMacro(name: number, macro: Macro | undefined, guess = this.guess): void {
    const time = this.records.directives.length + (this.outerAnchor === AFTER_MAIN ? 1 : 0);
    this.macros.set(name, macro, time, guess);
    this.recorder?.noteWrite({ name, macro, guess });
  }

  mark(name: string): NamedMark {
    return { name, token: this.output.count, anchor: this.anchor };
  }

  addGap(reason: string): void {
    const {
      anchor,
      output: { count },
      records: { doubts },
    } = this;
    const last = doubts.at(-1);
    if (!this.isInCall && last?.start === count && last.anchor === anchor && last.reason === reason) return;
    doubts.push({ start: count, end: count, kind: 'gap', reason, startAnchor: anchor, anchor });
  }

  runDirectiveInCall(): readonly Doubt[] {
    const { doubts } = this.records;
    const known = doubts.length;
    this.isInCall = true;
    runDirective(this);
    this.isInCall = false;
    return doubts.splice(known);
  }

  statefulBuiltin(name: string, operand: Tokens): Tokens {
    return statefulBuiltin(this, name, operand);
  }

  private readToDirective(): void {
    const { frame, lexer, reader } = this;
    const { position } = lexer;
    // Outside all groups, a first token shows that no guard covers the file.
    let stop = reader.read(frame.group ? NO_LIMIT : 0);
    if (stop === 'limit') {
      frame.hasLooseText = true;
      lexer.position = position;
      stop = reader.read(NO_LIMIT);
    }
    if (stop === 'end') return this.leave();
    runDirective(this);
    const isDue =
      lexer.position > (this.checkpoints.at(-1)?.offset ?? 0) + CHECKPOINT_SPACING && lexer.position < lexer.text.length;
    if (isDue && this.frame.isMain && frame.isMain) this.takeCheckpoint();
  }

  private suspend(frame: Frame): void {
    frame.position = this.lexer.position;
    this.state.entanglements.readsAhead ||= frame.isMain && (this.lexer.unterminated > 0 || this.reader.unclosedCalls > 0);
  }

  private leave(): void {
    const { frame, state } = this;
    const isGuarded = frame.guard !== undefined && !frame.group;
    this.suspend(frame);
    if (frame.isMain) {
      this.directiveStart = this.outerAnchor = AFTER_MAIN;
      this.isGuarded = isGuarded;
    }
    while (frame.group) closeGroup(this);
    if (isGuarded && !frame.hasLooseText) state.files.set(frame.key, { ...state.files.get(frame.key), guard: frame.guard });
    state.frames.pop();
    this.recorder?.end();
    this.returnToIncluder();
  }

  private returnToIncluder(): void {
    const { state, records, output } = this;
    if (state.frames.length === 0) return;
    this.resume();
    if (!this.frame.isMain) return;
    // The `#include` that has just ended is the last one recorded.
    records.includes.push({ ...records.includes.pop()!, token: output.count });
    this.takeCheckpoint();
  }

  private takeCheckpoint(): void {
    this.suspend(this.frame);
    const { readsAhead, popsMacroInText } = this.state.entanglements;
    if (!this.takesCheckpoints || readsAhead || popsMacroInText || this.checkpoints.length >= MOST_CHECKPOINTS) return;
    const state = this.state.copy();
    state.frames.push({ ...state.frames.pop()!, file: new Source('', { text: '' }, false, this.rules) });
    this.checkpoints.push({ offset: this.lexer.position, count: this.output.count, spent: this.reader.expander.spent, state });
  }
}
