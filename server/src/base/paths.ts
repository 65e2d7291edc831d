// Paths as Host defines them: forward slashes on every platform, and a lower-case drive letter.

/** Also with backslashes, as in a path that is not normalized yet. */
const ROOT = /^(?:[a-z]:[/\\]|\/\/(?=[^/])|[/\\])/i;
/** Most paths are, and a file's headers take thousands of them to find. */
const NORMAL = /^(?:[a-z]:)?(?:\/\.?[^./\\][^/\\]*)+$/;

export function isAbsolute(path: string): boolean {
  return ROOT.test(path);
}

export function normalize(path: string): string {
  if (NORMAL.test(path)) return path;
  const slashed = path.replaceAll('\\', '/');
  const root = ROOT.exec(slashed)?.[0] ?? '';
  const kept: string[] = [];
  for (const segment of slashed.slice(root.length).split('/')) {
    if (segment === '' || segment === '.') continue;
    if (segment !== '..') kept.push(segment);
    else if (kept.length > 0 && kept.at(-1) !== '..') kept.pop();
    else if (root === '') kept.push(segment);
  }
  return root.toLowerCase() + kept.join('/');
}

export function resolve(directory: string, path: string): string {
  return normalize(isAbsolute(path) ? path : `${directory}${directory.endsWith('/') ? '' : '/'}${path}`);
}

/** A root is its own directory. */
export function dirname(path: string): string {
  const root = ROOT.exec(path)?.[0] ?? '';
  return path.slice(0, Math.max(path.lastIndexOf('/'), root.length));
}

export function basename(path: string): string {
  return path.slice(path.lastIndexOf('/') + 1);
}

export function isInside(directory: string, path: string): boolean {
  return path === directory || path.startsWith(directory.endsWith('/') ? directory : `${directory}/`);
}
