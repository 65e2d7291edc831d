import { env, Uri, window, workspace } from 'vscode';
import type { Bitmap } from '../../../server/src/sequences/data/pixelFormats';
import { REQUESTS, type ArraySummary, type ExportFormat, type Radix } from '../../../server/src/service/protocol';
import { inert } from '../format';
import type { Server } from '../server';

const FORMATS: readonly { label: string; format: ExportFormat; extension: string }[] = [
  { label: 'CSV', format: 'csv', extension: 'csv' },
  { label: 'JSON', format: 'json', extension: 'json' },
  { label: 'Raw bytes', format: 'binary', extension: 'bin' },
];
const STATUS_DURATION = 4000;

export async function copyArray(server: Server, { array, name }: ArraySummary, radix: Radix): Promise<void> {
  const items = FORMATS.map((item) => ({ ...item, description: item.format === 'binary' ? 'as hex digits' : '' }));
  const chosen = await window.showQuickPick(items, { placeHolder: `Copy ${name} as` });
  if (!chosen) return;
  const content = await server.request(REQUESTS.export, { array, format: chosen.format, radix });
  await env.clipboard.writeText(chosen.format === 'binary' ? Buffer.from(content, 'base64').toString('hex') : content);
  window.setStatusBarMessage(inert(`Copied ${name}`), STATUS_DURATION);
}

export async function exportArray(server: Server, summary: ArraySummary, radix: Radix): Promise<void> {
  const { array, name } = summary;
  const chosen = await window.showQuickPick(FORMATS, { placeHolder: `Export ${name} as` });
  if (!chosen) return;
  // Asked first, so that a refusal comes before the user has chosen a file.
  const content = await server.request(REQUESTS.export, { array, format: chosen.format, radix });
  const saved = await save(summary, chosen, Buffer.from(content, chosen.format === 'binary' ? 'base64' : 'utf8'));
  if (saved) window.setStatusBarMessage(inert(`Exported ${name}`), STATUS_DURATION);
}

export async function exportPicture(server: Server, summary: ArraySummary, bitmap: Bitmap): Promise<void> {
  const { png, format } = await server.request(REQUESTS.exportPicture, { array: summary.array, bitmap });
  const saved = await save(summary, { label: 'PNG', extension: 'png' }, Buffer.from(png, 'base64'));
  if (!saved) return;
  const name = JSON.stringify(saved.path.split('/').at(-1));
  void window.showInformationMessage(inert(`Exported ${summary.name}. image(${name}, ${format}) reads it back.`));
}

async function save(
  { array, name }: ArraySummary,
  kind: { label: string; extension: string },
  content: Uint8Array,
): Promise<Uri | undefined> {
  const source = Uri.parse(array.uri);
  const fileName = `${name.replace(/\W+/g, '_')}.${kind.extension}`;
  const defaultUri = source.scheme === 'file' ? Uri.joinPath(source, '..', fileName) : undefined;
  const destination = await window.showSaveDialog({ defaultUri, filters: { [kind.label]: [kind.extension] } });
  if (destination) await workspace.fs.writeFile(destination, content);
  return destination;
}
