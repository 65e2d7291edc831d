// Where a statement that fills an array goes.
import type { Span } from '../../preprocess/tokenStream';
import { intern } from '../../preprocess/spellings';
import { signatureOf } from '../../syntax/declarators';
import type { Block, Statement } from '../../syntax/tree';
import { childStatements } from '../../syntax/walk';
import { isDeduced, pinLength, replaceInitializer, setRecipe } from '../declare/initializer';
import { splitAfter } from '../declare/parts';
import type { Draft } from '../draft';
import { boundsOf, requireAssignable } from '../element';
import { ellipsisSpec } from '../ellipsis';
import { constructorsOf, definedOutside, type MemberFunction } from '../place/classes';
import { mentions } from '../place/names';
import { editableRange } from '../place/ranges';
import type { Request } from '../request';
import { refuse } from '../style';
import { asOperand, braced, indented, lines } from '../text/layout';

export interface FillTarget {
  /** The array, fit to take a subscript or a member. */
  readonly subject: string;
  /** Whether the subject is only a pointer, so that nothing can be measured from it. */
  readonly isPointer: boolean;
  readonly bounds: string[];
  readonly cost: string;
  /** Takes one statement. */
  write(draft: Draft, statement: string): void;
}

type Placement = Pick<FillTarget, 'cost' | 'write'> & { readonly subject?: string };

export function fillTarget(request: Request): FillTarget {
  const { array, options: { replacing } } = request;
  if (array.isConst) refuse(`\`${array.name}\` is const, so no statement can fill it.`);
  const { subject = array.name, cost, write } = replacing ? inPlaceOfStatement(request) : atDeclaration(request);
  const isPointer = replacing?.count !== undefined || array.kind === 'new' || array.kind === 'malloc' || array.kind === 'parameter';
  const isSized = !isPointer && (array.kind === 'vector' || array.kind === 'valarray');
  const bounds = isSized && request.sequence.count === undefined ? [`${subject}.size()`] : boundsOf(request);
  if (bounds.some((bound) => /\+\+|--|[^=!<>]=[^=]/.test(bound))) refuse(`The length of \`${array.name}\` has a side effect, so it cannot be written twice.`);
  const marked = (draft: Draft, statement: string): void => {
    draft.fillStatement = statement;
    write(draft, statement);
  };
  return { subject, isPointer, bounds, cost, write: marked };
}

/** Runs a statement only the first time that it is reached. */
export function once({ unit, array, place }: Request, statement: string): { flag: string; guard: string } {
  const name = place.names.unique(`${array.name}_is_filled`);
  const storage = array.storage === 'thread' ? `static ${unit.tokens.isCpp ? 'thread_local' : '_Thread_local'}` : 'static';
  const [type, yes] = unit.tokens.isCpp ? ['bool', 'true'] : ['int', '1'];
  return { flag: `${storage} ${type} ${name};`, guard: `if (!${name}) ${braced(lines(statement, `${name} = ${yes};`))}` };
}

function inPlaceOfStatement({ unit, options: { replacing } }: Request): Placement {
  const { visit: { statement }, subject } = replacing as NonNullable<typeof replacing>;
  if (statement.kind === 'expression' && statement.code.parsed.kind !== 'call' && statement.code.parsed.kind !== 'cast') refuse('The statement does more than fill the array.');
  if (statement.kind !== 'expression' && statement.kind !== 'for' && statement.kind !== 'for-range') refuse('The result of the fill is used.');
  if (unit.tokens.text(statement.end - 1) !== ';' && statement.kind === 'expression') refuse('The fill is not a statement of its own.');
  const range = editableRange(unit, statement, 'The statement');
  if (unit.stream.isFromMacro(statement.start) && unit.stream.isFromMacro(statement.end - 1)) refuse('The statement comes from a macro.');
  return { subject: asOperand(subject), cost: 'Run time', write: (draft, code) => draft.replace(range, code, statement) };
}

function atDeclaration(request: Request): Placement {
  const { unit, array, place, sequence } = request;
  place.requireDefinition();
  const isAllocatedLater = place.visit.statement !== array.site.declaration && array.storage === 'heap';
  if (place.role === 'field' && !(isAllocatedLater && place.visit.statement.kind === 'expression')) return inConstructors(request);
  if (place.role !== 'local' && place.role !== 'static-local' && !isAllocatedLater) refuse(`\`${array.name}\` is declared outside any function, where no statement can follow it.`);
  if (place.isInSection) refuse(`\`${array.name}\` is in a memory that running code may not be able to write.`);
  if (array.storage === 'heap' && (ellipsisSpec(unit, array) || sequence.count !== array.count)) refuse(`A statement cannot give \`${array.name}\` its length.`);
  if (dropsInitializer(request)) editableRange(unit, array.site.declarator.initializer as Span, `The initializer of \`${array.name}\``);
  if (dropsInitializer(request)) requireAssignable(request);
  const insert = afterDeclaration(request);
  const isStatic = place.role === 'static-local' && !isAllocatedLater;
  return {
    cost: isStatic ? 'Run time, once, and not safe between threads; in RAM' : 'Run time, each time the declaration runs; in RAM',
    write: (draft, statement) => {
      if (dropsInitializer(request)) dropInitializer(draft, request);
      const code = array.kind === 'malloc' && !nullCheckAfter(request) ? `if (${array.name})\n${indented(statement)}` : statement;
      if (!isStatic) return insert(draft, code);
      const { flag, guard } = once(request, code);
      insert(draft, lines(flag, guard));
    },
  };
}

