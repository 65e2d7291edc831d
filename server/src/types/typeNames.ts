import type { TemplateArgument } from './entities';
import { isBool, type Type } from './type';
import { known } from './unknown';

const LONGEST_ARGUMENTS = 400;

/** As C declares it, around a name if one is given, and with the typedef names that it was written with. */
export function spellType(type: Type, name = ''): string {
  const qualifiers = `${type.isConst ? 'const ' : ''}${type.isVolatile ? 'volatile ' : ''}`;
  const around = (base: string): string => `${qualifiers}${base}${name === '' || name.startsWith('[') ? '' : ' '}${name}`;
  const grouped = /^[*&]/.test(name) ? `(${name})` : name;
  if (type.alias && (type.kind !== 'array' || type.isVector)) return around(type.alias);
  switch (type.kind) {
    case 'void':
      return around('void');
    case 'pointer':
      return type.isNull
        ? around('std::nullptr_t')
        : spellType(type.target, `*${/^\w/.test(name) ? qualifiers : qualifiers.trimEnd()}${name}`);
    case 'reference':
      return spellType(type.target, `${type.isRvalue ? '&&' : '&'}${name}`);
    case 'array':
      return spellType(
        type.element,
        `${grouped}[${typeof type.length === 'number' ? type.length : type.length ? (type.length.parameter?.name ?? '?') : ''}]`,
      );
    case 'function':
      return spellType(
        type.returns,
        `${grouped}(${
          known(type.parameters)
            ?.map((each) => spellType(each))
            .join(', ') || 'void'
        })`,
      );
    case 'record':
    case 'enum': {
      const { definition } = type;
      const keyword = type.kind === 'record' ? type.definition.keyword : 'enum';
      if (!definition.name) return around(`${keyword} {…}`);
      const { isCpp } = (type.kind === 'record' ? type.definition.outer : type.definition.scope).context.tokens;
      return around(isCpp ? definition.qualifiedName : `${keyword} ${definition.name}`);
    }
    default:
      return around(type.name);
  }
}

export function spellArguments(templateArguments: readonly TemplateArgument[], isOfLibrary: boolean): string {
  let text = '';
  for (const argument of templateArguments.filter((each, at) => !isOfLibrary || at === 0 || !isUsualPolicy(each))) {
    if (text.length > LONGEST_ARGUMENTS) return `${text.slice(0, LONGEST_ARGUMENTS)}…`;
    text += `${text && ', '}${spellArgument(argument)}`;
  }
  return text;
}

/** The library's own allocator or traits, which is the default wherever it stands and which nobody writes. */
function isUsualPolicy(argument: TemplateArgument): boolean {
  const type = argument.kind === 'type' ? argument.type : undefined;
  return type?.kind === 'record' && /^(allocator|char_traits)$/.test(type.definition.standardName ?? '');
}

function spellArgument(argument: TemplateArgument): string {
  switch (argument.kind) {
    case 'type':
      return spellType(argument.type);
    case 'template':
      return argument.template.scope.qualify(argument.template.name);
    case 'value':
      return argument.spelling;
    case 'unknown':
      return argument.why.parameter?.name ?? '?';
    case 'integer':
      return isBool(argument.type) ? String(argument.value !== 0n) : String(argument.value);
  }
}
