// Work that takes long, beside clang, and how little it holds up other requests.
import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { loadLibrary } from './corpus.mjs';
import { ARRAYSMITH, EDITOR_NODE, median, milliseconds, runCommand, startServer } from './product.mjs';

const CLANG = process.env.CLANG ?? 'clang-22';
const HEAVY = resolve(import.meta.dirname, '../cpp/heavy');
const SMALL = 'int small[2] = {7, 8};\n';
const ENDLESS = 'constexpr int spin() { unsigned x = 1; while (x) x = x * 3 | 1; return 0; }\nint slow[] = {spin()};\n';

function computed(title, file) {
  const show = () => runCommand(['show', '--json', '--bytes', '--name', 'table', file, '--', '-std=c++20'], HEAVY, EDITOR_NODE);
  const ours = () => {
    if (!/"bytes":"[0-9a-f_]+"/.test(show().stdout)) throw new Error(`The table of ${file} is not known`);
  };
  const flags = ['-std=c++20', '-fsyntax-only', '-fconstexpr-steps=1000000000', '-fexperimental-new-constant-interpreter'];
  return [title, () => milliseconds(ours), () => milliseconds(() => execFileSync(CLANG, [...flags, file], { cwd: HEAVY }))];
}

function checked(title, library) {
  const { root } = loadLibrary(library);
  const entries = JSON.parse(readFileSync(join(root, 'compile_commands.json'), 'utf8'));
  const ours = () => runCommand(['check', '--jobs', '1', ...entries.map(({ file }) => file)], root, EDITOR_NODE);
  const theirs = () => entries.forEach(({ arguments: [command, ...args] }) => execFileSync(command, [...args, '-w', '-fsyntax-only'], { cwd: root }));
  return [title, () => milliseconds(ours), () => milliseconds(theirs)];
}

async function hoverBesideEndless(scratch) {
  const server = await startServer(ARRAYSMITH, scratch);
  const file = server.open(join(scratch, 'endless.cpp'), SMALL + ENDLESS);
  await file.hover(file.positionOf('slow'));
  await setTimeout(200);
  const time = await milliseconds(() => file.hover(file.positionOf('small')));
  server.stop();
  return time;
}

export async function longWork(scratch) {
  const races = [
    computed('a 65,536-entry CRC table, in plain loops', 'loops.cpp'),
    computed('a 102,400-entry sliding-piece table, through classes', 'sliders.cpp'),
    checked('`check` of Opus', 'opus'),
    checked('`check` of RE2 and Abseil', 're2-abseil'),
  ];
  console.log('| work | ours / clang, ms |\n|---|---|');
  for (const [title, ours, theirs] of races) {
    const rounds = [];
    while (rounds.length < 3) rounds.push([await ours(), await theirs()]);
    const [mine, other] = [0, 1].map((side) => median(rounds.map((round) => round[side])));
    console.log(`| ${title} | ${mine.toFixed(0)} / ${other.toFixed(0)} = ${(mine / other).toFixed(2)} |`);
  }
  const waits = [];
  while (waits.length < 3) waits.push(await hoverBesideEndless(scratch));
  console.log(`\nWhile an endless table is being worked out, a hover on another takes ${median(waits).toFixed(0)} ms.`);
}
