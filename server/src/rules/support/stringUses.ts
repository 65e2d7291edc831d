// Code that reads a character array up to its NUL.
import { parentOf } from '../../arrays/flow/access';
import { calleeOf, withoutCasts } from '../../arrays/flow/expressions';
import { mentionsOf } from '../../arrays/flow/stability';
import type { Unit } from '../../arrays/unit';
import type { Use } from '../../arrays/uses';
import { fixed } from '../../preprocess/spellings';
import type { ExpressionOf } from '../../syntax/tree';
import { contains } from '../../syntax/walk';
import type { Site } from '../../types/entities';
import { resolveSpecifiers } from '../../types/resolve';
import type { Scope } from '../../types/scope';
import { innermost, isScalar, withoutReference, type Type } from '../../types/type';
import { enclosing, usageOf, type Usage } from '../../usage/mentions';

/** Each pattern, with the positions of the arguments that are read as strings. */
const READERS: readonly (readonly [RegExp, readonly number[]])[] = [
  [
    /^((str|wcs)(len|r?chr|dup|to(u?ll?|[dfk]|ld|[iu]max|k_r))|f?puts|ato(i|l|ll|f)|perror|getenv|system|open|stat|access|remove|unlink|printf)$/,
    [0],
  ],
  [/^((str|wcs)(cmp|casecmp|coll|str|cat|c?spn|pbrk)|fopen|rename|sscanf)$/, [0, 1]],
  [/^((str|wcs)(cpy|lcpy|lcat)|stpcpy|[fs]printf)$/, [1]],
];
/** With one argument only: a second is a length. */
const SOLE_ARGUMENT_READERS =
  /^(string|string_view|String|append|assign)$|(^|_)[pP](uts|rint|rintln)$|([wW]rite|[sS]end|[pP]ut|[pP]rint)_?[sS]tr(ing)?$/;
