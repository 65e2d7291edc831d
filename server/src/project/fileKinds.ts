import { isInside } from '../base/paths';
import type { Language } from '../targets/dialect';

const C_SOURCE = /\.[ci]$/;
const CPP_SOURCE = /\.C$|\.(?:[cC][pP][pP]|cc|CC|cxx|CXX|c\+\+|cp|ii|cppm|ixx|cu|ino)$/;
const CPP_HEADER = /\.(hpp|hh|hxx|h\+\+|ipp|tpp|tcc|txx|cuh)$/i;
const SHARED_HEADER = /\.(h|inc|inl|def|tbl|tab)$/i;

const STANDARD_HEADER =
  /^(\w+|(std\w+|assert|ctype|errno|fcntl|float|inttypes|limits|locale|math|pthread|setjmp|signal|strings?|time|unistd|wchar|(sys|bits)\/.*)\.h)$/;

export const isStandardHeader = (name: string): boolean => STANDARD_HEADER.test(name);
export const isSource = (path: string): boolean => C_SOURCE.test(path) || CPP_SOURCE.test(path);
export const isCFamily = (path: string): boolean => isSource(path) || CPP_HEADER.test(path) || SHARED_HEADER.test(path);
/** Extensions that other languages and tools use too, for text that may make no sense alone. */
export const isFragment = (path: string): boolean => /\.(inc|def|tbl|tab|i|ii)$/i.test(path);
export const isCuda = (path: string): boolean => /\.cuh?$/.test(path);
/** By its name, whether a new file could change a configuration. */
export const mayHoldSettings = (path: string): boolean =>
  /\.(json|txt|ini|ya?ml|mk|cmake|ioc|cproject|uvprojx?|ewp|ld|conf|build|defaults)$|[Mm]akefile$|\/sdkconfig$/.test(path);
export const isSketch = (path: string): boolean => path.endsWith('.ino');

/** Undefined where both languages use the extension. */
export function languageOfName(path: string): Language | undefined {
  if (C_SOURCE.test(path)) return 'c';
  return CPP_SOURCE.test(path) || CPP_HEADER.test(path) ? 'c++' : undefined;
}

export const COMMENT_OR_STRING = /\/\*[^]*?(\*\/|$)|\/\/.*|"(?:[^"\\\n]|\\.)*"/g;

export function withoutCommentsAndStrings(text: string): string {
  return text.replace(COMMENT_OR_STRING, ' ');
}

/** Whether a header uses C++ with no sign of serving C as well. */
export function looksLikeCpp(text: string): boolean {
  const head = withoutCommentsAndStrings(text.slice(0, 1 << 16));
  const sign =
    /\bstd::|\btemplate\s*<|\b(?:namespace|class)\s+\w+\s*[{:]|\benum\s+class\b|\busing\s+\w+\s*=|#\s*include\s*<\w+>/.exec(head);
  return sign !== null && !head.slice(0, sign.index).includes('__cplusplus');
}

/** Whether a file begins with an `#if` that lasts to its end, as one does that only makes sense where another includes it. */
export function isWhollyConditional(text: string): boolean {
  const withoutComments = (code: string): string => code.replace(/\/\*[^]*?(\*\/|$)|\/\/.*/g, ' ').trim();
  if (text.length > 1 << 20 || !/^#\s*if(def)?\b/.test(withoutComments(text.slice(0, 1 << 13)))) return false;
  const code = withoutComments(text);
  let depth = 0;
  for (const match of code.matchAll(/^[ \t]*#\s*(if|endif).*/gm)) {
    depth += match[1] === 'if' ? 1 : -1;
    if (depth === 0) return match.index + match[0].length === code.length;
  }
  return false;
}

/** Arraysmith's own settings for a project. */
export const PROJECT_FILE = '.arraysmith.json';

export const isSkippedFolder = (name: string): boolean => /^(\..*|node_modules|CMakeFiles|__pycache__)$/.test(name);

/** Whether a path lies among tests or mocks, which stand in for the real thing, and none of some files does too. */
export function isStandIn(path: string, ...others: readonly string[]): boolean {
  const folder = /^(.*?\/(?:tests?|testing|unit_?tests?|mocks?|stubs?|fakes?|fuzz))\//i.exec(path)?.[1];
  return folder !== undefined && !others.some((other) => isInside(folder, other));
}
