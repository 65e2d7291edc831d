import type { Statement } from '../../syntax/tree';
import type { Variable } from '../../types/entities';
import type { Scope } from '../../types/scope';
import { attempt, Unknown } from '../../types/unknown';
import type { Machine } from '../machine';
import { executeAll, Flow } from './statements';
import type { ObjectValue } from '../value';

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
  const flow = attempt(() =>
    machine.isolated((evaluation) => {
      evaluation.bindings = bindings;
      evaluation.isRunning = true;
      const ending = executeAll(machine, statements, scope.child('block'));
      for (const each of evaluation.assumes) assumes?.add(each);
      return ending;
    }),
  );
  if (flow instanceof Unknown) return flow;
  return flow === Flow.Next ? undefined : new Unknown('The code jumps away before its end.', 'runtime');
}
