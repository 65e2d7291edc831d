import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { loadGrammars } from '../syntax/grammar';

/** Loads the WebAssembly files that the build puts beside the bundle. */
export function loadBundledGrammars(directory: string): Promise<void> {
  return loadGrammars({
    runtime: readFileSync(join(directory, 'web-tree-sitter.wasm')),
    grammar: (language) => readFileSync(join(directory, `tree-sitter-${language}.wasm`)),
  });
}
