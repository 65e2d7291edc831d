// Helpers stand at namespace scope, above whatever holds the array. Names that they cannot see from there become template parameters.
import type { Declaration } from '../../syntax/tree';
import type { Entity } from '../../types/entities';
import { integerOf, unqualified } from '../../types/type';
import { known } from '../../types/unknown';
import { declaredType } from '../declare/initializer';
import type { Draft } from '../draft';
import { sizeType, type Formula } from '../element';
import { outermostDeclaration } from '../place/classes';
import { freeNames, Names } from '../place/names';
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
    const scope = unit.outline.at(this.anchor.start)?.scope ?? array.site.scope;
    this.names = new Names(unit, scope.enclosing(({ kind }) => kind === 'namespace') ?? scope, this.anchor.start - 1);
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
    this.capturesIn([declaredType(request).type, elementSpelling(request.unit, request.array), ...limits, ...statements, expression].join(' '));
  }

  /** Whether some code can stand above as it is. */
  sees(code: string): boolean {
    return this.hiddenIn(code).length === 0;
  }

  add(draft: Draft, code: string): void {
    draft.insertAbove(this.anchor, code);
  }

  private hiddenIn(code: string): string[] {
    const { unit: { stream }, place } = this.request;
    const offset = stream.siteOf(this.anchor.start).start;
    const isHidden = (name: string): boolean => (stream.macroAt(name, place.offset)
      ? stream.macroAt(name, offset)?.place.start !== stream.macroAt(name, place.offset)?.place.start
      : place.names.entity(name) !== this.names.entity(name));
    return [...new Set(freeNames(code).map(({ text }) => text))].filter(isHidden);
  }

  private capturesIn(code: string): Capture[] {
    const captures = this.hiddenIn(code).map((name) => this.captureOf(name, this.request.place.names.entity(name), code));
    return captures.toSorted((a, b) => Number(b.isType) - Number(a.isType));
  }

  private captureOf(name: string, entity: Entity | undefined, code: string): Capture {
    const { unit, place } = this.request;
    if (entity?.kind === 'type' && !code.includes(`${name}::`)) return { name, parameter: `typename ${name}`, isType: true };
    const isValue = entity?.kind === 'constant' || entity?.kind === 'variable';
    const value = isValue ? unit.valueOfText(name, place.offset, place.names.scope) : undefined;
    const isConstant = value?.kind === 'integer' || (value?.kind === 'unknown' && value.why.cause === 'dependent');
    const type = isConstant ? unqualified(value.type) : undefined;
    const enumName = type?.kind === 'enum' && type.definition.name;
    if (enumName && freeNames(code).some(({ text }) => text === enumName)) return { name, parameter: `${enumName} ${name}`, isType: false };
    const integer = type && known(() => integerOf(type));
    if (!integer) refuse(`\`${name}\` cannot be seen from a function that stands before this declaration.`);
    const fitsInt = type.kind === 'enum' && (value?.kind !== 'integer' || value.value <= unit.machine.types.int.max);
    const spelled = integer.alias?.endsWith('size_t') && !integer.isSigned ? sizeType(this.request).name : integer.name;
    return { name, parameter: `${fitsInt ? 'int' : spelled} ${name}`, isType: false };
  }
}
