// Where a statement that fills an array goes.
import type { ArrayModel } from '../../arrays/model';
import { typeOfVariable } from '../../evaluate/variables';
import type { Span } from '../../preprocess/tokenStream';
import { isConstType } from '../../types/type';
import { isDeduced, pinLength, replaceInitializer, setRecipe } from '../declare/initializer';
import type { Draft } from '../draft';
import { boundsOf, requireAssignable } from '../element';
import { ellipsisSpec } from '../ellipsis';
import { editableRange } from '../place/ranges';
import type { ExistingFill, Request } from '../request';
import { refuse, requireCpp } from '../style';
import { asOperand, braced, lines } from '../text/layout';
import { afterDeclaration } from './afterDeclaration';
import { inConstructors } from './inConstructors';

export interface FillTarget {
  /** The array, fit to take a subscript or a member. */
  readonly subject: string;
  /** The subject as a library call takes it, which a smart pointer is not. */
  readonly address: string;
  /** Whether the subject is only a pointer, so that nothing can be measured from it. */
  readonly isPointer: boolean;
  readonly bounds: string[];
  readonly cost: string;
  /** Takes one statement. */
  write(draft: Draft, statement: string): void;
}

export type Placement = Pick<FillTarget, 'cost' | 'write'> & { readonly subject?: string };

export function fillTarget(request: Request): FillTarget {
  const {
    unit,
    array,
    options: { replacing },
  } = request;
  const owner = array.storage === 'heap' && !replacing ? typeOfVariable(unit.machine, array.variable) : undefined;
  const isOwnerConst = owner?.kind === 'pointer' ? isConstType(owner.target) : owner?.isConst === true && !isPointerKind(array);
  if (array.isConst || isOwnerConst) {
    refuse(`\`${array.name}\` is const, so no statement can fill it.`);
  }
  requireAssignable(request);
  if (request.place.isInConstexprFunction && array.kind !== 'c-array' && !replacing) {
    requireCpp(request, array.kind === 'std-array' ? 2017 : 2020, `Assigning to \`${array.name}\` in a constexpr function`);
  }
  const { subject = array.name, cost, write } = replacing ? inPlaceOfStatement(request, replacing) : atDeclaration(request);
  const isPointer = replacing?.count !== undefined || isPointerKind(array);
  const isSized = !isPointer && (array.kind === 'vector' || array.kind === 'valarray');
  const bounds = isSized && request.sequence.count === undefined ? [`${subject}.size()`] : boundsOf(request);
  if (bounds.some((bound) => /\+\+|--|[^=!<>]=[^=]/.test(bound))) {
    refuse(`The length of \`${array.name}\` has a side effect, so it cannot be written twice.`);
  }
  const marked = (draft: Draft, statement: string): void => {
    draft.fillStatement = statement;
    draft.fillSubject = replacing || array.storage === 'heap' ? subject : undefined;
    write(draft, statement);
  };
  return {
    subject,
    address: isPointer && owner?.kind === 'record' ? `${subject}.get()` : subject,
    isPointer,
    bounds,
    cost,
    write: marked,
  };
}

function isPointerKind({ kind }: ArrayModel): boolean {
  return kind === 'new' || kind === 'malloc' || kind === 'parameter';
}

/** Runs a statement only the first time that it is reached. */
export function once({ unit, array, place }: Request, statement: string): string {
  const name = place.names.unique(`${array.name}_is_filled`);
  const storage = array.storage === 'thread' ? `static ${unit.tokens.isCpp ? 'thread_local' : '_Thread_local'}` : 'static';
  const [type, yes] = unit.tokens.isCpp ? ['bool', 'true'] : ['int', '1'];
  return lines(`${storage} ${type} ${name};`, `if (!${name}) ${braced(lines(statement, `${name} = ${yes};`))}`);
}

function inPlaceOfStatement({ unit }: Request, { visit: { statement }, subject }: ExistingFill): Placement {
  const isLoop = statement.kind === 'for' || statement.kind === 'for-range';
  const isCall = statement.kind === 'expression' && ['call', 'cast'].includes(statement.code.parsed.kind);
  if (!isLoop && !(isCall && unit.tokens.text(statement.end - 1) === ';')) refuse('The fill is not a statement of its own.');
  const range = editableRange(unit, statement, 'The statement');
  if (unit.stream.isFromMacro(statement.start) && unit.stream.isFromMacro(statement.end - 1)) {
    refuse('The statement comes from a macro.');
  }
  return { subject: asOperand(subject), cost: 'Run time', write: (draft, code) => draft.replace(range, code, statement) };
}

/** The fill takes over from any list that the array has. */
function atDeclaration(request: Request): Placement {
  const { unit, array, place, sequence } = request;
  place.requireDefinition();
  if (place.isInSection) refuse(`\`${array.name}\` is in a memory that running code may not be able to write.`);
  if (array.storage === 'heap' && (ellipsisSpec(unit, array) || sequence.count !== array.count)) {
    refuse(`A statement cannot give \`${array.name}\` its length.`);
  }
  const placement = placementFor(request);
  if (!dropsInitializer(request)) return placement;
  editableRange(unit, array.site.declarator.initializer as Span, `The initializer of \`${array.name}\``);
  const write = (draft: Draft, statement: string): void => {
    dropInitializer(draft, request);
    placement.write(draft, statement);
  };
  return { ...placement, write };
}

function placementFor(request: Request): Placement {
  const {
    array,
    place: { role, visit },
  } = request;
  const isAllocatedLater = array.storage === 'heap' && visit.statement.kind === 'expression';
  if (role === 'local' || isAllocatedLater) {
    const subject = isAllocatedLater ? assignedPointer(request) : array.name;
    return { subject, cost: 'Run time, each time it is reached; in RAM', write: afterDeclaration(request, subject) };
  }
  if (role === 'field') return inConstructors(request);
  if (role !== 'static-local') refuse(`\`${array.name}\` is declared outside any function, where no statement can follow it.`);
  const insert = afterDeclaration(request);
  return {
    cost: 'Run time, once, and not safe between threads; in RAM',
    write: (draft, statement) => insert(draft, once(request, statement)),
  };
}

/** The `graph->edges` of `graph->edges = malloc(…);` */
function assignedPointer({ unit, array, place: { visit } }: Request): string {
  const code = visit.statement.kind === 'expression' ? visit.statement.code.parsed : undefined;
  const isOwnStatement = code?.kind === 'assignment' && unit.tokens.text(code.left.end - 1) === array.name;
  const subject = isOwnStatement && unit.tokens.rangeOf(code.left) ? unit.tokens.source(code.left) : undefined;
  if (!subject || /\+\+|--|\w\(/.test(subject)) refuse(`The allocation of \`${array.name}\` is part of a larger statement.`);
  return subject;
}

function dropsInitializer({ array: { kind, site, initializer } }: Request): boolean {
  return (
    (kind === 'c-array' || kind === 'std-array') &&
    (initializer?.kind === 'list' || initializer?.kind === 'string') &&
    !isDeduced(site)
  );
}

/** A constexpr function may not hold an uninitialized variable before C++20, and a copy constructor does not fill a member. */
export function dropInitializer(draft: Draft, request: Request): void {
  const { array, place } = request;
  setRecipe(draft, array.site, undefined);
  pinLength(draft, request);
  const isZeroed = place.isInConstexprFunction || place.role === 'field';
  if (array.site.declarator.initializer) replaceInitializer(draft, array.site, isZeroed ? ' = {}' : '');
}
