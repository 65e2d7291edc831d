// Mistakes to plant in real code. The places are found in the text alone, so that the analysis under test has no say in them.
// Each generator yields edits of the form [start, end, text].

const escaped = (text) => text.replace(/[^\w\s]/g, '\\$&');
const groupEdit = (match, group, text) => [...match.indices[group], text];
const follows = (text, match, pattern, reach) => new RegExp(pattern).test(text.slice(match.index, match.index + match[0].length + reach));

/** `T name[…] = {…};`, with the lines of its list that hold one row each. */
function* tablesIn(text) {
  for (const match of text.matchAll(/(\w+)\s*((?:\[[^\]\n]*\])+)[ \t\w]*=\s*\{([^;]*?)\}\s*;/dg)) {
    const [start] = match.indices[3];
    const rows = [...match[3].matchAll(/^[ \t]*(\{[^{}\n]*\}|"[^"\n]*"|NULL|nullptr)(?=[ \t]*,?[ \t]*(\/[/*].*)?\r?$)/dgm)];
    const place = ({ 1: row, indices }) => ({ row, start: start + indices[1][0], end: start + indices[1][1] });
    yield { name: match[1], bounds: match[2], body: match[3], start, head: text.slice(text.lastIndexOf('\n', match.index), match.index), rows: rows.map(place) };
  }
}

const middleOf = (items) => items[items.length >> 1];
const exchanged = (text, a, b) => [a.start, b.end, b.row + text.slice(a.end, b.start) + a.row];
const numbersIn = ({ body, start }, pattern) =>
  [...body.replace(/\/\*[^]*?\*\/|\/\/.*|"[^"\n]*"/g, (skipped) => ' '.repeat(skipped.length)).matchAll(pattern)].map((match) => ({ text: match[0], start: start + match.index, end: start + match.index + match[0].length }));

/** The tables whose strings are, in order, the ends of an enum's members. */
function* nameTables(text, enums) {
  const plain = (name) => name.toLowerCase().replace(/[^a-z\d]/g, '');
  for (const table of tablesIn(text)) {
    const names = table.rows.map(({ row }) => plain(/"(.*?)"/.exec(row)?.[1] ?? '') || '?');
    const isSpelled = (members) => names.filter((name, at) => plain(members[at] ?? '').endsWith(name)).length >= 0.75 * names.length;
    if (names.length >= 5 && enums.some(isSpelled)) yield table;
  }
}

export const enumsIn = (text) =>
  [...text.replace(/\/\*[^]*?\*\/|\/\/.*/g, '').matchAll(/\benum\b[^;{(]*\{([^}]*)\}/g)].map(([, body]) => body.split(',').map((member) => /\w*/.exec(member.trim())[0]));

/** By kind: the rules that may report it, the generator, and any flags. */
export const MUTANTS = {
  'a guard or loop bound is off by one': [['index-range', 'fill-size'], function* (text) {
    for (const match of text.matchAll(/\b(\w+) (<|>=) ((?:\w*(?:SIZE|size|COUNT|count|len|LEN|elem|items)\w*) ?\(\s*(\w+)\s*\)(?: ?\/ ?sizeof ?\([^()]*\))?|[A-Z_][A-Z_\d]+|\d+)(?=\s*[;)&|?])/dg)) {
      const [, index, operator, limit, measured] = match;
      const tables = measured ? [measured] : [...text.matchAll(new RegExp(`\\w[ *]+(\\w+) ?\\[${escaped(limit)}\\]`, 'g'))].map(([, name]) => name);
      const isUsed = tables.some((table) => follows(text, match, `\\b${table}\\[${index}\\]`, 160));
      if (isUsed && !/^sizeof ?\(\w+\)$/.test(limit)) yield groupEdit(match, 2, operator === '<' ? '<=' : '>');
    }
  }],
  'a byte loses its cast to unsigned': [['index-range'], function* (text) {
    for (const match of text.matchAll(/\w\[(\((?:unsigned char|uint8_t|u_char|byte)\) ?)[*\w][^\]]*\]/dg)) yield groupEdit(match, 1, '');
  }],
  'the end mark is dropped': [['missing-sentinel'], function* (text) {
    for (const { name, bounds, rows } of tablesIn(text)) {
      const isWalked = new RegExp(`(getopt_long|luaL_\\w+|execv\\w*) ?\\([^;]*\\b${name}\\b|(; *|while ?\\( ?)${name}\\[\\w+\\]|for ?\\([^;]*= ?&?${name}\\b`).test(text);
      if (bounds === '[]' && isWalked && rows.length > 2 && /^(\{\s*)?(NULL|nullptr|0)\b/.test(rows.at(-1).row)) yield [rows.at(-2).end, rows.at(-1).end, ''];
    }
  }],
  'two rows of a searched table are exchanged': [['unsorted-table'], function* (text) {
    for (const { name, rows } of tablesIn(text)) {
      const isSearched = new RegExp(`(bsearch|lower_bound|upper_bound|binary_search) ?\\([^;]*\\b${name}\\b|\\b${name}\\[mid(dle)?\\]`).test(text);
      if (isSearched && rows.length > 3) yield exchanged(text, rows[1], rows[2]);
    }
  }],
  'a key is repeated': [['duplicate-key'], function* (text) {
    const maps = [...text.matchAll(/map<[^;(){}]*>\s+\w+\s*=?\s*\{([^;]*)\};/dg)].map((match) => [...match[1].matchAll(/\{\s*([^{},]+),/dg)].map((key) => [key[1], match.indices[1][0] + key.indices[1][0]]));
    const lookedUp = [...tablesIn(text)].filter(({ name }) => new RegExp(`if ?\\([^;]*cmp ?\\([^;]*\\b${name}\\[\\w+\\]\\.`).test(text));
    const tables = lookedUp.map(({ rows }) => rows.flatMap(({ row, start }) => (/^\{\s*"/.test(row) ? [[/"[^"]*"/.exec(row)[0], start + row.indexOf('"')]] : [])));
    for (const [first, second, third] of [...maps, ...tables]) if (third) yield [second[1], second[1] + second[0].length, first[0]];
  }],
  'two names of an enum are exchanged': [['enum-order'], function* (text, enums) {
    for (const { rows } of nameTables(text, enums)) yield exchanged(text, rows[2], rows[3]);
  }],
  'a name of an enum is dropped': [['short-table', 'enum-order'], function* (text, enums) {
    for (const { rows } of nameTables(text, enums)) yield [rows[2].start, rows[3].start, ''];
  }],
  'an extern array becomes a pointer': [['extern-mismatch'], function* (text, _, path) {
    for (const match of /\.c(c|pp)?$/.test(path) ? text.matchAll(/^\s*extern [\w ]+ \**(\w+ ?\[\w*\]);/dgm) : []) yield groupEdit(match, 1, `*${/\w+/.exec(match[1])}`);
  }],
  'a number is padded with a zero': [['octal-literal'], function* (text) {
    for (const table of tablesIn(text)) {
      const numbers = numbersIn(table, /(?<=^|[\s,{])[1-9]\d*(?=\s*[,}])/g);
      const short = middleOf(numbers.filter((number) => /^[1-7][0-7]$/.test(number.text)));
      if (short && !table.body.includes('{') && numbers.some((number) => number.text.length === 3)) yield [short.start, short.start, '0'];
    }
  }],
  'a decimal point becomes a comma': [['misplaced-comma'], function* (text) {
    for (const table of tablesIn(text)) {
      const numbers = numbersIn(table, /(?<=^|[\s,{-])\d+\.\d+f?(?=\s*[,}])/g);
      const { start, end, text: number } = middleOf(numbers) ?? {};
      if (numbers.length > 3 && table.bounds === '[]' && !table.body.includes('{')) yield [start, end, number.replace('.', ',').replace('f', '')];
    }
  }],
  'a row gets parentheses': [['misplaced-comma'], function* (text) {
    for (const { rows } of tablesIn(text)) if (/^\{[\s\w.-]+(,[\s\w.-]+)+\}$/.test(rows[1]?.row)) yield [rows[1].start, rows[1].end, `(${rows[1].row.slice(1, -1)})`];
  }],
  'the comma before a negative number is dropped': [['missing-comma'], function* (text) {
    for (const table of tablesIn(text)) {
      const comma = middleOf(numbersIn(table, /(?<=[\s,{]-?[\d.]+f?),(?=\s+-[\d.]+f?\s*[,}])/g));
      if (comma) yield [comma.start, comma.end, ''];
    }
  }],
  'a flash table is read directly': [['progmem-read'], function* (text) {
    for (const match of text.matchAll(/pgm_read_\w+ ?\( ?& ?\(?((\w+)\[[a-z][^\]]*\])\)? ?\)/g)) {
      const isBalanced = match[0].split('(').length === match[0].split(')').length;
      if (isBalanced && new RegExp(`PROGMEM[^;(]*\\b${match[2]}\\[|\\b${match[2]} ?\\[[^;=]*PROGMEM`).test(text)) yield [match.index, match.index + match[0].length, match[1]];
    }
  }, ['--target=avr']],
  'a local array grows to 16 million elements': [['stack-size'], function* (text) {
    for (const match of text.matchAll(/\)\s*\{\s+(?:unsigned )?(?:char|int|float|double|uint\d+_t) \w+\[(\w+)\];/dg)) yield groupEdit(match, 1, '16000000');
  }],
  'a descriptor states a wrong length': [['descriptor-length'], function* (text) {
    for (const match of text.matchAll(/_CONFIG_DESCRIPTOR ?\([^,]*,[^,]*,[^,]*, *(\w+)/dg)) yield groupEdit(match, 1, `(${match[1]} - 7)`);
    for (const match of text.matchAll(/desc\w*\[\w*\][^=;]*=\s*\{(?:\s|\/\*.*?\*\/|\/\/.*)*(0x12|18|0x09|9)\s*,/dgi)) yield groupEdit(match, 1, String(match[1] - 1));
  }],
  'a digit of a computed or well-known table changes': [['table-typo'], function* (text) {
    for (const table of tablesIn(text)) {
      const numbers = /crc|s_?box|sin|days|month|pow|gamma|prime|temptable|^K\d*$/i.test(table.name) ? numbersIn(table, /(?<=^|[\s,{(])(0x[\da-f]{2,}|[1-9]\d+)/gi) : [];
      const { start, text: number } = numbers[Math.floor(numbers.length / 3)] ?? {};
      const at = number?.startsWith('0') ? 2 : 0;
      if (numbers.length >= 8) yield [start + at, start + at + 1, number[at] === '7' ? '3' : '7'];
    }
  }],
  'two letters of an alphabet are exchanged': [['table-typo'], function* (text) {
    for (const match of text.matchAll(/=\s*"(?:ABCDEFGHIJK(LM)NOP|0123(45)6789[aA])/dg)) yield groupEdit(match, match[1] ? 1 : 2, match[1] ? 'ML' : '54');
  }],
  'a memset keeps a narrower width': [['fill-size'], function* (text) {
    for (const match of text.matchAll(/memset ?\( ?(\w+), ?0, ?(sizeof ?\(\1\))/dg)) {
      const length = [...text.slice(0, match.index).matchAll(new RegExp(`(\\w+) +${match[1]}\\[(\\w+)\\]`, 'g'))].at(-1);
      if (/^(int|u?int(32|64)_t|float|double|long)$/.test(length?.[1])) yield groupEdit(match, 2, `${length[2]} * 2`);
    }
  }],
  "a memset's value and size are exchanged": [['memset-swapped'], function* (text) {
    for (const match of text.matchAll(/memset ?\( ?\w+(?:->|\.)\w+[^,;]*, ?((\w+), ?([^,;]+))\);/dg)) yield groupEdit(match, 1, `${match[3]}, ${match[2]}`);
  }],
};
