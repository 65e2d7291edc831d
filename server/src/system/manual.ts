import { join } from 'node:path';
import { pathToFileURL } from 'node:url';

/** The address of a rule's entry in the manual that is installed beside the bundle. */
export function manualEntry(code: string): string {
  return `${pathToFileURL(join(__dirname, '../docs/rules.md')).href}#${code}`;
}
