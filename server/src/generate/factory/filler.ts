// For styles that fill a table while the program runs.
import { requireNoLocals } from '../check/needs';
import { requireInitializable } from '../declare/checks';
import type { Draft } from '../draft';
import { formulaOf, requireAssignable, type Formula } from '../element';
import type { Request } from '../request';
import { refuse } from '../style';
import { braced, lines } from '../text/layout';

/** The formula, for an array that lasts as long as the program and that code may write. */
export function runTimeFormula(request: Request): Formula {
  const { array, place } = request;
  if (array.kind !== 'c-array' && array.kind !== 'std-array') {
    refuse(`This style is for a C array or a std::array, and \`${array.name}\` is neither.`);
  }
  requireInitializable(request);
  if (place.role === 'local' || place.role === 'field' || array.storage === 'thread') {
    refuse(`This style is for an array with static storage, which \`${array.name}\` does not have.`);
  }
  if (place.isVariableTemplate) refuse(`\`${array.name}\` is a variable template, which only an initializer can fill.`);
  if (place.has('constexpr') || place.has('constinit')) refuse(`\`${array.name}\` must be initialized at compile time.`);
  if (place.isInSection) refuse(`\`${array.name}\` is in a memory that running code may not be able to write.`);
  requireAssignable(request);
  requireNoLocals(request, 'code that runs only once');
  return formulaOf(request);
}

/** A struct whose constructor runs a statement. */
export function structWithConstructor(draft: Draft, name: string, statement: string, member?: string): string {
  draft.fillStatement = member ? undefined : statement;
  return `struct ${name} ${braced(lines(member, draft.layout.functionDefinition(`${name}()`, statement)))}`;
}
