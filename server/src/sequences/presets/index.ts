import { Refusal } from '../../base/refusal';
import type { Draft } from '../forms/draft';
import type { SequenceContext } from '../sequence';
import type { Tokens } from '../tokens';
import { crc } from './crc';
import { file } from './file';
import { gamma } from './gamma';
import { indexOf } from './indexOf';
import { names } from './names';
import type { Preset } from './preset';
import { random } from './random';
import { sine } from './sine';

export const PRESETS: readonly Preset[] = [crc, sine, gamma, names, indexOf, random, file];

export function applyPreset(preset: Preset, args: readonly Tokens[], spec: string, context: SequenceContext): Draft {
  if (!preset.argumentCounts.includes(args.length)) throw new Refusal(`Write it as ${preset.usage}.`);
  return preset.build(args, context, { kind: 'preset', recipe: spec });
}
