// Names from `std` that the language itself uses.
import type { Entity, TemplateArgument } from '../../types/entities';
import { templateAmong } from '../../types/lookup';
import { instantiate } from '../../types/templates';
import type { Type } from '../../types/type';
import type { Machine } from '../machine';

export function libraryEntities({ global }: Machine, name: string): readonly Entity[] {
  const library = global.own('std').find((each) => each.kind === 'namespace');
  return library?.scope().member(name, Infinity) ?? [];
}

/** Undefined where its header is not included. Throws Unknown. */
export function libraryInstance(machine: Machine, name: string, given: readonly TemplateArgument[]): Type | undefined {
  const template = templateAmong(libraryEntities(machine, name));
  const instance = template && instantiate(template, given);
  return instance?.kind === 'type' ? instance.type() : undefined;
}
