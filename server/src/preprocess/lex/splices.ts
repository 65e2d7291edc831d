// Line splices, trigraphs and comments: what stands between tokens, or may cut one in two.

export const LINE_FEED = 10;
export const CARRIAGE_RETURN = 13;
export const BACKSLASH = 92;
export const SLASH = 47;
export const STAR = 42;
/** Pads a replaced trigraph so that offsets stay those of the file. It is skipped like a line splice. */
export const FILLER = 0xffff;

const TRIGRAPHS: Readonly<Record<string, string>> = {
  '=': '#',
  '(': '[',
  ')': ']',
  '<': '{',
  '>': '}',
  "'": '^',
  '!': '|',
  '-': '~',
};
const REST_OF_LINE = /[^\r\n]*/y;

/** 0 past the end. One `charCodeAt` out of bounds would make V8 stop inlining it at that place. */
export function codeAt(text: string, at: number): number {
  return at < text.length ? text.charCodeAt(at) : 0;
}

export function isNewline(code: number): boolean {
  return code === LINE_FEED || code === CARRIAGE_RETURN;
}

function isBlank(code: number): boolean {
  return code === 32 || code === 9;
}

export function replaceTrigraphs(text: string): string {
  return text.replace(/\?\?([=()<>'!/-])/g, (_, last: string) =>
    last === '/' ? '\uffff\uffff\\' : `${TRIGRAPHS[last]}\uffff\uffff`,
  );
}

/** The offset after any splices that begin at `at`. Like compilers, allows blanks between the backslash and the newline. */
export function skipSplices(text: string, at: number): number {
  for (;;) {
    const code = codeAt(text, at);
    let next = at + 1;
    if (code === BACKSLASH) {
      while (isBlank(codeAt(text, next))) next++;
      if (!isNewline(codeAt(text, next))) return at;
      next += text.startsWith('\r\n', next) ? 2 : 1;
    } else if (code !== FILLER) return at;
    at = next;
  }
}

/** The offset of the backslash that splices away the newline at `at`, or -1. */
function spliceBefore(text: string, at: number): number {
  if (text.charCodeAt(at) === LINE_FEED && text.charCodeAt(at - 1) === CARRIAGE_RETURN) at--;
  do at--;
  while (isBlank(text.charCodeAt(at)));
  return text.charCodeAt(at) === BACKSLASH ? at : -1;
}

/** Up to `size` characters of a logical line without its splices, and the offset of each. */
export function joinLine(text: string, start: number, size: number): { joined: string; offsets: number[] } {
  const offsets: number[] = [];
  let joined = '';
  for (
    let at = start;
    at < text.length && offsets.length < size && !isNewline(text.charCodeAt(at));
    at = skipSplices(text, at + 1)
  ) {
    joined += text[at];
    offsets.push(at);
  }
  return { joined, offsets };
}

/** The offset of the newline that ends the logical line, for a `//` comment whose text begins at `at`. */
export function lineCommentEnd(text: string, at: number): number {
  for (;;) {
    REST_OF_LINE.lastIndex = at;
    REST_OF_LINE.test(text);
    const end = REST_OF_LINE.lastIndex;
    const splice = end < text.length ? spliceBefore(text, end) : -1;
    if (splice < at) return end;
    at = skipSplices(text, splice);
  }
}

/** The offset after the block comment whose text begins at `at`, or -1 if nothing closes it. */
export function blockCommentEnd(text: string, at: number): number {
  for (let slash = text.indexOf('/', at + 1); slash >= 0; slash = text.indexOf('/', slash + 1)) {
    let before = slash - 1;
    while (before >= at && isNewline(text.charCodeAt(before))) before = spliceBefore(text, before) - 1;
    while (before >= at && text.charCodeAt(before) === FILLER) before--;
    if (before >= at && text.charCodeAt(before) === STAR) return slash + 1;
  }
  return -1;
}
