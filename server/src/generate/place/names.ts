import type { Unit } from '../../arrays/unit';
import { applyEdits } from '../../base/text';
import { lexOnly, type RawToken } from '../../preprocess/lexOnly';
import { intern, TokenKind } from '../../preprocess/spellings';
import { parseOperand } from '../../syntax/parse';
import { namespaceOf } from '../../types/declare';
import type { Entity } from '../../types/entities';
import { lookUp } from '../../types/lookup';
import type { Scope } from '../../types/scope';
import { known } from '../../types/unknown';

/** These read better than a number after the name. */
const SECOND_CHOICES = new Map([
  ['i', ['idx']],
  ['j', ['column']],
  ['crc', ['checksum']],
  ['bit', ['step']],
  ['count', ['total']],
  ['values', ['elements']],
  ['value', ['element']],
  ['table', ['result']],
  ['pattern', ['period']],
  ['next', ['position']],
]);

/** What names mean at one point of a file, and names that are still free there. */
export class Names {
  constructor(
    private readonly unit: Unit,
    readonly scope: Scope,
    readonly token: number,
  ) {}

  entity(text: string): Entity | undefined {
    return known(() => this.scope.find(text, this.token))?.[0];
  }

  /** Like `entity`, for a name that may be qualified. */
  resolve(text: string): Entity | undefined {
    const { tokens, tree, text: source } = this.unit;
    const expression = parseOperand(tokens, tokens.scratch(text, source.length), tree.names).asExpression;
    return expression.kind === 'name' ? known(() => lookUp(expression.name, this.scope))?.[0] : undefined;
  }

  /** For something in a scope of its own: it hides nothing. */
  local(wanted: string): string {
    const isTaken = (name: string): boolean => this.unit.stream.isEverMacro(name) || this.entity(name) !== undefined;
    return [wanted, ...(SECOND_CHOICES.get(wanted) ?? [])].find((name) => !isTaken(name)) ?? firstFree(wanted, isTaken);
  }

  /** For something in a scope that exists: the translation unit never mentions it, even in a branch that is turned off. */
  unique(wanted: string): string {
    const { stream, tokens, text } = this.unit;
    const isMentioned = (name: string): boolean => tokens.find({ start: 0, end: stream.count }, new Set([intern(name)])) >= 0;
    const unreserved = wanted.replace(/_{2,}/g, '_').replace(/^_/, '');
    return firstFree(unreserved, (name) => stream.isEverMacro(name) || mentions(text, name) || isMentioned(name));
  }
}

/** The namespace in which a token is written. A definition of `n::f` or `n::t` may stand outside `n`. */
export function namespaceAround({ outline, machine }: Unit, token: number): Scope {
  for (let visit = outline.at(token)?.parent; visit; visit = visit.parent) {
    if (visit.statement.kind === 'namespace') return namespaceOf(visit.statement, visit.scope) ?? machine.global;
  }
  return machine.global;
}

function firstFree(wanted: string, isTaken: (name: string) => boolean): string {
  let name = wanted;
  for (let suffix = 2; isTaken(name); suffix++) name = `${wanted}${/\d$/.test(wanted) ? '_' : ''}${suffix}`;
  return name;
}

export function mentions(text: string, name: string): boolean {
  return new RegExp(`(?<![\\w$])${name.replaceAll('$', '\\$')}(?![\\w$])`).test(text);
}

/** The identifiers of some code that are looked up where it stands: not those after `.`, `->` or `::`. */
export function freeNames(code: string): (RawToken & { readonly previous: string })[] {
  const tokens = [...lexOnly(code)].map((token, index, all) => ({ ...token, previous: all[index - 1]?.text ?? '' }));
  return tokens.filter(({ kind, previous }) => kind === TokenKind.Identifier && !/^(\.|->|::)$/.test(previous));
}

export function replaceNames(code: string, replacement: (name: string) => string | undefined): string {
  return applyEdits(
    code,
    freeNames(code).map((token) => ({ ...token, text: replacement(token.text) ?? token.text })),
  );
}
