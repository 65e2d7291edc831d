// The built command line, and folders on disk to run it in.
import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { onTestFinished } from 'vitest';

export const ROOT = path.resolve(import.meta.dirname, '../..');
export const CLI = process.env.ARRAYSMITH ?? path.join(ROOT, 'dist/cli.js');

/** A folder of `{ name: text or bytes }` that lasts as long as the test. */
export function scratchFolder(files = {}) {
  const root = fs.realpathSync(fs.mkdtempSync(path.join(os.tmpdir(), 'arraysmith é ')));
  onTestFinished(() => fs.rmSync(root, { recursive: true, force: true }));
  const folder = {
    root,
    path: (name) => path.join(root, name),
    read: (name, encoding = 'utf8') => fs.readFileSync(folder.path(name), encoding),
    write(name, content) {
      fs.mkdirSync(path.dirname(folder.path(name)), { recursive: true });
      fs.writeFileSync(folder.path(name), content);
    },
    /** Takes a list of arguments, or a line of them without quotes. */
    run(args, encoding = 'utf8') {
      const list = Array.isArray(args) ? args : args.split(' ');
      const { status, stdout, stderr } = spawnSync(process.execPath, [CLI, ...list], { cwd: root, encoding, maxBuffer: 1 << 28 });
      return { status, stdout, stderr };
    },
  };
  for (const [name, content] of Object.entries(files)) folder.write(name, content);
  return folder;
}

export function jsonLines(text) {
  return text.split('\n').filter(Boolean).map((line) => JSON.parse(line));
}

/** An environment in which `arraysmith` is the built command line, and the folder is the user's home. */
export function withCommandOnPath(folder) {
  folder.write('.bin/arraysmith', `#!/bin/sh\nexec "${process.execPath}" "${CLI}" "$@"\n`);
  fs.chmodSync(folder.path('.bin/arraysmith'), 0o755);
  return { PATH: `${folder.path('.bin')}${path.delimiter}${process.env.PATH}`, HOME: folder.root, LANG: 'C.UTF-8' };
}

/** The first code block after a heading of the manual, so that what it tells users to copy is what is tested. */
export function documented(page, heading) {
  const text = fs.readFileSync(path.join(ROOT, 'docs', page), 'utf8');
  return /```\w+\n([^]*?)```/.exec(text.split(`# ${heading}\n`)[1])[1];
}

/** Tests that need a missing program skip, except in CI. */
export function lacks(program) {
  return !process.env.CI && spawnSync(program, ['--version']).status !== 0;
}

/** A script that stands for a compiler. Returns a function that gives the arguments of each run so far. */
export function fakeCompiler(folder, name, script = 'echo "#define STEP 5"') {
  folder.write(name, `#!/bin/sh\necho "$@" >> "$0.log"\n${script}\n`);
  fs.chmodSync(folder.path(name), 0o755);
  return () => (fs.existsSync(folder.path(`${name}.log`)) ? folder.read(`${name}.log`).trim().split('\n') : []);
}
