import type { Unit } from '../../arrays/unit';
import { fixed } from '../../preprocess/spellings';
import { refuse } from '../style';

const ASSERTIONS = new Set(['static_assert', '_Static_assert'].map(fixed));

/** An edit may change a size or a value that the file asserts. */
export function requireAssertionsHold(unit: Unit, edited: Unit): void {
  const failed = failedAssertions(edited);
  if (failed > 0 && failed > failedAssertions(unit)) refuse('After this edit a static assertion in this file would fail.');
}

function failedAssertions(unit: Unit): number {
  let failed = 0;
  unit.outline.visit(
    ({ statement, scope }) => {
      const value = statement.kind === 'assertion' ? unit.valueOf(statement.condition.parsed, scope) : undefined;
      if (value?.kind === 'integer' && value.value === 0n) failed++;
    },
    (span) => unit.tokens.find(span, ASSERTIONS) >= 0,
  );
  return failed;
}
