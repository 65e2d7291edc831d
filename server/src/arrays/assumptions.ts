// Which of the preprocessor's guesses an array rests on: those that touch its declaration, or that of anything it names.
import type { Span } from '../preprocess/tokenStream';
import type { Entity, Site } from '../types/entities';
import { enumOf } from '../types/enums';
import { sitesOf } from '../types/outOfLine';
import { tagKey, type Scope } from '../types/scope';
import type { Unit } from './unit';

interface Code {
  readonly span: Span;
  readonly scope: Scope;
}

export function guessesBehind({ stream, tokens }: Unit, sites: readonly Site[]): string[] {
  const guesses = stream.doubts.filter(({ kind }) => kind === 'guess');
  if (guesses.length === 0) return [];
  const reasons = new Set<string>();
  const seen = new Set<Entity | Span>();
  const pending: Code[] = sites.map(({ declaration, scope }) => ({ span: declaration, scope }));
  for (const [index, { span, scope }] of pending.entries()) {
    for (const guess of guesses) {
      // That the array itself stands in a guessed branch changes none of its values.
      const enclosesArray = index < sites.length && guess.start <= span.start && span.end <= guess.end;
      if (guess.end > span.start && guess.start < span.end && !enclosesArray) reasons.add(guess.reason);
    }
    const names = new Set<number>();
    for (let token = span.start; token < span.end; token++) {
      if (names.has(stream.ids[token]) || !tokens.isIdentifier(token)) continue;
      names.add(stream.ids[token]);
      const name = tokens.text(token);
      for (const entity of [...scope.find(name, Infinity), ...scope.find(tagKey(name), Infinity)]) {
        if (seen.has(entity)) continue;
        seen.add(entity);
        for (const code of codeOf(entity, scope)) if (!seen.has(code.span) && seen.add(code.span)) pending.push(code);
      }
    }
  }
  return [...reasons];
}

function codeOf(entity: Entity, scope: Scope): Code[] {
  switch (entity.kind) {
    case 'variable':
      return sitesOf(entity).map((site) => ({ span: site.declaration, scope: site.scope }));
    case 'function':
      // A table of function pointers holds only their addresses.
      return entity.site.declaration.specifiers.words.includes('constexpr')
        ? [{ span: entity.site.declaration, scope: entity.site.scope }]
        : [];
    case 'template':
      return [...entity.declarations, ...entity.specializations.map((each) => each.declaration)].map((span) => ({
        span,
        scope: entity.scope,
      }));
    case 'constant': {
      const definition = enumOf(entity);
      return definition ? [{ span: definition.syntax, scope: definition.scope }] : [];
    }
    case 'type': {
      const type = entity.isTag ? entity.type() : undefined;
      const span = type?.kind === 'record' || type?.kind === 'enum' ? type.definition.syntax : entity.declaration;
      return span ? [{ span, scope }] : [];
    }
    default:
      return [];
  }
}
