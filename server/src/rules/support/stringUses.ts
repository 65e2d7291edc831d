// Code that reads a character array up to its NUL.
import { parentOf } from '../../arrays/flow/access';
import { calleeOf, withoutCasts } from '../../arrays/flow/expressions';
import type { Unit } from '../../arrays/unit';
import type { ExpressionOf } from '../../syntax/tree';
import { contains } from '../../syntax/walk';
import { resolveSpecifiers } from '../../types/resolve';
import { isScalar, withoutReference, type Type } from '../../types/type';
import type { Usage } from './usage';

/** Each pattern, with the positions of the arguments that are read as strings. */
const READERS: readonly (readonly [RegExp, readonly number[]])[] = [
  [/^((str|wcs)(len|r?chr|dup|to[a-z]+)|f?puts|ato(i|l|ll|f)|perror|getenv|system|open|stat|access|remove|unlink|printf)$/, [0]],
  [/^((str|wcs)(cmp|casecmp|coll|str|cat|c?spn|pbrk)|fopen|rename|sscanf)$/, [0, 1]],
  [/^((str|wcs)(cpy|lcpy|lcat)|stpcpy|[fs]printf)$/, [1]],
];
/** With one argument only: a second is a length. */
const SOLE_ARGUMENT_READERS = /^(print|println|string|string_view|String|append|assign)$/;
const CONVERSION = /%[-+ #0]*(\*|\d*)(\.\*|\.\d*)?[hlLjzt]*([a-zA-Z%])/g;

/** The function or operator that takes a use as a string. */
export function stringReaderOf(unit: Unit, usage: Usage): string | undefined {
  let { depth } = usage;
  while (usage.path[depth - 1]?.kind === 'cast' || usage.path[depth - 1]?.kind === 'parentheses') depth--;
  const { statement, scope } = usage.visit;
  const parent = parentOf(usage, depth);
  if (parent?.kind === 'call')
    return readsArgument(
      unit,
      parent,
      parent.items.findIndex((item) => contains(item, usage.token)),
    );
  // A row of a table that is handed out by its index is a name, and nothing tells its length.
  if (!parent && statement.kind === 'return' && usage.index) return 'return';
  if (!unit.tokens.isCpp) return undefined;
  if (parent?.kind === 'binary' || parent?.kind === 'assignment') {
    const other = withoutReference(unit.evaluate(contains(parent.left, usage.token) ? parent.right : parent.left, scope).type);
    const isInserted = parent.operator === '<<' && contains(parent.right, usage.token) && !isScalar(other);
    return isInserted || isString(other) ? parent.operator : undefined;
  }
  const isInitializer =
    statement.kind === 'simple' && depth <= 1 && (!parent || (parent.kind === 'arguments' && parent.items.length === 1));
  return isInitializer && isString(resolveSpecifiers(statement.specifiers, scope)) ? 'std::string' : undefined;
}

function isString(type: Type): boolean {
  return type.kind === 'record' && type.definition.standardName?.startsWith('basic_string') === true;
}

function readsArgument(unit: Unit, call: ExpressionOf<'call'>, position: number): string | undefined {
  const name = calleeOf(call)?.name ?? '';
  const isListed = READERS.some(([pattern, positions]) => pattern.test(name) && positions.includes(position));
  const isSole = SOLE_ARGUMENT_READERS.test(name) && call.items.length === 1 && position === 0;
  return isListed || isSole || (!name.includes('scanf') && isFormattedAsString(unit, call, position)) ? name : undefined;
}

/** Whether a format string before the argument has a `%s` for it, with no precision. */
function isFormattedAsString({ tokens }: Unit, call: ExpressionOf<'call'>, position: number): boolean {
  let next = call.items.findIndex((item) => withoutCasts(item).kind === 'string' && tokens.spelled(item).includes('%'));
  if (next < 0 || next >= position) return false;
  for (const [, width, precision, conversion] of tokens.spelled(call.items[next]).replaceAll('" "', '').matchAll(CONVERSION)) {
    next += Number(width === '*') + Number(precision === '.*') + Number(conversion !== '%');
    if (next >= position) return next === position && conversion === 's' && precision === undefined;
  }
  return false;
}
