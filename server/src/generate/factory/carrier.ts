// No function returns a C array, so a factory makes something that holds one. This decides what, so that every use still works.
import { Refusal } from '../../base/refusal';
import { requireInitializable } from '../declare/checks';
import { declaredType, initializerWriter, ownType } from '../declare/initializer';
import { redeclaration, type Variable } from '../declare/redeclare';
import type { Draft } from '../draft';
import { boundsOf, isCopyable, isLiteralType, requireNamedElements } from '../element';
import { clashWith } from '../place/clashes';
import { editableRange } from '../place/ranges';
import { declare, elementSpelling, stdArrayOf, subscripts } from '../place/spelling';
import { classifiedUses } from '../place/uses';
import type { Request } from '../request';
import { isCppSince, orRefusal, refuse, type Plan } from '../style';
import { braced } from '../text/layout';
import { lengthsOf, nestedList } from '../text/literalList';
import { compileTimeCost } from '../wording';
import type { Hoist } from './hoist';

/** What a factory returns. */
export interface Table {
  readonly type: string;
  /** What follows the table's name to reach the elements: nothing, or a member. */
  readonly member: string;
  /** To stand above the factory. */
  readonly definition?: string;
}

interface Carrier {
  readonly form?: Plan['form'];
  readonly cost: string;
  /** Names are chosen only when this is called, as that is the costly part. */
  table(): Table;
  /** Makes the array from an expression of the table's type. */
  write(draft: Draft, table: Table, value: string): void;
}

/** Which kinds of table the factory can make. */
interface Abilities {
  readonly stdArray: boolean;
  readonly holder: boolean;
}

const MOST_COPIED = 4096;

export function carrierFor(request: Request, hoist: Hoist, can: Abilities): Carrier {
  const { unit, array } = request;
  if (array.kind !== 'c-array' && array.kind !== 'std-array') {
    refuse(`A factory makes a C array or a std::array, and \`${array.name}\` is neither.`);
  }
  requireInitializable(request);
  if (array.element.isVolatile) refuse(`The elements of \`${array.name}\` are volatile, so a table of them cannot be returned.`);
  if (!isCopyable(array.element)) {
    refuse(`The elements of \`${array.name}\` cannot be copied, so a table of them cannot be returned.`);
  }
  requireNamedElements(request);
  if (array.kind === 'std-array' && !can.stdArray) refuse('A constexpr function can assign to a std::array only from C++17 on.');
  if (array.kind === 'std-array') return asItIs(request);
  const mayUseLibrary = can.stdArray && unit.configuration.target.hasCppLibrary && !clashWith(unit, 'array');
  const { form } = request.options;
  if (form === 'unchanged') refuse('No function can return a C array.');
  const mayRetype = mayUseLibrary && form !== 'reference';
  const choices = [
    mayRetype && (() => asStdArray(request, false)),
    can.holder && (() => throughReference(request, hoist)),
    mayRetype && (() => asStdArray(request, true)),
    (can.holder || mayUseLibrary) &&
      (() => byCopying(request, hoist, can.holder ? () => holderTable(request, hoist) : () => stdTable(request))),
  ];
  let refusal = new Refusal('This needs std::array, which cannot be used here.');
  for (const choice of choices) {
    const carrier = choice && orRefusal(choice);
    if (carrier instanceof Refusal) refusal = carrier;
    else if (carrier) return carrier;
  }
  throw refusal;
}

/** A reference has the array's type and size, but it is another thing to the linker, and `decltype` tells them apart. */
export function requireReferable({ unit, array, place }: Request): void {
  const { all, isRedeclared } = classifiedUses(unit, array);
  const cannot = (why: string): never => refuse(`\`${array.name}\` cannot become a reference to a table: ${why}.`);
  if (place.role === 'field') cannot('each copy of the object would refer to the same elements');
  if (place.isLinkable || (place.role === 'global' && array.sites.length > 1)) cannot('other files may declare it as an array');
  if (isRedeclared) cannot('it is declared again as an array');
  if (place.isVariableTemplate) cannot('it is a template');
  const mustBeConstant = place.has('constexpr') || place.has('constinit') || place.isGnuThreadLocal;
  if (mustBeConstant && array.storage !== 'static' && place.role !== 'static-member') {
    cannot('a reference to an automatic or thread-local variable is no constant');
  }
  if (all.some(({ kind }) => kind === 'type')) cannot('its declared type is used');
}

/** The table, and the array's own name as a reference to the elements in it. */
export function referenceTo(request: Request, table: Table, value?: string): Variable[] {
  const {
    array: { name },
    place,
  } = request;
  const { type, dimensions } = declaredType(request);
  const storage = place.names.unique(`${name}_storage`);
  const shape = (declared: string): string => (dimensions ? `(&${declared})${dimensions}` : `&${declared}`);
  return [
    { name: storage, type: table.type, initializer: value },
    { name, type, shape, initializer: storage + table.member, isReference: true },
  ];
}

