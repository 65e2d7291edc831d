// Giving an array another initializer, while its type stays as it is.
import { Refusal } from '../../base/refusal';
import type { Span } from '../../preprocess/tokenStream';
import { findRecipe } from '../../sequences/recipe';
import type { Site } from '../../types/entities';
import type { Draft } from '../draft';
import { boundsOf } from '../element';
import { editableRange, statementStart } from '../place/ranges';
import { constOf, declare, elementSpelling, renameParameters, stdArrayOf, subscripts } from '../place/spelling';
import type { Request } from '../request';
import { orRefusal } from '../style';
import { withoutLineComments } from '../text/comments';
import { lines } from '../text/layout';
import { requireInitializable } from './checks';
import { newDefinition, qualifyMembers, requireNoOtherDefinition } from './outOfClass';
import { replaceDeclarator, sharedSpecifiers, wholeOf } from './parts';

/** `recipe` is the comment that goes above the definition. */
export type InitializerWriter = (draft: Draft, value: string, recipe?: string) => void;

/** For a C array or a `std::array`. Refuses at once where it cannot have an initializer. */
export function initializerWriter(request: Request): InitializerWriter {
  const { array, place } = request;
  const { site } = array;
  requireInitializable(request);
  const typed = (value: string): string => (isDeduced(site) && value.startsWith('{') ? ownType(request) + value : value);
  if (place.lacksDefinition) requireNoOtherDefinition(request);
  if (place.needsOuterDefinition) {
    const { heads, qualifier, add } = newDefinition(request);
    const { type, dimensions } = declaredType(request);
    const storage = place.has('thread_local') ? 'thread_local ' : '';
    const plain = qualifyMembers(request, type, qualifier);
    const qualified = array.kind === 'c-array' && array.element.isVolatile ? constOf(plain, 'volatile') : plain;
    const declared = declare(array.isConst ? constOf(qualified) : qualified, qualifier + array.name + dimensions);
    return (draft, value, recipe) => add(draft, lines(recipe, `${heads}${storage}${declared} = ${value};`));
  }
  const alone = site.declaration.declarators.length > 1 ? orRefusal(() => ownDeclaration(request)) : undefined;
  if (alone instanceof Refusal && place.lacksDefinition) throw alone;
  return (draft, value, recipe) => {
    if (typeof alone === 'string' && (recipe || place.lacksDefinition)) {
      return replaceDeclarator(draft, site, lines(recipe, `${alone} = ${value}`));
    }
    setRecipe(draft, site, recipe);
    if (place.lacksDefinition) addInline(draft, site);
    const keepsBraces = site.declarator.initializer?.form === 'braces' && typed(value).startsWith('{');
    replaceInitializer(draft, site, keepsBraces ? value : ` = ${typed(value)}`);
  };
}

/** For one of several declarators, where a recipe or `inline` must not apply to the others. */
function ownDeclaration({ unit, array: { site }, place }: Request): string {
  const specifiers = sharedSpecifiers(unit, site);
  const { start } = unit.stream.siteOf(site.declarator.start);
  const declarator = withoutLineComments(unit.text.slice(start, unit.stream.siteOf(site.declarator.end).start)).trimEnd();
  return (place.lacksDefinition ? withInline(specifiers) : specifiers) + declarator;
}

/** `text` follows the declarator directly, so it brings its own ` = `. */
export function replaceInitializer(draft: Draft, site: Site, text: string): void {
  const { stream, tokens } = draft.unit;
  const { initializer, end } = site.declarator;
  const whole = editableRange(draft.unit, wholeOf(site), 'The declaration');
  // Macros that expand to nothing, such as `PROGMEM`, may stand between the declarator and what follows it.
  const following = initializer || /^[,;]$/.test(tokens.text(end)) ? stream.siteOf(initializer?.start ?? end).start : whole.end;
  const start =
    whole.start + draft.unit.text.slice(whole.start, following).replace(/(?<!\/\/.*\s*)(?:\s|\\(?=\r?\n))+$/, '').length;
  const value =
    initializer?.form === 'equals' && text.startsWith(' = ') ? stream.siteOf(initializer.value.start).start : undefined;
  const keepsEquals = value !== undefined && value > following && (text.startsWith(' = {') || !draft.layout.startsLine(value));
  if (keepsEquals) draft.replace({ start: value, end: whole.end }, text.slice(' = '.length), site.declaration);
  else draft.replace({ start, end: Math.max(start, whole.end) }, text, site.declaration);
}

/** Writes, updates or removes the recipe comment. Above several declarators it could not say which one it means. */
export function setRecipe(draft: Draft, { declaration }: Site, comment: string | undefined): void {
  if (declaration.declarators.length > 1) return;
  const old = findRecipe(draft.unit.text, statementStart(draft.unit, declaration));
  if (old && comment) draft.overwrite(old, comment);
  else if (old) draft.remove(old);
  else if (comment) draft.insertBefore(declaration, comment);
}

/** Writes the length into `[]`, for an array whose initializer no longer gives it. */
export function pinLength(draft: Draft, request: Request): void {
  const {
    site: { declarator, declaration },
    dimensions,
  } = request.array;
  const brackets = declarator.derivations.at(-1);
  if (brackets?.kind !== 'array' || dimensions[0].text !== '') return;
  draft.replace(editableRange(draft.unit, brackets, 'The declaration'), `[${boundsOf(request)[0]}]`, declaration);
}

/** Whether the initializer decides the type, as after `auto` or a bare `std::array`. */
export function isDeduced({
  declaration: {
    specifiers: { type },
  },
}: Site): boolean {
  if (type?.kind !== 'named') return type?.kind === 'auto';
  return /^(array|vector|valarray)$/.test(type.name.last.text) && !type.name.last.templateArguments;
}

/** The type of an array that is a class, without qualifiers. */
export function ownType(request: Request): string {
  const { unit, array } = request;
  const [first] = array.sites;
  if (!isDeduced(first) && first.declaration.specifiers.type) return writtenType(request);
  const element = elementSpelling(unit, array);
  return array.kind === 'std-array' ? stdArrayOf(element, boundsOf(request)) : `std::${array.kind}<${element}>`;
}

/** What stands before and after the name in a declaration of the same type, without qualifiers. */
export function declaredType(request: Request): { type: string; dimensions: string } {
  const { unit, array } = request;
  if (array.kind !== 'c-array') return { type: ownType(request), dimensions: '' };
  return { type: elementSpelling(unit, array), dimensions: subscripts(boundsOf(request)) };
}

function writtenType({ unit, array }: Request): string {
  const [first] = array.sites;
  return renameParameters(unit.tokens.source(first.declaration.specifiers.type as Span), first, array.site);
}

export function withInline(specifiers: string): string {
  return /\bstatic\b/.test(specifiers) ? specifiers.replace(/\bstatic\b/, 'static inline') : `inline ${specifiers}`;
}

function addInline(draft: Draft, { declaration }: Site): void {
  const { tokens, stream } = draft.unit;
  let token = declaration.specifiers.start;
  while (tokens.text(token) !== 'static') token++;
  const { end } = stream.siteOf(token);
  draft.overwrite({ start: end, end }, ' inline');
}
