import type { Host } from '../base/host';
import { basename } from '../base/paths';
import type { Configuration } from '../project/configuration';
import { commonPrefix, commonSuffix } from './difference';
import { builtinMacros } from './directives';
import { enterHeader, include, whyUnreadable } from './directives/include';
import { lexicalRules } from './lex/rules';
import { Preprocessor } from './preprocessor';
import { BEFORE_MAIN, Records } from './records';
import type { Recordings } from './replay/recording';
import { BUILT_IN, Source } from './source';
import { spliceStream, type TextChange } from './splice';
import { intern } from './spellings';
import type { Checkpoint } from './state';
import { Stream } from './stream';
import type { TokenChange, TokenStream } from './tokenStream';
import type { Unit } from './unit';

export interface PreprocessOptions {
  /** An offset of the main file. The branches that hold it are taken, whatever their conditions say. */
  readonly activate?: number;
  /** Headers are taken over from here where they would give the same, and the others are added. */
  readonly recordings?: Recordings;
}

export function preprocess(
  path: string,
  configuration: Configuration,
  host: Host,
  { activate, recordings }: PreprocessOptions = {},
): TokenStream {
  return new Stream(readUnit(path, configuration, host, activate, recordings));
}

/** The stream after the main file's text changed, and nothing else did. `previous` stays as it is. */
export function updateStream(previous: TokenStream, host: Host): TokenStream {
  const old = previous as Stream;
  const { path, isSystem } = old.main;
  const { configuration, rules, checkpoints, activate } = old.unit;
  const text = host.readText(path);
  const main = new Source(path, text ?? { text: '' }, isSystem, rules);
  const edit = differenceOf(old.main.code, main.code);
  const canReuse = text !== undefined && old.main.text !== '' && activate === undefined;
  const spliced = canReuse ? spliceStream(old, main, edit) : undefined;
  if (spliced) return spliced;
  const checkpoint = canReuse ? checkpoints.findLast(({ offset }) => offset === 0 || offset < edit.start) : undefined;
  const movedActivate = activate !== undefined && activate >= edit.end ? activate + edit.shift : activate;
  const stream = new Stream(
    checkpoint ? resumeUnit(old.unit, checkpoint, main, host) : readUnit(path, configuration, host, movedActivate),
  );
  stream.change = changeBetween(old, stream, checkpoint?.count ?? 0);
  return stream;
}

function readUnit(
  path: string,
  configuration: Configuration,
  host: Host,
  activate: number | undefined,
  recordings?: Recordings,
): Unit {
  const rules = lexicalRules(configuration.dialect);
  const text = host.readText(path);
  const main = new Source(path, text ?? { text: '' }, false, rules);
  const context = { configuration, rules, main, macros: builtinMacros(configuration.dialect), records: new Records() };
  const preprocessor = new Preprocessor(context, host, activate, recordings);
  const { includer, predefines, forcedIncludes } = configuration;
  const isMainRead = (): boolean => preprocessor.state.files.has(preprocessor.mainKey);

  preprocessor.enter(new Source(BUILT_IN, { text: predefines }, true, rules), BUILT_IN, -1);
  preprocessor.readAll();
  for (const [name, reason] of configuration.guessedMacros) {
    const id = intern(name);
    context.macros.set(id, context.macros.lastChange(id).macro, 0, `\`${name}\` depends on the build. ${reason}`);
  }
  if (!text) preprocessor.addGap(whyUnreadable(host, path, basename(path)));
  for (const name of forcedIncludes) {
    include(preprocessor, { name, angled: false });
    preprocessor.readAll();
  }
  preprocessor.takesCheckpoints = !isMainRead();
  if (includer !== undefined) enterHeader(preprocessor, { path: includer, isSystem: false, searchIndex: -1 }, basename(includer));
  else if (!isMainRead()) preprocessor.enter(main, preprocessor.mainKey, -1);
  preprocessor.readAll();
  if (isMainRead()) return preprocessor.finish();

  const alone = readUnit(path, { ...configuration, includer: undefined }, host, activate, recordings);
  // A change to any of these may lead to the header after all.
  alone.records.dependencies.unshift(
    ...context.records.dependencies.map(({ name }) => ({ name, token: 0, anchor: BEFORE_MAIN })),
  );
  return alone;
}

function resumeUnit(unit: Unit, checkpoint: Checkpoint, main: Source, host: Host): Unit {
  const records = unit.records.upTo(checkpoint.offset);
  const macros = unit.macros.forkAt(records.directives.length);
  const preprocessor = new Preprocessor({ ...unit, main, records, macros }, host, undefined);
  preprocessor.restore(unit, checkpoint);
  preprocessor.readAll();
  return preprocessor.finish();
}

function differenceOf(before: string, after: string): TextChange {
  const start = commonPrefix(before, after);
  const suffix = commonSuffix(before, after, Math.min(before.length, after.length) - start);
  return { start, end: before.length - suffix, shift: after.length - before.length };
}

/** The first `known` tokens are the same. */
function changeBetween(before: TokenStream, after: TokenStream, known: number): TokenChange {
  const isSame = (old: number, now: number): boolean =>
    before.ids[old] === after.ids[now] && before.startsLine(old) === after.startsLine(now);
  let [start, oldEnd, newEnd] = [known, before.count, after.count];
  while (start < oldEnd && start < newEnd && isSame(start, start)) start++;
  while (start < oldEnd && start < newEnd && isSame(oldEnd - 1, newEnd - 1)) {
    oldEnd--;
    newEnd--;
  }
  return { start, oldEnd, newEnd };
}
