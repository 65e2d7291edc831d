import { Refusal } from '../../base/refusal';
import type { Draft } from '../forms/draft';
import type { SequenceContext } from '../sequence';
import type { Tokens } from '../tokens';
import { crc } from './crc';
import { csv } from './csv';
import { lightness, linspace, window } from './curves';
import { file } from './file';
import { gamma } from './gamma';
import { image } from './image';
import { indexOf } from './indexOf';
import { names } from './names';
import type { Preset } from './preset';
import { primes } from './primes';
import { random } from './random';
import { sine } from './sine';

/** A function or macro of the file comes before one of these. Stored recipes rely on the others coming first. */
export const YIELDING_PRESETS: readonly Preset[] = [linspace, window, lightness, primes, csv, image];
export const PRESETS: readonly Preset[] = [crc, sine, gamma, names, indexOf, random, file, ...YIELDING_PRESETS];

export function applyPreset(preset: Preset, args: readonly Tokens[], spec: string, context: SequenceContext): Draft {
  if (!preset.argumentCounts.includes(args.length)) throw new Refusal(`Write it as ${preset.usage}.`);
  return preset.build(args, context, { kind: 'preset', recipe: spec });
}
