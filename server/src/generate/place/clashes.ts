// Names of the user's own that a newly included standard header would collide with.
import type { Unit } from '../../arrays/unit';
import type { Entity } from '../../types/entities';
import { refuse } from '../style';

const words = (list: string): readonly string[] => list.split(' ');
const MATH = words('y0 y1 yn j0 j1 jn gamma round floor ceil log log2 exp pow sqrt sin cos tan nan remainder trunc');
const STRING = words('index rindex ffs strlen strcpy strncpy strcat strcmp strchr strstr strdup memcpy memmove memcmp memset');

/** Those that programs do use as their own. */
const GLOBAL_NAMES: Readonly<Record<string, readonly string[]>> = {
  'math.h': MATH,
  'cmath': MATH,
  'string.h': STRING,
  'cstring': STRING,
};
/** These collide only under `using namespace std`, and not with a function, which is an overload. */
const STD_NAMES: Readonly<Record<string, readonly string[]>> = {
  array: words('array'),
  algorithm: words(
    'count find fill sort min max copy remove replace search unique reverse rotate merge partition sample equal generate clamp',
  ),
  numeric: words('gcd lcm iota accumulate reduce midpoint'),
  iterator: words('begin end size data next prev distance advance empty'),
  utility: words('pair move swap exchange forward'),
};

/** The first such name, for a header that is not included yet. */
export function clashWith({ machine, stream, tokens }: Unit, header: string): string | undefined {
  if (stream.standardIncludes.has(header)) return undefined;
  const isOwn = ({ at }: Entity): boolean => !stream.siteOf(Math.max(0, at - 1)).file.isSystem;
  const ownKinds = (name: string): string[] =>
    machine.global
      .own(name)
      .filter(isOwn)
      .map(({ kind }) => kind);
  const usesStd = machine.global.usings?.some((using) => using.scope()?.name === 'std');
  const isOverload = (kind: string): boolean => kind === 'function' && tokens.isCpp;
  return (
    GLOBAL_NAMES[header]?.find((name) => ownKinds(name).length > 0) ??
    (usesStd ? STD_NAMES[header]?.find((name) => !ownKinds(name).every(isOverload)) : undefined)
  );
}

export function requireNoClash(unit: Unit, headers: readonly string[]): void {
  for (const header of headers) {
    const name = clashWith(unit, header);
    if (name) refuse(`This needs <${header}>, which declares a \`${name}\` that would collide with the one in this file.`);
  }
}
