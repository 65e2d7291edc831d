// Finding the array that a cursor or a reference means.
import type { ArrayModel } from '../arrays/model';
import type { Unit } from '../arrays/unit';
import { arrayAt } from '../arrays/uses';
import { Refusal } from '../base/refusal';
import type { TextRange } from '../base/text';
import { intern } from '../preprocess/spellings';
import type { Span } from '../preprocess/tokenStream';
import { hoverAt } from '../present/hover';
import { namePlace } from '../present/places';
import { spellType } from '../types/typeNames';
import type { ArraySummary } from './protocol';
import type { Service, Snapshot } from './service';

export interface DeclaredArray {
  readonly array: ArrayModel;
  /** Whether the place is before the initializer. */
  readonly isOnHead: boolean;
}

/** The tokens that a selection touches, or else those of its line. */
function tokensNear({ stream, text }: Unit, range: TextRange): Span {
  const touched = stream.tokensIn(range);
  if (touched.end > touched.start) return touched;
  const lineEnd = text.indexOf('\n', range.end);
  return stream.tokensIn({ start: text.lastIndexOf('\n', range.start - 1) + 1, end: lineEnd < 0 ? text.length : lineEnd });
}

/** The array whose declaration holds the selection. */
export function declaredAt(unit: Unit, range: TextRange): DeclaredArray | undefined {
  const { start, end } = tokensNear(unit, range);
  const at = (token: number): DeclaredArray | undefined => {
    const visit = unit.outline.at(token);
    if (visit?.statement.kind !== 'simple') return undefined;
    const { declarators } = visit.statement;
    const holder = declarators.findLast((declarator) => declarator.start <= token);
    for (const declarator of holder ? [holder] : declarators) {
      const variable = unit.outline.variableOf(visit, declarator);
      const array = variable && unit.arrayOf(variable);
      if (array) return { array, isOnHead: token < declarator.end || !declarator.initializer };
    }
    return undefined;
  };
  // A line such as `struct S { int a[4]; };` begins and ends outside the declaration, so its brackets are tried too.
  const bracket = unit.tokens.find({ start, end }, new Set([intern('[')]));
  return end > start ? (at(start) ?? at(bracket >= 0 ? bracket : end - 1)) : undefined;
}

function namedAt(unit: Unit, offset: number): ArrayModel | undefined {
  const { start, end } = unit.tokensAt(offset);
  for (let token = start; token < end; token++) {
    const array = unit.tokens.isIdentifier(token) ? arrayAt(unit, token) : undefined;
    if (array) return array;
  }
  return undefined;
}

/** The array that is named, declared or filled at an offset. */
export function arrayNear(unit: Unit, offset: number): ArrayModel | undefined {
  const direct = namedAt(unit, offset) ?? declaredAt(unit, { start: offset, end: offset })?.array;
  if (direct) return direct;
  const subject = hoverAt(unit, offset)?.inspectAt;
  return subject === undefined ? undefined : namedAt(unit, subject);
}

/** The same array in another reading of the file. It looks where the name is spelled, which also finds one that a header declares. */
export function findAgain(unit: Unit, { name, id }: Pick<ArrayModel, 'name' | 'id'>): ArrayModel | undefined {
  const spelling = new Set([intern(name)]);
  for (const { start, end } of unit.stream.mainSpans) {
    for (let token = start - 1; (token = unit.tokens.find({ start: token + 1, end }, spelling)) >= 0;) {
      const array = arrayAt(unit, token);
      if (array?.id === id) return array;
    }
  }
  return unit.arrays().find((array) => array.id === id);
}

export function referencedArray(unit: Unit, reference: string): ArrayModel {
  const [name, id] = JSON.parse(reference) as string[];
  const array = findAgain(unit, { name, id });
  if (!array) throw new Refusal(`The array ${name} is no longer in the file.`);
  return array;
}

export function summaryOf(service: Service, snapshot: Snapshot, array: ArrayModel): ArraySummary {
  return {
    array: { uri: snapshot.document.uri, id: JSON.stringify([array.name, array.id]) },
    name: array.qualifiedName,
    type: spellType(array.type),
    size: array.size ?? null,
    location: service.locationOf(snapshot, namePlace(snapshot.unit, array)),
  };
}
