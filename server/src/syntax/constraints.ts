// `requires` clauses and expressions, and the concepts that stand for `typename` or before `auto`.
import type { Cursor } from './cursor';
import { parseFunctionSuffix, parseTypeId, plainType } from './declarators';
import { deferExpression } from './expressions';
import { newNameScope } from './nameRoles';
import { NONE, parseName } from './names';
import type { Code, Expression, Name, Operand, Requirement, TypeSpecifier } from './tree';

// requires clause: `requires` primary ((`&&` | `||`) primary)*
export function parseConstraint(cursor: Cursor, into: Code[]): void {
  if (!cursor.acceptKeyword('requires')) return;
  const start = cursor.at;
  do {
    if (cursor.acceptKeyword('requires')) {
      if (cursor.text === '(') cursor.group('(');
      cursor.group('{');
    } else if (cursor.text === '(') cursor.group('(');
    else if (!cursor.accept('true') && !cursor.accept('false')) parseName(cursor);
  } while (cursor.accept('&&') || cursor.accept('||'));
  into.push(deferExpression(cursor, { start, end: cursor.at }));
}

/** `C<A>` applied to a type is `C<type, A>`. */
export function conceptApplied(concept: Name, type: TypeSpecifier, isPack = false): Code {
  const span = { start: concept.start, end: Math.max(concept.end, type.end) };
  const asType = plainType({ ...span, words: NONE, attributes: NONE, type });
  const subject: Operand = {
    ...span,
    asType,
    asExpression: { kind: 'invalid', ...span, reason: 'it is a type' },
    isExpansion: false,
  };
  const last = { ...concept.last, templateArguments: [subject, ...(concept.last.templateArguments ?? NONE)] };
  const test: Expression = { kind: 'name', ...span, name: { ...concept, last } };
  return { ...span, parsed: isPack ? { kind: 'fold', ...span, operator: '&&', left: test } : test };
}

// `requires` (`(` parameters `)`)? `{` (requirement `;`)* `}`
export function parseRequires(owner: Cursor): Expression {
  const start = owner.at;
  const cursor = owner.over({ start: start + 1, end: owner.end }, newNameScope(owner.names));
  const signature = parseFunctionSuffix(cursor, []);
  const body = cursor.over(cursor.group('{'));
  const requirements: Requirement[] = [];
  while (!body.isDone) {
    const first = body.at;
    while (!body.isDone && body.text !== ';') body.at = body.tokens.after(body.at);
    requirements.push(parseRequirement(body.over({ start: first, end: body.at++ })));
  }
  return { kind: 'requires', start, end: (owner.at = cursor.at), signature, requirements };
}

// requirement: `typename` type | `requires` constraint | `{` expression `}` `noexcept`? (`->` concept)? | expression
function parseRequirement(cursor: Cursor): Requirement {
  const rest = (): Code => deferExpression(cursor, { start: cursor.at, end: cursor.end });
  if (cursor.text === 'typename') return { type: parseTypeId(cursor) };
  if (cursor.acceptKeyword('requires')) return { constraint: rest() };
  if (cursor.text !== '{') return { code: rest() };
  const code = deferExpression(cursor, cursor.group('{'));
  const isNoexcept = cursor.acceptKeyword('noexcept');
  if (!cursor.accept('->')) return { code, isNoexcept };
  const { start, end } = code;
  const asExpression: Expression = { kind: 'parentheses', start, end, operand: code.parsed };
  const operand = { start, end, asType: undefined, asExpression, isExpansion: false };
  return {
    code,
    isNoexcept,
    constraint: conceptApplied(parseName(cursor), { kind: 'computed', start, end, keyword: 'decltype', operand }),
  };
}
