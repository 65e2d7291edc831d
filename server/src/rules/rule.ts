// What a rule is given, and what it gives back.
import type { Fill } from '../arrays/fills';
import type { ArrayModel } from '../arrays/model';
import type { Unit } from '../arrays/unit';
import type { TextEdit } from '../base/text';
import type { Span } from '../preprocess/tokenStream';
import type { Initialized } from './support/initialized';

export type Severity = 'error' | 'warning' | 'information' | 'hint';

export interface Fix {
  readonly title: string;
  /** Whether it may be applied without a person's judgement. */
  readonly isSafe: boolean;
  /** Whether `edits` evaluates its own result. Any other fix is checked by running the rule on the edited file. */
  readonly checksItself?: boolean;
  /** May throw Refusal. */
  edits(): TextEdit[];
}

export interface Report {
  /** The offending tokens. */
  readonly at: Span;
  readonly message: string;
  /** The intent is unclear, so this is a hint whatever the rule's severity. */
  readonly isHint?: boolean;
  /** The best first. Asked for only when someone wants a fix. */
  readonly fixes?: () => readonly (Fix | undefined)[];
}

export type Reports = Iterable<Report> | Report | undefined;

/** A rule looks at each array, braced initializer, fill, or token with a given spelling. It may throw Unknown to say nothing. */
export interface Check {
  readonly array?: (unit: Unit, array: ArrayModel) => Reports;
  readonly initializer?: (unit: Unit, initialized: Initialized) => Reports;
  readonly fill?: (unit: Unit, fill: Fill) => Reports;
  readonly token?: { readonly ids: readonly number[]; readonly check: (unit: Unit, token: number) => Reports };
}
