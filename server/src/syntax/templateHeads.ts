import type { Span } from '../preprocess/tokenStream';
import { SyntaxFault, type Cursor } from './cursor';
import { parseTypeId } from './declarators';
import { deferExpression } from './expressions';
import { noteName, Role, rolesOf } from './nameRoles';
import { angleItems, operandOf, parseName, templateArgumentsEnd } from './names';
import type { Code, TemplateHead, TemplateParameter, TypeId } from './tree';

/** With the cursor on `<`. The parameters are noted in the cursor's scope. */
export function parseTemplateHead(cursor: Cursor): TemplateHead {
  const opener = cursor.at;
  const closer = headEnd(cursor);
  const parameters = angleItems(cursor, opener, closer).map((span) => parseTemplateParameter(cursor, span));
  cursor.at = closer + 1;
  return { start: opener - 1, end: cursor.at, parameters };
}

function headEnd(cursor: Cursor): number {
  const { tokens } = cursor;
  if (tokens.text(cursor.at - 1) === 'template') {
    const closer = templateArgumentsEnd(cursor, cursor.at - 1);
    if (closer >= 0) return closer;
  } else {
    // A lambda's head follows `]`, and has no nested angles in practice.
    for (let at = cursor.at; at < cursor.end; at = tokens.after(at)) if (tokens.text(at) === '>') return at;
  }
  throw new SyntaxFault();
}

function parseTemplateParameter(owner: Cursor, span: Span): TemplateParameter {
  const cursor = owner.over(span);
  let kind: TemplateParameter['kind'] = 'type';
  if (cursor.accept('template')) {
    kind = 'template';
    cursor.at = headEnd(cursor) + 1;
  }
  const isConstrained = (rolesOf(cursor.names, cursor.peek(cursor.peek() === '::' ? 2 : 0), false) & ~Role.Value) === Role.ValueTemplate;
  const afterName = cursor.peek(cursor.tokens.isIdentifier(cursor.at + 1) ? 2 : 1);
  const isTypeKeyword = (cursor.text === 'typename' || cursor.text === 'class') && afterName !== '::' && afterName !== '<';

  let type: TypeId | undefined;
  let name: string | undefined;
  let isPack: boolean;
  if (isTypeKeyword || isConstrained) {
    if (isTypeKeyword) cursor.at++;
    else parseName(cursor);
    isPack = cursor.accept('...');
    name = cursor.isIdentifier ? cursor.identifier() : undefined;
  } else {
    kind = 'value';
    type = parseTypeId(cursor, 'parameter');
    isPack = type.declarator.isPack;
    name = type.declarator.name?.last.text;
  }
  if (name) noteName(owner.names, name, { type: Role.Type, value: Role.Value, template: Role.TypeTemplate }[kind]);
  const defaultValue = cursor.accept('=') ? operandOf(cursor, { start: cursor.at, end: span.end }) : undefined;
  return { start: span.start, end: span.end, kind, name, isPack, type, defaultValue };
}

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
