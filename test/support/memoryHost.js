/** A Host over `{ '/absolute/path': text or bytes }`. */
export function memoryHost(files, machine = { platform: 'linux', arch: 'x64' }, environment = { HOME: '/home' }) {
  const under = (path) => {
    const prefix = path.endsWith('/') ? path : `${path}/`;
    return Object.keys(files).filter((name) => name.startsWith(prefix)).map((name) => name.slice(prefix.length));
  };
  return {
    machine,
    environment,
    readText: (path) => (typeof files[path] === 'string' ? { text: files[path] } : undefined),
    readBytes: (path) => (typeof files[path] === 'string' ? new TextEncoder().encode(files[path]) : files[path]),
    kindOf: (path) => (path in files ? 'file' : under(path).length > 0 ? 'directory' : undefined),
    list: (path) => [...new Set(under(path).map((name) => name.split('/')[0]))],
    folders: (path) => [...new Set(under(path).filter((name) => name.includes('/')).map((name) => name.split('/')[0]))],
    // A file that is listed later is newer.
    modifiedAt: (path) => Object.keys(files).indexOf(path) + 1,
    realPath: (path) => path,
  };
}
