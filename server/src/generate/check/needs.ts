// What a place or a style asks of the values.
import { quote } from '../../sequences/tokens';
import type { Request } from '../request';
import { refuse } from '../style';
import { isLocal } from './names';
import { termOfText, type Term } from './term';

/** C wants constants unless the array is automatic, and C89 even then. So do `constexpr`, `__thread`, and memory that code cannot write. */
export function needsConstants({ dialect, array, place }: Pick<Request, 'dialect' | 'array' | 'place'>): boolean {
  if (place.has('constexpr') || place.has('constinit') || place.isInSection || place.isGnuThreadLocal) return true;
  return dialect.language === 'c' && (dialect.year < 1999 || array.storage !== 'automatic');
}

/** @param bakesNumbers Whether the initializer has the values of the numbers, rather than their names. */
export function requireInitializerValues(request: Request, bakesNumbers = false): void {
  const need = request.checker.needs.find(({ kind, isInNumber }) => kind === 'run-time' && !(isInNumber && bakesNumbers));
  if (need && needsConstants(request)) {
    refuse(`${quote(need.text)} is no constant expression, which the initializer of \`${request.array.name}\` must be.`);
  }
}

/** A constexpr function may use its own variables, and otherwise only constants. */
export function requireSuitsFunction({ checker: { needs }, place }: Request): void {
  const locals = new Set(needs.filter(({ kind }) => kind === 'local').map(({ text }) => text));
  const need = needs.find(({ kind, text }) => kind === 'run-time' && !locals.has(text));
  if (need && place.isInConstexprFunction) {
    refuse(`${quote(need.text)} is no constant expression, which a constexpr function needs.`);
  }
}

/** `consequence` ends the refusal. */
export function requireConstants({ checker }: Request, consequence: string): void {
  const part = checker.partThatIs('run-time');
  if (part) refuse(`${quote(part)} is no constant expression, ${consequence}.`);
}

/** For code that stands in a function of its own. */
export function requireNoLocals({ checker }: Request, where: string): void {
  const part = checker.partThatIs('local');
  if (part) refuse(`${quote(part)} belongs to this function or object, so ${where} cannot see it.`);
}

/** A lambda without captures can measure a local or use its constant value, but cannot call `other.size()`. */
export function requireLengthsWithoutCaptures({ unit, place, sequence }: Request): void {
  const capturedIn = (term: Term): Term[] => {
    if (term.expression.kind === 'query') return [];
    const isLocalObject =
      term.value.type.kind === 'record' && term.entities.some((each) => each.kind === 'variable' && isLocal(each));
    return isLocalObject ? [term] : term.parts.flatMap(capturedIn);
  };
  const lengths = sequence.dimensions.flatMap(({ text }) => text ?? []);
  const [captured] = lengths.flatMap((text) => capturedIn(termOfText(unit, text, place.offset, place.names.scope)));
  if (captured) refuse(`The length needs ${quote(captured.text)}, which a constexpr lambda cannot capture.`);
}

/** For code that stands outside the class. */
export function requireNoPrivates({ checker }: Request, where: string): void {
  const part = checker.partThatIs('private');
  if (part) refuse(`${quote(part)} is private, so ${where} cannot name it.`);
}
