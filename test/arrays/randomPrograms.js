// C programs of random types and initializers, valid on every target down to a 16-bit int.
import fc from 'fast-check';

const INTEGERS = ['_Bool', 'char', 'signed char', 'unsigned char', 'short', 'unsigned short', 'int', 'unsigned', 'long', 'unsigned long', 'long long', 'unsigned long long'];
const FLOATS = ['float', 'double', 'long double'];
const NARROWEST_BITS = { '_Bool': 1, 'char': 8, 'short': 16, 'int': 16, 'unsigned': 16, 'long': 32, 'long long': 64 };
const ARRAYS = 25;

export const arbitraryProgram = fc.gen().map((generate) => {
  const between = (min, max) => generate(fc.integer, { min, max });
  const chance = (oneIn) => generate(fc.nat, { max: 1 << 20 }) % oneIn === oneIn - 1;
  const pick = (items) => items[generate(fc.nat, { max: 1 << 20 }) % items.length];
  const several = (min, max, make) => Array.from({ length: between(min, max) }, (_, index) => make(index));
  const lines = ['enum choice { NONE, SOME = 5, MANY = 300 };', 'extern char anchor[];'];
  let names = 0;

  function randomType(depth) {
    if (depth > 0 && chance(4)) return { element: randomType(depth - 1), length: between(1, 3) };
    if (depth > 0 && chance(2)) return randomRecord(depth - 1);
    return { spelling: pick([...INTEGERS, ...INTEGERS, ...FLOATS, 'enum choice', 'char *']) };
  }

  function randomField(depth, index) {
    const name = `f${index}`;
    if (!chance(3)) {
      const type = randomType(depth);
      return { name, type, text: `${declare(type, name)}${chance(10) ? ` __attribute__((${pick(['packed', 'aligned(2)', 'aligned(8)'])}))` : ''};` };
    }
    const spelling = pick(INTEGERS);
    const width = between(1, NARROWEST_BITS[spelling.replace(/(un)?signed /, '')]);
    if (index > 0 && chance(4)) return { text: `${spelling} : ${chance(2) ? 0 : width};` };
    return { name, type: { spelling }, text: `${spelling} ${name} : ${width};` };
  }

  function randomRecord(depth) {
    const members = several(1, 5, (index) => randomField(depth, index));
    const spelling = `${chance(5) ? 'union' : 'struct'} t${names++}`;
    const definition = `${spelling} { ${members.map(({ text }) => text).join(' ')} }${chance(6) ? ' __attribute__((packed))' : ''};`;
    lines.push(chance(6) ? `#pragma pack(push, ${pick([1, 2, 4])})\n${definition}\n#pragma pack(pop)` : definition);
    return { spelling, fields: members.filter(({ name }) => name) };
  }

  const declare = (type, name) => (type.element ? declare(type.element, `${name}[${type.length}]`) : `${type.spelling} ${name}`);

  function integerExpression(depth) {
    if (depth === 0 || chance(2)) return pick([`${between(0, 300)}`, `0x${between(0, 0x7fffffff).toString(16)}${pick(['', 'u', 'L', 'ULL'])}`, 'MANY', "'\\x90'", 'sizeof(long)']);
    const operand = () => integerExpression(depth - 1);
    return pick([
      () => `(${operand()} ${pick(['&', '|', '^', '<', '==', '&&'])} ${operand()})`,
      () => `((${pick(['signed char', 'unsigned'])})${operand()} ${pick(['+', '-', '*'])} (${pick(['char', 'unsigned long'])})${operand()})`,
      () => `(${operand()} ${pick(['>>', '/', '%'])} ${between(1, 15)})`,
      () => `((${pick(['unsigned', 'unsigned long'])})${operand()} << ${between(1, 15)})`,
      () => `(${pick(['-', '~', '!', ...INTEGERS.map((type) => `(${type})`)])}${operand()})`,
      () => `(${operand()} ? ${operand()} : ${operand()})`,
    ])();
  }

  function scalar({ spelling }) {
    if (spelling === 'char *') return pick(['0', '"text"', 'anchor + 1', '(char *)0x1234']);
    if (!FLOATS.includes(spelling) || chance(4)) return integerExpression(2);
    const literal = (suffixes) => `${between(1, 99999)}.${between(0, 999)}e${between(-9, 9)}${pick(suffixes)}`;
    return chance(2) ? literal(['', 'f', 'L']) : `${literal(['', 'f'])} ${pick(['+', '-', '*', '/'])} ${literal(['', 'f'])}`;
  }

  const partsOf = (type) => (type.element
    ? Array.from({ length: type.length }, (_, index) => ({ designator: `[${index}]`, type: type.element }))
    : type.fields.map((field) => ({ designator: `.${field.name}`, type: field.type })));
  const isScalar = (type) => !type.element && !type.fields;
  const inOrder = (type) => partsOf(type).slice(0, type.spelling?.startsWith('union') ? 1 : undefined);
  const withoutBraces = (type) => (isScalar(type) ? scalar(type) : inOrder(type).map((part) => withoutBraces(part.type)).join(', '));

  function designated(type) {
    const part = pick(partsOf(type));
    const designator = type.element && chance(4) && isScalar(part.type) ? `[0 ... ${type.length - 1}]` : part.designator;
    return designator + (!isScalar(part.type) && chance(2) ? designated(part.type) : ` = ${initializer(part.type)}`);
  }

  function initializer(type) {
    if (isScalar(type)) return scalar(type);
    const parts = inOrder(type);
    const positional = parts.slice(0, between(chance(3) ? 0 : parts.length, parts.length)).map((part) => (chance(4) ? withoutBraces : initializer)(part.type));
    return `{${[...positional, ...(chance(3) || positional.length === 0 ? several(1, 3, () => designated(type)) : [])].join(', ')}}`;
  }

  for (let index = 0; index < ARRAYS; index++) {
    const type = { element: randomType(3), length: between(1, 4) };
    lines.push(`${declare(chance(3) ? { ...type, length: '' } : type, `a${index}`)} = ${initializer(type)};`);
  }
  return `${lines.join('\n')}\n`;
});
