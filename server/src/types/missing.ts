// What the preprocessor could not supply, and why.
import type { Span } from '../preprocess/tokenStream';
import type { Context } from './scope';
import type { Type } from './type';
import { quoted, Unknown } from './unknown';

export function notDefined({ tokens, global }: Context, name: string, token: number): Unknown {
  const headers = [...new Set(tokens.stream.missingHeaders.filter((each) => each.token <= token).map((each) => each.name))];
  if (headers.length === 0 && global.usings?.some((using) => using.scope()?.name === 'std')) {
    return new Unknown(`${quoted(name)} is not defined, or is not among the library names that are understood.`, 'undefined');
  }
  if (headers.length === 0) {
    return new Unknown(`${quoted(name)} is not defined. Include its header, or define it in \`arraysmith.flags\`.`, 'undefined');
  }
  const list = headers.slice(0, 3).map(quoted).join(', ') + (headers.length > 3 ? ` and ${headers.length - 3} more` : '');
  const remedy = headers.length === 1 ? 'was not found. Add its folder' : 'were not found. Add their folders';
  return new Unknown(`${quoted(name)} is not defined: ${list} ${remedy} to \`arraysmith.flags\`.`, 'undefined');
}

/** A vendor's header that was not found would have brought in `uint8_t` and its kin, whose width and sign the standard fixes. */
export function exactWidthType({ tokens, types }: Context, name: string, token: number): Type | undefined {
  const [, unsigned, bits] = /^(?:__)?(u?)int(8|16|32|64)_t$/.exec(name) ?? [];
  if (!bits || !tokens.stream.missingHeaders.some((each) => each.token <= token)) return undefined;
  const type = [types.int, ...types.integers].find((each) => each.bits === Number(bits));
  return type && { ...types.withSign(type, !unsigned), alias: name, standardName: name };
}

/** The first place strictly inside a span where tokens are missing. */
export function gapIn({ tokens }: Context, span: Span): { token: number; why: Unknown } | undefined {
  const gap = tokens.stream.doubts.find((doubt) => doubt.kind === 'gap' && doubt.end > span.start && doubt.start < span.end);
  return gap && { token: gap.start, why: new Unknown(gap.reason) };
}
