import fs from 'node:fs';
import path from 'node:path';

/** `import text from './file?raw'`, as vitest understands it. */
export const rawImports = {
  name: 'raw-imports',
  setup(bundler) {
    bundler.onResolve({ filter: /\?raw$/ }, (args) => ({
      path: path.resolve(args.resolveDir, args.path.replace(/\?raw$/, '')),
      namespace: 'raw',
    }));
    bundler.onLoad({ filter: /./, namespace: 'raw' }, (args) => ({ contents: fs.readFileSync(args.path), loader: 'text' }));
  },
};
