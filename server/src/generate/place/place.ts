import type { ArrayModel } from '../../arrays/model';
import type { Visit } from '../../arrays/outline';
import type { Unit } from '../../arrays/unit';
import { isSource } from '../../project/fileKinds';
import type { RecordSyntax } from '../../syntax/tree';
import { contains } from '../../syntax/walk';
import { hasWord, type Variable } from '../../types/entities';
import type { RecordDefinition } from '../../types/records';
import { known } from '../../types/unknown';
import { refuse } from '../style';
import { constructorsOf } from './classes';
import { Names, namespaceAround } from './names';
import { editableRange, isInMain } from './ranges';

/** Where an array is declared, as far as that decides what may be written for it. */
export class Place {
  readonly role: Variable['role'];
  readonly isHeader: boolean;
  /** As seen by code that fills the array. */
  readonly names: Names;
  /** Where that code stands in the main file, for the macros in force. */
  readonly offset: number;
  /** The statement that fills or allocates the array, where that is not its declaration. */
  private readonly statement?: Visit;

  constructor(
    private readonly unit: Unit,
    private readonly array: ArrayModel,
    replaced?: Visit,
  ) {
    this.role = array.variable.role;
    this.isHeader = !isSource(unit.path);
    const { initializer, site } = array;
    const isAllocatedLater = initializer !== undefined && !contains(site.declaration, initializer.start);
    this.statement = replaced ?? (isAllocatedLater ? unit.outline.at(initializer.start) : undefined);
    const span = this.statement?.statement ?? site.declarator;
    this.names = new Names(unit, this.statement?.scope ?? site.scope, span.end);
    this.offset = isInMain(unit, span) ? unit.stream.siteOf(span.start).start : unit.text.length;
  }

  /** The class of a member. */
  get record(): RecordSyntax | undefined {
    return this.array.variable.scope.record?.syntax;
  }

  /** The class of `this`, in a member's initializer or in a member function. */
  get objectClass(): RecordDefinition | undefined {
    const record = this.names.scope.enclosing((scope) => scope.record !== undefined)?.record;
    const { function: site } = this.visit;
    if (!site) return this.role === 'field' ? record : undefined;
    const declarations = known(() => record?.scope().own(site.declarator.name?.last.text ?? '')) ?? [];
    const isStatic = declarations.some((each) => each.kind === 'function' && hasWord(each.site, 'static'));
    return site.declarator.name && !isStatic && !hasWord(site, 'friend') ? record : undefined;
  }

  /** Whether members that the class declares further down can be named. */
  get seesWholeClass(): boolean {
    return this.role === 'field' || this.visit.function !== undefined;
  }

  /** Whether the values go into a statement of their own, where the array already exists. */
  get isAfterDeclaration(): boolean {
    return this.statement !== undefined;
  }

  /** A static member that its class only declares, and that nothing in the translation unit defines. */
  get lacksDefinition(): boolean {
    return this.role === 'static-member' && this.array.sites.length === 1 && !this.has('inline') && !this.has('constexpr');
  }

  /** Such a member, where `inline` cannot make its declaration the definition. */
  get needsOuterDefinition(): boolean {
    return this.lacksDefinition && (this.unit.configuration.dialect.year < 2017 || this.holdsOwnClass);
  }

  /** Whether the elements are of a class around the array, which is still incomplete there. */
  get holdsOwnClass(): boolean {
    const {
      element,
      sites: [first],
    } = this.array;
    const syntax = element.kind === 'record' ? element.definition.syntax : undefined;
    return this.role === 'static-member' && syntax !== undefined && contains(syntax, first.declarator.start);
  }

  /** As seen beside the definition, which for `int n::C::t[N]` is neither in the class nor in its namespace. */
  get outerNames(): Names {
    const { declaration, declarator, scope } = this.array.site;
    return new Names(
      this.unit,
      declarator.name?.qualifiers.length ? namespaceAround(this.unit, declaration.start) : scope,
      declaration.end,
    );
  }

