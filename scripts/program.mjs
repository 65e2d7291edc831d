// Bundles the command line, which is also the language server, into the parts that server/src/cli/launcher.ts loads.
import fs from 'node:fs';
import path from 'node:path';
import { build } from 'esbuild';

// A part begins at each `import()` in the source, and at each `require()`, which must be of one of these.
const OWN_PARTS = [
  'cli/main',
  'lsp/handlers',
  'lsp/tools',
  'project/unlisted',
  'sequences/data/sheets',
  'sequences/data/pictures',
].map((name) => ({ in: `server/src/${name}.ts`, out: path.basename(name) }));
const PACKAGES = [
  { in: 'yaml', out: 'yaml' },
  { in: 'jsonc-parser', out: 'jsonc-parser' },
];

const partAtEachRequire = {
  name: 'part-at-each-require',
  setup(bundler) {
    bundler.onResolve({ filter: /./ }, ({ kind, importer, path: wanted }) => {
      if (kind !== 'require-call' || !importer.endsWith('.ts') || wanted.startsWith('node:')) return undefined;
      const part = [...OWN_PARTS, ...PACKAGES].find(({ out }) => out === path.basename(wanted));
      return part ? { path: `./${part.out}.js`, external: true } : { errors: [{ text: `${wanted} is not listed as a part.` }] };
    });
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

const escaped = (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`;

/** Returns esbuild's results, which tell what was bundled. */
export async function buildProgram(options, outdir) {
  fs.rmSync(outdir, { recursive: true, force: true });
  const results = await Promise.all([
    build({
      ...options,
      outdir,
      entryPoints: OWN_PARTS,
      splitting: true,
      format: 'esm',
      plugins: [...options.plugins, partAtEachRequire, lateBuiltins],
    }),
    build({ ...options, outdir, entryPoints: PACKAGES }),
  ]);

  // esbuild splits only ES modules, and Node takes saved bytecode only for plain scripts.
  const parts = fs.readdirSync(outdir).flatMap((name) => (name.endsWith('.js') ? path.join(outdir, name) : []));
  await build({
    entryPoints: parts,
    outdir,
    allowOverwrite: true,
    format: 'cjs',
    platform: 'neutral',
    supported: { 'dynamic-import': false },
    sourcemap: options.sourcemap,
    minifyWhitespace: true,
    minifySyntax: true,
    logLevel: 'error',
    banner: { js: '(function (require, module, exports, __dirname, __filename) {' },
    footer: { js: '})' },
  });
  // esbuild escapes all but regular expressions. Node reads ASCII many times faster than UTF-8.
  for (const part of parts) fs.writeFileSync(part, fs.readFileSync(part, 'utf8').replace(/[\u0080-\uffff]/g, escaped));
  return results;
}
