import { parseInteger } from '../literals';
import { textOf, tokenize, type Tokens } from '../macros/tokens';
import type { Preprocessor } from '../preprocessor';
import { intern } from '../spellings';
import type { State } from '../state';

const PACK_SIZES = [0, 1, 2, 4, 8, 16];

/** `token` is the index of the first token that the pragma applies to. */
export function runPragma(preprocessor: Preprocessor, tokens: Tokens, token: number): void {
  const { state, frame } = preprocessor;
  const [name, , operand] = tokens.slice(0, 3).map(textOf);
  if (name === 'once') state.files.set(frame.key, { isOnce: true });
  else if (name === 'pack') runPack(preprocessor, tokens.slice(1), token);
  else if ((name === 'push_macro' || name === 'pop_macro') && operand?.startsWith('"')) {
    preprocessor.recorder?.giveUp();
    const macro = intern(operand.slice(1, -1));
    const pushed = state.pushedMacros.get(macro);
    if (name === 'push_macro') state.pushedMacros.set(macro, { top: preprocessor.macros.lastChange(macro).macro, rest: pushed });
    else if (pushed) {
      state.pushedMacros.set(macro, pushed.rest);
      preprocessor.setMacro(macro, pushed.top);
    }
  }
}

/** `_Pragma("…")`, or Microsoft's `__pragma(…)`. */
export function runPragmaOperator(preprocessor: Preprocessor, name: string, operand: Tokens): void {
  const {
    reader: { expander },
    output,
    rules,
    state,
    frame,
  } = preprocessor;
  const token = output.count + (expander.produced?.length ?? 0);
  const literal = name === '_Pragma' ? expander.expandArgument(operand).map(textOf).join('') : undefined;
  const tokens = literal === undefined ? operand : tokenize(literal.replace(/^\w*"|"$/g, '').replace(/\\(["\\])/g, '$1'), rules);
  state.entanglements.popsMacroInText ||= frame.isMain && tokens.length > 0 && textOf(tokens[0]) === 'pop_macro';
  expander.interrupt(() => runPragma(preprocessor, tokens, token));
}

// pack ( [push | pop] [, label] [, size] )
function runPack(preprocessor: Preprocessor, operand: Tokens, token: number): void {
  const { state, records, configuration, anchor, frame } = preprocessor;
  const tokens = configuration.dialect.compiler === 'gcc' ? operand : preprocessor.expandOperands(operand);
  const list = /^\((.*?)\)/.exec(tokens.map(textOf).join(''))?.[1];
  if (list === undefined) return;
  const words = list.split(',');
  const action = /^(push|pop)$/.test(words[0]) ? words.shift() : undefined;
  const label = words.find((word) => /^[a-z_]/i.test(word));
  const number = words.map(parseInteger).find(Boolean);
  const size = number && Number(number.value);
  if ((size !== undefined && !PACK_SIZES.includes(size)) || (!action && label)) return;
  if (action === 'push') state.pushedPacks = { top: { label, pack: state.pack }, rest: state.pushedPacks };
  if (action === 'pop') popPack(state, label);
  if (size !== undefined || !action) state.pack = size || undefined;
  const guess = size === undefined ? undefined : (frame.group?.anyGuess ?? frame.guess);
  records.packs.push({ token, anchor, pack: state.pack, guess });
}

function popPack(state: State, label: string | undefined): void {
  let pushed = state.pushedPacks;
  while (pushed && label !== undefined && pushed.top.label !== label) pushed = pushed.rest;
  if (!pushed) return;
  state.pack = pushed.top.pack;
  state.pushedPacks = pushed.rest;
}
