// What a hover says, before any renderer decides how it looks. Every string is plain text.
import type { TextRange } from '../base/text';

/** The room for lines in a fixed-width font. */
export interface Space {
  readonly lines: number;
  readonly width: number;
}

export interface TextBlock {
  readonly lines: readonly string[];
  /** Asks for C's colours. */
  readonly isCode?: boolean;
}

export interface Values extends TextBlock {
  /** Whether rows, columns or parts of a value are left out. */
  readonly isAbridged: boolean;
}

export interface Plot {
  readonly kind: 'plot';
  /** Elements in the table, of which `points` may be a sample. */
  readonly count: number;
  /** By ascending index. */
  readonly points: readonly { readonly index: number; readonly value: number }[];
  /** Indices among `points` to draw attention to. */
  readonly marks: readonly number[];
}

/** One struct, from its first byte to its last. A segment without a label is padding. */
export interface LayoutBar {
  readonly kind: 'layout';
  readonly size: number;
  readonly segments: readonly { readonly offset: number; readonly size: number; readonly label?: string }[];
}

export interface Tile {
  /** Such as the index of its first element. */
  readonly label: string;
  /** Row after row, from the top. */
  readonly pixels: readonly number[];
}

/** Pictures of one size, of which a renderer shows as many as fit, with the first and the last. */
export interface Tiles {
  readonly kind: 'glyphs' | 'colours' | 'heat' | 'boards';
  readonly width: number;
  readonly height: number;
  readonly count: number;
  /** A pixel is 0xRRGGBB for `colours`, and otherwise from 0 to 1. */
  readonly tileAt: (index: number) => Tile;
}

export type Picture = Plot | LayoutBar | Tiles;

/** What is shown of a table. The renderer says how much room there is. */
export interface Body {
  /** The first and last values, even where they need more room than there is. */
  readonly values?: (space: Space) => Values;
  readonly bytes?: (lines: number) => readonly string[];
  readonly picture?: Picture;
  /** What follows the bytes, such as a struct's offsets. */
  readonly details?: readonly TextBlock[];
}

/** A place in another part of the program: "Defined in levels.c:3". */
export interface Link {
  readonly verb: string;
  readonly label: string;
  readonly path: string;
  /** Counted from 1. */
  readonly line: number;
}

export interface HoverContent {
  /** A line of code: the declaration's head, or an element and its value. */
  readonly head: string;
  /** A second line of code: the element that a subscript after the name chooses. */
  readonly element?: string;
  /** Short phrases: size, storage, target. */
  readonly facts: readonly string[];
  readonly links?: readonly Link[];
  /** Sentences, with code in backticks, on what is unknown or guessed. */
  readonly warnings: readonly string[];
  /** Sentences, with code in backticks, on how to read the values. */
  readonly remarks: readonly string[];
  readonly body?: Body;
  /** Whether the inspector can open on the hovered text. */
  readonly isInspectable?: boolean;
}

export interface HoverRecord extends HoverContent {
  /** In the main file. */
  readonly range: TextRange;
  /** An offset in the main file that names an array with values to inspect. */
  readonly inspectAt?: number;
}

export type Theme = 'light' | 'dark' | 'high-contrast' | 'high-contrast-light';
