// Instances of class, alias and variable templates.
import { LIMITS } from '../base/limits';
import type { Operand, RecordSyntax, SimpleDeclaration, TemplateParameter } from '../syntax/tree';
import { meetsConstraints } from './constraints';
import { variableAt } from './declare';
import { Deduction } from './deduction';
import type { TemplateArgument, TemplateEntity, TypeEntity, Variable } from './entities';
import { lookUp, templateAmong } from './lookup';
import { expansionScopes } from './packs';
import { RecordDefinition } from './records';
import { typeAt, typeOfOperand } from './resolve';
import type { Scope } from './scope';
import {
  completeBindings,
  distribute,
  doubtIn,
  packExpandedBy,
  placeholderIn,
  templateScope,
  type Bindings,
} from './templateParameters';
import { isSameType, unknownIn, unknownType, type Type } from './type';
import { attempt, known, lazy, Unknown } from './unknown';

interface Choice {
  readonly declaration: SimpleDeclaration;
  /** With the declaration's parameters bound. */
  readonly scope: Scope;
}

export function resolveArguments(operands: readonly Operand[], scope: Scope): TemplateArgument[] {
  return operands.flatMap((operand) => {
    if (!operand.isExpansion) return resolveArgument(operand, scope);
    return (
      integerPack(operand, scope) ??
      expansionScopes(operand, scope, true).map((each) => asExpansion(resolveArgument(operand, each)))
    );
  });
}

function asExpansion(argument: TemplateArgument): TemplateArgument {
  const pack = argument.kind === 'type' ? unknownIn(argument.type)?.parameter : undefined;
  return argument.kind === 'type' && pack?.isPack ? { ...argument, expands: pack } : argument;
}

/** GCC's `__integer_pack(N)...`, which is 0 to N - 1. Throws Unknown. */
function integerPack(operand: Operand, scope: Scope): TemplateArgument[] | undefined {
  const call = scope.context.tokens.text(operand.start) === '__integer_pack' ? operand.asExpression : undefined;
  if (call?.kind !== 'call' || call.items.length !== 1) return undefined;
  const count = scope.context.constant(call.items[0], scope);
  if (count.kind === 'unknown') throw count.why.derived;
  if (count.value > LIMITS.packItems) {
    throw new Unknown(`Its pack is longer than the limit of ${LIMITS.packItems} items.`, 'limit');
  }
  return Array.from({ length: Number(count.value) }, (_, index) => ({ kind: 'integer', type: count.type, value: BigInt(index) }));
}

export function resolveArgument(operand: Operand, scope: Scope, parameter?: TemplateParameter): TemplateArgument {
  const specifier = operand.asType?.specifiers.type;
  const isBareName =
    specifier?.kind === 'named' &&
    specifier.end - specifier.start === operand.end - operand.start &&
    !specifier.name.last.templateArguments;
  const found = isBareName ? (known(() => lookUp(specifier.name, scope)) ?? []) : [];
  const template = found[0]?.kind === 'template' || parameter?.kind === 'template' ? templateAmong(found) : undefined;
  if (template) return { kind: 'template', template };
  const type = parameter?.kind === 'value' ? undefined : typeOfOperand(operand, scope);
  if (type) return { kind: 'type', type };
  const constant = scope.context.constant(operand.asExpression, scope);
  const mayBeOther = constant.kind === 'unknown' && constant.why.cause === 'unsupported';
  return (mayBeOther && known(() => scope.context.valueArgument(operand.asExpression, scope))) || constant;
}

export function parametersOf(declaration: SimpleDeclaration): readonly TemplateParameter[] {
  return declaration.heads.at(-1)?.parameters ?? [];
}

/** The declaration that defines a primary template, or else its first. */
export function primaryOf({ declarations }: TemplateEntity): SimpleDeclaration {
  return declarations.find((each) => recordSyntaxOf(each)?.members || each.declarators[0]?.initializer) ?? declarations[0];
}

function recordSyntaxOf({ specifiers: { type }, declarators }: SimpleDeclaration): RecordSyntax | undefined {
  return type?.kind === 'record' && declarators.length === 0 ? type : undefined;
}

