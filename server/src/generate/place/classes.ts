// The declarations around a token, and what the syntax of a class says about its members.
import type { Unit } from '../../arrays/unit';
import { signatureOf } from '../../syntax/declarators';
import type { Declaration, InitDeclarator, RecordSyntax, SimpleDeclaration } from '../../syntax/tree';
import { contains } from '../../syntax/walk';

export interface EnclosingClass {
  readonly declaration: SimpleDeclaration;
  readonly record: RecordSyntax;
}

export interface MemberFunction {
  readonly declaration: SimpleDeclaration;
  readonly declarator: InitDeclarator;
}

/** The declaration at namespace scope that holds a token. An `extern "C"` block counts as one, since templates cannot go in it. */
export function outermostDeclaration(declarations: readonly Declaration[], token: number): Declaration {
  const found = declarations.find((each) => contains(each, token)) as Declaration;
  return found.kind === 'namespace' ? outermostDeclaration(found.members, token) : found;
}

/** Outermost first. Empty for a class inside a function. */
export function enclosingClasses(declarations: readonly Declaration[], token: number): EnclosingClass[] {
  const declaration = declarations.find((each) => contains(each, token));
  if (declaration?.kind === 'namespace' || declaration?.kind === 'linkage') return enclosingClasses(declaration.members, token);
  const record = declaration?.kind === 'simple' ? declaration.specifiers.type : undefined;
  if (declaration?.kind !== 'simple' || record?.kind !== 'record' || !contains(record, token)) return [];
  return [{ declaration, record }, ...enclosingClasses(record.members ?? [], token)];
}

export function accessAt(record: RecordSyntax, token: number): string {
  const label = record.members?.findLast((each) => each.kind === 'access' && each.start < token);
  return label?.kind === 'access' ? label.level : record.keyword === 'class' ? 'private' : 'public';
}

function functionsIn(declarations: readonly Declaration[]): MemberFunction[] {
  return declarations.flatMap((declaration) => {
    if (declaration.kind === 'namespace') return functionsIn(declaration.members);
    return declaration.kind === 'simple'
      ? declaration.declarators.filter(signatureOf).map((declarator) => ({ declaration, declarator }))
      : [];
  });
}

export function constructorsOf(record: RecordSyntax): MemberFunction[] {
  return membersNamed(record, record.name?.last.text);
}

export function membersNamed(record: RecordSyntax, name: string | undefined): MemberFunction[] {
  return functionsIn(record.members ?? []).filter(({ declarator }) => declarator.name?.last.text === name);
}

/** Whether code outside the class may call it. */
export function isAvailable(record: RecordSyntax, { declarator }: MemberFunction): boolean {
  return declarator.definedAs !== 'delete' && accessAt(record, declarator.start) === 'public';
}

/** Member functions that are defined outside the class, anywhere in the translation unit. */
export function definedOutside({ tree }: Unit, record: RecordSyntax): MemberFunction[] {
  const className = record.name?.last.text ?? '';
  return functionsIn(tree.declarations).filter(
    ({ declarator: { name, body } }) => body && name?.qualifiers.at(-1)?.text === className,
  );
}

/** Whether code that this translation unit does not hold could reach the class's private members. */
export function hasUnseenMembers(unit: Unit, record: RecordSyntax): boolean {
  const hasFriend = record.members?.some((each) => each.kind === 'simple' && each.specifiers.words.includes('friend'));
  const bodiless = functionsIn(record.members ?? []).filter(({ declarator }) => !declarator.body && !declarator.definedAs);
  return hasFriend === true || bodiless.length > definedOutside(unit, record).length;
}
