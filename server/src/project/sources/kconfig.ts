import type { ConfigurationFiles } from '../configurationFiles';

/** The macros that Kconfig's generated header makes of a `.config` file. */
export function kconfigFlags(files: ConfigurationFiles, path: string): string[] {
  const lines = [...(files.text(path) ?? '').matchAll(/^(?:(CONFIG_\w+)=(.*)|# (CONFIG_\w+) is not set)/gm)];
  return lines.map(([, name, value, unset]) => {
    if (unset || value === 'n' || value === '') return `-U${unset ?? name}`;
    return value === 'm' ? `-D${name}_MODULE=1` : `-D${name}=${value === 'y' ? 1 : value}`;
  });
}
