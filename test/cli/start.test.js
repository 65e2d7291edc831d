import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { CLI, scratchFolder } from '../support/product.js';

/** A copy of the built program that has never run, and a function that runs it. */
function freshCopy() {
  const folder = scratchFolder({ 'a.c': 'int a[3] = {7};' });
  fs.cpSync(CLI, folder.path('cli.js'));
  fs.cpSync(path.join(CLI, '../program'), folder.path('program'), { recursive: true, filter: (file) => !/bytecode$|\.map$/.test(file) });
  const show = () => spawnSync(process.execPath, ['cli.js', 'show', 'a.c'], { cwd: folder.root, encoding: 'utf8' });
  return { folder, show };
}

test('the first run saves bytecode, later ones keep it, and damaged bytecode is replaced', () => {
  const { folder, show } = freshCopy();
  const { stdout } = show();
  expect(stdout).toContain('07 00 00 00');
  const [saved] = fs.readdirSync(folder.path('program/bytecode'));
  const part = folder.path(`program/bytecode/${saved}/main.js`);
  const { ino, size } = fs.statSync(part);
  expect(show()).toMatchObject({ stdout, stderr: '', status: 0 });
  expect(fs.statSync(part).ino).toBe(ino);

  fs.truncateSync(part, size >> 1);
  expect(show()).toMatchObject({ stdout, stderr: '', status: 0 });
  expect(fs.statSync(part).size).toBeGreaterThan(size >> 1);
});

test('it runs where no bytecode can be saved', () => {
  const { folder, show } = freshCopy();
  folder.write('program/bytecode', 'not a folder');
  expect(show()).toMatchObject({ stdout: expect.stringContaining('07 00 00 00'), stderr: '', status: 0 });
});
