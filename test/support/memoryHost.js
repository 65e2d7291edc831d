/** A Host over `{ '/absolute/path': text or bytes }`. */
export function memoryHost(files, machine = { platform: 'linux', arch: 'x64' }) {
  const under = (path) => {
    const prefix = path.endsWith('/') ? path : `${path}/`;
    return Object.keys(files).filter((name) => name.startsWith(prefix)).map((name) => name.slice(prefix.length));
  };
  return {
    machine,
    readText: (path) => (typeof files[path] === 'string' ? { text: files[path] } : undefined),
    readBytes: (path) => (typeof files[path] === 'string' ? new TextEncoder().encode(files[path]) : files[path]),
    kindOf: (path) => (path in files ? 'file' : under(path).length > 0 ? 'directory' : undefined),
    list: (path) => [...new Set(under(path).map((name) => name.split('/')[0]))],
    realPath: (path) => path,
  };
}
