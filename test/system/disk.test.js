import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { afterEach, beforeEach, describe, expect, test } from 'vitest';
import { LIMITS } from '../../server/src/base/limits';
import { DiskHost } from '../../server/src/system/diskHost';
import { toHostPath } from '../../server/src/system/nativePaths';
import { sourceFiles } from '../../server/src/system/sourceFiles';
import { writeFileAtomically } from '../../server/src/system/writeFile';

const isWindows = process.platform === 'win32';
let root;
beforeEach(() => void (root = toHostPath(fs.realpathSync.native(fs.mkdtempSync(path.join(os.tmpdir(), 'arraysmith é '))))));
afterEach(() => fs.rmSync(root, { recursive: true }));

function write(name, text = '') {
  fs.mkdirSync(path.dirname(`${root}/${name}`), { recursive: true });
  fs.writeFileSync(`${root}/${name}`, text);
  return `${root}/${name}`;
}

describe('DiskHost', () => {
  test('sees a change once it is told, and an open buffer before the disk', () => {
    const host = new DiskHost();
    const file = `${root}/sub/a.h`;
    expect([host.readText(file), host.list(root)]).toEqual([undefined, []]);
    host.invalidate(write('sub/a.h', Buffer.from('// \xe9 ', 'latin1')));
    expect([host.readText(file).text, host.list(root)]).toEqual(['// é ', ['sub']]);
    host.setOverlay(file, 'typed');
    expect({ ...host.readText(file) }).toEqual({ text: 'typed', encoding: 'Windows-1252' });
    write('sub/a.h', 'saved');
    host.removeOverlay(file);
    expect(host.readText(file)).toEqual({ text: 'saved' });
  });

  test.skipIf(isWindows)('sees an open buffer through a link', () => {
    const host = new DiskHost();
    host.setOverlay(write('real/a.h'), 'typed');
    fs.symlinkSync('real', `${root}/link`);
    expect(host.readText(`${root}/link/a.h`).text).toBe('typed');
  });

  test.skipIf(isWindows)('follows links to a file or its folder, and takes a broken one for missing', () => {
    const real = fs.realpathSync(write('target/a.h'));
    fs.symlinkSync('target', `${root}/folder`);
    fs.symlinkSync('folder/a.h', `${root}/alias.h`);
    fs.symlinkSync('nowhere', `${root}/broken.h`);
    const host = new DiskHost();
    expect(['target/a.h', 'folder/a.h', 'alias.h'].map((name) => host.realPath(`${root}/${name}`))).toEqual([real, real, real]);
    expect(['folder', 'alias.h', 'broken.h'].map((name) => host.kindOf(`${root}/${name}`))).toEqual(['directory', 'file', undefined]);
  });

  test.skipIf(isWindows)('reads no pipe, folder or oversized file', () => {
    execFileSync('mkfifo', [`${root}/pipe`]);
    fs.truncateSync(write('huge'), LIMITS.fileBytes + 1);
    const host = new DiskHost();
    expect([`${root}/pipe`, root, `${root}/huge`].map((file) => [host.kindOf(file), host.readText(file) ?? host.readBytes(file)]))
      .toEqual([['other', undefined], ['directory', undefined], ['oversized', undefined]]);
  });
});

describe('writeFileAtomically', () => {
  test.skipIf(isWindows)('keeps the mode and links, and leaves nothing behind', () => {
    fs.chmodSync(write('a.c', 'old'), 0o754);
    fs.symlinkSync('a.c', `${root}/soft.c`);
    writeFileAtomically(`${root}/soft.c`, Buffer.from('new'));
    expect([fs.readFileSync(`${root}/a.c`, 'utf8'), fs.statSync(`${root}/a.c`).mode & 0o777]).toEqual(['new', 0o754]);
    fs.linkSync(`${root}/a.c`, `${root}/hard.c`);
    writeFileAtomically(`${root}/a.c`, Buffer.from('newer'));
    expect([fs.readFileSync(`${root}/hard.c`, 'utf8'), fs.readdirSync(root).sort()]).toEqual(['newer', ['a.c', 'hard.c', 'soft.c']]);
  });

  test('refuses a read-only or missing file', () => {
    fs.chmodSync(write('a.c', 'old'), 0o444);
    expect(() => writeFileAtomically(`${root}/a.c`, Buffer.from('new'))).toThrow(/read-only/);
    expect(() => writeFileAtomically(`${root}/b.c`, Buffer.from('new'))).toThrow(/does not exist/);
    expect(fs.readFileSync(`${root}/a.c`, 'utf8')).toBe('old');
  });
});

describe('sourceFiles', () => {
  const found = (...names) => sourceFiles(new DiskHost(), names.map((name) => toHostPath(`${root}/${name}`))).map((file) => file.slice(root.length + 1));

  beforeEach(() => {
    for (const name of ['.git/x.c', 'a.c', 'notes.txt', 'build/b.c', 'src/c.cpp', 'src/d.gen.h', 'src/keep.gen.h', 'node_modules/e.c']) write(name);
    write('.gitignore', 'build/\r\n*.gen.h\r\n');
    write('src/.gitignore', '!keep.gen.h');
  });

  test('follows .gitignore files, also those above the folder', () => {
    expect(found('.')).toEqual(['a.c', 'src/c.cpp', 'src/keep.gen.h']);
    expect(found('src')).toEqual(['src/c.cpp', 'src/keep.gen.h']);
  });

  test('takes what is named even if it is ignored, once', () => {
    expect(found('build', 'src/d.gen.h', 'build/b.c')).toEqual(['build/b.c', 'src/d.gen.h']);
  });

  test('refuses a missing path', () => expect(() => found('none')).toThrow(/does not exist/));
});
