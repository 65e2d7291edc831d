// Values to put between the braces of an empty initializer.
import { unlessRefused } from '../base/refusal';
import type { TextEdit } from '../base/text';
import { completionBody, generate, presetsFor, previewFor, sequenceFor } from '../generate/generate';
import type { Suggestion } from '../sequences/sequence';
import { declaredAt } from './arrays';
import type { Snapshot } from './service';

export interface ValuesCompletion extends Suggestion {
  readonly preview: string;
  readonly body: string;
}

/** Every item carries its whole text, so a longer table is left to the prompts. */
const LONGEST_COMPLETED = 4096;
const BLANKS_SEARCHED = 200;

/** Undefined unless the offset is inside the empty braces of an array's initializer. */
export function completionsAt({ unit, generateOptions }: Snapshot, offset: number): ValuesCompletion[] | undefined {
  const array = declaredAt(unit, { start: offset, end: offset })?.array;
  const list = array?.initializer;
  const braces = list?.kind === 'list' && list.end - list.start === 2 ? unit.tokens.rangeOf(list) : undefined;
  if (!array || braces?.file !== unit.stream.main || offset <= braces.start || offset >= braces.end) return undefined;
  if ((array.count ?? 0) > LONGEST_COMPLETED) return [];

  const complete = (suggestion: Suggestion): ValuesCompletion[] => {
    const request = [unit, array, suggestion.example, generateOptions] as const;
    const { isConcrete, includes } = sequenceFor(...request);
    if (!isConcrete || includes.some((name) => !unit.stream.standardIncludes.has(name))) return [];
    return [{ ...suggestion, preview: previewFor(...request), body: completionBody(...request) }];
  };
  const presets = unlessRefused(() => presetsFor(unit, array, generateOptions)) ?? [];
  return presets.flatMap((suggestion) => unlessRefused(() => complete(suggestion)) ?? []);
}

/** What a completed table needs above its declaration: the recipe comment. */
export function editsAboveCompletion({ unit, generateOptions }: Snapshot, offset: number, spec: string): TextEdit[] {
  const array = declaredAt(unit, { start: offset, end: offset })?.array;
  if (!array) return [];
  const declarationStart = unit.stream.siteOf(array.site.declaration.start).start;
  return generate(unit, array, spec, 'literal', generateOptions).edits.filter(({ end }) => end <= declarationStart);
}

/** A test on the text alone, which spares all other work on nearly every keystroke. */
export function isBetweenBraces(text: string, offset: number): boolean {
  const [before, after] = [
    text.slice(Math.max(0, offset - BLANKS_SEARCHED), offset),
    text.slice(offset, offset + BLANKS_SEARCHED),
  ];
  return before.trimEnd().endsWith('{') && after.trimStart().startsWith('}');
}
