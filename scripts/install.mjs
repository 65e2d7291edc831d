// Installs the dependencies unless they are all there, so that one command works on a fresh clone.
import { execSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';

const root = path.resolve(import.meta.dirname, '..');

function manifestOf(folder) {
  const file = path.join(root, folder, 'package.json');
  return fs.existsSync(file) ? JSON.parse(fs.readFileSync(file, 'utf8')) : undefined;
}

const wanted = Object.entries(manifestOf('.').devDependencies);
if (wanted.some(([name, version]) => manifestOf(`node_modules/${name}`)?.version !== version)) {
  console.log('Installing dependencies…');
  // None needs its install script, and skipping them spares a C++ toolchain.
  execSync('npm ci --include=dev --ignore-scripts --no-audit --no-fund --loglevel=error', { cwd: root, stdio: 'inherit' });
}
