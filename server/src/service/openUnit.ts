import { Unit, type OpenOptions } from '../arrays/unit';
import type { Host } from '../base/host';
import { LIMITS } from '../base/limits';
import { Refusal } from '../base/refusal';
import { releaseSpellings, spellingCount } from '../preprocess/spellings';
import type { Configuration } from '../project/configuration';

const SPARE_SPELLINGS = 250_000;
const UNREADABLE = {
  missing: 'does not exist',
  file: 'cannot be read',
  directory: 'is a folder',
  other: 'is not a regular file',
  oversized: `is larger than the limit of ${LIMITS.fileBytes >> 20} MiB`,
};

/** Refuses a file that cannot be read, under the name that the user knows it by. */
export function openUnit(host: Host, path: string, configuration: Configuration, name: string, options?: OpenOptions): Unit {
  if (!host.readText(path)) throw new Refusal(`${name} ${UNREADABLE[host.kindOf(path) ?? 'missing']}.`);
  return Unit.open(path, configuration, host, options);
}

/** Frees all spellings once they far outnumber the tokens in use. If it returns true, no earlier unit may be used again. */
export function releaseSpellingsBeyond(tokensInUse: number): boolean {
  const hasPiledUp = spellingCount() > tokensInUse + SPARE_SPELLINGS;
  if (hasPiledUp) releaseSpellings();
  return hasPiledUp;
}

/** What a unit costs a cache besides its tokens, so that small ones do not pile up either. */
export const UNIT_WEIGHT = 250_000;
