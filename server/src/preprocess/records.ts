import type { TextRange } from '../base/text';
import type { Doubt, InactiveRegion, IncludeDirective, Packing } from './tokenStream';

/** The anchors of what happens before the main file begins, and after it ends. */
export const BEFORE_MAIN = -1;
export const AFTER_MAIN = Infinity;

/** An anchor is the offset in the main file of the directive or macro call being read. It tells what an edit moves or undoes. */
export interface Anchored {
  readonly anchor: number;
}

export interface Mark extends Anchored {
  readonly token: number;
}

/** `anchor` belongs to the end of the span. */
export interface AnchoredDoubt extends Doubt, Anchored {
  readonly startAnchor: number;
}

export interface NamedMark extends Mark {
  readonly name: string;
}

/** `#line`: the line that holds `start` has the number `line`. */
export interface LineMark {
  readonly start: number;
  readonly line: number;
}

/** All that preprocessing finds besides tokens and macros. Each list is in the order of the unit. */
export class Records {
  doubts: AnchoredDoubt[] = [];
  missingHeaders: NamedMark[] = [];
  standardIncludes: NamedMark[] = [];
  dependencies: NamedMark[] = [];
  packs: (Mark & Packing)[] = [];
  /** Macro calls of the main file that expand `__LINE__`. On another line, a plain one gives as many tokens at the same sites. */
  lineUses: (Anchored & { readonly isPlain: boolean })[] = [];

  directives: TextRange[] = [];
  includes: (Omit<IncludeDirective, 'conditional'> & { readonly depth: number })[] = [];
  inactiveRegions: InactiveRegion[] = [];
  lineMarks: LineMark[] = [];
  /** Macro calls of the main file that cannot be expanded again on their own. */
  fragileCalls: TextRange[] = [];

  /** What had been found when reading reached an offset between two lines of the main file. */
  upTo(offset: number): Records {
    const anchored = <T extends Anchored>(list: T[]): T[] => list.filter(({ anchor }) => anchor < offset);
    const placed = <T extends { start: number }>(list: T[]): T[] => list.filter(({ start }) => start <= offset && offset > 0);
    return Object.assign(new Records(), {
      doubts: anchored(this.doubts),
      missingHeaders: anchored(this.missingHeaders),
      standardIncludes: anchored(this.standardIncludes),
      dependencies: anchored(this.dependencies),
      packs: anchored(this.packs),
      lineUses: anchored(this.lineUses),
      directives: placed(this.directives),
      includes: placed(this.includes),
      inactiveRegions: placed(this.inactiveRegions),
      lineMarks: placed(this.lineMarks),
      fragileCalls: placed(this.fragileCalls),
    });
  }

  /** With the text from `start` to `end` read again, which found `found` and moved what follows by so many characters and tokens. */
  spliced({ start, end }: TextRange, found: Records, characters: number, tokens: number): Records {
    const moved = (offset: number): number => (offset >= end ? offset + characters : offset);
    const movedToken = (token: number, anchor: number): number => (anchor >= end ? token + tokens : token);
    const movedRange = <T extends TextRange>(range: T): T =>
      range.end < end ? range : { ...range, start: moved(range.start), end: range.end + characters };
    const marks = <T extends Mark>(list: T[]): T[] =>
      list.map((mark) => (mark.anchor < end ? mark : { ...mark, anchor: mark.anchor + characters, token: mark.token + tokens }));
    const replaced = <T extends Anchored>(list: T[], middle: T[], move: (entry: T) => T): T[] =>
      list.filter(({ anchor }) => anchor < start).concat(middle, list.filter(({ anchor }) => anchor >= end).map(move));
    return Object.assign(new Records(), {
      doubts: replaced(this.doubts, found.doubts, (doubt) => ({
        ...doubt,
        start: movedToken(doubt.start, doubt.startAnchor),
        end: doubt.end + tokens,
        startAnchor: moved(doubt.startAnchor),
        anchor: moved(doubt.anchor),
      })),
      missingHeaders: marks(this.missingHeaders),
      standardIncludes: marks(this.standardIncludes),
      dependencies: marks(this.dependencies),
      packs: marks(this.packs),
      lineUses: replaced(this.lineUses, found.lineUses, (use) => ({ ...use, anchor: use.anchor + characters })),
      directives: this.directives.map((line) =>
        line.start < end ? line : { start: line.start + characters, end: line.end + characters },
      ),
      includes: this.includes.map((include) => ({ ...movedRange(include), token: movedToken(include.token, include.start) })),
      inactiveRegions: this.inactiveRegions.map(movedRange),
      lineMarks: this.lineMarks.map((mark) => ({ ...mark, start: moved(mark.start) })),
      fragileCalls: this.fragileCalls.map(movedRange),
    });
  }
}
