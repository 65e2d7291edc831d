// Starts a real VS Code (code-server) on the loopback address and opens it in headless Chromium.
import { execFileSync, spawn } from 'node:child_process';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { chromium } from 'playwright-core';

const NODE = path.join(import.meta.dirname, 'node_modules/node/bin/node');
const CODE_SERVER = path.join(import.meta.dirname, 'node_modules/code-server/out/node/entry.js');
const START_TIMEOUT = 90_000;

/** Nothing may reach for the network, or cover the editor. */
const QUIET_SETTINGS = {
  'telemetry.telemetryLevel': 'off',
  'update.mode': 'none',
  'extensions.autoCheckUpdates': false,
  'extensions.ignoreRecommendations': true,
  'workbench.enableExperiments': false,
  'workbench.settings.enableNaturalLanguageSearch': false,
  'workbench.startupEditor': 'none',
  'workbench.secondarySideBar.defaultVisibility': 'hidden',
  'workbench.welcomePage.walkthroughs.openOnInstall': false,
  'security.workspace.trust.startupPrompt': 'never',
  'chat.disableAIFeatures': true,
  'json.schemaDownload.enable': false,
  'npm.fetchOnlinePackageInfo': false,
  'git.enabled': false,
  'editor.minimap.enabled': false,
  'files.autoSave': 'off',
};
const SERVER_FLAGS = [
  '--bind-addr', '127.0.0.1:0', '--auth', 'none', '--disable-telemetry', '--disable-update-check', '--disable-proxy',
  '--disable-getting-started-override', '--ignore-last-opened',
  // Without this, a release build ignores the extension and test paths in the address.
  '--vscode-option', 'enable-smoke-test-driver',
];
const BROWSER_FLAGS = [
  '--disable-gpu', '--disable-quic', '--no-first-run', '--disable-background-networking', '--disable-component-update', '--disable-sync',
  '--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1',
];

function findChromium() {
  const candidates = (process.env.PATH ?? '').split(path.delimiter)
    .flatMap((folder) => ['chromium', 'chromium-browser', 'google-chrome'].map((name) => path.join(folder, name)));
  const found = process.env.CHROMIUM ?? candidates.find((file) => fs.existsSync(file));
  if (!found) throw new Error('The editor tests need Chromium. Install it, or set CHROMIUM to its path.');
  return found;
}

function isolatedEnvironment(home) {
  const env = { ...process.env, EXTENSIONS_GALLERY: '{}' };
  for (const name of ['HOME', 'TMPDIR', 'XDG_RUNTIME_DIR', 'XDG_CONFIG_HOME', 'XDG_DATA_HOME', 'XDG_CACHE_HOME']) env[name] = home;
  for (const name of ['VSCODE_IPC_HOOK_CLI', 'PORT', 'CODE_SERVER_HOST']) delete env[name];
  return env;
}

function waitForAddress(server) {
  let log = '';
  return new Promise((resolve, reject) => {
    const read = (data) => {
      log += data;
      const address = /listening on http:\/\/(127\.0\.0\.1:\d+)/.exec(log)?.[1];
      if (address) resolve(address);
    };
    server.stdout.on('data', read);
    server.stderr.on('data', read);
    server.once('error', reject);
    server.once('exit', () => reject(new Error(`code-server exited:\n${log}`)));
    setTimeout(() => reject(new Error(`code-server did not start:\n${log}`)), START_TIMEOUT).unref();
  });
}

/** @param {{ vsix?: string, settings?: object, restricted?: boolean }} options `restricted` opens folders untrusted. */
export async function startHost({ vsix, settings, restricted = false } = {}) {
  const home = fs.mkdtempSync(path.join(os.tmpdir(), 'arraysmith-editor-'));
  const settingsFile = path.join(home, 'data/User/settings.json');
  fs.mkdirSync(path.dirname(settingsFile), { recursive: true });
  fs.writeFileSync(settingsFile, JSON.stringify({ ...QUIET_SETTINGS, ...settings }));
  const env = isolatedEnvironment(home);
  const command = [CODE_SERVER, '--user-data-dir', path.join(home, 'data'), '--extensions-dir', path.join(home, 'extensions')];
  if (vsix) execFileSync(NODE, [...command, '--install-extension', vsix], { env });

  // Detached, it leads a process group, so that its extension hosts and language servers can be ended with it.
  const flags = [...SERVER_FLAGS, ...(restricted ? [] : ['--disable-workspace-trust'])];
  const server = spawn(NODE, [...command, ...flags], { env, detached: true, stdio: ['ignore', 'pipe', 'pipe'] });
  const killServer = () => server.exitCode === null && server.signalCode === null && process.kill(-server.pid, 'SIGKILL');
  process.once('exit', killServer);
  for (const signal of ['SIGINT', 'SIGTERM']) process.once(signal, () => process.exit(1));

  const address = await waitForAddress(server);
  const browser = await chromium.launch({ executablePath: findChromium(), args: BROWSER_FLAGS, ignoreDefaultArgs: ['--hide-scrollbars'] });
  const page = await browser.newPage({ viewport: { width: 1280, height: 760 }, locale: 'en-US', permissions: ['clipboard-read', 'clipboard-write'] });
  // The first step of a test also waits for the extension host to start.
  page.setDefaultTimeout(START_TIMEOUT);
  return {
    page,
    home,
    server,
    /** A path as the workbench in the browser names it. */
    remote: (file) => `vscode-remote://${address}${encodeURI(file)}`,
    /** Opens a folder or a `.code-workspace` file. */
    open(location, payload = []) {
      const query = { [location.endsWith('.code-workspace') ? 'workspace' : 'folder']: location, payload: JSON.stringify(payload) };
      return page.goto(`http://${address}/?${new URLSearchParams(query)}`, { timeout: START_TIMEOUT });
    },
    async stop() {
      await browser.close();
      process.off('exit', killServer);
      killServer();
      fs.rmSync(home, { recursive: true, force: true, maxRetries: 5 });
    },
  };
}
