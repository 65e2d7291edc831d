// Bundles the extension, the command line (which is also the language server) and the inspector's page into dist/, or into $OUT.
import fs from 'node:fs';
import { createRequire } from 'node:module';
import path from 'node:path';
import { build } from 'esbuild';
import { saveBytecode } from './bytecode.mjs';
import { thirdPartyNotices } from './notices.mjs';

const require = createRequire(import.meta.url);
const root = path.resolve(import.meta.dirname, '..');
const out = path.resolve(process.env.OUT ?? path.join(root, 'dist'));
process.chdir(root);

const SCHEMA = 'server/src/rules/arraysmith.schema.json';
const WASM_FILES = [
  'web-tree-sitter/web-tree-sitter.wasm',
  'tree-sitter-c/tree-sitter-c.wasm',
  'tree-sitter-cpp/tree-sitter-cpp.wasm',
].map((file) => `node_modules/${file}`);

/** `import text from './file?raw'`, as vitest understands it. */
const rawImports = {
  name: 'raw-imports',
  setup(bundler) {
    bundler.onResolve({ filter: /\?raw$/ }, (args) => ({
      path: path.resolve(args.resolveDir, args.path.replace(/\?raw$/, '')),
      namespace: 'raw',
    }));
    bundler.onLoad({ filter: /./, namespace: 'raw' }, (args) => ({ contents: fs.readFileSync(args.path), loader: 'text' }));
  },
};

/** The protocol library requires these for features that the server does not use, so they load on first use. */
const lateBuiltins = {
  name: 'late-builtins',
  setup(bundler) {
    bundler.onResolve({ filter: /^(crypto|child_process)$/ }, (args) => ({ path: args.path, namespace: 'late' }));
    bundler.onLoad({ filter: /./, namespace: 'late' }, (args) => ({
      contents: `module.exports = new Proxy({}, { get: (_, name) => require('node:${args.path}')[name] });`,
    }));
  },
};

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
    ...forNode,
    entryPoints: ['server/src/cli/main.ts'],
    outfile: `${out}/program.js`,
    banner: { js: '(function (require, __dirname, __filename) {' },
    footer: { js: '})' },
    minifySyntax: true,
    plugins: [rawImports, lateBuiltins],
    // The ES module build needs import.meta, which a CommonJS bundle lacks.
    alias: { 'web-tree-sitter': require.resolve('web-tree-sitter') },
  },
  {
    ...common,
    target: 'chrome122',
    entryPoints: ['main.ts', 'styles/main.css'].map((file) => ({ in: `client/src/inspector/page/${file}`, out: 'inspector' })),
    outdir: out,
  },
];

fs.rmSync(`${out}/program.cache`, { force: true });
// esbuild has already printed what went wrong.
const results = await Promise.all(bundles.map((options) => build(options))).catch(() => process.exit(1));

// esbuild escapes all but regular expressions. Node reads ASCII many times faster than UTF-8.
const escaped = (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`;
fs.writeFileSync(`${out}/program.js`, fs.readFileSync(`${out}/program.js`, 'utf8').replace(/[\u0080-\uffff]/g, escaped));
fs.chmodSync(`${out}/cli.js`, 0o755);
fs.copyFileSync(SCHEMA, `${out}/${path.basename(SCHEMA)}`);
for (const file of WASM_FILES) fs.copyFileSync(file, `${out}/${path.basename(file)}`);

const bundledFiles = results
  .flatMap(({ metafile }) => Object.values(metafile.outputs))
  .flatMap(({ inputs }) => Object.keys(inputs));
fs.writeFileSync(`${out}/THIRD-PARTY-NOTICES.txt`, thirdPartyNotices([...bundledFiles, ...WASM_FILES]));

await saveBytecode(`${out}/cli.js`);
