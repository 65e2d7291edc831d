// Arraysmith beside clangd, taking turns on the same files.
import { join } from 'node:path';
import { loadLibrary } from './corpus.mjs';
import { ARRAYSMITH, median, milliseconds, startServer } from './product.mjs';

const CLANGD = [process.env.CLANGD ?? 'clangd-22', '--background-index=false', '--clang-tidy=false', '--log=error'];
const ROUNDS = 3;
// `declared` finds the array's name, and the edits go just before `first`, its first value.
const FILES = [
  { name: 'small C file', library: 'brotli', file: 'brotli/c/dec/decode.c', declared: 'kCodeLengthCodeOrder[', first: '1, 2, 3' },
  { name: 'C++ with standard headers', library: 're2-abseil', file: 'vendor/abseil-cpp/absl/strings/escaping.cc', declared: 'kCEscapedLen = {', first: '4, 4' },
  { name: '3 MB of designators', library: 'python-grammar', file: 'src/parser.c', declared: 'ts_small_parse_table[]', first: '28,' },
  { name: 'SQLite, 9 MB', library: 'sqlite', file: 'deps/sqlite3/sqlite3.c', declared: 'sqlite3UpperToLower[] = {', first: '0,  1,' },
  { name: 'a million elements', file: 'table-1000000.c', declared: 'table[]', first: '0x' },
];

async function medianTime(times, work) {
  const samples = [];
  while (samples.length < times) samples.push(await milliseconds(work));
  return median(samples);
}

async function measure(command, root, { file, declared, first }) {
  let server, opened, name, hover;
  const cold = await milliseconds(async () => {
    server = await startServer(command, root);
    opened = server.open(join(root, file));
    hover = await opened.hover((name = opened.positionOf(declared)));
  });
  if (!hover) throw new Error(`${command[0]} gave no hover in ${file}`);
  const value = opened.positionOf(first, declared);
  const edit = await medianTime(5, async () => {
    const stale = hover;
    opened.replace(value, 0, '1+');
    hover = await opened.hover(name);
    if (command === ARRAYSMITH && hover === stale) throw new Error(`The hover in ${file} did not follow the edit`);
  });
  const memory = server.memoryMiB('VmHWM');
  const warm = command === ARRAYSMITH && { hover: await medianTime(21, () => opened.hover(name)), lightbulb: await medianTime(21, () => opened.actions(name)) };
  server.stop();
  return { cold, edit, memory, ...warm };
}

export async function race(scratch) {
  console.log('| file | start to first hover, ms | edit to hover, ms | peak memory, MiB | warm hover, ms | lightbulb, ms |\n|---|---|---|---|---|---|');
  for (const entry of FILES) {
    const root = entry.library ? loadLibrary(entry.library).root : scratch;
    const rounds = [];
    while (rounds.length < ROUNDS) rounds.push([await measure(ARRAYSMITH, root, entry), await measure(CLANGD, root, entry)]);
    const figure = (side, key) => median(rounds.map((round) => round[side][key]));
    const ratios = ['cold', 'edit', 'memory'].map((key) => `${figure(0, key).toFixed(0)} / ${figure(1, key).toFixed(0)} = ${(figure(0, key) / figure(1, key)).toFixed(2)}`);
    console.log(`| ${[entry.name, ...ratios, figure(0, 'hover').toFixed(1), figure(0, 'lightbulb').toFixed(1)].join(' | ')} |`);
  }
}
