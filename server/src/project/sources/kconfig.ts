import { dirname } from '../../base/paths';
import type { ConfigurationFiles } from '../configurationFiles';
import type { Facts } from '../facts';
import type { Site } from '../site';
import { espressifCompiler } from './boards';

/** The macros that Kconfig's generated header makes of a `.config` file. */
export function kconfigFlags(files: ConfigurationFiles, path: string): string[] {
  const lines = [...(files.text(path) ?? '').matchAll(/^(?:(CONFIG_\w+)=(.*)|# (CONFIG_\w+) is not set)/gm)];
  return lines.map(([, name, value, unset]) => {
    if (unset || value === 'n' || value === '') return `-U${unset ?? name}`;
    return value === 'm' ? `-D${name}_MODULE=1` : `-D${name}=${value === 'y' ? 1 : value}`;
  });
}

/** An ESP-IDF project, configured or with only its defaults. */
export function sdkconfigFacts(site: Site): Facts[] {
  const [origin] = site.filesNamed(/^sdkconfig(\.defaults)?$/);
  if (origin === undefined) return [];
  const flags = kconfigFlags(site.files, origin);
  const chip = /^-DCONFIG_IDF_TARGET="(\w+)"$/m.exec(flags.join('\n'))?.[1];
  const facts = { origin, directory: dirname(origin), isBoard: true };
  if (chip === 'linux') return [{ ...facts, flags }];
  const chipMacro = chip ? [`-DCONFIG_IDF_TARGET_${chip.toUpperCase()}=1`] : [];
  const reason = 'No ESP-IDF target is set, so the ESP32 is assumed. Run `idf.py set-target`.';
  const doubt = chip ? undefined : { reason, alternatives: [{ compiler: espressifCompiler('esp32c3'), flags }] };
  return [{ ...facts, compiler: espressifCompiler(chip ?? 'esp32'), flags: ['-DESP_PLATFORM', ...chipMacro, ...flags], doubt }];
}
