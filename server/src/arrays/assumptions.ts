// Which guesses an array rests on: those that touch its declaration or that of anything it names, and those about its target.
import type { Doubt, Span } from '../preprocess/tokenStream';
import type { LayoutGuess } from '../project/configuration';
import { contains } from '../syntax/walk';
import { hasWord, type Entity, type Site } from '../types/entities';
import { enumOf } from '../types/enums';
import { sitesOf } from '../types/outOfLine';
import { attributesOf } from '../types/resolve';
import { tagKey, type Scope } from '../types/scope';
import { innermost, sizeOf, type Type } from '../types/type';
import { known, quoted } from '../types/unknown';
import type { ArrayModel } from './model';
import { TargetDifference, type Code } from './targetDependence';
import type { Unit } from './unit';

export interface Guesses {
  /** Its values or its length may be others. */
  readonly values: readonly string[];
  /** It is what it is, but the build may take another branch that declares it anew. */
  readonly branch: readonly string[];
  /** Its bytes may be others on the real target. */
  readonly layout: readonly string[];
}

/** A variable's declaration, or any other code. */
type Part = Code & { readonly site?: Site };

const NO_GUESSES: Guesses = { values: [], branch: [], layout: [] };
const cache = new WeakMap<ArrayModel, Guesses>();

export function guessesBehind(unit: Unit, array: ArrayModel): Guesses {
  if (!cache.has(array)) cache.set(array, findGuesses(unit, array));
  return cache.get(array)!;
}

/** For code that is run, with all that it names and the functions of its unit that it calls. */
export function guessesBehindCode(unit: Unit, code: Code): string[] {
  const guesses = unit.stream.doubts.filter(({ kind }) => kind === 'guess');
  if (guesses.length + unit.configuration.layoutGuesses.length === 0) return [];
  const parts = partsBehind(unit, [{ ...code, computes: true }], true);
  const touching = guesses.filter((guess) =>
    parts.some((part) => overlap(guess, part.span) && !isOnlyPlacement(unit, guess, part)),
  );
  const layout = layoutGuessesIn(unit, parts, (difference, codes) => difference.reachesCode(codes));
  return [...touching, ...layout].map(({ reason }) => reason);
}

function overlap(a: Span, b: Span): boolean {
  return a.end > b.start && a.start < b.end;
}

function layoutGuessesIn(
  unit: Unit,
  parts: readonly Part[],
  reaches: (difference: TargetDifference, codes: readonly Code[]) => boolean,
): LayoutGuess[] {
  const codes = parts.filter(({ span }) => !unit.stream.siteOf(span.start).file.isSystem).flatMap(computingCode);
  return unit.configuration.layoutGuesses.filter(({ rivals, literals }) => {
    if (literals) return codes.some(({ span }) => hasToken(unit, span, literals));
    return rivals?.some((rival) => reaches(new TargetDifference(unit, rival), codes)) ?? true;
  });
}

function findGuesses(unit: Unit, array: ArrayModel): Guesses {
  const { stream, configuration } = unit;
  const guesses = stream.doubts.filter(({ kind }) => kind === 'guess');
  const unread = guessesInLayout(unit, array.element);
  if (guesses.length + configuration.layoutGuesses.length + unread.length === 0) return NO_GUESSES;
  const parts = partsBehind(unit, array.sites.map(partOf));
  const isOwn = ({ site }: Part): boolean => site !== undefined && array.sites.includes(site);
  const encloses = (guess: Doubt, { start, end }: Span): boolean => guess.start <= start && end <= guess.end;
  const touches = (guess: Doubt, part: Part): boolean =>
    overlap(guess, part.span) && !(isOwn(part) && encloses(guess, part.span)) && !isOnlyPlacement(unit, guess, part);
  const around = guesses.filter((guess) => encloses(guess, array.site.declaration));
  const layout = layoutGuessesIn(unit, parts, (difference, codes) => difference.reaches(array, codes));
  const reasons = (doubts: readonly { reason: string }[]): string[] => doubts.map(({ reason }) => reason);
  return {
    values: [...reasons(guesses.filter((guess) => parts.some((part) => touches(guess, part)))), ...unread],
    branch: around.length > 0 && hasRival(unit, array) ? reasons(around) : [],
    layout: reasons(layout),
  };
}

function partOf(site: Site): Part {
  return { span: site.declaration, scope: site.scope, site };
}

/** The parts, and the declarations of all that they name. */
function partsBehind({ stream, tokens }: Unit, first: readonly Part[], isRun = false): Part[] {
  const parts = [...first];
  const seen = new Set<Entity | Span>(parts.map(({ span }) => span));
  for (const { span, scope } of parts) {
    const names = new Set<number>();
    for (let token = span.start; token < span.end; token++) {
      if (!tokens.isIdentifier(token) || names.has(stream.ids[token])) continue;
      names.add(stream.ids[token]);
      const name = tokens.text(token);
      for (const entity of [...scope.find(name, Infinity), ...scope.find(tagKey(name), Infinity)]) {
        if (seen.has(entity)) continue;
        seen.add(entity);
        for (const part of codeOf(entity, scope, isRun)) if (!seen.has(part.span) && seen.add(part.span)) parts.push(part);
      }
    }
  }
  return parts;
}

