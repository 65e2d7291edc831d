import type * as Yaml from 'yaml';
import { Refusal } from '../base/refusal';

/** Every scalar is a string, and an empty document is an empty object. */
export function parseYamlDocuments(text: string): unknown[] {
  // eslint-disable-next-line @typescript-eslint/no-require-imports -- loaded on demand, to keep start-up short
  const yaml = require('yaml') as typeof Yaml;
  return yaml.parseAllDocuments(text, { schema: 'failsafe', uniqueKeys: false }).map((document) => {
    const [error] = document.errors;
    if (error) throw new Refusal(`it is not valid YAML at line ${error.linePos?.[0].line ?? 1}`);
    return document.toJS() || {};
  });
}
