import type * as TreeSitter from 'web-tree-sitter';

export interface GrammarFiles {
  readonly runtime: Uint8Array;
  /** Read on first use, so that a C project never pays for the C++ grammar. */
  readonly grammar: (language: 'c' | 'cpp') => Uint8Array;
}

/** A parse tree over atoms, shared by all expressions of the same shape. `first` and `last` are atom indices. */
export interface Shape {
  readonly type: string;
  readonly first: number;
  readonly last: number;
  readonly children: readonly Shape[];
}

const CACHED_SHAPES = 20_000;
const LONGEST_CACHED_SHAPE = 2000;
const shapes = new Map<string, Shape | undefined>();
const parsers = new Map<string, TreeSitter.Parser>();
let loaded: { readonly library: typeof TreeSitter; readonly files: GrammarFiles } | undefined;

export class GrammarsMissing extends Error {}

/** Until it has finished, parsing an expression with an operator throws GrammarsMissing. */
export async function loadGrammars(files: GrammarFiles): Promise<void> {
  if (loaded) return;
  // eslint-disable-next-line @typescript-eslint/no-require-imports -- loaded on demand, to keep start-up short
  const library = require('web-tree-sitter') as typeof TreeSitter;
  await library.Parser.init({ wasmBinary: files.runtime });
  loaded = { library, files };
}

function parserFor(language: 'c' | 'cpp'): TreeSitter.Parser {
  let parser = parsers.get(language);
  if (!parser) {
    if (!loaded) throw new GrammarsMissing('The grammars are not loaded.');
    const { Language, Parser } = loaded.library;
    parser = new Parser().setLanguage(Language.loadSync(new WebAssembly.Module(loaded.files.grammar(language) as BufferSource)));
    parsers.set(language, parser);
  }
  return parser;
}

/** Undefined where the atoms are no expression. */
export function shapeOf(atoms: readonly string[]): Shape | undefined {
  const text = `( ${atoms.join(' ')} );`;
  if (shapes.has(text)) return shapes.get(text);

  const atomAt = new Int32Array(text.length).fill(-1, 0, 2);
  let offset = 2;
  atoms.forEach((atom, index) => atomAt.fill(index, offset, (offset += atom.length + 1)));
  atomAt.fill(atoms.length, offset);

  // The C++ grammar takes ten times as long to load and misreads `(x = 0, 0)`, so it is kept for the operators that C lacks.
  const tree = parserFor(atoms.includes('...') || atoms.includes('<=>') ? 'cpp' : 'c').parse(text)!;
  const cursor = tree.walk();
  try {
    // translation_unit > expression_statement > parenthesized_expression
    const wrapper = tree.rootNode.hasError ? undefined : copy(cursor, atomAt).children[0]?.children[0];
    const shape = wrapper?.type === 'parenthesized_expression' ? wrapper.children[0] : undefined;
    if (shapes.size >= CACHED_SHAPES) shapes.clear();
    if (text.length <= LONGEST_CACHED_SHAPE) shapes.set(text, shape);
    return shape;
  } finally {
    cursor.delete();
    tree.delete();
  }
}

function copy(cursor: TreeSitter.TreeCursor, atomAt: Int32Array): Shape {
  const children: Shape[] = [];
  const shape = { type: cursor.nodeType, first: atomAt[cursor.startIndex], last: atomAt[cursor.endIndex - 1], children };
  if (cursor.gotoFirstChild()) {
    do if (cursor.nodeIsNamed) children.push(copy(cursor, atomAt));
    while (cursor.gotoNextSibling());
    cursor.gotoParent();
  }
  return shape;
}
