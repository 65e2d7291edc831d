// An array member has values only inside some object: `config.pins`.
import { Contents } from '../../arrays/contents';
import type { ArrayModel } from '../../arrays/model';
import type { Unit } from '../../arrays/unit';
import type { Memory } from '../../evaluate/memory/memory';
import { initialStateOf, typeOfVariable } from '../../evaluate/variables';
import { fixed, intern } from '../../preprocess/spellings';
import { definedVariable } from '../../program/definitions';
import { programOf } from '../../program/program';
import { Runs } from '../../program/runs';
import { isStatic, lifeOf, type Life } from '../../program/tables';
import { hasWord, type Variable } from '../../types/entities';
import { definitionOf } from '../../types/outOfLine';
import { isConstType, type Type } from '../../types/type';
import type { Link } from '../hoverRecord';
import { linkTo, placeOfFilled } from '../setUp';
import { bytesOf, hasFields, membersOf, pathTo, unwrapped } from '../values/fields';
import { notationsOf } from '../values/notation';
import { tableOf, type Table } from '../values/table';

/** A member array at an offset of a variable. */
export interface Member {
  readonly array: ArrayModel;
  readonly holder: Variable;
  readonly offset: number;
}

export interface MemberValues {
  /** Such as `configs[1].pins`. */
  readonly name: string;
  readonly table: Table;
  readonly isConst: boolean;
  readonly assumes: readonly string[];
  readonly life: Life;
  readonly links: readonly Link[];
}

const BRACE = fixed('{');

/** The member that an expression such as `config.pins` names. */
export function memberNamedAt(unit: Unit, array: ArrayModel, token: number): Member | undefined {
  const found = unit.outline.expressionsAt(token);
  const expression = found?.path.at(-1);
  const value = found && expression?.kind === 'member' ? unit.evaluate(expression, found.visit.scope) : undefined;
  const holder = value?.kind === 'object' ? value.store.variable : undefined;
  return value?.kind === 'object' && holder ? { array, holder, offset: value.offset } : undefined;
}

/** The member in the first initialized variable of its struct, outside functions. */
export function firstInitialized(unit: Unit, array: ArrayModel): Member | undefined {
  const { outline, tokens, machine } = unit;
  const { record } = array.variable.scope;
  const definition = outline.at(array.token)?.parent?.statement;
  const declarators = definition?.kind === 'simple' ? definition.declarators : [];
  const typeNames = new Set(
    [record?.name, ...declarators.map(({ name }) => name?.last.text)].flatMap((name) => (name ? [intern(name)] : [])),
  );
  const offset = record?.layout().fields.find(({ variable }) => variable === array.variable)?.offset;
  if (offset === undefined) return undefined;
  for (const visit of outline.steps((span) => unit.stream.ids[span.start] !== BRACE && tokens.find(span, typeNames) >= 0)) {
    for (const declarator of visit.statement.kind === 'simple' ? visit.statement.declarators : []) {
      const holder = declarator.initializer && outline.variableOf(visit, declarator);
      const type = holder && holder.role !== 'field' ? typeOfVariable(machine, holder) : undefined;
      if (holder && type?.kind === 'record' && type.definition === record) return { array, holder, offset };
    }
  }
  return undefined;
}

/** The outermost member array around a byte of a struct variable. */
export function memberAround(unit: Unit, holder: Variable, offset: number): Member | undefined {
  const search = (type: Type, base: number): Member | undefined => {
    for (const field of hasFields(type) ? membersOf(type, base) : []) {
      if (offset < field.offset || offset >= field.offset + bytesOf(field)) continue;
      const array = field.variable && unwrapped(field.type).kind === 'array' ? unit.arrayOf(field.variable) : undefined;
      const found = array ? { array, holder, offset: field.offset } : search(field.type, field.offset);
      if (found) return found;
    }
    return undefined;
  };
  return search(typeOfVariable(unit.machine, holder), 0);
}

/** Undefined where the holder's declaration gives the member no values. Throws Unknown. */
export function valuesOf(unit: Unit, { array, holder, offset }: Member): MemberValues | undefined {
  const { element, count, elementBits, size, type, kind } = array;
  const isInline = kind === 'c-array' || kind === 'std-array' || kind === 'bitset';
  if (!isInline || !count || !elementBits || !size || holder.role === 'parameter' || holder.role === 'field') return undefined;
  const program = programOf(unit);
  const defined = definedVariable(program, { unit, variable: holder });
  const initial = new Runs(program).initialOf(defined);
  if (offset < 0 || offset + size > initial.memory.size) return undefined;
  const holderType = typeOfVariable(unit.machine, holder);
  const path = pathTo(holderType, offset, type);
  const bytesIn = (memory: Memory): Memory => memory.slice(offset, size);
  const extent = { bytesIn, stride: Math.ceil(elementBits / 8), field: /^\.(\w+)/.exec(path ?? '')?.[1], id: `${offset}` };
  const life = isStatic(holder) ? lifeOf(program, defined, extent, bytesIn(initial.memory)) : { writers: [] };
  const bytes = life.filled?.memory ?? bytesIn(initial.memory);
  const contents = array.contents?.over(bytes) ?? new Contents(bytes, element, count, elementBits, unit.configuration.target);
  const table = tableOf(unit, array, contents);
  if (!table || path === undefined || contents.stateOfBytes(0, size) === 'uninitialized') return undefined;
  const isMutable = hasWord(array.site, 'mutable');
  return {
    name: holder.name + path,
    table: {
      ...table,
      notationAt: notationsOf(
        defined.unit,
        initialStateOf(defined.unit.machine, defined.variable).trace,
        defined.variable.scope,
        contents,
        offset,
      ),
    },
    isConst: array.isConst || (isConstType(holderType) && !isMutable),
    assumes: [...initial.assumes, ...(life.filled?.assumes ?? [])],
    life,
    links: [
      ...(defined.unit === unit ? [] : [linkTo(defined.unit, definitionOf(defined.variable).declarator.start, 'Defined in')]),
      ...(life.filled ? [placeOfFilled(life.filled)] : []),
    ],
  };
}
