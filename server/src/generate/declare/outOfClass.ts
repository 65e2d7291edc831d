// The definition of a static member after its class.
import { basename, dirname } from '../../base/paths';
import { isSource } from '../../project/fileKinds';
import type { TemplateHead } from '../../syntax/tree';
import type { Draft } from '../draft';
import { enclosingClasses, type EnclosingClass } from '../place/classes';
import { Names, replaceNames } from '../place/names';
import type { Request } from '../request';
import { refuse } from '../style';

interface OutOfClass {
  readonly heads: string;
  readonly qualifier: string;
  add(draft: Draft, definitions: string): void;
}

/** Refuses where a definition in this file would be one too many. */
export function newDefinition(request: Request): OutOfClass {
  const { unit, array, place } = request;
  const classes = enclosingClasses(unit.tree.declarations, array.sites[0].declarator.start);
  const heads = classes.flatMap(({ declaration }) => declaration.heads).filter((head) => head.parameters.length > 0);
  if (classes.length === 0) refuse(`\`${array.name}\` is a member of a class that cannot be named outside itself.`);
  if (place.isHeader && heads.length === 0) {
    refuse(
      `A definition of \`${array.name}\` in this header would be repeated in every file. Define it in a source file, or use C++17.`,
    );
  }
  return {
    heads: heads.map((head) => `${withoutDefaults(request, head)}\n`).join(''),
    qualifier: classes.map((each) => `${nameOf(request, each)}::`).join(''),
    add: (draft, definitions) => draft.insertAfter(classes[0].declaration, `\n${definitions}`),
  };
}

/** The source file that goes with a header is where a member of a plain class is usually defined. */
export function requireNoOtherDefinition({ unit: { host, path }, array, place }: Request): void {
  if (!place.isHeader || array.isInTemplate) return;
  const stem = basename(path).replace(/\.\w+$/, '.');
  const definition = new RegExp(`^\\w.*\\b${array.variable.scope.name}\\s*::\\s*${array.name.replaceAll('$', '\\$')}\\b`, 'm');
  const source = host
    .list(dirname(path))
    .find(
      (name) => name.startsWith(stem) && isSource(name) && definition.test(host.readText(`${dirname(path)}/${name}`)?.text ?? ''),
    );
  if (source) refuse(`\`${array.name}\` is defined in ${source}. Generate its values there.`);
}

/** Before the declarator of a definition outside the class, the class's own members need its name. */
export function qualifyMembers(
  { unit, array, place }: Request,
  type: string,
  qualifier: string,
  newTypes: readonly string[] = [],
): string {
  const [{ scope, declarator }] = array.sites;
  const inside = new Names(unit, scope, declarator.end);
  const namespace = new Names(unit, scope.enclosing((each) => each.kind === 'namespace') ?? scope, declarator.end);
  const outside = array.sites.length > 1 ? place.outerNames : namespace;
  return replaceNames(type, (name) => {
    const entity = inside.entity(name);
    const isParameter = scope.enclosing((each) => each.kind === 'template' && each.own(name).length > 0) !== undefined;
    const isOfNamespace = entity !== undefined && (name === scope.name || entity === namespace.entity(name));
    if (isOfNamespace && entity !== outside.entity(name)) {
      return namespace.scope.enclosing((each) => each.own(name).length > 0)?.qualify(name);
    }
    if (!newTypes.includes(name) && (!entity || isParameter || isOfNamespace)) return undefined;
    const isDependentType = array.isInTemplate && (!entity || entity.kind === 'type');
    return `${isDependentType ? 'typename ' : ''}${qualifier.replace(/>::(?=\w+<)/g, '>::template ')}${name}`;
  });
}

function withoutDefaults({ unit: { tokens } }: Request, head: TemplateHead): string {
  if (head.parameters.every((each) => !each.defaultValue)) return tokens.source(head);
  const parameters = head.parameters.map(({ start, end, defaultValue }) =>
    tokens.source({ start, end: defaultValue ? defaultValue.start - 1 : end }),
  );
  return `template <${parameters.join(', ')}>`;
}

function nameOf({ unit: { tokens }, array }: Request, { declaration, record: { name } }: EnclosingClass): string {
  if (!name) refuse(`\`${array.name}\` is a member of a class without a name.`);
  const parameters = declaration.heads.at(-1)?.parameters;
  if (!parameters?.length || name.last.templateArguments) return tokens.source(name);
  const names = parameters.map(
    (each) => (each.name ?? refuse('Name every template parameter first.')) + (each.isPack ? '...' : ''),
  );
  return `${tokens.source(name)}<${names.join(', ')}>`;
}
