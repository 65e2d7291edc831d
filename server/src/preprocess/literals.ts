export interface IntegerLiteral {
  readonly value: bigint;
  readonly radix: 2 | 8 | 10 | 16;
  /** In lower case. */
  readonly suffix: string;
}

export interface QuotedPiece {
  readonly value: number;
  /** Written as a hexadecimal or octal escape, so it is stored as it is. Any other piece is a code point, to be encoded. */
  readonly isCodeUnit: boolean;
}

export interface QuotedLiteral {
  readonly prefix: '' | 'L' | 'u' | 'U' | 'u8';
  readonly pieces: QuotedPiece[];
  readonly suffix: string;
}

const PLAIN_DECIMAL = /^(?:0|[1-9]\d*)$/;
const INTEGER = /^(?:0x([\da-f]+)|0b([01]+)|0o?([0-7]+)|(0|[1-9]\d*))(u?(?:ll?|z|wb|i(?:8|16|32|64|128))?|(?:ll?|z|wb)u|_\w*)$/;
const OPENING = /^(u8|[uUL]|)(?:R"([^\s()\\]{0,16})\(|["'])/;
const ESCAPE =
  /\\(?:([0-7]{1,3})|o\{([0-7]+)\}|x([\da-fA-F]+)|x\{([\da-fA-F]+)\}|u([\da-fA-F]{4})|U([\da-fA-F]{8})|u\{([\da-fA-F]+)\})/y;
const SIMPLE_ESCAPES: Readonly<Record<string, number>> = { a: 7, b: 8, t: 9, n: 10, v: 11, f: 12, r: 13, e: 27, E: 27 };

/** Undefined for a floating or malformed number. */
export function parseInteger(spelling: string): IntegerLiteral | undefined {
  if (PLAIN_DECIMAL.test(spelling)) return { value: BigInt(spelling), radix: 10, suffix: '' };
  const lower = spelling.toLowerCase();
  const match = INTEGER.exec(lower.includes("'") ? lower.replace(/(?<=[\da-f])'(?=[\da-f])/g, '') : lower);
  if (!match) return undefined;
  const { 1: hexadecimal, 2: binary, 3: octal, 4: decimal, 5: suffix } = match;
  if (hexadecimal) return { value: BigInt(`0x${hexadecimal}`), radix: 16, suffix };
  if (binary) return { value: BigInt(`0b${binary}`), radix: 2, suffix };
  if (octal) return { value: BigInt(`0o${octal}`), radix: 8, suffix };
  return { value: BigInt(decimal), radix: 10, suffix };
}

/** Reads a string or character literal. Undefined when it is malformed or names a character with `\N{…}`. */
export function decodeQuoted(spelling: string): QuotedLiteral | undefined {
  const opening = OPENING.exec(spelling);
  if (!opening) return undefined;
  const [opener, prefix, delimiter] = opening;
  const closer = delimiter === undefined ? opener.slice(-1) : `)${delimiter}"`;
  const close = spelling.lastIndexOf(closer);
  if (close < opener.length) return undefined;
  const body = spelling.slice(opener.length, close);
  const pieces = delimiter === undefined ? decodeEscapes(body) : decodeRaw(body);
  if (!pieces || (closer === "'" && pieces.length === 0)) return undefined;
  return { prefix: prefix as QuotedLiteral['prefix'], pieces, suffix: spelling.slice(close + closer.length) };
}

function decodeRaw(body: string): QuotedPiece[] {
  return Array.from(body.replace(/\r\n?/g, '\n'), (character) => ({ value: character.codePointAt(0)!, isCodeUnit: false }));
}

function decodeEscapes(body: string): QuotedPiece[] | undefined {
  const pieces: QuotedPiece[] = [];
  for (let at = 0; at < body.length;) {
    const isEscape = body[at] === '\\';
    ESCAPE.lastIndex = at;
    const numeric = isEscape && ESCAPE.exec(body);
    if (numeric) {
      const piece = numericEscape(numeric);
      if (!piece) return undefined;
      pieces.push(piece);
      at += numeric[0].length;
      continue;
    }
    if (isEscape && (++at === body.length || 'xuUNo'.includes(body[at]))) return undefined;
    // Compilers read an unknown escape as the character itself.
    const value = (isEscape && SIMPLE_ESCAPES[body[at]]) || body.codePointAt(at)!;
    pieces.push({ value, isCodeUnit: false });
    at += value > 0xffff ? 2 : 1;
  }
  return pieces;
}

function numericEscape([, octal, bracedOctal, hexadecimal, bracedHexadecimal, short, long, braced]: string[]):
  QuotedPiece | undefined {
  const universal = short ?? long ?? braced;
  if (universal) {
    const value = parseInt(universal, 16);
    return value > 0x10ffff || (value >= 0xd800 && value <= 0xdfff) ? undefined : { value, isCodeUnit: false };
  }
  const value = (octal ?? bracedOctal) ? parseInt(octal ?? bracedOctal, 8) : parseInt(hexadecimal ?? bracedHexadecimal, 16);
  return value > 0xffffffff ? undefined : { value, isCodeUnit: true };
}
