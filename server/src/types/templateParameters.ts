// Binding a template's parameters: to arguments, or to placeholders that stand for any argument.
import { NONE } from '../syntax/names';
import type { Operand, TemplateParameter, TypeSpecifier } from '../syntax/tree';
import type { Entity, TemplateArgument } from './entities';
import { resolveType } from './resolve';
import type { Scope } from './scope';
import { resolveArgument } from './templates';
import { integerOf, isBool, unknownIn, unknownType, unqualified, type Type, type UnknownType } from './type';
import { quoted, Unknown } from './unknown';

/** For each parameter its one argument, or a pack's several. */
export type Bindings = Map<TemplateParameter, readonly TemplateArgument[]>;

const placeholders = new WeakMap<TemplateParameter, UnknownType>();
const invented = new WeakMap<TypeSpecifier, TemplateParameter>();

export function placeholderType(parameter: TemplateParameter): UnknownType {
  let type = placeholders.get(parameter);
  if (type) return type;
  const name = parameter.name?.replace(/@.*/, '') ?? 'auto';
  const reason =
    name === 'auto' ? 'Its type is deduced, and could not be.' : `It depends on the template parameter ${quoted(name)}.`;
  placeholders.set(parameter, (type = unknownType(new Unknown(reason, 'dependent', parameter), name)));
  return type;
}

/** `auto` is deduced as a template parameter of its own would be. */
export function autoParameter(specifier: TypeSpecifier, isPack = false): TemplateParameter {
  let parameter = invented.get(specifier);
  if (!parameter) {
    invented.set(
      specifier,
      (parameter = { start: specifier.start, end: specifier.end, kind: 'type', name: `auto@${specifier.start}`, isPack }),
    );
  }
  return parameter;
}

export function placeholderArgument(parameter: TemplateParameter, scope: Scope): TemplateArgument {
  const type = placeholderType(parameter);
  return parameter.type ? { kind: 'unknown', type: resolveType(parameter.type, scope), why: type.why } : { kind: 'type', type };
}

/** A scope in which each parameter means its binding, or else its placeholder. */
export function templateScope(parameters: readonly TemplateParameter[], outer: Scope, bindings?: Bindings): Scope {
  const scope = outer.child('template');
  for (const parameter of parameters) bind(scope, parameter, bindings?.get(parameter) ?? [placeholderArgument(parameter, scope)]);
  return scope;
}

function bind(scope: Scope, { name, isPack }: TemplateParameter, values: readonly TemplateArgument[]): void {
  scope.hasPlaceholders ||= values.some((value) => doubtIn(value)?.cause === 'dependent');
  if (!name) return;
  const items = values.map((value) => entityFor(name, value));
  const unknown = values.map(placeholderIn).find((why) => why?.parameter?.isPack);
  scope.add(isPack ? { kind: 'pack', name, at: -1, items, unknown } : items[0], name);
}

export function placeholderIn(argument: TemplateArgument): Unknown | undefined {
  return argument.kind === 'unknown'
    ? argument.why
    : argument.kind === 'type' && argument.type.kind === 'unknown'
      ? argument.type.why
      : undefined;
}

/** Why an argument, or any part of its type, is not known. */
export function doubtIn(argument: TemplateArgument): Unknown | undefined {
  return argument.kind === 'type' ? unknownIn(argument.type) : placeholderIn(argument);
}

/** The pack whose every item an argument of a pattern stands for. */
export function packExpandedBy(argument: TemplateArgument): TemplateParameter | undefined {
  const parameter = (argument.kind === 'type' && argument.expands) || placeholderIn(argument)?.parameter;
  return parameter?.isPack ? parameter : undefined;
}

function entityFor(name: string, argument: TemplateArgument): Entity {
  if (argument.kind === 'type') return { kind: 'type', name, at: -1, type: () => argument.type };
  if (argument.kind === 'value') return { ...argument, name, at: -1 };
  return argument.kind === 'template'
    ? { ...argument.template, at: -1 }
    : { kind: 'constant', name, at: -1, value: () => argument };
}

/** Hands out written arguments in order; a pack takes all that are left. Throws Unknown. */
export function distribute(parameters: readonly TemplateParameter[], given: readonly TemplateArgument[]): Bindings {
  const bindings: Bindings = new Map();
  let next = 0;
  for (const parameter of parameters) {
    if (next < given.length) bindings.set(parameter, given.slice(next, (next = parameter.isPack ? given.length : next + 1)));
  }
  if (next < given.length) throw new Unknown('A template is given too many arguments.', 'invalid');
  return bindings;
}

/**
 * Fills in defaults, converts values to their parameters' types, and gives the scope in which they are bound. Throws Unknown.
 * @param defaultOf For a default that stands in another declaration of the template.
 */
export function completeBindings(
  parameters: readonly TemplateParameter[],
  outer: Scope,
  bindings: Bindings,
  defaultOf = (index: number): { value?: Operand; scope?: Scope } => ({ value: parameters[index].defaultValue }),
): Scope {
  const scope = outer.child('template');
  parameters.forEach((parameter, index) => {
    let values = bindings.get(parameter) ?? NONE;
    if (values.length === 0 && !parameter.isPack) {
      const fallback = defaultOf(index);
      if (!fallback.value) {
        throw new Unknown(`The template parameter ${quoted(parameter.name ?? '')} has no argument.`, 'invalid');
      }
      values = [resolveArgument(fallback.value, fallback.scope ?? scope, parameter)];
      const why = doubtIn(values[0]);
      // A default may be there to disable the template, and whether it does must not be guessed.
      if (why && why.cause !== 'dependent' && (scope.context.isSubstituting || !parameter.name)) throw why;
    }
    const type = parameter.type && unqualified(resolveType(parameter.type, scope));
    const doubt = type && unknownIn(type);
    // Its type may be there to disable the template, also where it is a pack with no items.
    if (doubt && doubt.cause !== 'dependent' && (doubt.cause === 'invalid' || parameter.defaultValue || parameter.isPack)) {
      throw doubt;
    }
    bindings.set(
      parameter,
      values.map((value) =>
        value.kind === 'value' && parameter.type
          ? scope.context.convertArgument(value, parameter.type, scope)
          : adapt(value, parameter, type),
      ),
    );
    bind(scope, parameter, bindings.get(parameter)!);
  });
  return scope;
}

function adapt(argument: TemplateArgument, parameter: TemplateParameter, type: Type | undefined): TemplateArgument {
  const why = doubtIn(argument) ?? (type && unknownIn(type));
  if (why?.cause === 'invalid') throw why;
  if (argument.kind === 'unknown') return type ? argument : { kind: 'type', type: unknownType(argument.why, '?') };
  if ((argument.kind === 'integer') !== (type !== undefined) && !why) {
    throw new Unknown('A template argument is of the wrong kind.', 'invalid');
  }
  const integer = argument.kind === 'integer' && type && integerOf(type);
  if (!integer) return argument;
  const value = isBool(integer)
    ? BigInt(argument.value !== 0n)
    : (integer.isSigned ? BigInt.asIntN : BigInt.asUintN)(integer.bits, argument.value);
  return { kind: 'integer', type, value };
}
