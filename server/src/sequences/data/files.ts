// The files that recipes name. A name is relative to the source file, and must stay inside the workspace.
import type { Unit } from '../../arrays/unit';
import type { SourceText } from '../../base/host';
import { LIMITS } from '../../base/limits';
import { basename, dirname, isInside, resolve } from '../../base/paths';
import { Refusal } from '../../base/refusal';
import { quoted } from '../../types/unknown';
import { didYouMean } from '../spelling';

export function dataBytes(unit: Unit, name: string): Uint8Array {
  return readInsideWorkspace(unit, name, (path) => unit.host.readBytes(path));
}

export function dataText(unit: Unit, name: string): SourceText {
  return readInsideWorkspace(unit, name, (path) => unit.host.readText(path));
}

function readInsideWorkspace<T>({ host, path, configuration }: Unit, name: string, read: (path: string) => T | undefined): T {
  const named = resolve(dirname(path), name);
  const wanted = host.realPath(named);
  const refusal = (why: string): Refusal => new Refusal(`${quoted(name)} ${why}`);
  if (!isInside(host.realPath(configuration.root), wanted)) throw refusal('is outside the workspace, and is not read.');
  host.dataFiles?.add(named).add(wanted);
  if (host.kindOf(wanted) === 'oversized') throw refusal(`is larger than the limit of ${LIMITS.fileBytes >> 20} MiB.`);
  const content = read(wanted);
  if (content === undefined) throw refusal(`cannot be read.${didYouMean(basename(wanted), host.list(dirname(wanted)))}`);
  return content;
}
