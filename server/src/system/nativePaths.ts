import { resolve } from 'node:path';
import { normalize } from '../base/paths';

/** The Host path of a native one, which may be relative to the working folder. Node takes a Host path as it is. */
export function toHostPath(nativePath: string): string {
  return normalize(resolve(nativePath));
}

export function toNativePath(path: string): string {
  return process.platform === 'win32' ? path.replaceAll('/', '\\') : path;
}

function decode(text: string): string {
  try {
    return decodeURIComponent(text);
  } catch {
    // Some clients leave a percent sign in a name as it is.
    return text;
  }
}

/** Undefined for anything but a `file:` URI. */
export function pathOfUri(uri: string): string | undefined {
  const match = /^file:(?:\/\/([^/]*))?(\/.*)?$/is.exec(uri);
  if (!match) return undefined;
  const [, server, path = '/'] = match;
  if (server && server !== 'localhost') return normalize(`//${decode(server + path)}`);
  return normalize(decode(path).replace(/^\/([a-z]:)(\/|$)/i, '$1/'));
}

export function uriOfPath(path: string): string {
  const encoded = path.split('/').map(encodeURIComponent).join('/');
  if (encoded.startsWith('//')) return `file:${encoded}`;
  return `file://${encoded.startsWith('/') ? '' : '/'}${encoded}`;
}
