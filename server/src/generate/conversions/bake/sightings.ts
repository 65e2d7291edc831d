// Every place in a program that has a name: those that a unit reads, and those that only the text shows.
import type { Unit } from '../../../arrays/unit';
import { usedAt, type Use } from '../../../arrays/uses';
import { intern } from '../../../preprocess/spellings';
import { tokensSpelled } from '../../../arrays/flow/stability';
import { linkNameOf, type Declared } from '../../../program/linkage';
import { distinct, keyOfVariable, mayBeSeenElsewhere, unitsNaming, type Mention } from '../../../program/mentions';
import type { Program } from '../../../program/program';
import { COMMENT_OR_STRING } from '../../../project/fileKinds';
import { wordPattern } from '../../../project/nameIndex';
import type { Site, Variable } from '../../../types/entities';
import { refuse } from '../../style';
import { siteDeclaredAt } from '../support/orphans';

export interface Declaration {
  readonly unit: Unit;
  readonly site: Site;
}

export type UseIn = Mention & Use;

export interface Sightings {
  readonly uses: readonly UseIn[];
  readonly declarations: readonly (Declaration & { readonly variable: Variable })[];
  /** Whether other files can name it. */
  readonly isShared: boolean;
}

/** Its text with a little on each side, split where the name was. */
export interface Unread {
  readonly before: string;
  readonly after: string;
}

const CONTEXT = 120;

export function tokensNamed(program: Program, home: Unit, name: string, isShared: boolean): Mention[] {
  return distinct([home, ...(isShared ? unitsNaming(program, home, name) : [])], name, (unit, token) => {
    const visit = unit.outline.at(token);
    return visit && { unit, token, visit };
  });
}

export function sightingsOf(program: Program, defined: Declared): Sightings {
  return program.remembered(`sightings ${keyOfVariable(defined)}`, () => {
    const { unit: home, variable } = defined;
    const linkName = linkNameOf(variable);
    const isShared = linkName !== undefined && mayBeSeenElsewhere(program, defined);
    const isOurs = (other: Variable | undefined): other is Variable =>
      other !== undefined &&
      (other.sites[0].declarator === variable.sites[0].declarator || (linkName !== undefined && linkNameOf(other) === linkName));
    const uses: UseIn[] = [];
    const declarations: (Declaration & { variable: Variable })[] = [];
    for (const { unit, token, visit } of tokensNamed(program, home, variable.name, isShared)) {
      const site = siteDeclaredAt(visit, token);
      const declared = site && unit.outline.variableOf(visit, site.declarator);
      const use = site ? undefined : usedAt(unit, token);
      if (site && isOurs(declared)) declarations.push({ unit, site, variable: declared });
      if (use && isOurs(use.variable)) uses.push({ ...use, unit });
    }
    return { uses, declarations, isShared };
  });
}

/** Where the name stands in code that no unit of the program has: a branch that is turned off, or another program's file. */
export function unreadMentions(program: Program, home: Unit, name: string, isShared: boolean): readonly Unread[] {
  return program.remembered(`unread ${home.path} ${name} ${isShared}`, () => {
    const units = [home, ...(isShared ? unitsNaming(program, home, name) : [])];
    if (isShared && !program.isComplete) refuse('Not all of the workspace was searched.');
    const read = units.flatMap((unit) =>
      [...tokensSpelled(unit, intern(name), [{ start: 0, end: unit.stream.count }])].map((token) => unit.stream.siteOf(token)),
    );
    const others = isShared ? (home.neighbours?.indexFor(home.path).filesSpelling(name) ?? []) : [];
    return [...new Set([home.path, ...others])].flatMap((path) => {
      const code = blanked(path === home.path ? home.text : (home.host.readText(path)?.text ?? ''));
      const places = read.filter(({ file }) => file.path === path);
      return [...code.matchAll(new RegExp(wordPattern(name), 'g'))]
        .filter(({ index }) => !places.some(({ start, end }) => start <= index && index < end))
        .map(({ index }) => ({
          before: code.slice(Math.max(0, index - CONTEXT), index),
          after: code.slice(index + name.length, index + name.length + CONTEXT),
        }));
    });
  });
}

/** A macro's definition is judged where it is expanded. */
function blanked(text: string): string {
  const spaces = (found: string): string => found.replace(/.+/g, (line) => ' '.repeat(line.length));
  return text.replace(COMMENT_OR_STRING, spaces).replace(/^[ \t]*#[ \t]*(?:define|include)\b(?:\\\r?\n|.)*/gm, spaces);
}
