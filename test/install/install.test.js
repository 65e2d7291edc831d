// Every way to get Arraysmith, from a repository that holds the working tree as it is now.
import { execFileSync, spawnSync } from 'node:child_process';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import MarkdownIt from 'markdown-it';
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
  const [{ id, help }] = JSON.parse(arraysmith('check --format sarif a.cpp').stdout).runs[0].tool.driver.rules;
  expect(help.text).toContain(id);
  // Findings in an editor link to the manual that is installed with the program.
  const program = fs.realpathSync(command.at(-1));
  expect(fs.readFileSync(path.join(program, '../../docs/rules.md'), 'utf8')).toContain('partial-fill');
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

function targetsIn(markdown) {
  const found = new MarkdownIt().render(markdown).matchAll(/<(a href|img src)="([^"]*)"/g);
  return [...found].map(([, tag, target]) => ({ isImage: tag === 'img src', target }));
}

/** The README's links and pictures, and the manifest for the stores, in a package made with these arguments. */
function packaged(...args) {
  const folder = scratchFolder();
  run(clone, 'npm', 'run', 'package', '--', ...args, folder.path('a.vsix'));
  run(folder.root, 'python3', '-m', 'zipfile', '--extract', 'a.vsix', '.');
  return { targets: targetsIn(folder.read('extension/readme.md')), manifest: folder.read('extension.vsixmanifest') };
}

test.for([
  ['github.com/OWNER/NAME', '--repository git@github.com:OWNER/NAME.git', 'blob/HEAD', 'raw/HEAD'],
  ['gitlab.com/OWNER/NAME', '--repository https://user:secret@gitlab.com/OWNER/NAME/ --branch v1', '-/blob/v1', '-/raw/v1'],
  ['example.com/NAME', '--repository https://example.com/NAME --pages https://example.com/NAME/src --images https://example.com/NAME/raw', 'src', 'raw'],
])('a package for %s takes its pictures and pages from there', ([place, args, pages, images]) => {
  const { targets, manifest } = packaged(...args.split(' '));
  const written = targetsIn(fs.readFileSync(path.join(clone, 'README.md'), 'utf8'));
  const moved = ({ isImage, target }) => ({ isImage, target: /^(#|https:)/.test(target) ? target : `https://${place}/${isImage ? images : pages}/${target}` });
  expect(targets).toEqual(written.map(moved));
  expect(targets.filter(({ isImage }) => isImage).length).toBeGreaterThan(2);
  expect(manifest).toContain(`Links.Source" Value="https://${place}`);
  expect(manifest).not.toContain('secret');
  expect(run(clone, 'git', 'status', '--short')).toBe('');
});

test('a package without a repository names none, and a wrong address is refused', () => {
  const { targets, manifest } = packaged();
  expect(targets).toContainEqual({ isImage: false, target: 'docs/cli.md' });
  expect(manifest).not.toContain('Links.Source');
  expect(() => packaged('--repository', 'http://example.com/NAME')).toThrow("is not a repository's https address");
  expect(() => packaged('--repository', 'https://example.com/NAME')).toThrow('Add --pages and --images');
  expect(() => packaged('https://example.com/NAME')).toThrow('Usage');
});

test('the tarball of npm pack installs and runs', () => {
  expectInstallFrom(path.join(clone, run(clone, 'npm', 'pack', '--silent').trim()));
});

test('a git URL installs and runs', () => {
  expectInstallFrom(`git+${pathToFileURL(clone)}`);
});
