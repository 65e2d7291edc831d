// Writes docs/conversions.md from the comment that heads each conversion. Usage: node scripts/conversionsManual.mjs
import fs from 'node:fs';
import path from 'node:path';
import { headingOf } from './rulesManual.mjs';

const FOLDER = path.resolve(import.meta.dirname, '../server/src/generate/conversions');
export const MANUAL = path.resolve(import.meta.dirname, '../docs/conversions.md');
export const CURSOR = '‸';

const INTRODUCTION = `# Conversions

<!-- Written by scripts/conversionsManual.mjs from the comments in server/src/generate/conversions/. -->

The lightbulb offers these on code that is already valid. Those that change a declaration appear on the table's type or name, and
those that tidy a list appear inside its braces. In the examples, \`${CURSOR}\` is the cursor.

Before an edit is applied, the edited file is evaluated in memory and the table is compared with what it held. A conversion is not
offered where it would lose a comment or an \`#if\`, change a macro's definition or another file, or write out a value that rests on
a guess. A list of more than about 16,000 values is not rewritten. Baking set-up code has [rules of its own](program.md#baking-a-table).

A table's type changes only where all of its uses are in sight, so not for a public table in a header. Another source file that
declares the table \`extern\` by itself, without a shared header, is not seen.
`;

/** In the order of the list of conversions. */
export function conversionEntries() {
  const names = /CONVERSIONS[^=]+= \[([^\]]+)\]/.exec(fs.readFileSync(path.join(FOLDER, 'index.ts'), 'utf8'))[1].match(/\w+/g);
  return names.map((name) => {
    const entry = headingOf(path.join(FOLDER, `${name}.ts`));
    const [, title, prose] = /^\*\*(.+)\*\*\s+([^]+)$/.exec(entry.prose);
    return { ...entry, name, title, prose };
  });
}

export function conversionsManual() {
  const sections = conversionEntries().map(({ name, title, prose, language, example, fixed }) => {
    const heading = name
      .replace(/[A-Z]/g, (letter) => ` ${letter.toLowerCase()}`)
      .replace(/^./, (letter) => letter.toUpperCase());
    const block = (text) => `\`\`\`${language}\n${text}\`\`\``;
    return `${[`## ${heading}`, prose, block(example), `"${title}" gives:`, block(fixed)].join('\n\n')}\n`;
  });
  return [INTRODUCTION, ...sections].join('\n');
}

if (process.argv[1] === import.meta.filename) fs.writeFileSync(MANUAL, conversionsManual());
