// Whether the names in a value are constant expressions.
import { hasWord, type Variable } from '../types/entities';
import { freeNames } from './place/names';
import type { Request } from './request';
import { refuse } from './style';

/** The first variable or call in some code that is no constant expression. */
export function runTimeNameIn(request: Request, code: string): string | undefined {
  const { unit, place } = request;
  return freeNames(code).find(({ text, previous, start, end }) => {
    const entity = place.names.entity(text);
    if (entity?.kind === 'function') {
      return code[end] === '(' && !hasWord(entity.site, 'constexpr') && !hasWord(entity.site, 'consteval');
    }
    if (entity?.kind !== 'variable' || /sizeof\W*$/.test(code.slice(0, start))) return false;
    const isAddress = previous === '&' || (unit.arrayOf(entity)?.kind === 'c-array' && code[end] !== '[');
    return isAddress ? ['local', 'parameter', 'field'].includes(entity.role) : !isConstant(request, entity);
  })?.text;
}

/** Without `constexpr`, only a const integer is one, and only in C++. */
function isConstant({ unit, place }: Request, variable: Variable): boolean {
  if (variable.sites.some((site) => hasWord(site, 'constexpr'))) return true;
  const value = unit.valueOfText(variable.name, place.offset, place.names.scope);
  return unit.tokens.isCpp && (value.kind === 'integer' || (value.kind === 'unknown' && value.why.cause === 'dependent'));
}

/** For an initializer: C wants constants unless the array is automatic, C89 even then, and so does `constexpr`. */
export function requireConstant(request: Request, code: string): void {
  const { dialect, array, place } = request;
  const isFree = dialect.language === 'c' ? dialect.year >= 1999 && array.storage === 'automatic' : !place.has('constinit');
  const name = isFree && !place.has('constexpr') ? undefined : runTimeNameIn(request, code);
  if (name) refuse(`\`${name}\` is no constant expression, which the initializer of \`${array.name}\` must be.`);
}
