import type { Expression, StatementOf } from '../../syntax/tree';
import type { Scope } from '../../types/scope';
import type { Unknown } from '../../types/unknown';
import { newLabel } from '../code/builder';
import type { Instruction } from '../code/instruction';

export interface Case {
  readonly syntax: StatementOf<'case'>;
  readonly scope: Scope;
  readonly label: Instruction;
}

/** Where the statements that are being lowered can jump to. */
export class Jumps {
  breakTo: Instruction | undefined = undefined;
  continueTo: Instruction | undefined = undefined;
  /** Of the innermost `switch`, so far. */
  cases: Case[] | undefined = undefined;
  /** Why a statement with a `return` in it could not be lowered. */
  lostReturn: Unknown | undefined = undefined;
  private readonly labels = new Map<string, Instruction>();

  /** @param lowerReturn Absent for statements that are run without their function. */
  constructor(readonly lowerReturn?: (operand: Expression | undefined, scope: Scope) => void) {}

  labelNamed(name: string): Instruction {
    if (!this.labels.has(name)) this.labels.set(name, newLabel());
    return this.labels.get(name)!;
  }

  inside(targets: Partial<Pick<Jumps, 'breakTo' | 'continueTo' | 'cases'>>, work: () => void): void {
    const { breakTo, continueTo, cases } = this;
    Object.assign(this, targets);
    try {
      work();
    } finally {
      Object.assign(this, { breakTo, continueTo, cases });
    }
  }
}
