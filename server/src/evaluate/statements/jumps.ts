import type { Expression, StatementOf } from '../../syntax/tree';
import type { Scope } from '../../types/scope';
import { Unknown } from '../../types/unknown';
import { newLabel, type Builder } from '../code/builder';
import type { Instruction } from '../code/instruction';

export interface Case {
  readonly syntax: StatementOf<'case'>;
  readonly scope: Scope;
  readonly label: Instruction;
}

export const JUMPS_AWAY = new Unknown('The code jumps away before its end.', 'runtime');

/** Where the statements that are being lowered can jump to. */
export class Jumps {
  breakTo: Instruction | undefined = undefined;
  continueTo: Instruction | undefined = undefined;
  /** Of the innermost `switch`, so far. */
  cases: Case[] | undefined = undefined;
  /** Why a statement with a `return` in it could not be lowered. */
  lostReturn: Unknown | undefined = undefined;

  /** @param lowerLostReturn For a `return` that is not understood. */
  constructor(
    readonly lowerReturn: (operand: Expression | undefined, scope: Scope) => void,
    readonly lowerLostReturn: (why: Unknown) => void,
    private readonly labels = new Map<string, Instruction>(),
  ) {}

  /** For statements that are run without their function. */
  static withoutReturn(code: Builder): Jumps {
    const fail = (): void => code.fail(JUMPS_AWAY);
    return new Jumps(fail, fail);
  }

  /** For later statements of the same function. */
  returningBy(lowerReturn: Jumps['lowerReturn'], lowerLostReturn: Jumps['lowerLostReturn']): Jumps {
    return new Jumps(lowerReturn, lowerLostReturn, this.labels);
  }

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
