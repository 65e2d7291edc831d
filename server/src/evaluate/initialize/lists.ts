// A braced list for an array, struct or union: designators, brace elision and GNU ranges.
import type { Span } from '../../preprocess/tokenStream';
import { ListScanner, type Designator } from '../../syntax/listScanner';
import { NONE } from '../../syntax/names';
import type { Expression } from '../../syntax/tree';
import { gapIn } from '../../types/missing';
import { expansionScopes } from '../../types/packs';
import type { Scope } from '../../types/scope';
import { isAggregate, isBaseOf } from '../../types/traits';
import { arrayOf, innermost, isSameType, isScalar, sizeOf } from '../../types/type';
import { asUnknown, Unknown } from '../../types/unknown';
import { findConversionFunction } from '../calls/conversionFunctions';
import { evaluate, notUnderstood } from '../expressions/expressions';
import { asBase, assign, changeBytes, isSettled, load, toScalar } from '../expressions/objects';
import type { Machine } from '../machine';
import { valueSize } from '../memory/encoding';
import { ByteState } from '../memory/memory';
import { checkInitializers, rejectIf } from '../templates/validity';
import { objectAt, type Argument, type ListArgument, type ObjectValue, type Term, type Value } from '../value';
import { copyBytes } from './copies';
import { asWritten, containFailure, containsFailures, initializeWith, isStringFor, markUnknown } from './initialize';
import { ListCursor, type Repeat } from './listCursor';
import { LiteralRuns } from './literalRuns';
import type { Entry, ListEntry, Trace } from './trace';

/** Where a value stands. */
interface Origin extends Span {
  readonly designators: readonly Designator[];
  readonly expression?: Expression;
}

const STEPS_OF_COPY = 300;
const UNWRITTEN: Origin = { start: 0, end: 0, designators: NONE };

/** The object must have been cleared. Throws Unknown. */
export class ListInitializer {
  private readonly cursor: ListCursor;
  private scanner?: ListScanner;
  private entry?: ListEntry;
  /** One past the last bit that has been set: only below it can a value override another. */
  private highestBit = 0;
  private isComplete = false;
  private isBraced = true;
  /** The first instruction for the current value. */
  private firstInstruction = 0;

  constructor(
    private readonly machine: Machine,
    private readonly object: ObjectValue,
    private trace?: Trace,
  ) {
    this.cursor = new ListCursor(machine, object);
  }

  /** Returns how many elements or fields the list reaches. */
  run(argument: ListArgument): number {
    try {
      const given = argument.items ?? argument.evaluated;
      if (given) {
        this.trace = undefined;
        this.isBraced = !argument.items;
        for (const item of given) {
          this.firstInstruction = this.machine.now.code.instructions.length;
          this.place(item, UNWRITTEN);
        }
      } else if (!argument.items) this.scan(new ListScanner(this.machine.tokens, argument.list), argument.scope);
      if (!this.isComplete) this.cursor.finish();
    } catch (thrown) {
      this.giveUp(asUnknown(thrown));
    }
    if (this.entry) this.entry.reached = this.cursor.root.reached;
    return this.cursor.root.reached;
  }

  /** Once it is unclear where a value goes, so is everything after it; and before it too, if a designator may follow. */
  private giveUp(why: Unknown): void {
    const { root } = this.cursor;
    if (!containsFailures(this.machine) || root.count === Infinity) throw why;
    let isInOrder = this.scanner !== undefined && !root.parts && !this.entry?.isDesignated;
    for (const { scanner } = this; isInOrder && scanner?.hasElement; scanner.next()) isInOrder = scanner.designators.length === 0;
    const known = isInOrder ? Math.min(root.index, root.count) * root.stride : 0;
    const { store, offset, type } = this.object;
    markUnknown(this.machine, objectAt(store, offset + known, arrayOf(this.machine.types.char, sizeOf(type) - known)), why);
  }

  private scan(scanner: ListScanner, scope: Scope): void {
    const { machine, cursor, trace } = this;
    const { start, end } = scanner.list;
    this.scanner = scanner;
    this.entry = {
      start,
      end,
      offset: this.object.offset,
      type: this.object.type,
      designators: NONE,
      reached: 0,
      isDesignated: false,
    };
    trace?.lists.push(this.entry);
    const gap = gapIn(machine, scanner.list);
    if (gap) throw gap.why;
    const runs = new LiteralRuns(machine, scanner, scope);
    while (scanner.hasElement) {
      if (scanner.designators.length === 0 && cursor.findRoom() && this.takeLiteralRun(runs)) continue;
      const expression = scanner.parse();
      if (expression.kind === 'invalid') throw this.unreadable(expression);
      const origin = { start: scanner.start, end: scanner.end, designators: scanner.designators, expression };
      if (expression.kind !== 'expansion') this.take(expression, scope, origin);
      else for (const each of expansionScopes(expression.operand, scope)) this.take(expression.operand, each, origin);
      scanner.next();
    }
  }

