// A look at the text of the files that the index names, to choose which to preprocess. It decides no value.
import type { Host, SourceText } from '../base/host';
import { isSource, withoutCommentsAndStrings } from '../project/fileKinds';
import { unconditionalText } from '../project/includeScan';
import { wordPattern, type NameIndex } from '../project/nameIndex';

export interface Query {
  readonly name: string;
  /** What the code must match. */
  readonly pattern: string;
  readonly isInExtern: boolean;
  /** The main file of the program, if it is known. No other main file is wanted then. */
  readonly mains: readonly string[];
}

const MAIN = /^[ \t]*(?:\w+\s+){0,2}main\s*\([^;{}]*\)[^;{}]*\{/m;
const SKETCH = /\bvoid\s+setup\s*\(\s*(?:void)?\s*\)\s*\{/;
const MOST_MACROS = 16;

const mains = new WeakMap<SourceText, boolean>();

export function hasMain(host: Host, path: string): boolean {
  const source = isSource(path) ? host.readText(path) : undefined;
  if (source && !mains.has(source)) {
    const code = /\b(main|setup)\s*\(/.test(source.text) ? unconditionalText(withoutCommentsAndStrings(source.text)) : '';
    mains.set(source, MAIN.test(code) || (SKETCH.test(code) && /\bvoid\s+loop\b/.test(code)));
  }
  return source !== undefined && mains.get(source) === true;
}

export class FileSearch {
  readonly found: string[] = [];
  isDone = false;
  private readonly steps = this.search();

  constructor(
    private readonly host: Host,
    private readonly index: NameIndex,
    private readonly query: Query,
  ) {}

  /** Looks at one file. */
  advance(): void {
    this.isDone = this.steps.next().done === true;
  }

  private *search(): Generator<void> {
    const { host, index, found } = this;
    const { name: first, pattern, isInExtern, mains: ours } = this.query;
    const names = new Set([first]);
    const followsMacros = pattern === wordPattern(first);
    for (const name of names) {
      const [word, wanted] = [new RegExp(wordPattern(name)), new RegExp(name === first ? pattern : wordPattern(name))];
      const macros = new RegExp(String.raw`^[ \t]*#[ \t]*define[ \t]+(\w+)(?:\\\r?\n|.)*?${word.source}`, 'gm');
      for (const path of index.filesSpelling(name, isInExtern)) {
        yield;
        if (ours.length > 0 && !ours.includes(path) && hasMain(host, path)) continue;
        const text = host.readText(path)?.text ?? '';
        const code = word.test(text) ? withoutCommentsAndStrings(text) : '';
        if (wanted.test(code) && !found.includes(path)) found.push(path);
        const users = followsMacros && !isSource(path) ? code.matchAll(macros) : [];
        for (const [, macro] of users) if (names.size < MOST_MACROS) names.add(macro);
      }
    }
  }
}
