// Where the bits of an index come from. What a caller gives can be anything, and what the program made is what it needs.
import { withoutCasts } from '../../arrays/flow/expressions';
import { tokensSpelled } from '../../arrays/occurrences';
import type { Unit } from '../../arrays/unit';
import type { Span } from '../../preprocess/tokenStream';
import type { Variable } from '../../types/entities';
import type { Access } from '../facts';
import { isSameSymbol, type Witness } from '../flow/value';
import { bodyAround, isPrivate } from '../uses';

/** Up to this, a field is as wide as its values need, and the last one is often not used. */
const SMALL_FIELD = 7;

/** All the calls of a private function are in this file, and its author knows what they pass. */
export function mayBeKeptSmallByCallers(unit: Unit, { visit, node }: Access): boolean {
  const site = bodyAround(visit)?.function;
  const name = site?.declarator.name?.last.token;
  if (!site || name === undefined || !isPrivate(site)) return false;
  const isCalled = [...tokensSpelled(unit, unit.stream.ids[name], unit.stream.mainSpans)].some((token) => token !== name);
  return isCalled && variablesIn(unit, node).some(({ role }) => role === 'parameter');
}

/**
 * A field that the caller gives can hold whatever a file or a sender puts there. A field of the program's own holds what the
 * program put there: in a member or a local, or as one part of the index.
 */
export function letsCallersBitsPass(unit: Unit, access: Access, { at, limitValue = 0 }: Witness): boolean {
  const { index, table } = access;
  if (at.kind !== 'binary' || namesLastingVariable(unit, at.left) || mayBeKeptSmallByCallers(unit, access)) return false;
  const isOnePart = at.operator === '&' && (index.high - index.low > limitValue || index.low > 0);
  const isFromCaller = variablesIn(unit, at.left).some(({ role }) => role === 'parameter');
  const isFromBuffer = isFromCaller && withoutCasts(at.left).kind === 'index';
  const isOneTooMany = index.high === table.length.low && (isFromCaller || index.high > SMALL_FIELD);
  return !isOnePart && (isOneTooMany || isFromBuffer);
}

/** Firmware keeps every small number in a byte, and a count of its own leaves the last value free to mean "none". */
export function mayNeverBeFullByte(unit: Unit, access: Access, { at }: Witness): boolean {
  const { table, index, call } = access;
  const bound = table.array?.dimensions[0].text ?? '';
  const isOwnCount = index.low === 0 && /^[a-z_][\w:]*$/i.test(bound) && !/(CHAR|INT8|BYTE)_MAX/.test(bound);
  const isOwnCounter = at.kind === 'name' && !table.data && namesLastingVariable(unit, at);
  return isOwnCount || isOwnCounter || call !== undefined || mayBeKeptSmallByCallers(unit, access);
}

/** Then its callers keep it small. */
export function servesShorterTable({ index, table }: Access, all: readonly Access[]): boolean {
  const isSame = (other: Access): boolean => isSameSymbol(other.index.symbol, index.symbol) && other.index.high === index.high;
  return all.some((other) => isSame(other) && other.table.length.high < table.length.low);
}

/** A whole program knows its input, and a grid of `char` often holds small numbers. */
export function isCallersText(unit: Unit, { visit, call }: Access, { at }: Witness): boolean {
  const owner = bodyAround(call ? unit.outline.at(call.start) : visit)?.function;
  const isFromGrid = at.kind === 'index' && at.object.kind === 'index';
  const isGlobal = variablesIn(unit, at).some(({ role }) => role === 'global');
  return owner?.declarator.name?.last.text !== 'main' && !isGlobal && !isFromGrid;
}

/** A member, or a variable that outlives the call. */
function namesLastingVariable(unit: Unit, span: Span): boolean {
  const isLasting = ({ role }: Variable): boolean => role !== 'local' && role !== 'parameter';
  return /\.|->/.test(unit.tokens.spelled(span)) || variablesIn(unit, span).some(isLasting);
}

function variablesIn({ tokens, outline }: Unit, { start, end }: Span): Variable[] {
  const scope = outline.at(start)?.scope;
  const names = Array.from({ length: end - start }, (_, step) => start + step).filter((token) => tokens.isIdentifier(token));
  return names.flatMap((token) => scope?.find(tokens.text(token), token).filter((each) => each.kind === 'variable') ?? []);
}
