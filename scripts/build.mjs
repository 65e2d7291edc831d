// Bundles the extension, the command line (which is also the language server) and the inspector's page into dist/, or into $OUT.
import fs from 'node:fs';
import path from 'node:path';
import { build } from 'esbuild';
import { thirdPartyNotices } from './notices.mjs';
import { buildProgram } from './program.mjs';
import { rawImports } from './rawImports.mjs';

const root = path.resolve(import.meta.dirname, '..');
const out = path.resolve(process.env.OUT ?? path.join(root, 'dist'));
process.chdir(root);

const SCHEMA = 'server/src/rules/arraysmith.schema.json';

// Identifiers are kept so that a stack trace in the log can be read.
const common = {
  bundle: true,
  metafile: true,
  sourcemap: 'linked',
  minifyWhitespace: true,
  logLevel: 'warning',
  plugins: [rawImports],
};
// A UMD `main`, such as jsonc-parser's, hides its requires from the bundler.
const forNode = { ...common, platform: 'node', format: 'cjs', target: 'node20', mainFields: ['module', 'main'] };

const bundles = [
  { ...forNode, entryPoints: ['client/src/extension.ts'], outfile: `${out}/extension.js`, external: ['vscode'] },
  { ...forNode, entryPoints: ['server/src/cli/launcher.ts'], outfile: `${out}/cli.js`, banner: { js: '#!/usr/bin/env node' } },
  {
    ...common,
    target: 'chrome122',
    entryPoints: ['main.ts', 'styles/main.css'].map((file) => ({ in: `client/src/inspector/page/${file}`, out: 'inspector' })),
    outdir: out,
  },
];

const builds = [...bundles.map((options) => build(options)), buildProgram(forNode, `${out}/program`)];
// esbuild has already printed what went wrong.
const results = (await Promise.all(builds).catch(() => process.exit(1))).flat();

fs.chmodSync(`${out}/cli.js`, 0o755);
fs.copyFileSync(SCHEMA, `${out}/${path.basename(SCHEMA)}`);

const bundledFiles = results
  .flatMap(({ metafile }) => Object.values(metafile.outputs))
  .flatMap(({ inputs }) => Object.keys(inputs));
fs.writeFileSync(`${out}/THIRD-PARTY-NOTICES.txt`, thirdPartyNotices(bundledFiles));
