// Every way to get Arraysmith, from a repository that holds the working tree as it is now.
import { execFileSync, spawnSync } from 'node:child_process';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { ROOT, jsonLines, scratchFolder } from '../support/product.js';

const clone = fs.mkdtempSync(path.join(os.tmpdir(), 'arraysmith-clone-'));
// Inside `npm run`, these would point a nested npm back at the checkout.
const env = Object.fromEntries(Object.entries(process.env).filter(([name]) => !/^npm_(package|lifecycle|config_local_prefix)/.test(name)));
const run = (cwd, command, ...args) => execFileSync(command, args, { cwd, env, encoding: 'utf8', stdio: ['ignore', 'pipe', 'pipe'] });
let tour;

beforeAll(() => {
  run(clone, 'git', 'init', '--quiet');
  run(clone, 'git', `--work-tree=${ROOT}`, 'add', '--all');
  run(clone, 'git', '-c', 'user.name=test', '-c', 'user.email=test@example.com', 'commit', '--quiet', '--message', 'Working tree');
  run(clone, 'git', 'checkout', '--', '.');
  tour = run(clone, 'npm', 'start');
});
afterAll(() => fs.rmSync(clone, { recursive: true, force: true }));

function expectMainJob(folder, ...command) {
  const arraysmith = (line) => spawnSync(command[0], [...command.slice(1), ...line.split(' ')], { cwd: folder.root, encoding: 'utf8' });
  folder.write('a.cpp', '#include <cstdint>\nstd::int8_t slots[2 * (3 + 5)] = {-1};\n');
  expect(arraysmith('check a.cpp')).toMatchObject({ status: 1, stdout: expect.stringContaining('[partial-fill]') });
  expect(arraysmith('generate a.cpp --name slots --values -1 --write')).toMatchObject({ status: 0, stderr: '' });
  expect(jsonLines(arraysmith('show --json --bytes --name slots a.cpp').stdout)[0].arrays[0].bytes).toBe('ff'.repeat(16));
  const [{ helpUri }] = JSON.parse(arraysmith('check --format sarif a.cpp').stdout).runs[0].tool.driver.rules;
  expect(fs.readFileSync(new URL(helpUri), 'utf8')).toContain('partial-fill');
}

function expectInstallFrom(source) {
  const folder = scratchFolder({ 'package.json': '{"private": true}' });
  run(folder.root, 'npm', 'install', '--no-audit', '--no-fund', '--prefer-offline', source);
  expect(fs.readdirSync(folder.path('node_modules')).filter((name) => !name.startsWith('.'))).toEqual(['arraysmith']);
  expectMainJob(folder, folder.path('node_modules/.bin/arraysmith'));
}

test('npm start shows a hover, a finding and a fix, and says how to install the extension', () => {
  expect(tour).toMatch(/implicit zero[^]*\[partial-fill\][^]*\[memset-value\][^]*\[table-typo\][^]*int slots\[[^]*code --install-extension arraysmith\.vsix/);
  expect(run(clone, 'git', 'status', '--short')).toBe('');
});

test('the .vsix is under 3 MB, and its server runs where it is unpacked', () => {
  const folder = scratchFolder();
  const vsix = path.join(clone, 'arraysmith.vsix');
  expect(fs.statSync(vsix).size).toBeLessThan(3_000_000);
  run(folder.root, 'python3', '-m', 'zipfile', '--extract', vsix, '.');
  expectMainJob(folder, process.execPath, folder.path('extension/dist/cli.js'));
});

test('the tarball of npm pack installs and runs', () => {
  expectInstallFrom(path.join(clone, run(clone, 'npm', 'pack', '--silent').trim()));
});

test('a git URL installs and runs', () => {
  expectInstallFrom(`git+${pathToFileURL(clone)}`);
});
