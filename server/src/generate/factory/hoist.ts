// Helpers stand at namespace scope, above whatever holds the array. Names that they cannot see from there become template parameters.
import type { Declaration } from '../../syntax/tree';
import type { Entity } from '../../types/entities';
import { integerOf, unqualified } from '../../types/type';
import { known } from '../../types/unknown';
import { requireNoPrivates } from '../check/needs';
import { declaredType } from '../declare/initializer';
import type { Draft } from '../draft';
import { boundsOf, sizeType, type Formula } from '../element';
import { outermostDeclaration } from '../place/classes';
import { freeNames, Names, namespaceAround, replaceNames } from '../place/names';
import { isInMain } from '../place/ranges';
import { elementSpelling } from '../place/spelling';
import type { Request } from '../request';
import { refuse } from '../style';

interface Capture {
  readonly name: string;
  readonly parameter: string;
  readonly isType: boolean;
}

export class Hoist {
  private readonly anchor: Declaration;
  private readonly names: Names;

  constructor(private readonly request: Request) {
    const { unit, array } = request;
    const { declarator } = array.sites.find((site) => isInMain(unit, site.declarator)) ?? array.site;
    this.anchor = outermostDeclaration(unit.tree.declarations, declarator.start);
    this.names = new Names(unit, namespaceAround(unit, this.anchor.start), this.anchor.start - 1);
  }

  /** Whether the array's definition stands outside the namespace of the helpers. */
  get isApart(): boolean {
    const { unit, array } = this.request;
    return this.names.scope !== namespaceAround(unit, array.site.declaration.start);
  }

  /** A helper's name, for the type of that definition. */
  qualify(name: string): string {
    return this.isApart ? this.names.scope.qualify(name) : name;
  }

  /** Code that can stand above, with the numbers and plain types that hidden names stand for. They may be private. */
  spelledOut(code: string): string {
    const { unit, array, place } = this.request;
    const hidden = this.hiddenIn(code);
    return replaceNames(code, (name) => {
      if (!hidden.includes(name)) return undefined;
      const entity = place.names.entity(name);
      const type = entity?.kind === 'type' ? known(() => entity.type()) : undefined;
      if (type?.kind === 'integer' || type?.kind === 'float') return type.name;
      const value = type || array.element.kind === 'enum' ? undefined : unit.valueOfText(name, place.offset, place.names.scope);
      if (value?.kind !== 'integer') {
        refuse(`\`${name}\` cannot be seen from a table that stands before this definition. Use the style \`literal\`.`);
      }
      return value.value < 0n ? `(${value.value})` : String(value.value);
    });
  }

  /** The template head that some code needs, with any `extra` parameters last, and the arguments for a call from the array's place. */
  templateFor(code: string, extra: readonly string[] = []): { head: string; arguments: string } {
    const captures = this.capturesIn(code);
    const parameters = [...captures.map(({ parameter }) => parameter), ...extra];
    return {
      head: parameters.length > 0 ? `template <${parameters.join(', ')}>\n` : '',
      arguments: captures.length > 0 ? `<${captures.map(({ name }) => name).join(', ')}>` : '',
    };
  }

  /** Refuses where the array's type or values name something that no template parameter can stand for. */
  requireCapturable({ statements, expression, limits }: Formula): void {
    const { request } = this;
    requireNoPrivates(request, 'a function outside the class');
    this.capturesIn(
      [declaredType(request).type, elementSpelling(request.unit, request.array), ...limits, ...statements, expression].join(' '),
    );
  }

  /** Whether some code can stand above as it is. */
  sees(code: string): boolean {
    return this.hiddenIn(code).length === 0;
  }

  add(draft: Draft, code: string): void {
    draft.insertAbove(this.anchor, code);
  }

  private hiddenIn(code: string): string[] {
    const {
      unit: { stream },
      place,
    } = this.request;
    const offset = stream.siteOf(this.anchor.start).start;
    const isHidden = (name: string): boolean =>
      stream.macroAt(name, place.offset)
        ? stream.macroAt(name, offset)?.place.start !== stream.macroAt(name, place.offset)?.place.start
        : place.names.entity(name) !== this.names.entity(name);
    return [...new Set(freeNames(code).map(({ text }) => text))].filter(isHidden);
  }

  private capturesIn(code: string): Capture[] {
    const captures = this.hiddenIn(code).map((name) => this.captureOf(name, this.request.place.names.entity(name), code));
    return captures.toSorted((a, b) => Number(b.isType) - Number(a.isType));
  }

  private captureOf(name: string, entity: Entity | undefined, code: string): Capture {
    const { unit, place } = this.request;
    // Only code that was written for a template parameter has `typename` before the types inside it.
    const isParameter =
      place.names.scope.enclosing((scope) => scope.kind === 'template' && scope.own(name).length > 0) !== undefined;
    if (entity?.kind === 'type' && (isParameter || !code.includes(`${name}::`))) {
      return { name, parameter: `typename ${name}`, isType: true };
    }
    const isValue = entity?.kind === 'constant' || entity?.kind === 'variable';
    const value = isValue ? unit.valueOfText(name, place.offset, place.names.scope) : undefined;
    const isConstant = value?.kind === 'integer' || (value?.kind === 'unknown' && value.why.cause === 'dependent');
    const type = isConstant ? unqualified(value.type) : undefined;
    const enumName = type?.kind === 'enum' && type.definition.name;
    if (enumName && freeNames(code).some(({ text }) => text === enumName)) {
      return { name, parameter: `${enumName} ${name}`, isType: false };
    }
    const integer = type && known(() => integerOf(type));
    // The type of `auto N` or `T N` is not known, but any length fits a size.
    if (isConstant && !integer && boundsOf(this.request).includes(name)) {
      return { name, parameter: `${sizeType(this.request).name} ${name}`, isType: false };
    }
    if (!type || !integer) refuse(`\`${name}\` cannot be seen from a function that stands before this declaration.`);
    const fitsInt = type.kind === 'enum' && (value?.kind !== 'integer' || value.value <= unit.machine.types.int.max);
    const spelled = integer.alias?.endsWith('size_t') && !integer.isSigned ? sizeType(this.request).name : integer.name;
    return { name, parameter: `${fitsInt ? 'int' : spelled} ${name}`, isType: false };
  }
}