function asItIs(request: Request): Carrier {
  const write = initializerWriter(request);
  return {
    cost: compileTimeCost(request),
    table: () => ({ type: ownType(request), member: '' }),
    write: (draft, _, value) => write(draft, value),
  };
}

function stdTable(request: Request): Table {
  return { type: stdArrayOf(elementSpelling(request.unit, request.array), boundsOf(request)), member: '' };
}

function asStdArray(request: Request, rewritesUses: boolean): Carrier {
  const { unit, array, place } = request;
  const { all, unseen } = classifiedUses(unit, array);
  const decaying = all.filter(({ kind }) => kind !== 'element' && kind !== 'whole');
  const cannot = (why: string): never => refuse(`\`${array.name}\` cannot become a std::array: ${why}.`);
  if (unseen) cannot(unseen);
  if (place.role === 'global' && array.sites.length > 1) cannot('it is declared more than once');
  if (decaying.some(({ kind }) => kind !== 'pointer' || !rewritesUses)) cannot('it is used as a C array');
  if (place.has('constexpr') && !isCppSince(request, decaying.length > 0 ? 2017 : 2014)) {
    cannot('its elements would be no constants in this standard');
  }
  const ends = decaying.map(({ expression }) => editableRange(unit, expression, `A use of \`${array.name}\``).end);
  if (decaying.some(({ token }) => unit.stream.isFromMacro(token))) cannot('a macro uses it as a pointer');
  const redeclare = redeclaration(request);
  return {
    form: 'std-array',
    cost: compileTimeCost(request),
    table: () => stdTable(request),
    write: (draft, { type }, value) => {
      draft.include('array');
      redeclare(draft, [{ name: array.name, type, initializer: value }]);
      for (const end of ends) draft.overwrite({ start: end, end }, '.data()');
    },
  };
}

function holderTable(request: Request, hoist: Hoist): Table {
  const { unit, array, place } = request;
  const [name, member] = [place.names.unique(`${array.name}_table`), place.names.local('values')];
  const [element, dimensions] = [elementSpelling(unit, array), subscripts(boundsOf(request))];
  const qualified = hoist.qualify(name);
  if (hoist.sees(element + dimensions)) {
    return {
      type: qualified,
      member: `.${member}`,
      definition: `struct ${name} ${braced(`${declare(element, member + dimensions)};`)};`,
    };
  }
  const parameter = place.names.local('Array');
  const definition = `template <typename ${parameter}>\nstruct ${name} ${braced(`${parameter} ${member};`)};`;
  return { type: `${qualified}<${declare(element, dimensions).replace(' [', '[')}>`, member: `.${member}`, definition };
}

function throughReference(request: Request, hoist: Hoist): Carrier {
  requireReferable(request);
  const redeclare = redeclaration(request);
  return {
    form: 'reference',
    cost: compileTimeCost(request),
    table: () => holderTable(request, hoist),
    write: (draft, table, value) => redeclare(draft, referenceTo(request, table, value)),
  };
}

/** The last resort, which leaves the declaration as it is: a list that names each element of the table. */
function byCopying(request: Request, hoist: Hoist, table: () => Table): Carrier {
  const {
    unit,
    array,
    place,
    spec,
    sequence: { count = Infinity },
  } = request;
  const names = [elementSpelling(unit, array), ...boundsOf(request), spec.replaceAll('..', ' ')].join(' ');
  const needsItsClass = place.record !== undefined && (array.site === array.sites[0] || array.isInTemplate);
  const isInHead = /^(for|if|switch)/.test(place.visit.parent?.statement.kind ?? '');
  if (count > MOST_COPIED || needsItsClass || isInHead || place.isVariableTemplate) {
    refuse(`\`${array.name}\` has to stay a C array, which a factory cannot return. Use the style \`literal\`.`);
  }
  const isQualified = Boolean(array.site.declarator.name?.qualifiers.length);
  const inSight = (code: string): string => (isQualified ? hoist.spelledOut(code) : code);
  inSight(names);
  const write = initializerWriter(request);
  return {
    cost: `${compileTimeCost(request)}; the table is copied into the array one element at a time`,
    table,
    write: (draft, { type, member }, value) => {
      const source = place.names.unique(`${array.name}_values`);
      const elements = lengthsOf(request).reduce(
        (outer, length) => outer.flatMap((row) => Array.from({ length }, (_, index) => `${row}[${index}]`)),
        [source + member],
      );
      if (!member) draft.include('array');
      const definition = `${isLiteralType(array.element) ? 'constexpr' : 'const'} ${inSight(type)} ${source} = ${inSight(value)};`;
      if (hoist.isApart) hoist.add(draft, definition);
      else draft.insertAbove(array.site.declaration, definition);
      write(draft, nestedList(request, elements));
    },
  };
}
