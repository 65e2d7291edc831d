// Bundles the extension, the command line (which is also the language server) and the inspector's page into dist/.
import fs from 'node:fs';
import { createRequire } from 'node:module';
import path from 'node:path';
import { build } from 'esbuild';
import { thirdPartyNotices } from './notices.mjs';

const require = createRequire(import.meta.url);
process.chdir(path.resolve(import.meta.dirname, '..'));

const CLI_ENTRY = 'server/src/cli/main.ts';
const SCHEMA = 'server/src/rules/arraysmith.schema.json';
const WASM_FILES = ['web-tree-sitter/web-tree-sitter.wasm', 'tree-sitter-c/tree-sitter-c.wasm', 'tree-sitter-cpp/tree-sitter-cpp.wasm']
  .map((file) => `node_modules/${file}`);

/** `import text from './file?raw'`, as vitest understands it. */
const rawImports = {
  name: 'raw-imports',
  setup(bundler) {
    bundler.onResolve({ filter: /\?raw$/ }, (args) => ({ path: path.resolve(args.resolveDir, args.path.replace(/\?raw$/, '')), namespace: 'raw' }));
    bundler.onLoad({ filter: /./, namespace: 'raw' }, (args) => ({ contents: fs.readFileSync(args.path), loader: 'text' }));
  },
};

// Identifiers are kept so that a stack trace in the log can be read.
const common = { bundle: true, metafile: true, sourcemap: 'linked', minifyWhitespace: true, logLevel: 'warning', plugins: [rawImports] };
// A UMD `main`, such as jsonc-parser's, hides its requires from the bundler.
const forNode = { ...common, platform: 'node', format: 'cjs', target: 'node20', mainFields: ['module', 'main'] };

const bundles = [
  { ...forNode, entryPoints: ['client/src/extension.ts'], outfile: 'dist/extension.js', external: ['vscode'] },
  fs.existsSync(CLI_ENTRY) && {
    ...forNode,
    entryPoints: [CLI_ENTRY],
    outfile: 'dist/cli.js',
    banner: { js: '#!/usr/bin/env node' },
    // The ES module build needs import.meta, which a CommonJS bundle lacks.
    alias: { 'web-tree-sitter': require.resolve('web-tree-sitter') },
  },
  {
    ...common,
    target: 'chrome122',
    entryPoints: ['main.ts', 'styles/main.css'].map((file) => ({ in: `client/src/inspector/page/${file}`, out: 'inspector' })),
    outdir: 'dist',
  },
].filter(Boolean);

// esbuild has already printed what went wrong.
const results = await Promise.all(bundles.map((options) => build(options))).catch(() => process.exit(1));

if (fs.existsSync(CLI_ENTRY)) fs.chmodSync('dist/cli.js', 0o755);
if (fs.existsSync(SCHEMA)) fs.copyFileSync(SCHEMA, `dist/${path.basename(SCHEMA)}`);
for (const file of WASM_FILES) fs.copyFileSync(file, `dist/${path.basename(file)}`);

const bundledFiles = results.flatMap(({ metafile }) => Object.values(metafile.outputs)).flatMap(({ inputs }) => Object.keys(inputs));
fs.writeFileSync('dist/THIRD-PARTY-NOTICES.txt', thirdPartyNotices([...bundledFiles, ...WASM_FILES]));
