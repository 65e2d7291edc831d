import { refuse } from '../../server/src/generate/style';
import { PLACEHOLDER } from '../../server/src/sequences/forms/fields';
import { resolveSequence } from '../../server/src/sequences/resolve';
import { parseStandard } from '../../server/src/targets/dialect';
import { defaultTarget } from '../../server/src/targets/layouts';
import { parseTriple } from '../../server/src/targets/triples';

const integer = (spelling, bits, signed, more) => [spelling, { kind: 'integer', spelling, bits, signed, ...more }];
const enumerators = (...names) => names.map((name, value) => ({ name, value: BigInt(value) }));
const ENUMS = {
  Color: enumerators('RED', 'GREEN', 'BLUE', 'COLOR_COUNT'),
  Sparse: [{ name: 'ONE', value: 1n }, { name: 'FIRST', value: 1n }, { name: 'THREE', value: 3n }],
};

export const ELEMENTS = Object.fromEntries([
  ...[8, 16, 32, 64].flatMap((bits) => [integer(`int${bits}_t`, bits, true), integer(`uint${bits}_t`, bits, false)]),
  integer('int', 32, true),
  integer('unsigned char', 8, false),
  integer('char', 8, true, { isCharacter: true }),
  integer('bool', 8, false, { isBool: true }),
  integer('Color', 32, false, { enumerators: ENUMS.Color }),
  ['float', { kind: 'float', spelling: 'float', name: 'float', bits: 32 }],
  ['double', { kind: 'float', spelling: 'double', name: 'double', bits: 64 }],
  ['const char *', { kind: 'pointer', spelling: 'const char *' }],
  ['Pair', { kind: 'other', spelling: 'Pair' }],
]);

const INT = { bits: 32, signed: true };
const CONSTANTS = {
  'N': { value: 8n, type: INT },
  'NO_OWNER': { value: -1n, type: INT },
  'UNSIGNED_TEN': { value: 10n, type: { bits: 32, signed: false } },
  'GAIN': { value: Math.fround(0.1) },
  'length': { type: INT },
  'width': { type: INT },
  ...Object.fromEntries(ENUMS.Color.map(({ name, value }) => [name, { value, type: INT }])),
};

/** What the names above are in C. */
export const DECLARATIONS = `
enum { N = 8 };
typedef enum { RED, GREEN, BLUE, COLOR_COUNT } Color;
typedef struct { int a, b; } Pair;
#define NO_OWNER (-1)
#define UNSIGNED_TEN 10u
#define GAIN 0.1f
#define SQUARE(x) ((x) * (x))
`;

function constant(text) {
  const squared = /^SQUARE\((-?\d+)\)$/.exec(text);
  if (squared) return { value: BigInt(squared[1]) ** 2n, type: INT };
  if (/^\d+$/.test(text)) return { value: BigInt(text), type: INT };
  return Object.hasOwn(CONSTANTS, text) ? CONSTANTS[text] : undefined;
}

/** `type` is such as `int[3][N]`, `char[]` or `int[length]`. */
export function contextFor(type, standard = 'c++17', triple = 'x86_64-linux') {
  const [name, ...lengths] = type.replaceAll(']', '').split('[');
  const dimension = (text) =>
    constant(text)?.value === undefined ? { text: text || undefined } : { text, length: Number(constant(text).value) };
  return {
    element: ELEMENTS[name],
    dimensions: lengths.map(dimension),
    dialect: { ...parseStandard(standard), compiler: 'gcc' },
    target: defaultTarget(parseTriple(triple), 'gcc'),
    constant,
    number: (text) => constant(text) ?? refuse(`\`${text}\` is not declared here.`),
    initializer: (text) => ({ text, slots: Array.from(text.matchAll(PLACEHOLDER), () => ELEMENTS.int) }),
    enumerators: (text) => (Object.hasOwn(ENUMS, text) ? ENUMS[text] : undefined),
    table: () => undefined,
    characters: () => undefined,
    fields: () => undefined,
    words: () => Object.keys(CONSTANTS),
    readFile: (path) => (path === 'logo.bin' ? Uint8Array.of(0x89, 0x50, 0) : refuse('It cannot be read.')),
    readText: () => refuse('It cannot be read.'),
  };
}

export const times = (length, at) => Array.from({ length }, (_, index) => at(index));

export function valuesOf(type, spec) {
  const { count, valueAt } = resolveSequence(spec, contextFor(type));
  return times(count, valueAt);
}

export function numbersOf(type, values) {
  const element = ELEMENTS[type];
  return { count: values.length, element, at: (index) => (element.kind === 'float' ? values[index] : BigInt(values[index])) };
}
