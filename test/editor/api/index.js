import fs from 'node:fs';
import path from 'node:path';
import Mocha from 'mocha';

/** VS Code calls this inside the extension host, after the folder has been bundled to CommonJS. */
export async function run() {
  const mocha = new Mocha({ timeout: 60_000, color: false, failZero: true });
  for (const file of fs.readdirSync(__dirname).filter((name) => name.endsWith('.test.js'))) mocha.addFile(path.join(__dirname, file));
  const failures = await new Promise((resolve) => mocha.run(resolve));
  if (failures > 0) throw new Error(`${failures} failed`);
}
