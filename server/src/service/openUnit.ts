import { Unit } from '../arrays/unit';
import type { Host } from '../base/host';
import { LIMITS } from '../base/limits';
import { Refusal } from '../base/refusal';
import type { Configuration } from '../project/configuration';

const UNREADABLE = {
  missing: 'does not exist',
  file: 'cannot be read',
  directory: 'is a folder',
  other: 'is not a regular file',
  oversized: `is larger than the limit of ${LIMITS.fileBytes >> 20} MiB`,
};

/** Refuses a file that cannot be read, under the name that the user knows it by. */
export function openUnit(host: Host, path: string, configuration: Configuration, name: string): Unit {
  if (!host.readText(path)) throw new Refusal(`${name} ${UNREADABLE[host.kindOf(path) ?? 'missing']}.`);
  return Unit.open(path, configuration, host);
}
