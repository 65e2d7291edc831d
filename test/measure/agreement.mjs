// Compares `arraysmith show --json --bytes` with what clang emits, on real libraries. Exits 1 if any byte is wrong.
// Usage: npm run agreement [-- LIBRARY...]
import { resolve } from 'node:path';
import { LIBRARIES, loadLibrary } from './corpus.mjs';
import { runCommand } from './product.mjs';

function verdictOn(truth, shown) {
  if (!shown) return { kind: 'missed' };
  const unknown = { kind: 'unknown', detail: shown.unknown[0] };
  if (shown.size === null) return unknown;
  if (shown.bytes?.length !== truth.bytes.length) return { kind: 'wrong', detail: `size ${shown.size}, clang ${truth.size}` };
  for (let at = 0; at < truth.bytes.length; at += 2) {
    const [ours, theirs] = [shown.bytes.slice(at, at + 2), truth.bytes.slice(at, at + 2)];
    if (ours !== '??' && ours.replace('__', '00') !== theirs) return { kind: 'wrong', detail: `byte ${at / 2} is ${ours}, clang ${theirs}` };
  }
  return shown.bytes.includes('?') ? unknown : { kind: 'exact' };
}

function judge({ root, arrays }) {
  const { stdout } = runCommand(['show', '--json', '--bytes', ...new Set(arrays.map(({ file }) => file))], root);
  const reports = new Map(stdout.split('\n').filter(Boolean).map((line) => JSON.parse(line)).map((report) => [resolve(root, report.file), report.arrays]));
  return arrays.map((truth) => {
    // clang gives the line of a macro call's end, or of the declaration in the class.
    const distance = ({ line }) => Math.abs(line - truth.line);
    const namesakes = (reports.get(resolve(root, truth.file)) ?? []).filter((array) => array.name === truth.name && distance(array) <= 2);
    return { ...verdictOn(truth, namesakes.sort((a, b) => distance(a) - distance(b))[0]), truth };
  });
}

function printRow(name, results) {
  const counts = ['exact', 'unknown', 'missed', 'wrong'].map((kind) => `${results.filter((each) => each.kind === kind).length} ${kind}`);
  console.log(`${name.padEnd(16)} ${results.length} arrays: ${counts.join(', ')}`);
}

const names = process.argv.length > 2 ? process.argv.slice(2) : LIBRARIES.map(({ name }) => name);
const all = names.flatMap((name) => {
  const results = judge(loadLibrary(name));
  printRow(name, results);
  for (const { kind, detail = '', truth } of results) if (kind !== 'exact') console.log(`  ${kind} ${truth.file}:${truth.line} ${truth.name} ${detail}`);
  return results;
});
printRow('all', all);
process.exitCode = all.some(({ kind }) => kind === 'wrong') ? 1 : 0;
