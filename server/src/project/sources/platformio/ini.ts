import { Refusal } from '../../../base/refusal';

export type Ini = ReadonlyMap<string, ReadonlyMap<string, string>>;

/** Python's dialect, which PlatformIO uses: an indented line continues the value before it. */
export function parseIni(text: string): Ini {
  const sections = new Map<string, Map<string, string>>();
  let section: Map<string, string> | undefined;
  let current: { key: string; indent: number } | undefined;
  for (const [index, raw] of text.split('\n').entries()) {
    const line = raw.replace(/(^|\s)[;#].*/, '').trim();
    if (line === '') continue;
    const indent = raw.search(/\S/);
    const heading = /^\[(.+)\]$/.exec(line);
    const pair = /^([^=:[]+?)\s*[=:]\s*(.*)$/.exec(line);
    if (section && current && indent > current.indent) {
      section.set(current.key, `${section.get(current.key)}\n${line}`);
    } else if (heading) {
      section = sections.get(heading[1]) ?? new Map();
      sections.set(heading[1], section);
      current = undefined;
    } else if (section && pair) {
      current = { key: pair[1].toLowerCase(), indent };
      section.set(current.key, pair[2]);
    } else {
      throw new Refusal(`line ${index + 1} is neither a section nor an option in one`);
    }
  }
  return sections;
}
