// Packs the built extension into a .vsix. docs/contributing.md says how to publish it.
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { parseArgs } from 'node:util';
import { createVSIX, listFiles, PackageManager } from '@vscode/vsce';

const USAGE = 'Usage: npm run package -- [--repository URL [--branch NAME] [--pages URL --images URL]] [FILE.vsix]';
const OPTIONS = Object.fromEntries(['repository', 'branch', 'pages', 'images'].map((name) => [name, { type: 'string' }]));
const MAX_BYTES = 3_000_000;
/** What comes between a repository's address and `/blob` or `/raw`. */
const FILE_PREFIXES = { 'github.com': '', 'gitlab.com': '/-' };

const root = path.resolve(import.meta.dirname, '..');
const read = (file) => fs.readFileSync(path.join(root, file), 'utf8');

/** Takes a repository's page, or the address that it is cloned from. */
function webAddress(repository) {
  const address = repository.replace(/^git\+/, '').replace(/^git@([^:/]+):/, 'https://$1/');
  const url = URL.canParse(address) ? new URL(address) : undefined;
  if (url?.protocol !== 'https:' || url.pathname === '/') throw new Error(`"${repository}" is not a repository's https address.`);
  // The origin leaves out any user name and token.
  return url.origin + url.pathname.replace(/(\.git)?\/*$/, '');
}

/** The addresses under which the repository shows its files as pages, and serves them raw. */
function fileAddresses(repository, { branch = 'HEAD', pages, images }) {
  if (pages && images) return { pages, images };
  const { host } = new URL(repository);
  const prefix = FILE_PREFIXES[host];
  if (prefix === undefined || pages || images) {
    throw new Error(`Add --pages and --images: the addresses under which ${host} shows the files, and serves them raw.`);
  }
  return { pages: `${repository}${prefix}/blob/${branch}`, images: `${repository}${prefix}/raw/${branch}` };
}

/** A store shows the README without the files beside it. vsce's own rewriting misses a caption with brackets, such as `a[4]`. */
function withAbsoluteLinks(markdown, { pages, images }) {
  const base = (target) => (/\.(png|gif|jpe?g)$/.test(target) ? images : pages).replace(/\/$/, '');
  const isOwnFile = (target) => /^[\w.]/.test(target) && fs.existsSync(path.join(root, target.split('#')[0]));
  return markdown.replace(/(?<=\]\()[^)\s]+(?=\))/g, (target) => (isOwnFile(target) ? `${base(target)}/${target}` : target));
}

/** vsce reads everything from a folder, so it is given a copy in which some files are replaced. */
async function pack(replaced, options) {
  const copy = fs.mkdtempSync(path.join(os.tmpdir(), 'arraysmith-package-'));
  try {
    const files = await listFiles({ cwd: root, packageManager: PackageManager.None });
    for (const file of [...files, '.vscodeignore']) fs.cpSync(path.join(root, file), path.join(copy, file));
    for (const [file, text] of Object.entries(replaced)) fs.writeFileSync(path.join(copy, file), text);
    await createVSIX({ ...options, cwd: copy, dependencies: false });
  } finally {
    fs.rmSync(copy, { recursive: true, force: true });
  }
}

function filesForStores(manifest, url, options) {
  return {
    'package.json': `${JSON.stringify({ ...manifest, repository: { type: 'git', url } }, null, 2)}\n`,
    'README.md': withAbsoluteLinks(read('README.md'), fileAddresses(url, options)),
  };
}

async function main() {
  const { values, positionals } = parseArgs({ options: OPTIONS, allowPositionals: true });
  const [file = path.join(root, 'arraysmith.vsix'), extra] = positionals;
  if (extra || !file.endsWith('.vsix')) throw new Error(USAGE);
  const manifest = JSON.parse(read('package.json'));
  const repository = values.repository ?? manifest.repository?.url ?? manifest.repository;
  const isForStores = repository !== undefined;
  if (!isForStores && Object.keys(values).length > 0) throw new Error('--branch, --pages and --images need --repository.');
  const replaced = isForStores ? filesForStores(manifest, webAddress(repository), values) : {};
  if (!fs.existsSync(path.join(root, manifest.main))) throw new Error('There is nothing to pack. Run `npm run build` first.');
  // With `rewriteRelativeLinks`, vsce also refuses a picture that a store could not show.
  await pack(replaced, { packagePath: path.resolve(file), allowMissingRepository: true, rewriteRelativeLinks: isForStores });

  const { size } = fs.statSync(file);
  if (size > MAX_BYTES) throw new Error(`The package has ${size} bytes, and may have ${MAX_BYTES}.`);
  console.log(`\nInstall it with:  code --install-extension ${path.relative('.', file)}`);
  console.log('or run "Extensions: Install from VSIX…" in VS Code. Then open examples/slots.c.');
}

await main().catch((error) => {
  console.error(error.message);
  process.exitCode = 1;
});
