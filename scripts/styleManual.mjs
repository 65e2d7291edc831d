// Writes docs/styles.md from the comment that heads each style. Usage: node scripts/styleManual.mjs
import { readFileSync, writeFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';

const FOLDER = new URL('../server/src/generate/styles/', import.meta.url);
const INTRODUCTION = new URL('styleManual.md', import.meta.url);
export const MANUAL = new URL('../docs/styles.md', import.meta.url);

const HEADER =
  /^Style: (.+)\n\n([^]+?)\n\nExample: (--name (\w+) --values '?(.+?)'? -- (.+))\n```(\w+)\n([^]+?)```\n->\n```\w+\n([^]+?)```$/;

/** In the order of the list of styles. */
export function styleEntries() {
  const index = readFileSync(new URL('index.ts', FOLDER), 'utf8');
  return /= \[([^\]]+)\]/
    .exec(index)[1]
    .match(/\w+/g)
    .map((identifier) => {
      const file = new RegExp(`{ ${identifier} } from '(.+)'`).exec(index)[1];
      const comment = /^(\/\/.*\r?\n)+/
        .exec(readFileSync(new URL(`${file}.ts`, FOLDER), 'utf8'))[0]
        .replace(/^\/\/ ?|\r/gm, '')
        .trim();
      const [, style, description, command, name, values, flag, language, before, after] = HEADER.exec(comment);
      return { style, description, command, name, values, flag, language, before, after };
    });
}

export function styleManual() {
  const sections = styleEntries().map(({ style, description, command, language, before, after }) =>
    [
      `### ${style}`,
      description,
      `\`\`\`${language}\n${before}\`\`\``,
      `\`arraysmith generate FILE --style ${style} ${command}\` gives:`,
      `\`\`\`${language}\n${after}\`\`\``,
    ].join('\n\n'),
  );
  return `${readFileSync(INTRODUCTION, 'utf8')}\n${sections.join('\n\n')}\n`;
}

if (process.argv[1] === fileURLToPath(import.meta.url)) writeFileSync(MANUAL, styleManual());
