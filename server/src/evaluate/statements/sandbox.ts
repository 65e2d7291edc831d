import { LIMITS } from '../../base/limits';
import type { Statement } from '../../syntax/tree';
import type { Variable } from '../../types/entities';
import type { Scope } from '../../types/scope';
import { isSameType } from '../../types/type';
import { attempt, Unknown } from '../../types/unknown';
import type { Machine } from '../machine';
import type { ObjectValue } from '../value';
import { storeOf, typeOfVariable } from '../variables';
import { Jumps } from './jumps';
import { lowerAll } from './statements';

/**
 * Runs statements with some variables bound to writable objects; any other variable is constant or unknown, and cannot be written.
 * Returns why it stopped short, if it did.
 * @param assumes Receives the guesses that the results rest on.
 */
export function runStatements(
  machine: Machine,
  statements: readonly Statement[],
  scope: Scope,
  bindings: ReadonlyMap<Variable, ObjectValue>,
  assumes?: Set<string>,
): Unknown | undefined {
  const outcome = attempt(() =>
    machine.isolated((evaluation) => {
      Object.assign(evaluation, {
        isRunning: true,
        startsAtRuntime: true,
        stepLimit: LIMITS.followedSteps,
        jumps: Jumps.withoutReturn(evaluation.code),
      });
      evaluation.standIns = new Map();
      for (const [variable, object] of bindings) {
        evaluation.bindings.set(variable, object);
        const type = typeOfVariable(machine, variable);
        const isStatic = variable.role === 'global' || variable.role === 'static-member' || variable.role === 'static-local';
        if (isStatic && isSameType(type, object.type, true)) {
          evaluation.standIns.set(storeOf(machine, variable, type), object.store);
        }
      }
      lowerAll(machine, statements, scope.child('block'));
      return evaluation;
    }),
  );
  if (outcome instanceof Unknown) return outcome;
  for (const each of outcome.assumes) assumes?.add(each);
  return undefined;
}