function hasToken({ tokens }: Unit, { start, end }: Span, pattern: RegExp): boolean {
  for (let token = start; token < end; token++) if (pattern.test(tokens.text(token))) return true;
  return false;
}

function computingCode(part: Part): Code[] {
  const { initializer, start } = part.site?.declarator ?? {};
  if (!initializer) return [part];
  return [
    { scope: part.scope, span: { start: start!, end: initializer.start } },
    { scope: part.scope, span: initializer, computes: true },
  ];
}

/** A macro such as `PROGMEM`, which gives a variable attributes or nothing, changes none of its bytes. */
function isOnlyPlacement({ tokens }: Unit, guess: Doubt, { site }: Part): boolean {
  if (!site) return false;
  const { declaration, declarator } = site;
  const meaningful = [declaration.specifiers.type, declarator.initializer, ...declarator.derivations];
  if (meaningful.some((span) => span && guess.end > span.start && guess.start < span.end)) return false;
  const isInOther = declaration.declarators.some(
    (other) => other !== declarator && other.initializer && contains(other.initializer, guess.start),
  );
  return isInOther || !/\b(mode|vector_size)/.test(tokens.spelled(guess).replaceAll('__', ''));
}

/** Whether a branch that was not taken has the same name. Only those of the main file are recorded. */
function hasRival(unit: Unit, { name, token }: ArrayModel): boolean {
  const declares = new RegExp(`(?<![\\w$])${name.replaceAll('$', '\\$')}(?![\\w$])`);
  return (
    !unit.isInMain(token) || unit.stream.inactiveRegions.some(({ start, end }) => declares.test(unit.text.slice(start, end)))
  );
}

/** An undefined macro that may pack it, or a `#pragma pack` that rests on a guess. */
function guessesInLayout(unit: Unit, written: Type, seen = new Set<unknown>()): string[] {
  const type = innermost(written);
  if ((type.kind !== 'record' && type.kind !== 'enum') || seen.has(type.definition)) return [];
  seen.add(type.definition);
  const fields = type.kind === 'record' ? (known(type.definition.fields) ?? []) : [];
  const attributes = [
    ...(type.definition.syntax?.attributes ?? []),
    ...fields.flatMap(({ site }) => (site ? attributesOf(site.declaration.specifiers, site.declarator) : [])),
  ];
  const own = attributes
    .filter(({ isUnread, name }) => isUnread && name !== 'unknown')
    .map(
      ({ start, name }) =>
        `${quoted(unit.tokens.text(start))} is not defined, and is assumed to mean \`${name}\`. Add its header's folder to \`arraysmith.flags\`.`,
    );
  const packing = type.kind === 'record' ? unit.stream.packingAt(type.definition.syntax?.start ?? 0)?.guess : undefined;
  return [...own, ...(packing ? [packing] : []), ...fields.flatMap((field) => guessesInLayout(unit, field.type, seen))];
}

/** `uint32_t` or `u8` is what its name says, whichever branch declares it. */
function isExactWidth(entity: Entity & { kind: 'type' }): boolean {
  const bits = /^_*(?:u?int(\d+)_t|[usi](\d+))$/.exec(entity.name)?.slice(1).find(Boolean);
  return bits !== undefined && known(() => 8 * sizeOf(entity.type())) === Number(bits);
}

function codeOf(entity: Entity, scope: Scope, isRun: boolean): Part[] {
  switch (entity.kind) {
    case 'variable':
      return sitesOf(entity).map(partOf);
    case 'function':
      // A table of function pointers holds only their addresses.
      return (isRun && entity.site.declarator.body) || hasWord(entity.site, 'constexpr') || hasWord(entity.site, 'consteval')
        ? [{ span: entity.site.declaration, scope: entity.site.scope, computes: true }]
        : [];
    case 'template':
      return [...entity.declarations, ...entity.specializations.map((each) => each.declaration)].map((span) => ({
        span,
        scope: entity.scope,
        computes: true,
      }));
    case 'constant': {
      const definition = enumOf(entity);
      return definition ? [{ span: definition.syntax, scope: definition.scope }] : [];
    }
    case 'type': {
      if (isExactWidth(entity)) return [];
      const type = entity.isTag ? entity.type() : undefined;
      const body = type?.kind === 'record' || type?.kind === 'enum' ? type.definition.syntax : undefined;
      // A macro after the closing brace may stand for nothing here, and for `packed` in the real build.
      const span = body ? { start: body.start, end: body.end + 1 } : entity.declaration;
      return span ? [{ span, scope }] : [];
    }
    default:
      return [];
  }
}
