import type { Configuration } from '../project/configuration';
import type { LexicalRules } from './lex/rules';
import type { Definition, MacroTable } from './macros/table';
import type { Run } from './output';
import type { Records } from './records';
import type { Source } from './source';
import type { Checkpoint } from './state';
import type { Place } from './tokenStream';

/** What expanding text needs to know of its translation unit. */
export interface UnitContext {
  readonly configuration: Configuration;
  readonly rules: LexicalRules;
  readonly main: Source;
  readonly macros: MacroTable;
  readonly records: Records;
}

/** What ties distant parts of the main file together, so that an edit cannot be handled where it is. */
export interface Entanglements {
  /** Something was read past its place: a comment or macro call without an end, or the main file a second time. */
  readsAhead: boolean;
  /** The main file was included again, and only its guard kept it out. */
  reliesOnGuard: boolean;
  /** A directive expanded `__LINE__`. */
  testsLine: boolean;
  /** `_Pragma` changed a macro between two directives. */
  popsMacroInText: boolean;
}

/** A finished translation unit. Nothing in it changes, so that its successors can share its parts. */
export interface Unit extends UnitContext {
  readonly ids: Int32Array;
  readonly count: number;
  readonly runs: readonly Run[];
  readonly checkpoints: readonly Checkpoint[];
  readonly entanglements: Readonly<Entanglements>;
  /** No less than the work that macros took. */
  readonly spent: number;
  /** Whether one `#ifndef` holds all other directives of the main file. */
  readonly isGuarded: boolean;
  readonly activate: number | undefined;
}

export function placeOf(definition: Definition, { main, records }: UnitContext): Place & { readonly file: Source } {
  return typeof definition === 'number' ? { file: main, ...records.directives[definition] } : definition;
}
