// Plants mistakes in the projects under some folders, one at a time and only in memory, and prints the share that is reported.
// Usage: node test/measure/recall.mjs [--misses] FOLDER...
import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { resolve } from 'node:path';
import { compileFunction } from 'node:vm';
import { build } from 'esbuild';
import { rawImports } from '../../scripts/rawImports.mjs';
import { enumsIn, MUTANTS } from './mutants.mjs';

const MOST_OF_A_KIND = 20;
const folders = process.argv.slice(2).filter((argument) => argument !== '--misses');
const { Sources, findings, RULES } = await loadEngine();

async function loadEngine() {
  const contents = "export { Sources } from './cli/sources'; export { findings } from './rules/check'; export { RULES } from './rules/table';";
  const stdin = { contents, resolveDir: resolve(import.meta.dirname, '../../server/src') };
  const { outputFiles } = await build({ stdin, bundle: true, write: false, platform: 'node', mainFields: ['module', 'main'], plugins: [rawImports] });
  const module = {};
  compileFunction(outputFiles[0].text, ['module', 'require'])(module, createRequire(import.meta.url));
  return module.exports;
}

const projects = folders.map((folder) => {
  const files = new Sources([folder], [], []).list().map((source) => ({ source, text: readFileSync(source.path, 'utf8') }));
  return { folder, files, enums: files.flatMap(({ text }) => enumsIn(text)) };
});

/** One for each file, taking the projects in turn. Copies of a file count once. */
function candidatesOf(generate) {
  const seen = new Set();
  const lists = projects.map(({ folder, files, enums }) =>
    files.flatMap(({ source, text }) => {
      const edits = text.length < 1 << 20 ? [...generate(text, enums, source.path)] : [];
      const [start, end, inserted] = edits[edits.length >> 1] ?? [];
      const isNew = edits.length > 0 && seen.size < seen.add(text.slice(start - 100, end + 100)).size;
      return isNew ? { folder, source, text, edit: { start, end, text: inserted } } : [];
    }),
  );
  return lists.flatMap((list) => list.map((candidate, turn) => ({ candidate, turn }))).sort((a, b) => a.turn - b.turn).map(({ candidate }) => candidate);
}

function warningsIn(unit, codes) {
  const severities = Object.fromEntries(RULES.flatMap(({ code }) => (codes.includes(code) ? [] : [[code, 'off']])));
  return [...findings(unit, { severities })].filter((finding) => finding && finding.severity !== 'hint').length;
}

for (const [kind, [codes, generate, flags = []]] of Object.entries(MUTANTS)) {
  const opened = new Map(folders.map((folder) => [folder, new Sources([folder], flags, [])]));
  let [planted, caught] = [0, 0];
  for (const { folder, source, text, edit } of candidatesOf(generate)) {
    const unit = opened.get(folder).open(source);
    const tokens = unit.stream.tokensIn({ start: edit.start, end: edit.end + 1 });
    // A comment, a macro's definition or a branch that is not compiled holds no mistake.
    if (unit.text !== text || tokens.start === tokens.end) continue;
    const isCaught = warningsIn(unit.withEdits([edit]), codes) > warningsIn(unit, codes);
    caught += Number(isCaught);
    if (!isCaught && process.argv.includes('--misses')) console.log(`  missed ${source.name}:${text.slice(0, edit.start).split('\n').length}`);
    if (++planted === MOST_OF_A_KIND) break;
  }
  console.log(`${codes[0].padEnd(18)} ${`${caught} of ${planted}`.padStart(8)}  ${kind}`);
}
