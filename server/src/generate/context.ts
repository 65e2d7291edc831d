// What the values language needs to know of an array.
import type { Unit } from '../arrays/unit';
import { Refusal } from '../base/refusal';
import { BadData } from '../sequences/data/badData';
import type { Constant, Element, SequenceContext } from '../sequences/sequence';
import { parseOperand } from '../syntax/parse';
import { resolveType } from '../types/resolve';
import { integerOf, isBool, unqualified, type Type } from '../types/type';
import { spellType } from '../types/typeNames';
import { known, quoted } from '../types/unknown';
import type { Checker, Slot } from './check/checker';
import { problemOfNumber } from './check/conversions';
import { isCondition } from './check/operators';
import { hasDependentType, isDependent, isNumeric } from './check/term';
import { hasConstructor, isZeroFor } from './element';
import { ellipsisSpec } from './ellipsis';
import { elementOf, enumeratorsOf } from './place/elements';
import { freeNames } from './place/names';
import type { Place } from './place/place';
import { elementSpelling } from './place/spelling';
import type { GenerateOptions } from './request';
import { sourcesFor } from './sources';
import { orRefusal, refuse } from './style';

export function contextOf(checker: Checker, options: GenerateOptions): SequenceContext {
  const { unit, array, place } = checker;
  const constant = (text: string): Constant | undefined => constantOf(checker.declaring(text), text);
  const element = elementOf(unit, place, array.element, elementSpelling(unit, array));
  const count = options.replacing?.count;
  const length = count === undefined ? undefined : constant(count)?.value;
  const dimensions =
    count === undefined ? array.dimensions : [{ text: count, length: length === undefined ? undefined : Number(length) }];
  return {
    dialect: unit.configuration.writtenDialect,
    target: unit.configuration.target,
    element,
    dimensions: dimensions.map((each) => ({
      length: each.length,
      text: each.text ? asOneValue(unit, place, each.text) : undefined,
    })),
    constant,
    number: (text) => {
      const own = checker.declaring(text);
      const term = own.number(text);
      const isForNumber = isNumeric(array.element) && !hasDependentType(term);
      const needsCast = isForNumber && known(() => problemOfNumber(own, term, { type: array.element, isInBraces: true }));
      if (needsCast && isBool(array.element) && !isCondition(term)) refuse(`${quoted(text)} is a number, not a truth value.`);
      return { ...constant(text), needsCast: Boolean(needsCast) };
    },
    initializer: (text) => {
      const own = checker.declaring(text);
      const slot = {
        type: array.element,
        isInBraces: true,
        allowsExplicit: hasConstructor(array.element, 'explicit'),
        getsBraces: true,
      };
      const written = own.initializer(isZeroFor(array.element, text) ? '{}' : text, slot);
      return { text: written, slots: own.formulaSlots.map((each) => (isDependent(each.type) ? element : fieldOf(own, each))) };
    },
    enumerators: (name) => {
      const type = [name, `enum ${name}`].map((text) => typeNamed(unit, place, text)).find((each) => each?.kind === 'enum');
      return type?.kind === 'enum' ? enumeratorsOf(unit, place, type.definition) : undefined;
    },
    clipboard: options.clipboard,
    ...sourcesFor(checker),
  };
}

/** An array with `[]` takes its length from values that have one, and otherwise keeps the length it has. */
export function withContext<T>(checker: Checker, options: GenerateOptions, work: (context: SequenceContext) => T): T {
  const { unit, array } = checker;
  const context = contextOf(checker, options);
  const [first, ...rest] = context.dimensions;
  const { length } = array.dimensions[0];
  if (first.text || length === undefined || options.replacing?.count !== undefined) return work(context);
  const mayResize = !options.replacing && array.kind !== 'std-array' && array.kind !== 'malloc';
  const opened = mayResize ? orRefusal(() => work({ ...context, dimensions: [{}, ...rest] })) : undefined;
  if (opened !== undefined && !(opened instanceof Refusal)) return opened;
  if (opened && (length === 0 || opened instanceof BadData || ellipsisSpec(unit, array))) throw opened;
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

/** A typedef that the field was declared with may not be in scope here. */
function fieldOf({ unit, place }: Checker, { type, width }: Slot): Element {
  const plain = type.kind === 'enum' ? unqualified(type) : { ...unqualified(type), alias: undefined };
  const element = elementOf(unit, place, plain, spellType(plain));
  return element.kind === 'integer' ? { ...element, width } : element;
}

function typeNamed({ tokens, tree }: Unit, place: Place, text: string): Type | undefined {
  const typeId = parseOperand(tokens, tokens.scratch(text, place.offset), tree.names).asType;
  return typeId && known(() => resolveType(typeId, place.names.scope));
}

function constantOf({ unit, place }: Checker, text: string): Constant | undefined {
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