  /** `__thread`, which unlike `thread_local` takes only a constant. */
  get isGnuThreadLocal(): boolean {
    return /\b__thread\b/.test(this.unit.tokens.spelled(this.array.site.declaration.specifiers));
  }

  get isVariableTemplate(): boolean {
    return this.array.sites[0].declaration.heads.length > 0;
  }

  get isInConstexprFunction(): boolean {
    if (this.role === 'field' && this.record && constructorsOf(this.record).some((each) => hasWord(each, 'constexpr'))) {
      return true;
    }
    // A lambda is constexpr where the function or variable that it stands in is.
    for (let visit = this.visit.function && this.visit.parent; visit; visit = visit.parent) {
      const { statement } = visit;
      if (
        statement.kind === 'simple' &&
        statement.specifiers.words.some((word) => word === 'constexpr' || word === 'consteval')
      ) {
        return true;
      }
    }
    return false;
  }

  /**
   * A helper in a source file is `static`, so that it cannot clash with one in another. But clang warns of a static function that
   * only a template or a member initializer calls, so there its name tells whose it is instead.
   */
  get helpers(): { readonly linkage: string; readonly stem: string } {
    const { name, isInTemplate, variable } = this.array;
    if (!isInTemplate && this.role !== 'field') return { linkage: this.isHeader ? '' : 'static ', stem: name };
    const owner = variable.scope.record?.name ?? this.visit.function?.declarator.name?.last.text.replace(/\W/g, '');
    return { linkage: '', stem: owner ? `${owner}_${name}` : name };
  }

  /** Whether another file could reach it with an `extern` declaration of its own. */
  get isLinkable(): boolean {
    const {
      unit: { tokens },
      array,
    } = this;
    const isExtern = this.has('extern') || array.sites.some(({ declaration }) => tokens.text(declaration.start) === 'extern');
    if (this.role !== 'global' || this.has('static') || this.has('inline') || (tokens.isCpp && array.isConst && !isExtern)) {
      return false;
    }
    return !this.array.variable.scope.enclosing(
      (scope) => scope.kind === 'namespace' && scope.name === '' && scope.parent !== undefined,
    );
  }

  /** Whether an attribute puts it in a memory of its own, such as flash, that running code may not be able to write. */
  get isInSection(): boolean {
    return this.array.sites
      .flatMap(({ declaration, declarator }) => [...declaration.specifiers.attributes, ...declarator.attributes])
      .some((attribute) => /^(progmem|section)$/.test(attribute.name) || this.unit.tokens.text(attribute.start) === 'PROGMEM');
  }

  /** The statement that fills, allocates or declares it. */
  get visit(): Visit {
    return (
      this.statement ?? this.unit.outline.at(this.array.token) ?? refuse(`\`${this.array.name}\` is not declared in this file.`)
    );
  }

  has(word: string): boolean {
    return this.array.sites.some((site) => hasWord(site, word));
  }

  /** Refuses a declaration that does not itself hold the elements, or whose text cannot be edited. */
  requireDefinition(): void {
    const { name, storage } = this.array;
    if (this.role === 'parameter') refuse(`\`${name}\` is a parameter: its elements belong to the caller.`);
    if (storage === 'extern' && this.role !== 'static-member') {
      refuse(`\`${name}\` is only declared here. Generate its values where it is defined.`);
    }
    if (this.array.site.declarator.derivations.at(-1)?.kind === 'reference') {
      refuse(`\`${name}\` is a reference. Change the table that it refers to.`);
    }
    const { declaration, declarator } = this.array.site;
    const around = this.unit.outline.at(declarator.start)?.parent?.statement;
    if (around?.kind === 'for-range' && around.variable === declaration) refuse(`\`${name}\` gets its values from the loop.`);
    editableRange(this.unit, declarator, `The declaration of \`${name}\``);
    if (this.unit.stream.isFromMacro(declaration.end - 1) && this.unit.tokens.text(declaration.end - 1) === ';') {
      refuse(`The declaration of \`${name}\` comes from a macro, which would have to change.`);
    }
  }
}
