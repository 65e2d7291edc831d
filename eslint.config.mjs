import js from '@eslint/js';
import globals from 'globals';
import typescript from 'typescript-eslint';

// Each stage may import only the stages before it; folders on one row do not import each other.
const STAGES = [
  ['base'], ['targets'], ['project'], ['preprocess'], ['syntax'], ['types'], ['evaluate'], ['arrays'], ['program'], ['usage'], ['sequences'],
  ['present', 'generate'], ['rules'], ['service'], ['system'], ['lsp'], ['cli'],
];
const MAY_DO_IO = ['system', 'lsp', 'cli'];

const importDirection = STAGES.flatMap((row, rank) =>
  row.map((stage) => {
    const later = STAGES.slice(rank).flat().filter((other) => other !== stage);
    const patterns = [
      ...(later.length ? [{ regex: `^(\\.\\./)+(${later.join('|')})/`, message: 'Imports point one way: see docs/architecture.md.' }] : []),
      ...(MAY_DO_IO.includes(stage) ? [] : [{ regex: '^(node:|vscode)', message: 'The core reads files through Host and knows no protocol.' }]),
    ];
    return { files: [`server/src/${stage}/**`], rules: { 'no-restricted-imports': ['error', { patterns }] } };
  }),
);

export default typescript.config(
  { ignores: ['dist/', 'out/', '**/node_modules/', '.vscode-test/'] },
  js.configs.recommended,
  typescript.configs.recommended,
  { languageOptions: { globals: { ...globals.node, ...globals.browser } } },
  {
    files: ['client/**/*.ts', 'server/**/*.ts'],
    rules: { '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }], curly: ['error', 'multi-line'] },
  },
  importDirection,
);
