// Runs the tests that need a real VS Code, on the extension built in dist/.
//   run.mjs                      both suites, in code-server
//   run.mjs api [--desktop]      tests that use the extension API; --desktop downloads VS Code and runs them there
//   run.mjs browser [FILTER…]    tests that use the installed .vsix as a person would; screenshots go to out/screenshots
import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { parseArgs } from 'node:util';
import { runTests } from '@vscode/test-electron';
import { build } from 'esbuild';

const here = import.meta.dirname;
const root = path.resolve(here, '../..');
const { values: { desktop }, positionals: [only, ...filters] } = parseArgs({ options: { desktop: { type: 'boolean' } }, allowPositionals: true });
const scratch = fs.mkdtempSync(path.join(os.tmpdir(), 'arraysmith-'));

async function apiSuite() {
  // The extension host provides `vscode` to CommonJS modules only.
  const outdir = path.join(root, 'out/api-tests');
  fs.rmSync(outdir, { recursive: true, force: true });
  await build({ entryPoints: [`${here}/api/*.js`], outdir, bundle: true, platform: 'node', packages: 'external' });
  const workspace = path.join(scratch, 'examples');
  fs.cpSync(path.join(root, 'examples'), workspace, { recursive: true });
  await runTests({
    vscodeExecutablePath: desktop ? undefined : path.join(here, 'host/launcher.mjs'),
    extensionDevelopmentPath: root,
    extensionTestsPath: path.join(outdir, 'index.js'),
    launchArgs: [workspace],
  });
}

function browserSuite() {
  const vsix = path.join(scratch, 'arraysmith.vsix');
  execFileSync(process.execPath, ['scripts/package.mjs', vsix], { cwd: root });
  const vitest = ['node_modules/vitest/vitest.mjs', 'run', '--config', path.join(here, 'vitest.config.mjs'), ...filters];
  execFileSync(process.execPath, vitest, { cwd: root, stdio: 'inherit', env: { ...process.env, VSIX: vsix } });
}

try {
  if (only && only !== 'api' && only !== 'browser') throw new Error(`There is no suite "${only}": choose api or browser.`);
  if (only !== 'api' || !desktop) execFileSync('bash', [path.join(here, 'host/install.sh')], { stdio: 'inherit' });
  if (only !== 'browser') await apiSuite();
  if (only !== 'api') browserSuite();
} catch (error) {
  console.error(error.message);
  process.exitCode = 1;
} finally {
  fs.rmSync(scratch, { recursive: true, force: true });
}
