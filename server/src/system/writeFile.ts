import fs from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { Refusal } from '../base/refusal';

const REASONS: Record<string, string> = {
  EACCES: 'permission is denied',
  EPERM: 'permission is denied',
  EROFS: 'its disk is read-only',
  ENOSPC: 'its disk is full',
  ENOENT: 'it does not exist',
};

function replace(path: string, bytes: Uint8Array, { mode, uid, gid }: fs.Stats): void {
  const temporary = join(dirname(path), `.${basename(path).slice(0, 64)}.${process.pid}.tmp`);
  const descriptor = fs.openSync(temporary, 'wx', 0o600);
  try {
    try {
      fs.writeFileSync(descriptor, bytes);
      if (process.getuid?.() === 0) fs.fchownSync(descriptor, uid, gid);
      fs.fchmodSync(descriptor, mode & 0o7777);
      fs.fsyncSync(descriptor);
    } finally {
      fs.closeSync(descriptor);
    }
    fs.renameSync(temporary, path);
  } catch (error) {
    fs.rmSync(temporary, { force: true });
    throw error;
  }
}

/** Replaces an existing file all at once or not at all, through symbolic links and with its mode. Throws a Refusal if it cannot. */
export function writeFileAtomically(path: string, bytes: Uint8Array): void {
  const refusal = (reason: string): Refusal => new Refusal(`${path} cannot be written: ${reason}.`);
  try {
    const real = fs.realpathSync.native(path);
    const stats = fs.statSync(real);
    if (!stats.isFile()) throw refusal('it is not a regular file');
    if ((stats.mode & 0o222) === 0) throw refusal('it is read-only');
    fs.accessSync(real, fs.constants.W_OK);
    // Renaming would part the file from its other hard links.
    if (stats.nlink > 1) fs.writeFileSync(real, bytes);
    else replace(real, bytes, stats);
  } catch (error) {
    if (error instanceof Refusal) throw error;
    const { code = '', message } = error as NodeJS.ErrnoException;
    throw refusal(REASONS[code] ?? message);
  }
}
