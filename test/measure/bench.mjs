// The figures of docs/performance.md. Needs Linux, clang and clangd.
// Usage: npm run bench [-- race|longWork|program|commands|growth|memory]
import { existsSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { PNG } from 'pngjs';
import { loadLibrary } from './corpus.mjs';
import { longWork } from './longWork.mjs';
import { ARRAYSMITH, EDITOR_NODE, median, milliseconds, runCommand, startServer } from './product.mjs';
import { program } from './program.mjs';
import { race } from './race.mjs';

if (!existsSync(EDITOR_NODE)) throw new Error("The editor's Node is not installed. Run `npm run test:editor` once.");

const scratch = mkdtempSync(join(tmpdir(), 'bench-'));
const repeated = (count, line) => Array.from({ length: count }, (_, index) => line(index)).join('');
const byteAt = (index) => `0x${(Math.imul(index, 2654435761) >>> 24).toString(16).padStart(2, '0')},${index % 12 === 11 ? '\n' : ' '}`;
const GROWING = [
  { title: 'elements in one table', name: 'table', size: 100_000, source: (count) => `const unsigned char table[] = {\n${repeated(count, byteAt)}};\n` },
  { title: 'designated elements', name: 'designated', size: 20_000, source: (count) => `int table[] = {\n${repeated(count, (n) => `[${2 * n}] = ${n} * 3,\n`)}};\n` },
  {
    title: 'functions, each with a table and a fill', name: 'functions', size: 1000,
    source: (count) => `#include <string.h>\n${repeated(count, (n) => `int t${n}[4] = {1, 2, 3, ${n}};\nint f${n}(int i) { int a[8]; memset(a, 0, sizeof a); return a[i] + t${n}[i]; }\n`)}`,
  },
];
for (const { name, size, source } of GROWING) for (const count of [size, 10 * size]) writeFileSync(join(scratch, `${name}-${count}.c`), source(count));

async function timeCommand(args, cwd = scratch) {
  const samples = [];
  while (samples.length < 3) samples.push(await milliseconds(() => runCommand(args, cwd, EDITOR_NODE)));
  return median(samples);
}

async function commands() {
  writeFileSync(join(scratch, 'empty.c'), 'unsigned short table[65536];\n');
  writeFileSync(join(scratch, 'open.c'), 'const unsigned short table[] = {0};\n');
  const noise = (index) => Math.imul(index, 2654435761) >>> 16;
  const data = Buffer.from(Array.from({ length: 4 * 320 * 240 }, (_, at) => (at % 4 === 3 ? 255 : noise(at))));
  writeFileSync(join(scratch, 'photo.png'), PNG.sync.write({ width: 320, height: 240, data }));
  writeFileSync(join(scratch, 'log.csv'), `time,volts,raw\n${repeated(100_000, (row) => `${row},${noise(row) / 1000},${noise(row)}\n`)}`);
  const importing = (values) => ['generate', 'open.c', '--name', 'table', '--values', values];
  const rows = [
    ['`generate` a 65,536-entry sine table, and check the edit', ['generate', 'empty.c', '--name', 'table', '--values', 'sine(32767, 32768)', '--style', 'literal']],
    ['the same from a 320 × 240 PNG, as RGB565', importing('image("photo.png", rgb565)')],
    ['the same from one of three columns of a 100,000-row CSV file', importing('csv("log.csv", "raw")')],
    ['`check` all of opus', ['check', 'deps/opus'], loadLibrary('opus').root],
    ['`check` SQLite', ['check', 'deps/sqlite3/sqlite3.c'], loadLibrary('sqlite').root],
  ];
  console.log('| command | ms |\n|---|---|');
  for (const [title, args, cwd] of rows) console.log(`| ${title} | ${(await timeCommand(args, cwd)).toFixed(0)} |`);
}

async function growth() {
  console.log('| `check` on | size | ms | ms at ten times the size | growth |\n|---|---|---|---|---|');
  for (const { title, name, size } of GROWING) {
    const [small, large] = [await timeCommand(['check', `${name}-${size}.c`]), await timeCommand(['check', `${name}-${10 * size}.c`])];
    console.log(`| ${title} | ${size.toLocaleString('en-US')} | ${small.toFixed(0)} | ${large.toFixed(0)} | ${(large / small).toFixed(1)} |`);
  }
}

async function memory() {
  const { root } = loadLibrary('brotli');
  const path = join(root, 'brotli/c/dec/decode.c');
  const text = readFileSync(path, 'utf8').replace('1, 2, 3', '0000 + 1, 2, 3');
  const server = await startServer(ARRAYSMITH, root);
  const file = server.open(path, text);
  const [name, value] = [file.positionOf('kCodeLengthCodeOrder['), file.positionOf('0000 + 1')];
  const series = async (title, count, step) => {
    const readings = [];
    for (let done = 1; done <= count; done++) {
      await step(done);
      if (done % (count / 4) === 0) readings.push(server.memoryMiB('VmRSS').toFixed(0));
    }
    console.log(`| ${title} | ${readings.join(' | ')} |`);
  };
  console.log('| resident MiB after | a quarter | half | three quarters | all |\n|---|---|---|---|---|');
  await series('2,000 edits, each followed by a hover', 2000, (done) => {
    file.replace(value, 4, String(1000 + done));
    return file.hover(name);
  });
  await series('200 files opened, hovered and closed', 200, async (done) => {
    const other = server.open(path.replace('decode.c', `copy${done}.c`), text.replaceAll('Brotli', `Copy${done}`));
    await other.hover(name);
    await other.close();
  });
  server.stop();
}

const PARTS = { race: () => race(scratch), longWork: () => longWork(scratch), program: () => program(scratch), commands, growth, memory };
try {
  for (const part of process.argv.length > 2 ? process.argv.slice(2) : Object.keys(PARTS)) {
    if (!PARTS[part]) throw new Error(`There is no benchmark "${part}". Use ${Object.keys(PARTS).join(', ')}.`);
    await PARTS[part]();
    console.log();
  }
} finally {
  rmSync(scratch, { recursive: true });
}