  private unreadable(expression: Expression): Unknown {
    const isEllipsis = this.machine.tokens.text(expression.start) === '...';
    return isEllipsis
      ? new Unknown('No compiler accepts `...` in a list. The lightbulb writes the values out.', 'invalid')
      : notUnderstood(this.machine, expression);
  }

  private takeLiteralRun(runs: LiteralRuns): boolean {
    const { top } = this.cursor;
    const offset = top.object.offset + top.index * top.stride;
    if (top.parts || top.index !== top.reached || offset * 8 < this.highestBit) return false;
    const count = runs.store(top, this.trace);
    if (count > 0) this.highestBit = (offset + count * top.stride) * 8;
    return count > 0;
  }

  private take(expression: Expression, scope: Scope, origin: Origin): void {
    const { machine } = this;
    let repeats: readonly Repeat[] = NONE;
    if (origin.designators.length > 0) {
      this.entry!.isDesignated = true;
      repeats = this.cursor.designate(origin.designators, (span) => this.indexAt(span, scope));
    }
    machine.now.overflow = undefined;
    this.firstInstruction = machine.now.code.instructions.length;
    const value =
      expression.kind === 'list'
        ? { kind: 'list' as const, list: expression, scope }
        : containsFailures(machine)
          ? machine.tolerantly(expression, scope)
          : asWritten(machine, evaluate(machine, expression, scope), expression);
    if (value.kind === 'unknown' && value.why.cause === 'limit') throw value.why;
    const target = this.place(value, origin);
    if (target && repeats.length > 0) this.repeat(target, repeats, origin);
  }

  private indexAt(span: Span, scope: Scope): number {
    const index = toScalar(this.machine, evaluate(this.machine, this.scanner!.parse(span), scope));
    if (index.kind !== 'integer') {
      throw index.kind === 'unknown' ? index.why.derived : new Unknown('A designator is not an integer.', 'invalid');
    }
    return Number(index.value);
  }

  private place(value: Argument, origin: Origin): ObjectValue | undefined {
    const { cursor } = this;
    if (
      cursor.root.reached === 0 &&
      origin.designators.length === 0 &&
      value.kind === 'object' &&
      this.initializesWhole(value, origin)
    ) {
      return undefined;
    }
    for (;;) {
      if (this.isComplete || !cursor.findRoom()) {
        rejectIf(this.machine, 'A list has too many values.', () => true);
        if (this.entry) this.entry.excess ??= { start: origin.start, end: origin.end };
        return undefined;
      }
      const target = cursor.claim();
      if (value.kind === 'list' || this.fits(value, target, origin)) {
        this.store(target, value, origin);
        cursor.advance();
        return target;
      }
      if (sizeOf(target.type) === 0 && cursor.top.count === Infinity) throw new Unknown('Its elements have no room for a value.');
      rejectIf(this.machine, 'Only a braced list may leave out braces.', () => !this.isBraced);
      cursor.enter(target);
    }
  }

  /** `char text[] = {"abc"}`, and `T copy{other}`. */
  private initializesWhole(value: ObjectValue, origin: Origin): boolean {
    const { object, machine } = this;
    const { root } = this.cursor;
    const isCopy = object.type.kind === 'record' && machine.tokens.isCpp && asBase(value, object.type) !== undefined;
    if (!isCopy && !isStringFor(value, object.type)) return false;
    if (value.store.unreadable && !isCopy) throw value.store.unreadable;
    const length = isCopy ? root.count : Math.min(root.count, sizeOf(value.type) / root.stride);
    this.store(
      root.count === Infinity && object.type.kind === 'array' ? { ...object, type: { ...object.type, length } } : object,
      value,
      origin,
    );
    root.reached = length;
    return (this.isComplete = true);
  }

  /** Whether a value is for the whole part, rather than for its first scalar with the braces left out. */
  private fits(value: Value, { type }: ObjectValue, { expression, designators }: Origin): boolean {
    if (isScalar(type) || !isAggregate(type) || isStringFor(value, type)) return true;
    if (value.kind === 'unknown' && value.type.kind === 'unknown') {
      if (designators.length > 0 || expression?.kind === 'call' || expression?.kind === 'construct') return true;
      // No name can stand for a whole array, so only a struct leaves it open what an undefined name is.
      if (innermost(type).kind !== 'record') return false;
      throw value.why.derived;
    }
    if (type.kind === 'array') return type.isVector === true && isSameType(value.type, type, true);
    if (value.type.kind !== 'record' || type.kind !== 'record') return false;
    return isBaseOf(type.definition, value.type.definition) || findConversionFunction(this.machine, value, type) !== undefined;
  }

