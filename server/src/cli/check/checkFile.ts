import { dirname, join, relative } from 'node:path';
import type { Unit } from '../../arrays/unit';
import type { LineMap, TextRange } from '../../base/text';
import { findings, type Finding } from '../../rules/check';
import { ruleOptionsFor } from '../../rules/options';
import type { Severity } from '../../rules/rule';
import type { RuleCode } from '../../rules/table';
import { safeFixes } from '../../service/safeFixes';
import { failureOf, type SourceName, type Sources } from '../sources';

/** Lines and columns start at 1, and the end is exclusive. */
export interface PlacedNote {
  readonly file: string;
  readonly line: number;
  readonly column: number;
  readonly endLine: number;
  readonly endColumn: number;
  readonly message: string;
}

export interface PlacedFinding extends PlacedNote {
  readonly code: RuleCode;
  readonly severity: Severity;
  /** Other places that have a part in it; absent where there is none. */
  readonly related?: readonly PlacedNote[];
  /** The offending text, with what stands round it on its first line. */
  readonly excerpt: { readonly before: string; readonly marked: string; readonly after: string };
}

/** Plain data, which can cross between threads. */
export interface FileResult {
  readonly findings: readonly PlacedFinding[];
  readonly fixed: number;
  /** Why the file, or part of it, was not checked. */
  readonly failures: readonly string[];
  /** Broken configuration files. */
  readonly problems: readonly string[];
}

/** A fix can uncover another, or have to wait for one that it overlaps. */
const FIX_PASSES = 5;
const EXCERPT_REACH = 100;

export function checkFile(sources: Sources, source: SourceName, shouldFix: boolean): FileResult {
  const failures = new Set<string>();
  const onFault = (error: unknown): void => void failures.add(failureOf(source, error));
  const options = { ...ruleOptionsFor(sources.host, source.path), onFault };
  let placed: PlacedFinding[] = [];
  let fixed = 0;
  try {
    for (let pass = 0; !options.isExcluded; pass++) {
      const unit = sources.open(source);
      const found = [...findings(unit, options)]
        .filter((finding) => finding !== undefined)
        .sort((a, b) => a.range.start - b.range.start);
      placed = place(unit, source.name, found);
      const { edits, count } = safeFixes(shouldFix && pass < FIX_PASSES ? found : []);
      if (count === 0) break;
      sources.rewrite(source, unit, edits);
      fixed += count;
    }
  } catch (error) {
    onFault(error);
  }
  return {
    findings: placed,
    fixed,
    failures: [...failures],
    problems: [...sources.problems, ...(options.problem ? [options.problem] : [])],
  };
}

function regionOf(lines: LineMap, range: TextRange): Omit<PlacedNote, 'file' | 'message'> {
  const [start, end] = [lines.positionAt(range.start), lines.positionAt(range.end)];
  return { line: start.line + 1, column: start.character + 1, endLine: end.line + 1, endColumn: end.character + 1 };
}

function place({ text, path, stream }: Unit, file: string, found: readonly Finding[]): PlacedFinding[] {
  const { lines } = stream.main;
  const nameOf = (other: string): string => (other === path ? file : join(dirname(file), relative(dirname(path), other)));
  return found.map(({ range, code, severity, message, related }) => {
    const start = lines.positionAt(range.start);
    const rest = text.slice(
      range.start,
      Math.min(range.start + EXCERPT_REACH, lines.offsetAt({ line: start.line, character: Infinity })),
    );
    const excerpt = {
      before: text.slice(range.start - Math.min(start.character, EXCERPT_REACH), range.start),
      marked: rest.slice(0, range.end - range.start),
      after: rest.slice(range.end - range.start),
    };
    const notes = related.map(({ place: other, message: note }) => ({
      file: nameOf(other.file.path),
      ...regionOf(other.file.lines, other),
      message: note,
    }));
    return { file, ...regionOf(lines, range), code, severity, message, related: notes.length > 0 ? notes : undefined, excerpt };
  });
}
