import type { Span } from '../preprocess/tokenStream';
import { conceptApplied } from './constraints';
import { SyntaxFault, type Cursor } from './cursor';
import { parseTypeId } from './declarators';
import { noteName, Role, rolesOf } from './nameRoles';
import { angleItems, lambdaHeadEnd, operandOf, parseName, startsName, templateArgumentsEnd } from './names';
import type { Code, TemplateHead, TemplateParameter, TypeId } from './tree';

/** With the cursor on `<`. The parameters are noted in the cursor's scope. */
export function parseTemplateHead(cursor: Cursor, constraints: Code[]): TemplateHead {
  const opener = cursor.at;
  const closer = headEnd(cursor);
  const parameters = angleItems(cursor, opener, closer).map((span) => parseTemplateParameter(cursor, span, constraints));
  cursor.at = closer + 1;
  return { start: opener - 1, end: cursor.at, parameters };
}

function headEnd(cursor: Cursor): number {
  const { tokens } = cursor;
  const isLambda = tokens.text(cursor.at - 1) !== 'template';
  const closer = isLambda ? lambdaHeadEnd(cursor, cursor.at) : templateArgumentsEnd(cursor, cursor.at - 1);
  if (closer < 0) throw new SyntaxFault();
  return closer;
}

function parseTemplateParameter(owner: Cursor, span: Span, constraints: Code[]): TemplateParameter {
  const cursor = owner.over(span);
  let kind: TemplateParameter['kind'] = 'type';
  if (cursor.accept('template')) {
    kind = 'template';
    cursor.at = headEnd(cursor) + 1;
  }
  const concept = cursor.attempt(() => {
    const name = startsName(cursor) ? parseName(cursor) : undefined;
    return name && cursor.text !== 'auto' && (rolesOf(cursor.names, name.last.text, false) & ~Role.Value) === Role.ValueTemplate
      ? name
      : undefined;
  });
  const afterName = cursor.peek(cursor.tokens.isIdentifier(cursor.at + 1) ? 2 : 1);
  const isTypeKeyword = (cursor.text === 'typename' || cursor.text === 'class') && afterName !== '::' && afterName !== '<';

  let type: TypeId | undefined;
  let name: string | undefined;
  let isPack: boolean;
  if (isTypeKeyword || concept) {
    if (!concept) cursor.at++;
    isPack = cursor.accept('...');
    const written = cursor.isIdentifier ? parseName(cursor) : undefined;
    name = written?.last.text;
    if (concept) {
      constraints.push(
        conceptApplied(concept, { kind: 'named', start: span.start, end: cursor.at, name: written ?? concept }, isPack),
      );
    }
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