  private store(target: ObjectValue, value: Argument, origin: Origin): void {
    const { machine, trace } = this;
    const { offset, type, bitField } = target;
    const { start, end, designators } = origin;
    const size = bitField ? valueSize(type, bitField) : sizeOf(type);
    const firstBit = offset * 8 + (bitField?.bitOffset ?? 0);
    if (trace && firstBit < this.highestBit && this.isSet(target, size)) {
      trace.overrides.push({ start, end, offset, size, designators });
    }
    this.highestBit = Math.max(this.highestBit, firstBit + (bitField?.width ?? size * 8));

    const listCount = trace?.lists.length ?? 0;
    checkInitializers(machine, [value], type, this.isBraced, true);
    const hasCode = machine.now.code.instructions.length > this.firstInstruction;
    const isPlain = value.kind === 'integer' && type.kind === 'integer' && !hasCode;
    const changedFrom = isPlain ? changeBetween(value, assign(machine, target, value)) : this.storeAnything(target, value);
    if (!trace) return;
    if (trace.lists.length > listCount && trace.lists[listCount].start === start) {
      trace.lists[listCount] = { ...trace.lists[listCount], designators };
    } else {
      trace.entries.push({ start, end, offset, size, type, bitField, designators, changedFrom, overflow: machine.now.overflow });
    }
  }

  private storeAnything(target: ObjectValue, value: Argument): Entry['changedFrom'] {
    const { machine } = this;
    const { type } = target;
    let changedFrom: Entry['changedFrom'];
    const initialize = (): void => {
      if (value.kind === 'list' || !isScalar(type) || type.kind === 'reference') {
        return initializeWith(machine, target, value, this.trace);
      }
      const given = toScalar(machine, value, type);
      changedFrom = changeBetween(given, assign(machine, target, given));
    };
    containFailure(machine, target, initialize, this.firstInstruction);
    return changedFrom;
  }

  private isSet(target: ObjectValue, size: number): boolean {
    const { store, offset, bitField } = target;
    if (bitField) {
      return this.trace!.entries.some((each) => each.offset === offset && each.bitField?.bitOffset === bitField.bitOffset);
    }
    if (!isSettled(this.machine, target)) return this.trace!.atOffset(offset, size) !== undefined;
    for (let at = offset; at < offset + Math.min(size, 4096); at++) {
      const state = store.memory!.cellAt(at) >> 8;
      if (state === ByteState.Written || state >= ByteState.Address) return true;
    }
    return false;
  }

  /** Copies what the first element of each range got to the others, the innermost range first. */
  private repeat(target: ObjectValue, repeats: readonly Repeat[], origin: Origin): void {
    const { machine } = this;
    let size = sizeOf(target.type);
    let starts = [target.offset];
    for (const { designator, level, first, count } of repeats.toReversed()) {
      const { stride } = level;
      this.trace?.ranges.push({
        designator,
        value: { start: origin.start, end: origin.end },
        offset: level.object.offset + first * stride,
        stride,
        count,
      });
      if (stride === size && starts.length === 1 && !target.bitField) {
        const total = (size *= count);
        changeBytes(machine, target, total, `repeat ${stride}`, (memory, offset) => memory.repeatFirst(offset, stride, total));
      } else {
        machine.step(STEPS_OF_COPY * count * starts.length);
        const copies = starts.flatMap((start) => Array.from({ length: count - 1 }, (_, index) => start + (index + 1) * stride));
        for (const offset of copies) {
          if (target.bitField) assign(machine, { ...target, offset }, load(machine, target));
          else copyBytes(machine, { ...target, offset }, target, size);
        }
        starts = starts.concat(copies);
      }
      this.highestBit = Math.max(this.highestBit, (level.object.offset + (first + count) * stride) * 8);
    }
    this.cursor.skipRepeats(repeats);
  }
}

function changeBetween(given: Term, stored: Term): Entry['changedFrom'] {
  if ((given.kind !== 'integer' && given.kind !== 'float') || stored.type.kind === 'pointer') return undefined;
  if (stored.kind === 'float') {
    return Number.isFinite(Number(given.value)) && !Number.isFinite(stored.value) && !stored.exact ? given : undefined;
  }
  const isKept =
    stored.kind === 'integer' && (given.kind === 'integer' ? given.value === stored.value : given.value === Number(stored.value));
  return isKept ? undefined : given;
}
