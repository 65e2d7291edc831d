// Our bytes beside those that the compiled program holds when it runs.
import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';

/** The bytes of each named object in hex, after `first` has run. The source must have no `main`. */
export function bytesWhenRun(compiler, source, { name = 'a.cpp', flags = [], names, first = '' }) {
  const folder = fs.mkdtempSync(path.join(os.tmpdir(), 'run-'));
  const dumps = names.map((each) => `for (unsigned at = 0; at < sizeof ${each}; at++) printf("%02x", ((const unsigned char *)&${each})[at]); puts("");`);
  try {
    fs.writeFileSync(path.join(folder, name), `${source}\n#include <stdio.h>\nint main(void) {\n${first}\n${dumps.join('\n')}\n}\n`);
    execFileSync(compiler, ['-w', ...flags, name, '-o', 'program', '-lm'], { cwd: folder, stdio: 'pipe' });
    const lines = execFileSync(path.join(folder, 'program'), { encoding: 'utf8', maxBuffer: 1 << 26 }).split('\n');
    return Object.fromEntries(names.map((each, index) => [each, lines[index]]));
  } finally {
    fs.rmSync(folder, { recursive: true });
  }
}
