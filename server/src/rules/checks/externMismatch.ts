// The compiler sees one file at a time, and the linker matches only names. So nothing else notices an `extern` declaration whose
// length, element type or being an array differs from the definition's in another file. An array that is declared as a pointer
// has its first bytes taken for an address. `[]` fits any length, and a `static` or another program's variable of the same
// name is not compared.
//
// ```c
// extern char *greeting;
// ```
//
// ```c
// extern char greeting[];
// ```
//
// ```c greeting.c
// char greeting[] = "Hello";
// ```
import { isGuessed, restsOnGuess } from '../../arrays/certainty';
import { variablesAt } from '../../arrays/find';
import type { Unit } from '../../arrays/unit';
import { basename, dirname } from '../../base/paths';
import { typeOfVariable } from '../../evaluate/variables';
import { fixed } from '../../preprocess/spellings';
import { definedVariable, isDefinedHere } from '../../program/definitions';
import { linkNameOf, type Declared } from '../../program/linkage';
import { programOf } from '../../program/program';
import { isSource } from '../../project/fileKinds';
import { wordPattern } from '../../project/nameIndex';
import type { Site, Variable } from '../../types/entities';
import { definitionOf } from '../../types/outOfLine';
import { typeAt } from '../../types/resolve';
import { innermost, integerOf, sizeOf, unknownIn, type Type } from '../../types/type';
import { known, quoted } from '../../types/unknown';
import type { Check, Fix, Report } from '../rule';
import { editable, replacement } from '../support/fixes';
import { typeName } from '../support/words';

export const externMismatch: Check = {
  token: {
    ids: [fixed('extern')],
    check(unit, token) {
      const visit = unit.outline.at(token);
      const { statement } = visit ?? {};
      if (!visit || statement?.kind !== 'simple' || isGuessed(unit, statement)) return undefined;
      return variablesAt(unit, visit).flatMap((variable) => {
        const site = variable.sites.find(({ declaration }) => declaration === statement);
        return (site && known(() => reportOn(unit, variable, site))) ?? [];
      });
    },
  },
};

function reportOn(unit: Unit, variable: Variable, site: Site): Report | undefined {
  const ours = typeAt(site);
  const definers = linkNameOf(variable) && !isDefinedHere({ unit, variable }) ? filesThatMayDiffer(unit, variable, ours) : [];
  if (definers.length === 0) return undefined;
  const defined = definedVariable(programOf(unit), { unit, variable });
  const theirs = typeOfVariable(defined.unit.machine, defined.variable);
  if ((ours.kind !== 'array' && theirs.kind !== 'array') || unknownIn(ours) || unknownIn(theirs) || isUnsure(defined)) {
    return undefined;
  }
  const effect = differenceOf(ours, theirs);
  if (effect === undefined || isUnsure({ unit, variable }) || isOfOtherProgram(unit, defined)) return undefined;
  const { name } = definitionOf(defined.variable).declarator;
  const file = basename(defined.unit.stream.siteOf(name!.start).file.path);
  return {
    at: site.declarator,
    message: `${quoted(variable.name)} is declared here as ${typeName(ours)}, but ${quoted(file)} defines it as ${typeName(theirs)}${effect}.`,
    // Outside one folder, nothing says which of several definitions the linker is given, and one number may be a namesake.
    isHint: (definers.length > 1 || theirs.kind === 'integer') && dirname(defined.unit.path) !== dirname(unit.path),
    related: [{ unit: defined.unit, at: name!, message: 'This is the definition.' }],
    fixes: () => [declarationFix(unit, site, ours, theirs)],
  };
}

/** A look at the text spares opening a file that defines no array, or that includes this header and so is checked by the compiler. */
function filesThatMayDiffer(unit: Unit, { name }: Variable, type: Type): string[] {
  if (type.kind === 'record' || type.kind === 'function' || type.kind === 'unknown') return [];
  const word = wordPattern(name);
  const follows = type.kind === 'array' ? '[[=;]' : '\\[';
  // It follows a type, and has no `extern` before it unless a list comes after it.
  const pattern = `${word}(?<=[\\w*,}]\\s*${word})(?:(?<!\\b(?:extern|return)\\b[^;{}]{0,200})\\s*${follows}|\\s*\\[[^;=]*=\\s*[{"])`;
  const isCheckedAlready = (path: string): boolean =>
    !isSource(unit.path) && unit.host.readText(path)?.text.includes(basename(unit.path)) === true;
  return programOf(unit)
    .filesNaming(name, unit, { pattern })
    .filter((path) => path !== unit.path && !isCheckedAlready(path));
}

