#!/usr/bin/env node
// Stands in for the `code` executable: takes the arguments of @vscode/test-electron, and runs its suite in code-server.
import fs from 'node:fs';
import path from 'node:path';
import { parseArgs } from 'node:util';
import { startHost } from './host.mjs';

const SUITE_TIMEOUT = 300_000;
const WORKBENCH_CHATTER = /^(Resolv\w+ connection token|Creating a socket|Creation of|Ignoring fetching|Updating additional|Timed out waiting for auth|\[\w)/;

const { values: { extensionDevelopmentPath, extensionTestsPath }, positionals: [location] } = parseArgs({ strict: false });
const host = await startHost();

// VS Code reports success when the extension host dies in mid-suite, so a pass must leave proof.
const proof = path.join(host.home, 'passed');
const suite = path.join(host.home, 'suite.cjs');
fs.writeFileSync(suite, `exports.run = async () => {
  await require(${JSON.stringify(extensionTestsPath)}).run();
  require('node:fs').writeFileSync(${JSON.stringify(proof)}, '');
};`);

async function runSuite() {
  let finish;
  const finished = new Promise((resolve) => (finish = resolve));
  // The two hooks that VS Code's own browser test runner uses.
  await host.page.exposeFunction('codeAutomationLog', (_, items) => WORKBENCH_CHATTER.test(String(items[0])) || console.log(...items));
  await host.page.exposeFunction('codeAutomationExit', () => finish('the suite failed or did not finish'));
  host.page.once('crash', () => finish('the browser crashed'));
  host.server.once('exit', () => finish('code-server exited'));
  setTimeout(() => finish('the suite timed out'), SUITE_TIMEOUT).unref();
  await host.open(location, [
    ['extensionDevelopmentPath', host.remote(extensionDevelopmentPath)],
    ['extensionTestsPath', host.remote(suite)],
    ['skipWelcome', 'true'],
  ]);
  const reason = await finished;
  if (!fs.existsSync(proof)) throw new Error(reason);
}

try {
  await runSuite();
} finally {
  await host.stop();
}