function dropsInitializer({ array: { kind, site, initializer } }: Request): boolean {
  return (kind === 'c-array' || kind === 'std-array') && (initializer?.kind === 'list' || initializer?.kind === 'string') && !isDeduced(site);
}

/** A constexpr function may not hold an uninitialized variable before C++20. */
export function dropInitializer(draft: Draft, request: Request): void {
  const { array, place } = request;
  const isInConstexpr = place.visit.function?.declaration.specifiers.words.includes('constexpr');
  setRecipe(draft, array.site, undefined);
  pinLength(draft, request);
  if (array.site.declarator.initializer) replaceInitializer(draft, array.site, isInConstexpr ? ' = {}' : '');
}

function siblingsAfter({ place: { visit }, array }: Request): readonly Statement[] {
  if (visit.parent?.statement.kind !== 'block' && visit.parent?.statement.kind !== 'case') refuse(`No statement can directly follow the declaration of \`${array.name}\`.`);
  return childStatements(visit.parent.statement).filter(({ start }) => start > visit.statement.start);
}

/** The `if (!p) return;` that follows an allocation. */
function nullCheckAfter(request: Request): Statement | undefined {
  const { unit: { tokens }, array: { name } } = request;
  const [next] = siblingsAfter(request);
  if (next?.kind !== 'if' || next.otherwise || !/\b(return|goto|exit|abort|throw|break|continue)\b/.test(tokens.spelled(next.body))) return undefined;
  const condition = tokens.source(next.condition).replace(/\s/g, '');
  return [`!${name}`, `${name}==NULL`, `NULL==${name}`, `${name}==nullptr`].includes(condition) ? next : undefined;
}

function afterDeclaration(request: Request): (draft: Draft, code: string) => void {
  const { unit, array, dialect, place: { visit: { statement } } } = request;
  const isUsedIn = (span: Span): boolean => unit.tokens.find(span, new Set([intern(array.name)])) >= 0;
  const siblings = siblingsAfter(request);
  const isUsedAtOnce = statement.kind === 'simple' && isUsedIn({ start: array.site.declarator.initializer?.end ?? array.site.declarator.end, end: statement.end });
  if (dialect.language === 'c' && dialect.year < 1999) {
    const firstStatement = siblings.findIndex(({ kind }) => kind !== 'simple');
    const declarations = statement.kind === 'simple' ? siblings.slice(0, firstStatement < 0 ? undefined : firstStatement) : [];
    if (isUsedAtOnce || declarations.some(isUsedIn)) refuse(`A later declaration uses \`${array.name}\`, and C89 allows no statement before that.`);
    if (declarations.length > 0) return (draft, code) => draft.insertAfter(declarations[declarations.length - 1], code);
  }
  const comma = isUsedAtOnce ? splitAfter(unit, array.site) : undefined;
  if (comma) return (draft, code) => draft.replace(comma, `;\n${code}\n${comma.specifiers}`, statement);
  const previous = (array.kind === 'malloc' && nullCheckAfter(request)) || statement;
  return (draft, code) => draft.insertAfter(previous, code);
}

function inConstructors(request: Request): Placement {
  const { unit, array, place: { record } } = request;
  const isOwn = ({ declarator }: MemberFunction): boolean => declarator.name?.last.text === record?.name?.last.text;
  const parametersOf = ({ declarator }: MemberFunction): string[] => signatureOf(declarator)?.list.parsed.parameters.map((each) => unit.tokens.spelled(each)) ?? [];
  const makesAnew = (each: MemberFunction): boolean => isOwn(each) && each.declarator.definedAs !== 'delete'
    && !(parametersOf(each).length === 1 && mentions(parametersOf(each)[0], record?.name?.last.text ?? ''));
  const declared = record ? constructorsOf(record).filter(makesAnew) : [];
  const defined = [...declared, ...(record ? definedOutside(unit, record).filter(makesAnew) : [])].filter(({ declarator }) => declarator.body);
  if (declared.length === 0) refuse(`\`${array.name}\` is a member, and there is no constructor to fill it in.`);
  if (defined.length < declared.length) refuse(`Not every constructor that would have to fill \`${array.name}\` has its body in this file.`);
  if (array.storage === 'heap' && defined.length > 1) refuse(`Each constructor may give \`${array.name}\` another length.`);
  const blocks = defined.filter(({ declarator }) => !declarator.body?.memberInitializers.some(({ name }) => name.last.text === record?.name?.last.text))
    .map(({ declaration, declarator }) => ({ declaration, block: declarator.body?.block as Block }));
  const opener = ({ start }: Span): { start: number; end: number } => editableRange(unit, { start, end: start + 1 }, 'A constructor');
  blocks.forEach(({ block }) => opener(block));
  return {
    subject: defined.some((each) => parametersOf(each).some((text) => mentions(text, array.name))) ? `this->${array.name}` : array.name,
    cost: 'Run time, in each constructor; in RAM',
    write: (draft, code) => {
      if (dropsInitializer(request)) dropInitializer(draft, request);
      for (const { declaration, block } of blocks) draft.insertAfter({ start: declaration.start, end: block.start + 1 }, code, 1);
    },
  };
}
