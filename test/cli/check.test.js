import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import schema from '@microsoft/jest-sarif/lib/schemas/sarif-2.1.0-rtm.5.json';
import Ajv from 'ajv';
import { expect, test } from 'vitest';
import { LIMITS } from '../../server/src/base/limits';
import { CLI, documented, jsonLines, lacks, scratchFolder, withCommandOnPath } from '../support/product.js';

const MISTAKE = 'int slots[100] = {-1};\n';
const SAFE_TO_FIX = 'int ramp[5] = {1, 2, ..., 5};\n';

const filesIn = ({ stdout }) => jsonLines(stdout).map(({ file }) => file);

test('a finding is printed as a compiler would, and fails the run', () => {
  const { run } = scratchFolder({ 'a.c': `\n${MISTAKE}`, 'fine.c': 'int a[4] = {0};\n' });
  const { status, stdout, stderr } = run('check a.c');
  expect([status, stderr]).toEqual([1, '']);
  expect(stdout).toMatch(/^a\.c:2:\d+: warning: .* \[partial-fill\]\n {4}2 \| int slots\[100\] = \{-1\};\n {6}\| +\^~+\n$/);
  expect(jsonLines(run('check --format json a.c').stdout)).toMatchObject([{ file: 'a.c', line: 2, code: 'partial-fill', severity: 'warning' }]);
  expect(run('check fine.c')).toEqual({ status: 0, stdout: '', stderr: '' });
});

test('folders are searched, without what git or the project file leaves out', () => {
  const { run } = scratchFolder({
    '.gitignore': 'build/\n', '.arraysmith.json': '{"exclude": ["vendor/"]}', 'notes.txt': MISTAKE,
    'src/a.c': MISTAKE, 'src/deep/b.hpp': MISTAKE, 'build/c.c': MISTAKE, 'vendor/d.c': MISTAKE,
  });
  expect(filesIn(run('check --format json . src/a.c'))).toEqual(['src/a.c', 'src/deep/b.hpp']);
  expect(filesIn(run('check --format json build/'))).toEqual(['build/c.c']);
});

test('the project file sets severities, and a broken one is named once', () => {
  const folder = scratchFolder({ '.arraysmith.json': '{"rules": {"partial-fill": "hint"}}', 'a.c': MISTAKE, 'b.c': MISTAKE });
  expect(folder.run('check .').status).toBe(0);
  folder.write('.arraysmith.json', '{"rules": ');
  const { status, stderr } = folder.run('check .');
  expect(status).toBe(1);
  expect(stderr).toMatch(/^[^\n]*\.arraysmith\.json[^\n]*\n$/);
});

test('an unreadable file is reported, and the rest are checked', () => {
  const folder = scratchFolder({ 'a.c': '', 'b.c': MISTAKE });
  fs.truncateSync(folder.path('a.c'), LIMITS.fileBytes + 1);
  const result = folder.run('check --format json . gone.c');
  expect([result.status, filesIn(result)]).toEqual([2, ['b.c']]);
  expect(result.stderr).toBe('a.c is larger than the limit of 64 MiB.\ngone.c does not exist.\n');
});

test('threads give the same output as one', () => {
  const table = `const int t[] = {${Array.from({ length: 4000 }, (_, i) => i)}};\n`;
  const { run } = scratchFolder(Object.fromEntries(Array.from({ length: 40 }, (_, i) => [`f${i}.c`, '\n'.repeat(i) + MISTAKE + table])));
  const alone = run('check --format json --jobs 1 .');
  expect(filesIn(alone)).toHaveLength(40);
  expect(run('check --format json --jobs 3 .')).toEqual(alone);
});

test('--fix applies what is safe, and reports what is left', () => {
  const folder = scratchFolder({ 'a.c': SAFE_TO_FIX + SAFE_TO_FIX.replace('ramp', 'other') + MISTAKE });
  const { status, stdout, stderr } = folder.run('check --fix --format json a.c');
  expect(folder.read('a.c')).toBe(`int ramp[5] = {1, 2, 3, 4, 5};\nint other[5] = {1, 2, 3, 4, 5};\n${MISTAKE}`);
  expect([status, jsonLines(stdout).map(({ code }) => code), stderr]).toEqual([1, ['partial-fill'], 'Checked 1 file: 2 fixed, 1 finding.\n']);
});

test('SARIF follows the 2.1.0 schema', () => {
  // The schema is draft 4, which differs from Ajv's draft 7 only in how it names itself.
  const validate = new Ajv({ strict: false, unicodeRegExp: false, formats: { 'uri': (uri) => URL.canParse(uri), 'uri-reference': /^\S*$/, 'date-time': true } })
    .compile(Object.fromEntries(Object.entries(schema).filter(([key]) => key !== '$schema' && key !== 'id')));
  const log = JSON.parse(scratchFolder({ 'my src/a.c': MISTAKE + SAFE_TO_FIX }).run(['check', '--format', 'sarif', '.', 'gone.c']).stdout);
  validate(log);
  expect(validate.errors).toBeNull();
  expect(validate({ ...log, version: '2.0.0' })).toBe(false);
  const [{ results, tool, invocations }] = log.runs;
  expect(results.map(({ ruleIndex, level }) => [tool.driver.rules[ruleIndex].id, level])).toEqual([['partial-fill', 'warning'], ['ellipsis', 'error']]);
  expect(results[0].locations[0].physicalLocation).toMatchObject({ artifactLocation: { uri: 'my%20src/a.c' }, region: { startLine: 1 } });
  expect(invocations[0].executionSuccessful).toBe(false);
});