/** Throws Unknown. Equal arguments give the same entity. */
export function instantiate(template: TemplateEntity, given: readonly TemplateArgument[]): TypeEntity | Variable {
  const shortcut = template.instances.get(keyOf(given));
  if (shortcut) return shortcut;
  const primary = primaryOf(template);
  const parameters = parametersOf(primary);
  const bindings = distribute(parameters, given);
  const scope = nested(() =>
    completeBindings(parameters, template.scope, bindings, (index) => defaultArgument(template, index, bindings)),
  );
  const all = parameters.flatMap((parameter) => bindings.get(parameter)!);
  const instance = template.instances.get(keyOf(all)) ?? create(template, all, { declaration: primary, scope });
  template.instances.set(keyOf(all), instance).set(keyOf(given), instance);
  return instance;
}

function defaultArgument(template: TemplateEntity, index: number, bindings: Bindings): { value?: Operand; scope?: Scope } {
  const theirs = template.declarations.map(parametersOf).find((parameters) => parameters[index]?.defaultValue);
  const ours = parametersOf(primaryOf(template));
  if (!theirs || theirs === ours) return { value: ours[index].defaultValue };
  const earlier = theirs.slice(0, index);
  return {
    value: theirs[index].defaultValue,
    scope: templateScope(earlier, template.scope, new Map(earlier.map((each, at) => [each, bindings.get(ours[at])!]))),
  };
}

function create(template: TemplateEntity, all: readonly TemplateArgument[], primary: Choice): TypeEntity | Variable {
  const { name } = template;
  const choose = (): Choice => nested(() => bestSpecialization(template, all)) ?? primary;
  if (template.of === 'variable') {
    const dependence = all.map(placeholderIn).find((why) => why !== undefined);
    if (dependence && template.specializations.length > 0) throw dependence.derived;
    const { declaration, scope } = choose();
    return variableAt({ declaration, declarator: declaration.declarators[0], scope }, name, 'global');
  }
  if (template.of === 'alias') return { kind: 'type', name, at: -1, type: lazy(() => aliased(all, primary)) };

  const select = (): { syntax: RecordSyntax; outer: Scope } | undefined => {
    const { declaration, scope } = choose();
    const syntax = recordSyntaxOf(declaration);
    return syntax && { syntax, outer: scope };
  };
  const keyword = recordSyntaxOf(primary.declaration)?.keyword ?? 'class';
  const { type } = new RecordDefinition(keyword, name, template.scope, { entity: template, arguments: all, select });
  return { kind: 'type', name, at: -1, type: () => type };
}

function aliased(all: readonly TemplateArgument[], { declaration, scope }: Choice): Type {
  // `void_t<T::x>` must fail where `T::x` does, though the result never mentions it.
  const failure = all.map(doubtIn).find((why) => why && !why.parameter);
  const type = nested(() => typeAt({ declaration, declarator: declaration.declarators[0], scope }));
  return failure && !unknownIn(type) ? unknownType(failure) : type;
}

let depth = 0;

function nested<T>(work: () => T): T {
  if (depth >= LIMITS.templateDepth) {
    throw new Unknown(`Its templates nest deeper than the limit of ${LIMITS.templateDepth}.`, 'limit');
  }
  depth++;
  try {
    return work();
  } finally {
    depth--;
  }
}

function patternOf(declaration: SimpleDeclaration): readonly Operand[] {
  return (recordSyntaxOf(declaration) ?? declaration.declarators[0]).name?.last.templateArguments ?? [];
}

function bestSpecialization(template: TemplateEntity, all: readonly TemplateArgument[]): Choice | undefined {
  const isDefinition = ({ declaration }: Choice): boolean =>
    !recordSyntaxOf(declaration) || recordSyntaxOf(declaration)!.members !== undefined;
  const matches = template.specializations.filter(isDefinition).flatMap((each) => {
    const scope = match(each, all, template);
    return scope ? [{ ...each, bound: scope }] : [];
  });
  const covers = (general: Choice, special: Choice): boolean => {
    const pattern = known(() =>
      resolveArguments(patternOf(special.declaration), templateScope(parametersOf(special.declaration), special.scope)),
    );
    return pattern !== undefined && known(() => match(general, pattern, template)) !== undefined;
  };
  const best = matches.filter((ours) => matches.every((theirs) => ours === theirs || covers(theirs, ours)));
  if (matches.length > 0 && best.length !== 1) {
    throw new Unknown(`It is not clear which specialization of \`${template.name}\` applies.`);
  }
  return best[0] && { declaration: best[0].declaration, scope: best[0].bound };
}

