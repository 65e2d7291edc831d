import type { Unit } from '../../arrays/unit';
import type { TextEdit } from '../../base/text';
import { Draft } from '../draft';
import { requireAssertionsHold } from '../verify/assertions';
import { requireSameValues } from './support/compare';
import type { Cursor } from './support/cursor';
import type { Table } from './support/table';

export interface FileEdits {
  readonly path: string;
  /** What the edits apply to. */
  readonly text: string;
  readonly edits: readonly TextEdit[];
}

export interface Offer {
  readonly title: string;
  /** It mends what a rule may report, rather than carrying that over into another form. */
  readonly isRemedy?: boolean;
  /** Makes the edits and checks them by evaluation. May throw a Refusal. */
  edits(): TextEdit[];
  /** Set where other files must change too. */
  readonly otherFiles?: () => FileEdits[];
}

/** Decides without writing anything. Where it does not apply, it returns nothing or throws a Refusal or an Unknown. */
export type Conversion = (cursor: Cursor) => Offer | readonly Offer[] | undefined;

/** `check` is given the edited file, and refuses a wrong one. */
export function offer(unit: Unit, title: string, write: (draft: Draft) => void, check: (edited: Unit) => void): Offer {
  return {
    title,
    edits() {
      const draft = new Draft(unit);
      write(draft);
      const edits = draft.finish();
      const edited = unit.withEdits(edits);
      check(edited);
      requireAssertionsHold(unit, edited);
      return edits;
    },
  };
}

/** An offer after which the table holds what it holds now. */
export function keepingValues(table: Table, title: string, write: (draft: Draft) => void): Offer {
  return offer(table.unit, title, write, (edited) => requireSameValues(table, edited));
}
