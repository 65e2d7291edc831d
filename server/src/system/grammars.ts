import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { setFlagsFromString } from 'node:v8';
import { loadGrammars } from '../syntax/grammar';

/** Loads the WebAssembly files that the build puts beside the bundle. */
export function loadBundledGrammars(directory: string): Promise<void> {
  // The parser sees only short expressions. Optimizing it would cost some 30 MiB, and more time than it saves.
  setFlagsFromString('--no-wasm-dynamic-tiering --no-wasm-tier-up');
  return loadGrammars({
    runtime: readFileSync(join(directory, 'web-tree-sitter.wasm')),
    grammar: (language) => readFileSync(join(directory, `tree-sitter-${language}.wasm`)),
  });
}
