// A variable's declaration, taken apart so that it can be put together with another type or name.
import type { Unit } from '../../arrays/unit';
import { applyEdits, type TextRange } from '../../base/text';
import type { Span } from '../../preprocess/tokenStream';
import type { SimpleDeclaration, TypeSpecifier } from '../../syntax/tree';
import type { Site } from '../../types/entities';
import type { Draft } from '../draft';
import { editableRange, requireNoDirectives, statementStart } from '../place/ranges';
import { isDefinition } from '../place/spelling';
import { refuse } from '../style';
import { withoutLineComments } from '../text/comments';
import { asCode } from '../text/layout';

export interface Parts {
  /** Template heads, and the white space after them. */
  readonly heads: string;
  /** Storage classes, attributes and macros, each followed by a space; neither the type nor `const`. */
  readonly specifiers: string;
  /** Those words that macros among the specifiers stand for, such as `static`. */
  readonly hiddenWords?: readonly string[];
  /** Such as `Ramp<length>::`. */
  readonly qualifier: string;
  /** Attributes and macros after the declarator, each preceded by a space. */
  readonly suffix: string;
}

const WHAT = 'The declaration';

/** Refuses a declaration whose type cannot be taken out of it. */
export function partsOf(unit: Unit, { declaration, declarator }: Site): Parts {
  const { tokens, stream, text } = unit;
  const { specifiers, heads } = declaration;
  const type = namedType(declaration);
  requireNoDirectives(unit, declaration, WHAT);
  const start = heads.length > 0 ? stream.siteOf(specifiers.start).start : statementStart(unit, declaration);
  const dropped = [editableRange(unit, type, WHAT)];
  const hiddenWords: string[] = [];
  for (let token = specifiers.start; token < specifiers.end; token = tokens.after(token)) {
    const isOutsideType = token < type.start || token >= type.end;
    if (isOutsideType && stream.isFromMacro(token)) hiddenWords.push(tokens.text(token));
    if (isOutsideType && /^(const|typename)$/.test(tokens.text(token))) {
      dropped.push(editableRange(unit, { start: token, end: token + 1 }, WHAT));
    }
  }
  const written = text.slice(start, editableRange(unit, declaration.declarators[0], WHAT).start);
  const kept = asCode(
    applyEdits(
      written,
      dropped.map((range) => ({ start: range.start - start, end: range.end - start, text: '' })),
    ),
  );
  const name = declarator.name ?? refuse('The declaration has no name.');
  const shapeEnd = Math.max(name.end, ...declarator.derivations.map(({ end }) => end));
  if (declarator.attributes.some((each) => each.start < shapeEnd)) refuse('An attribute inside the declarator would be lost.');
  const next = declarator.initializer?.start ?? declarator.end;
  const suffixEnd = /^[=({,;]$/.test(tokens.text(next)) ? stream.siteOf(next).start : stream.siteOf(next - 1).end;
  return {
    heads: asCode(text.slice(statementStart(unit, declaration), start)),
    specifiers: kept.trim() && `${kept.replace(/[ \t]+/g, ' ').replace(/^\s+| $/g, '')}${/\n ?$/.test(kept) ? '' : ' '}`,
    hiddenWords,
    qualifier: tokens.source({ start: name.start, end: name.last.token }),
    suffix: asCode(withoutLineComments(text.slice(stream.siteOf(shapeEnd - 1).end, suffixEnd))).trimEnd(),
  };
}

/** The declarator with its initializer. */
export function wholeOf({ declarator }: Site): Span {
  return { start: declarator.start, end: declarator.initializer?.end ?? declarator.end };
}

/**
 * Puts whole declarations in the place of one declarator; any others beside it get declarations of their own.
 * The code lacks its last `;`, unless `isFunction` says that it needs none.
 */
export function replaceDeclarator(draft: Draft, site: Site, code: string, isFunction = false): void {
  const { stream, tokens } = draft.unit;
  const { declaration, declarator } = site;
  const isFirst = declaration.declarators[0] === declarator;
  const start = isFirst ? statementStart(draft.unit, declaration) : stream.siteOf(declarator.start - 1).start;
  const rest = splitAfter(draft.unit, site);
  const last = stream.siteOf(declaration.end - 1);
  const end = rest?.end ?? (tokens.text(declaration.end - 1) === ';' && !isFunction ? last.start : last.end);
  draft.replace(
    { start, end },
    `${isFirst ? '' : ';\n'}${code}${rest ? `${isFunction ? '' : ';'}\n${rest.specifiers}` : ''}`,
    declaration,
  );
}

/** The comma after a declarator, and what the declarators after it need to stand by themselves. Undefined for the last one. */
export function splitAfter(unit: Unit, site: Site): (TextRange & { readonly specifiers: string }) | undefined {
  const { declaration, declarator } = site;
  const next = declaration.declarators[declaration.declarators.indexOf(declarator) + 1];
  if (!next) return undefined;
  const { start } = unit.stream.siteOf(next.start - 1);
  return { start, end: editableRange(unit, next, WHAT).start, specifiers: sharedSpecifiers(unit, site) };
}

/** All that stands before the first declarator, followed by a space. */
export function sharedSpecifiers(unit: Unit, { declaration }: Site): string {
  namedType(declaration);
  requireNoDirectives(unit, declaration, WHAT);
  const written = unit.text.slice(statementStart(unit, declaration), editableRange(unit, declaration.declarators[0], WHAT).start);
  return `${asCode(withoutLineComments(written)).trimEnd()} `;
}

function namedType({ specifiers: { type } }: SimpleDeclaration): TypeSpecifier {
  if (type && !isDefinition(type)) return type;
  return refuse('The declaration also defines the type of the elements. Declare that type by itself first.');
}