/** A function of another name may fill its `%s`, as `scanf` does. */
export const PRINTS = /print|log|err|warn|fatal|panic|die|debug|dbg|trace|info|msg|message|format|fmt|write|show|report/i;
const CONVERSION = /%[-+ #0]*(\*|\d*)(\.\*|\.\d*)?[hlLjzt]*([a-zA-Z%])/g;
const LEAVES_LOOP = new Set(['break', 'return', 'goto'].map(fixed));
/** Text that is handed out to be indexed or compared by its length. */
const NO_STRING = /digit|alpha|hex|base|magic|sig|tab|chars|key|tag|data|bytes/i;
/** The program's own functions that a string is followed through. */
const CALL_DEPTH = 3;

/** The function or operator that takes a use as a string. */
export function stringReaderOf(unit: Unit, usage: Usage, callsLeft = CALL_DEPTH): string | undefined {
  let { depth } = usage;
  while (usage.path[depth - 1]?.kind === 'cast' || usage.path[depth - 1]?.kind === 'parentheses') depth--;
  const { statement, scope } = usage.visit;
  const parent = parentOf(usage, depth);
  if (parent?.kind === 'call') {
    const position = parent.items.findIndex((item) => contains(item, usage.token));
    const callee = position >= 0 && callsLeft > 0 ? unit.evaluate(parent.callee, scope) : undefined;
    const bodies = callee?.kind === 'function' ? callee.overloads.filter(({ site }) => site.declarator.body) : [];
    const isOwnReader = bodies.length === 1 && readsParameter(unit, bodies[0].site, position, callsLeft - 1);
    return isOwnReader ? bodies[0].name : readsArgument(unit, parent, position, scope);
  }
  // A row of a table that is handed out by its index is a name, and nothing tells its length.
  if (!parent && statement.kind === 'return' && (usage.index || returnsText(unit, usage))) return 'return';
  if (!unit.tokens.isCpp) return undefined;
  if (parent?.kind === 'binary' || parent?.kind === 'assignment') {
    const other = withoutReference(unit.evaluate(contains(parent.left, usage.token) ? parent.right : parent.left, scope).type);
    const isInserted = parent.operator === '<<' && contains(parent.right, usage.token) && !isScalar(other);
    return isInserted || isString(other) ? parent.operator : undefined;
  }
  const isInitializer =
    statement.kind === 'simple' &&
    statement.declarators.every(({ derivations }) => derivations.at(-1)?.kind !== 'pointer') &&
    depth <= 1 &&
    (!parent || (parent.kind === 'arguments' && parent.items.length === 1));
  return isInitializer && isString(resolveSpecifiers(statement.specifiers, scope)) ? 'std::string' : undefined;
}

/** A whole array that is returned as `char *` or a string, by a function with no parameter to give its length through. */
function returnsText(unit: Unit, { visit: { function: owner, scope }, path, depth, token }: Usage): boolean {
  const type = withoutReference(unit.evaluate(path[depth], scope).type);
  if (!owner || type.kind !== 'array' || type.element.kind !== 'integer' || type.element.name !== 'char') return false;
  if (isString(resolveSpecifiers(owner.declaration.specifiers, scope))) return true;
  const [outer] = owner.declarator.derivations;
  const hasOutput = unit.outline.parametersOf(owner).some(({ sites }) => sites[0].declarator.derivations.length > 0);
  const returnsChars = outer.kind === 'pointer' && /\bchar\b/.test(unit.tokens.spelled(owner.declaration.specifiers));
  return returnsChars && !hasOutput && !NO_STRING.test(`${unit.tokens.text(token)} ${owner.declarator.name?.last.text}`);
}

/** Whether the first thing that a function does with a parameter, past a test for null, is to read it up to the NUL. */
function readsParameter(unit: Unit, site: Site, position: number, callsLeft: number): boolean {
  const signature = site.declarator.derivations.at(-1);
  const declarator = signature?.kind === 'function' ? signature.list.parsed.parameters[position]?.declarator : undefined;
  const name = declarator?.derivations.length === 1 ? declarator.name?.last.text : undefined;
  const parameter = name && unit.outline.parametersOf(site).find((each) => each.name === name);
  for (const use of parameter ? mentionsOf(unit, parameter) : []) {
    const parent = parentOf(use);
    if (parent && 'operator' in parent && /^(!|[=!]=)$/.test(parent.operator)) continue;
    const isOptional =
      use.path.some((each) => each.kind === 'conditional' || (each.kind === 'binary' && /^(&&|\|\|)$/.test(each.operator))) ||
      enclosing(use.visit).some(
        ({ statement }) => (statement.kind === 'if' || statement.kind === 'switch') && !contains(statement.condition, use.token),
      );
    if (isOptional) return false;
    return (
      walksToNul(unit, use) || (parent?.kind === 'call' && stringReaderOf(unit, usageOf(unit, use), callsLeft) !== undefined)
    );
  }
  return false;
}

/** `while (*s)` or `for (…; s[i] != 0; …)`, with no other way out. */
function walksToNul({ tokens }: Unit, { visit, path, token }: Use): boolean {
  const loop = visit.parent?.statement;
  if (
    (loop?.kind !== 'while' && loop?.kind !== 'for') ||
    loop.condition !== visit.statement ||
    tokens.find(loop.body, LEAVES_LOOP) >= 0
  ) {
    return false;
  }
  const test = tokens
    .spelled(path[0])
    .replace(/[ ()]/g, '')
    .replace(/^\w+=(?!=)/, '')
    .replace(/!=(0|'\\0')$/, '');
  return new RegExp(`^(\\*${tokens.text(token)}(\\+\\+)?|${tokens.text(token)}\\[\\w+(\\+\\+)?\\])$`).test(test);
}

function isString(type: Type): boolean {
  return type.kind === 'record' && type.definition.standardName?.startsWith('basic_string') === true;
}

function readsArgument(unit: Unit, call: ExpressionOf<'call'>, position: number, scope: Scope): string | undefined {
  const name = calleeOf(call)?.name ?? '';
  const followsFormat =
    name.includes('printf') && call.items.slice(0, position).some((item) => withoutCasts(item).kind === 'string');
  const isListed = !followsFormat && READERS.some(([pattern, positions]) => pattern.test(name) && positions.includes(position));
  const isSole = SOLE_ARGUMENT_READERS.test(name) && call.items.length === 1 && position === 0;
  const cannotFill = (): boolean =>
    PRINTS.test(name) || innermost(unit.evaluate(call.items[position], scope).type).isConst === true;
  return isListed || isSole || (isFormattedAsString(unit, call, position) && cannotFill()) ? name : undefined;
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
