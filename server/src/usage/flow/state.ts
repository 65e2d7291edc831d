// The values of a function's variables at one point.
import { NONE } from '../../syntax/names';
import type { Type } from '../../types/type';
import { shifted } from './arithmetic';
import { amended, doubted, isSameSymbol, joined, overlap, united, type Value } from './value';

/** A variable, or memory that the same code always reaches, such as `s->count` or `text[at]`. */
export interface Place {
  /** Also the base of what it holds until something is assigned to it. */
  readonly id: number;
  readonly type: Type | undefined;
  /** The spelling of its own name, and of the variable that it is reached through. */
  readonly name: number;
  readonly root: number;
  /** `shared` can be changed by any call, and `member` by one that is given its root. */
  reach: 'local' | 'member' | 'shared';
}

export class State {
  /** No path gets here. */
  isDead = false;
  /** Some condition on the way here is not decided. */
  isConditional = false;

  constructor(readonly values = new Map<Place, Value>()) {}

  static dead(): State {
    return Object.assign(new State(), { isDead: true });
  }

  copy(): State {
    const copy = new State(new Map(this.values));
    copy.isDead = this.isDead;
    copy.isConditional = this.isConditional;
    return copy;
  }

  /** Whatever rises and falls with a tested value is narrowed with it, and whatever else depends on it is doubted. */
  narrow(pairs: readonly (readonly [tested: Value, narrowed: Value])[]): void {
    const related = pairs.reduce<readonly number[]>((all, [{ sources, keys }]) => united(united(all, sources), keys), NONE);
    for (const [place, value] of related.length > 0 ? this.values : NONE) {
      const { type, table, cell, text, enumeration, symbol } = value;
      const pair = symbol && pairs.find(([tested]) => tested.symbol?.base === symbol.base);
      if (pair) {
        const moved = shifted(pair[1], symbol.offset - pair[0].symbol!.offset);
        this.values.set(place, amended(moved, { type, table, cell, text, enumeration, symbol }));
      } else if (overlap(value.sources, related)) this.values.set(place, doubted(value));
    }
  }

  doubt(sources: readonly number[]): void {
    if (sources.length === 0) return;
    for (const [place, value] of this.values) if (overlap(value.sources, sources)) this.values.set(place, doubted(value));
  }

  /**
   * Takes in another path.
   * @param chosenBy The sources of the condition that parted them.
   */
  join(other: State, chosenBy: readonly number[] = NONE): State {
    if (other.isDead) return this;
    if (this.isDead) return other;
    for (const [place, ours] of this.values) {
      const theirs = other.values.get(place);
      if (!theirs) this.values.delete(place);
      else if (theirs !== ours) {
        const value = joined(ours, theirs);
        this.values.set(place, amended(value, { sources: united(value.sources, chosenBy) }));
      }
    }
    this.isConditional ||= other.isConditional;
    return this;
  }

  /**
   * Where all the paths from an earlier point have met again, what none of them assigned is as it was there.
   * @param mayHaveEnded One of them called a function that may not return, so that only a loop's counter is as sure as before.
   */
  restore(before: State, mayHaveEnded = false): void {
    for (const [place, earlier] of before.values) {
      const value = this.values.get(place);
      if (value === earlier || !isSameSymbol(value?.symbol, earlier.symbol)) continue;
      const isCounter = earlier.most?.kind === 'loop' || earlier.least?.kind === 'loop' || earlier.step === 0;
      this.values.set(place, mayHaveEnded && !isCounter && (earlier.most ?? earlier.least) ? doubted(earlier) : earlier);
    }
    this.isConditional = before.isConditional;
  }
}
