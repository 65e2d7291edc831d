// Checks what a user gives as values as a compiler would where the array stands. The evaluator assumes valid code, so it
// cannot do this. Only what is known to be valid passes: everything else throws a Refusal.
import type { ArrayModel } from '../../arrays/model';
import type { Unit } from '../../arrays/unit';
import { Refusal } from '../../base/refusal';
import { PLACEHOLDER } from '../../sequences/forms/fields';
import { isSince } from '../../sequences/literals';
import { quote } from '../../sequences/tokens';
import { unqualified, type Type } from '../../types/type';
import { spellType } from '../../types/typeNames';
import { attempt, Unknown } from '../../types/unknown';
import { Place } from '../place/place';
import { orRefusal, refuse } from '../style';
import { runTimePartsOf } from './constants';
import { requireValid } from './expressions';
import { checkedInitializer, requireComplete } from './lists';
import { isDependent, isGnuNull, isNumeric, termOfText, type Term } from './term';

/** What a value is for. */
export interface Slot {
  readonly type: Type;
  /** Of a bit-field. */
  readonly width?: number;
  /** Whether C++ forbids narrowing here. */
  readonly isInBraces?: boolean;
  readonly allowsExplicit?: boolean;
  /** Whether the styles put braces around a value for a class that cannot be copied. */
  readonly getsBraces?: boolean;
}

/** Something in the values that only some places and styles can have. */
export interface Need {
  /**
   * `run-time`: it is no constant expression. `local`: it belongs to a function or an object, so code that stands apart
   * cannot name it. `private`: only its class can name it.
   */
  readonly kind: 'run-time' | 'local' | 'private';
  readonly text: string;
  /** Whether it comes from a number, which a literal may write out. */
  readonly isInNumber: boolean;
}

export class Checker {
  /** What each placeholder for a formula turned out to be for, in order. */
  formulaSlots: Slot[] = [];
  private isInNumber = false;

  constructor(
    readonly unit: Unit,
    readonly array: ArrayModel,
    readonly place: Place,
    readonly needs: Need[] = [],
  ) {}

  /** This one, or for `std::numeric_limits` in a file that has yet to get its header, one for a copy that has it. */
  declaring(text: string): Checker {
    const { unit, array, place, needs } = this;
    if (!this.isCpp || !text.includes('std::numeric_limits') || place.names.resolve('std::numeric_limits')) return this;
    const copy = unit.withText(`${unit.text}\n#include <limits>\n`);
    const same = copy.arrays().find(({ id }) => id === array.id);
    return same && !place.isAfterDeclaration ? new Checker(copy, same, new Place(copy, same), needs) : this;
  }

  get isCpp(): boolean {
    return this.unit.tokens.isCpp;
  }

  /** An expression that stands for a number. */
  number(text: string): Term {
    this.isInNumber = true;
    const term = refusingUnknown(text, () => this.term(text));
    const { type } = term.operand;
    const isNumber = (isNumeric(type) && !isGnuNull(term)) || (isDependent(type) && type.kind !== 'pointer');
    return isNumber
      ? term
      : refuse(`${quote(text)} is ${type.kind === 'pointer' ? 'an address' : described(type)}, not a number.`);
  }

  /** The text to write for a slot: with the inner braces and the last fields that compilers warn of where they are left out. */
  initializer(text: string, slot: Slot): string {
    [this.isInNumber, this.formulaSlots] = [false, []];
    const result = orRefusal(() => refusingUnknown(text, () => checkedInitializer(this, text, slot)));
    if (!(result instanceof Refusal)) return result;
    result.message = result.message.replace(PLACEHOLDER, 'i');
    throw result;
  }

  /** For text that will not be written anew. */
  requireAsItIs(text: string, slot: Slot): void {
    refusingUnknown(text, () => requireComplete(this, text, text, slot));
  }

  /** A valid expression. */
  term(text: string): Term {
    const term = termOfText(this.unit, text, this.place.offset, this.place.names.scope);
    if (term.expression.kind === 'invalid') refuse(`${quote(text)} is not a value.`);
    requireValid(this, term);
    for (const part of runTimePartsOf(this, term)) this.note('run-time', part.text);
    return term;
  }

  note(kind: Need['kind'], text: string): void {
    this.needs.push({ kind, text: text.replace(PLACEHOLDER, 'i'), isInNumber: this.isInNumber });
  }

  /** The first part of the values that has a need. */
  partThatIs(kind: Need['kind']): string | undefined {
    return this.needs.find((each) => each.kind === kind)?.text;
  }

  /** A year of 0 is never. */
  requireStandard(c: number, cpp: number, what: string): void {
    const { writtenDialect: dialect } = this.unit.configuration;
    const [language, year] = this.isCpp ? ['C++', cpp] : ['C', c];
    if (year === 0) refuse(`${what} is not ${language}.`);
    if (!isSince(dialect, c, cpp)) refuse(`${what} needs ${language}${String(year).slice(2)} or later.`);
  }
}

export function typeName(type: Type): string {
  return quote(spellType(unqualified(type)));
}

function described(type: Type): string {
  return type.kind === 'function' ? 'a function' : `of type ${typeName(type)}`;
}

export function cannotCheck(text: string, why?: Unknown): never {
  return refuse(`${quote(text)} cannot be checked here.${why ? ` ${why.reason}` : ''}`);
}

function refusingUnknown<T>(text: string, work: () => T): T {
  const result = attempt(work);
  return result instanceof Unknown ? cannotCheck(text, result) : result;
}