test('SARIF has what GitHub code scanning requires, and nothing of this machine', () => {
  const folder = scratchFolder({ 'src/a.c': MISTAKE, 'src/b.c': MISTAKE });
  fs.symlinkSync('src/b.c', folder.path('link.c'));
  const { stdout } = folder.run(['check', '--format', 'sarif', folder.path('src/a.c'), 'link.c']);
  expect(stdout).not.toMatch(/file:\/|helpUri|\]\([\w-]*(\.md|#)/);
  const [{ results, tool }] = JSON.parse(stdout).runs;
  expect(results.map(({ locations }) => locations[0].physicalLocation.artifactLocation.uri)).toEqual(['src/a.c', 'src/b.c']);
  for (const { id, shortDescription, fullDescription, help } of tool.driver.rules) {
    expect(fullDescription.text.length).toBeGreaterThan(shortDescription.text.length + 20);
    expect(fullDescription.text.length).toBeLessThanOrEqual(1024);
    expect([help.text, help.markdown]).toEqual([expect.stringContaining(`arraysmith-ignore ${id}`), expect.stringContaining('```c')]);
  }
  expect(tool.driver.rules.find(({ id }) => id === 'ellipsis').help.text).toContain('{10, 20, 30, 40, 50}');
});

test.skipIf(lacks('script'))('a terminal gets progress and a summary', () => {
  const { root } = scratchFolder({ 'a.c': '', 'b.c': MISTAKE });
  const env = { ...process.env, NODE: process.execPath, CLI };
  const { stdout } = spawnSync('script', ['-qc', '"$NODE" "$CLI" check .', '/dev/null'], { cwd: root, env, encoding: 'utf8' });
  expect(stdout).toMatch(/\[1\/2\] b\.c[^]*partial-fill[^]*Checked 2 files: 1 finding\./);
});

test.skipIf(lacks('git'))('the documented hook stops a commit with a mistake, and no other', () => {
  const folder = scratchFolder({ 'my file.c': MISTAKE, 'notes.txt': '' });
  const git = (...args) => spawnSync('git', ['-c', 'user.name=test', '-c', 'user.email=test@example.com', ...args], { cwd: folder.root, env: withCommandOnPath(folder) });
  git('init');
  folder.write('.git/hooks/pre-commit', documented('cli.md', 'Before each commit'));
  fs.chmodSync(folder.path('.git/hooks/pre-commit'), 0o755);
  const commit = (file) => git('add', file) && git('commit', '--message', file);
  expect(commit('notes.txt').status).toBe(0);
  expect(String(commit('my file.c').stderr)).toContain('[partial-fill]');
  folder.write('my file.c', 'int slots[100];');
  expect(commit('my file.c').status).toBe(0);
});

const OFF_BY_ONE = '#include "t.h"\nint f(unsigned i) {\n  return i <= 3 ? t[i] : 0;\n}\n';

test('a finding names the places that have a part in it', () => {
  const { run } = scratchFolder({ 'src/a.c': OFF_BY_ONE, 'src/t.h': 'static const int t[] = {4, 1, 8};\n' });
  expect(run('check src/a.c').stdout).toMatch(/\nsrc.a\.c:3:10: note: This lets it through\.\nsrc.t\.h:1:18: note: `t` is declared here\.\n$/);
  expect(jsonLines(run('check --format json src/a.c').stdout)[0].related).toMatchObject([{ line: 3, column: 10, endColumn: 16 }, { line: 1 }]);
  const log = JSON.parse(run('check --format sarif src/a.c').stdout);
  expect(log.runs[0].results[0].relatedLocations.map(({ physicalLocation }) => physicalLocation.artifactLocation.uri)).toEqual(['src/a.c', 'src/t.h']);
});

test('a baseline records what is there, and then only new findings fail', () => {
  const { run, write } = scratchFolder({ 'a.c': MISTAKE, 'b.c': 'int other[9] = {-1};\n' });
  const edit = (text) => write('a.c', text);
  expect(run('check --baseline old.json .')).toEqual({ status: 0, stdout: '', stderr: expect.stringContaining('Recorded 2 findings in old.json') });
  edit(`// moved\n\n  ${MISTAKE.replace(';', '; // and edited')}`);
  expect(run('check --baseline old.json .')).toEqual({ status: 0, stdout: '', stderr: '' });
  edit(`int more[7] = {-1};\n${MISTAKE}`);
  const later = run('check --format json --baseline old.json .');
  expect([later.status, jsonLines(later.stdout).map(({ line }) => line)]).toEqual([1, [1]]);
  expect(run('check --baseline old.json --update-baseline a.c').stderr).toContain('Recorded 3 findings');
  expect(run('check --baseline old.json .').status).toBe(0);
});

test('a file that is no baseline is refused and left as it is', () => {
  const { run, read, path } = scratchFolder({ 'a.c': MISTAKE, 'package.json': '{"name": "x"}' });
  expect(run('check --baseline package.json --update-baseline a.c')).toMatchObject({ status: 2, stderr: expect.stringContaining('is not a baseline') });
  expect(run('check --baseline a.c a.c')).toMatchObject({ status: 2, stderr: expect.stringContaining('cannot be read') });
  expect(run('check --baseline new.json a.c gone.c').status).toBe(2);
  expect([read('package.json'), fs.existsSync(path('new.json'))]).toEqual(['{"name": "x"}', false]);
});
