// Replacing an array's declarations by those of other variables, in the same places and with the same storage, linkage and attributes.
import type { Site } from '../../types/entities';
import type { Draft } from '../draft';
import { editableRange } from '../place/ranges';
import { constOf, declare, renameParameters } from '../place/spelling';
import type { Request } from '../request';
import { isCppSince, refuse } from '../style';
import { paragraphs } from '../text/layout';
import { setRecipe, withInline } from './initializer';
import { newDefinition, qualifyMembers, requireNoOtherDefinition } from './outOfClass';
import { partsOf, replaceDeclarator, wholeOf, type Parts } from './parts';

/** Its code is in the names of the array's definition. It is const where the array is. */
export interface Variable {
  readonly name: string;
  readonly type: string;
  /** The declarator around a name, where it is more than the name. */
  readonly shape?: (name: string) => string;
  readonly initializer?: string;
  /** A reference takes the storage class, but not the attributes, which are about the elements. */
  readonly isReference?: boolean;
}

/** A type that is defined just before the variables, and so inside the class of a static member. */
interface NewType {
  readonly name: string;
  readonly definition: string;
}

type Redeclaration = (draft: Draft, variables: readonly Variable[], type?: NewType) => void;

const STORAGE_WORDS = /\b(?:static|inline|constexpr|thread_local|__thread)\b|\[\[maybe_unused\]\]/g;

/** Refuses at once where the declarations cannot be replaced. */
export function redeclaration(request: Request): Redeclaration {
  const { unit, array, place } = request;
  const [inside, outside] = array.sites as readonly [Site, Site?];
  for (const site of array.sites) editableRange(unit, wholeOf(site), `A declaration of \`${array.name}\``);
  if (place.role === 'local' && place.visit.parent?.statement.kind !== 'block') {
    refuse(`\`${array.name}\` is not declared directly in a block.`);
  }
  if (place.lacksDefinition) requireNoOtherDefinition(request);
  const isModern = isCppSince(request, 2017) && !place.holdsOwnClass;
  const written = partsOf(unit, inside);
  const parts = place.lacksDefinition && isModern ? { ...written, specifiers: withInline(written.specifiers) } : written;
  const added = place.role === 'static-member' && !outside && !isModern ? newDefinition(request) : undefined;
  const specifiers = ['thread_local', 'constexpr'].map((word) => (place.has(word) ? `${word} ` : '')).join('');
  const outerParts = outside ? partsOf(unit, outside) : added && { ...added, specifiers, suffix: '' };
  const isInitializedInside = !outerParts || inside.declarator.initializer !== undefined;

  return (draft, given, givenType) => {
    const [variables, type] = outerParts && !givenType ? withAlias(request, given) : [given, givenType];
    setRecipe(draft, array.site, undefined);
    const declarations = variables.map((variable) => declarationOf(request, parts, variable, isInitializedInside)).join(';\n');
    replaceDeclarator(draft, inside, renameParameters(paragraphs(type?.definition, declarations), array.site, inside));
    if (!outerParts) return;
    const definitions = variables
      .map((variable) => {
        const qualified = {
          ...variable,
          type: qualifyMembers(request, variable.type, outerParts.qualifier, type && [type.name]),
        };
        return renameParameters(
          declarationOf(request, outerParts, qualified, !isInitializedInside),
          array.site,
          outside ?? inside,
        );
      })
      .join(outerParts.heads.includes('\n') ? ';\n\n' : ';\n');
    if (outside) replaceDeclarator(draft, outside, definitions);
    else added?.add(draft, `${definitions};`);
  };
}

/** Outside a template, g++ does not take `T<C<n>::N>` for the `T<N>` of the class, so such a type gets a name. */
function withAlias(request: Request, variables: readonly Variable[]): [readonly Variable[], NewType?] {
  const { array, place } = request;
  const [{ type }, ...rest] = variables;
  if (!array.isInTemplate || qualifyMembers(request, type, '::') === type) return [variables];
  const name = place.names.unique(`${array.name}_type`);
  return [[{ ...variables[0], type: name }, ...rest], { name, definition: `typedef ${type} ${name};` }];
}

function declarationOf({ array, place }: Request, parts: Parts, variable: Variable, isInitialized: boolean): string {
  const { name, type, shape = (plain) => plain, initializer, isReference } = variable;
  const storage = ([...(parts.hiddenWords ?? []), parts.specifiers].join(' ').match(STORAGE_WORDS) ?? [])
    .map((word) => `${word} `)
    .join('');
  // `const` keeps an array at namespace scope to its own file, but does not do so for a reference.
  const needsStatic = isReference && place.role === 'global' && array.isConst && !/\b(static|inline)\b/.test(storage);
  const specifiers = isReference ? (needsStatic ? 'static ' : '') + storage : parts.specifiers;
  const isConst = array.isConst && (isReference || !/\bconstexpr\b/.test(specifiers));
  const declared = declare(isConst ? constOf(type) : type, shape(parts.qualifier + name));
  return `${parts.heads}${specifiers}${declared}${isReference ? '' : parts.suffix}${isInitialized && initializer ? ` = ${initializer}` : ''}`;
}
