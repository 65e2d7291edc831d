import { resolve } from 'node:path';
import { parseArgs } from 'node:util';
import { Refusal } from '../base/refusal';

type OptionTypes = Readonly<Record<string, 'string' | 'boolean'>>;

export interface Arguments<Types extends OptionTypes> {
  readonly options: { readonly [Name in keyof Types]?: Types[Name] extends 'string' ? string : true };
  readonly paths: readonly string[];
  /** The compiler flags after `--`. */
  readonly flags: readonly string[];
  /** The globs of `--trust-compiler`, which every command takes. */
  readonly trusted: readonly string[];
}

const TRUST = 'trust-compiler';

export function usageError(command: string, complaint: string): Refusal {
  return new Refusal(`${complaint} See "arraysmith ${command} --help".`);
}

export function parseArguments<const Types extends OptionTypes>(
  command: string,
  args: readonly string[],
  ownTypes: Types,
): Arguments<Types> {
  const types: OptionTypes = { ...ownTypes, [TRUST]: 'string' };
  const trusted: string[] = [];
  const declared = Object.fromEntries(Object.entries(types).map(([name, type]) => [name, { type }]));
  const options: Record<string, string | true> = {};
  const paths: string[] = [];
  const parsed = (flags: readonly string[]): Arguments<Types> => ({
    options: options as Arguments<Types>['options'],
    paths,
    flags,
    trusted,
  });
  // Strict parsing would refuse `--values -1`.
  for (const token of parseArgs({ args: [...args], options: declared, strict: false, tokens: true }).tokens) {
    if (token.kind === 'option-terminator') return parsed(args.slice(token.index + 1));
    if (token.kind === 'positional') {
      paths.push(token.value);
      continue;
    }
    const { name, rawName, value, index } = token;
    if (!Object.hasOwn(types, name)) {
      const advice = /^-[^-]|^--target/.test(rawName) ? ' Compiler flags go after "--".' : '';
      throw usageError(command, `"${args[index]}" is not an option of ${command}.${advice}`);
    }
    if (types[name] === 'boolean' && value !== undefined) throw usageError(command, `${rawName} takes no value.`);
    const swallowedOption = !token.inlineValue && /^--(?:[a-z]|$)/.test(value ?? '');
    if (types[name] === 'string' && (value === undefined || swallowedOption)) {
      throw usageError(command, `${rawName} needs a value.`);
    }
    // A relative path starts from here, but a bare name means a program on the PATH.
    if (name === TRUST) trusted.push(/^(?!\*\*|~).*[\\/]/.test(value!) ? resolve(value!) : value!);
    else options[name] = value ?? true;
  }
  return parsed([]);
}
