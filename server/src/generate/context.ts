// What the values language needs to know of an array.
import type { ArrayModel } from '../arrays/model';
import type { Unit } from '../arrays/unit';
import { dirname, isInside, resolve } from '../base/paths';
import { Refusal } from '../base/refusal';
import type { Constant, Element, Enumerator, SequenceContext } from '../sequences/sequence';
import { parseOperand } from '../syntax/parse';
import type { EnumDefinition } from '../types/enums';
import { resolveType } from '../types/resolve';
import { integerOf, isBool, isCharacter, type Type } from '../types/type';
import { known, quoted } from '../types/unknown';
import { ellipsisSpec } from './ellipsis';
import { freeNames } from './place/names';
import { Place } from './place/place';
import { elementSpelling } from './place/spelling';
import type { GenerateOptions } from './request';
import { orRefusal, refuse } from './style';

export function contextOf(unit: Unit, array: ArrayModel, options: GenerateOptions): SequenceContext {
  const place = new Place(unit, array, options.replacing?.visit);
  const constant = (text: string): Constant | undefined => constantOf(unit, place, text);
  const count = options.replacing?.count;
  const length = count === undefined ? undefined : constant(count)?.value;
  const dimensions =
    count === undefined ? array.dimensions : [{ text: count, length: length === undefined ? undefined : Number(length) }];
  return {
    dialect: unit.configuration.writtenDialect,
    target: unit.configuration.target,
    element: elementOf(unit, place, array.element, elementSpelling(unit, array)),
    dimensions: dimensions.map((each) => ({
      length: each.length,
      text: each.text ? asOneValue(unit, place, each.text) : undefined,
    })),
    constant,
    enumerators: (name) => {
      const type = [name, `enum ${name}`].map((text) => typeNamed(unit, place, text)).find((each) => each?.kind === 'enum');
      return type?.kind === 'enum' ? enumeratorsOf(unit, place, type.definition) : undefined;
    },
    readFile: (name) => readInsideWorkspace(unit, name, options.workspaceRoot ?? dirname(unit.path)),
  };
}

/** An array with `[]` takes its length from values that have one, and otherwise keeps the length it has. */
export function withContext<T>(
  unit: Unit,
  array: ArrayModel,
  options: GenerateOptions,
  work: (context: SequenceContext) => T,
): T {
  const context = contextOf(unit, array, options);
  const [first, ...rest] = context.dimensions;
  const { length } = array.dimensions[0];
  if (first.text || length === undefined || options.replacing?.count !== undefined) return work(context);
  const mayResize = !options.replacing && array.kind !== 'std-array' && array.kind !== 'malloc';
  const opened = mayResize ? orRefusal(() => work({ ...context, dimensions: [{}, ...rest] })) : undefined;
  if (opened !== undefined && !(opened instanceof Refusal)) return opened;
  if (opened && (length === 0 || ellipsisSpec(unit, array))) throw opened;
  return work(context);
}

/** A macro such as `#define N 4 + 1` looks like one operand, and is not. */
export function asOneValue({ stream, tokens }: Unit, { offset }: Place, text: string): string {
  if (!stream.macroAt(text, offset)) return text;
  const { start, end } = tokens.scratch(text, offset);
  for (let token = start; token < end; token = tokens.after(token)) {
    if (/^[-+*/%<>&|^?]/.test(tokens.text(token))) return `(${text})`;
  }
  return text;
}

export function elementOf(unit: Unit, place: Place, type: Type, spelling: string): Element {
  if (type.kind === 'float') {
    return {
      kind: 'float',
      spelling,
      name: type.name === 'double' || type.name === 'long double' ? type.name : 'float',
      bits: type.size * 8,
    };
  }
  const integer = known(() => integerOf(type));
  if (!integer) return { kind: type.kind === 'pointer' ? 'pointer' : 'other', spelling };
  const enumerators = type.kind === 'enum' ? enumeratorsOf(unit, place, type.definition) : undefined;
  const { bits, isSigned: signed } = integer;
  return { kind: 'integer', spelling, bits, signed, isCharacter: isCharacter(type), isBool: isBool(type), enumerators };
}

function enumeratorsOf(unit: Unit, place: Place, definition: EnumDefinition): Enumerator[] | undefined {
  const { name: enumName, qualifiedName, isScoped, enumerators } = definition;
  const scoped = isScoped && place.names.entity(enumName) ? enumName : qualifiedName;
  const qualifier = isScoped ? `${scoped}::` : qualifiedName.slice(0, qualifiedName.length - enumName.length);
  return known(() =>
    enumerators.map((each) => {
      const isPlain = !unit.tokens.isCpp || (!isScoped && place.names.entity(each.name) !== undefined);
      return { name: each.name, spelling: isPlain ? undefined : qualifier + each.name, value: each.value() };
    }),
  );
}

function typeNamed({ tokens, tree }: Unit, place: Place, text: string): Type | undefined {
  const typeId = parseOperand(tokens, tokens.scratch(text, place.offset), tree.names).asType;
  return typeId && known(() => resolveType(typeId, place.names.scope));
}

function constantOf(unit: Unit, place: Place, text: string): Constant | undefined {
  const value = unit.valueOfText(text, place.offset, place.names.scope);
  const isScoped = value.type.kind === 'enum' && value.type.definition.isScoped;
  const integer = isScoped ? undefined : known(() => integerOf(value.type));
  const type = integer && { bits: integer.bits, signed: integer.isSigned };
  if (hasUndeclaredName(unit, place, text)) return undefined;
  const operand = asOneValue(unit, place, text);
  return value.kind === 'integer' || value.kind === 'float' ? { value: value.value, type, operand } : { type };
}

/** Also true of a name that is declared only after the array. */
function hasUndeclaredName({ tokens, stream }: Unit, place: Place, text: string): boolean {
  return freeNames(text).some(({ text: name, end }) => {
    if (stream.macroAt(name, place.offset) || place.names.entity(name) || name === 'std' || /^["']/.test(text.slice(end))) {
      return false;
    }
    return tokens.isIdentifier(tokens.scratch(name, place.offset).start);
  });
}

function readInsideWorkspace({ host, path }: Unit, name: string, root: string): Uint8Array | undefined {
  const wanted = host.realPath(resolve(dirname(path), name));
  if (!isInside(host.realPath(root), wanted)) refuse(`${quoted(name)} is outside the workspace, and is not read.`);
  return host.readBytes(wanted);
}