/** The scope in which a specialization's parameters are bound so that its pattern equals the arguments. */
function match(
  { declaration, scope: outer }: Choice,
  all: readonly TemplateArgument[],
  template: TemplateEntity,
): Scope | undefined {
  const parameters = parametersOf(declaration);
  const deduction = new Deduction(parameters);
  const pattern = resolveArguments(patternOf(declaration), templateScope(parameters, outer));
  // A specialization may leave out arguments that have defaults.
  const isOpenEnded = pattern.some(packExpandedBy);
  if (!deduction.matchArguments(pattern, isOpenEnded ? all : all.slice(0, pattern.length))) return undefined;

  const isDependent = all.some((each) => doubtIn(each)?.cause === 'dependent');
  if (!isDependent && parameters.some((each) => !deduction.bindings.has(each))) {
    throw new Unknown(`A specialization of \`${template.name}\` is not understood.`);
  }
  const substitute = (): Scope | undefined => {
    const bound = completeBindings(parameters, outer, deduction.bindings);
    const primary = parametersOf(primaryOf(template));
    const bindings = distribute(primary, resolveArguments(patternOf(declaration), bound));
    completeBindings(primary, template.scope, bindings, (index) => defaultArgument(template, index, bindings));
    const substituted = primary.flatMap((parameter) => bindings.get(parameter)!);
    const failure = substituted.map(doubtIn).find((why) => why !== undefined);
    if (failure && !isDependent) throw failure;
    const isEqual = substituted.length === all.length && substituted.every((each, index) => isSameArgument(each, all[index]));
    return isEqual && meetsConstraints(declaration.constraints, bound) ? bound : undefined;
  };
  const scope = attempt(() => outer.context.substituting(substitute));
  if (scope instanceof Unknown && scope.cause !== 'invalid' && !isDependent) throw scope;
  return scope instanceof Unknown ? undefined : scope;
}

export function isSameArgument(a: TemplateArgument, b: TemplateArgument): boolean {
  if (a.kind === 'type') return b.kind === 'type' && isSameType(a.type, b.type);
  if (a.kind === 'value') return b.kind === 'value' && a.key === b.key;
  if (a.kind === 'template') return b.kind === 'template' && a.template.instances === b.template.instances;
  return a.kind === 'integer' ? b.kind === 'integer' && a.value === b.value : b.kind === 'unknown' && a.why === b.why;
}

const identities = new WeakMap<object, number>();
let lastIdentity = 0;

export function identityOf(thing: object): number {
  if (!identities.has(thing)) identities.set(thing, ++lastIdentity);
  return identities.get(thing)!;
}

export function keyOf(all: readonly TemplateArgument[]): string {
  return all
    .map((each) => {
      if (each.kind === 'value') return each.key;
      if (each.kind === 'integer') return `${each.value}:${keyOfType(each.type)}`;
      return each.kind === 'type'
        ? keyOfType(each.type)
        : `#${identityOf(each.kind === 'template' ? each.template.instances : each.why)}`;
    })
    .join();
}

export function keyOfType(type: Type): string {
  const qualifiers = `${type.isConst ? 'c ' : ''}${type.isVolatile ? 'v ' : ''}`;
  switch (type.kind) {
    case 'void':
      return `${qualifiers}void`;
    case 'pointer':
      return `${qualifiers}${type.isNull ? '0' : '*'}${keyOfType(type.target)}`;
    case 'reference':
      return `${type.isRvalue ? '&&' : '&'}${keyOfType(type.target)}`;
    case 'array':
      return `[${type.length instanceof Unknown ? `#${identityOf(type.length)}` : type.length}]${keyOfType(type.element)}`;
    case 'function':
      return `(${type.parameters().map(keyOfType).join()})${type.ending ?? ''}${type.isNoexcept ? known(type.isNoexcept) || '' : ''}${keyOfType(type.returns)}`;
    case 'record':
    case 'enum':
      return `${qualifiers}#${identityOf(type.definition)}`;
    case 'unknown':
      return `${qualifiers}#${identityOf(type.why)}`;
    default:
      return (
        qualifiers +
        (type.kind === 'opaque' && type.member ? `${keyOfType(type.member.owner)}::*${keyOfType(type.member.type)}` : type.name)
      );
  }
}