/** A program has one `main`, and a definition in another folder that has a header of its own is not what this header declares. */
function isOfOtherProgram(ours: Unit, { unit, variable }: Declared): boolean {
  const hasOwnHeader = variable.sites.some(({ declarator }) => !unit.isInMain(declarator.start));
  const areBothMain = [ours, unit].every(({ machine }) => machine.global.own('main').length > 0);
  return areBothMain || (!isSource(ours.path) && hasOwnHeader && dirname(ours.path) !== dirname(unit.path));
}

function isUnsure({ unit, variable }: Declared): boolean {
  const array = unit.arrayOf(variable);
  const { start, end } = definitionOf(variable).declaration;
  // Another branch may declare it otherwise.
  return (
    (array !== undefined && restsOnGuess(unit, array)) ||
    unit.stream.doubts.some((doubt) => doubt.start < end && doubt.end > start)
  );
}

/** The end of the message; undefined where the two agree. */
function differenceOf(ours: Type, theirs: Type): string | undefined {
  if (ours.kind === 'pointer' && theirs.kind === 'array') return ', so its first bytes are taken for an address';
  if (ours.kind === 'array' && theirs.kind === 'pointer') return ', so the pointer itself is read as the elements';
  if (ours.kind !== 'array' || theirs.kind !== 'array') return '';
  const isOtherLength = ours.length !== undefined && ours.length !== theirs.length;
  if (isOtherLength) return '';
  const areRows = ours.element.kind === 'array' || theirs.element.kind === 'array';
  return areRows ? differenceOf(ours.element, theirs.element) : isOtherElement(ours.element, theirs.element) ? '' : undefined;
}

/** Signs and qualifiers do not count, nor do the names of structs, which files of a C program often repeat in their own words. */
function isOtherElement(ours: Type, theirs: Type): boolean {
  const familyOf = (type: Type): string => (integerOf(type) ? 'integer' : type.kind);
  return familyOf(ours) !== familyOf(theirs) || sizeOf(ours) !== sizeOf(theirs);
}

function declarationFix(unit: Unit, { declarator, declaration }: Site, ours: Type, theirs: Type): Fix | undefined {
  const outer = declarator.derivations.at(-1);
  const { name } = declarator;
  if (!outer || !name || theirs.kind !== 'array') return undefined;
  const item = ours.kind === 'array' ? ours.element : ours.kind === 'pointer' ? ours.target : undefined;
  const isSameItem =
    item &&
    (item.kind === 'array' || theirs.element.kind === 'array'
      ? differenceOf(item, theirs.element) === undefined
      : !isOtherElement(item, theirs.element));
  if (isSameItem && outer.kind === 'pointer' && outer.end === name.start && declarator.end === name.end) {
    const text = `${unit.tokens.source(name)}[]`;
    const isAttached = /\w$/.test(unit.text.slice(0, editable(unit, outer)?.start));
    return replacement(unit, `Declare it as ${text}`, [[{ start: outer.start, end: name.end }, isAttached ? ` ${text}` : text]]);
  }
  if (isSameItem && outer.kind === 'array' && outer.length) {
    return replacement(unit, `Change the length to ${theirs.length}`, [[outer.length, String(theirs.length)]]);
  }
  const { type } = declaration.specifiers;
  const wanted = innermost(theirs);
  const isPlainNumber = (each: Type): boolean => each.kind === 'integer' || each.kind === 'float';
  const canRetype =
    type &&
    declaration.declarators.length === 1 &&
    isOtherElement(innermost(ours), wanted) &&
    isPlainNumber(wanted) &&
    isPlainNumber(innermost(ours)) &&
    !/\b(const|extern)\b/.test(unit.tokens.spelled(type));
  if (!canRetype || !('name' in wanted)) return undefined;
  const spelling =
    wanted.alias && declarator.name && unit.machine.global.find(wanted.alias, name.start).length > 0 ? wanted.alias : wanted.name;
  return replacement(unit, `Change the element type to ${spelling}`, [[type, spelling]]);
}
