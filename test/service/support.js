import { Service } from '../../server/src/service/service';
import { DiskHost } from '../../server/src/system/diskHost';
import { pathOfUri, uriOfPath } from '../../server/src/system/nativePaths';
import '../support/unit.js';

/** A service over buffers in a folder that is not on disk. `stale` collects what it reports. */
export function openService(buffers) {
  const stale = [];
  const service = new Service(new DiskHost(), { pathOfUri, uriOfPath }, (uris) => stale.push(...uris));
  for (const [name, text] of Object.entries(buffers)) service.open(uriOf(name), name.endsWith('.c') ? 'c' : 'cpp', 1, text);
  return { service, stale };
}

export const uriOf = (name) => `file:///buffers/${name}`;
