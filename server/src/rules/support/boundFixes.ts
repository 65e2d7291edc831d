// Mending the guard, loop bound, clamp or cast that lets an index leave its table.
import { withoutCasts } from '../../arrays/flow/expressions';
import type { Unit } from '../../arrays/unit';
import { asOperand } from '../../generate/text/layout';
import type { Span } from '../../preprocess/tokenStream';
import type { Expression } from '../../syntax/tree';
import type { Table } from '../../usage/facts';
import { isByte, type Witness } from '../../usage/flow/value';
import type { Overrun } from '../../usage/overruns';
import type { Fix } from '../rule';
import { editable, replacement } from './fixes';

/** With the limit on the right, each of these lets the limit itself through. */
const STRICTER: Readonly<Record<string, string>> = { '<=': '<', '>': '>=' };
const STRICTER_MIRRORED: Readonly<Record<string, string>> = { '>=': '>', '<': '<=' };

export function boundFixes(unit: Unit, overrun: Overrun): (Fix | undefined)[] {
  const { access, witness, index, countsBytes } = overrun;
  const { table, node } = access;
  if (!witness || witness.kind === 'exit') return [];
  if (index !== undefined && index < 0) {
    return isByte(witness) && node.kind === 'index' ? [unsignedIndexFix(unit, node.index)] : [];
  }
  const excess = index === undefined ? 1 : index - table.length.low + 1;
  if (excess === 1 && countsFromOne(overrun)) return [];
  if (countsBytes) return [elementCountFix(unit, witness, table, excess)];
  const { limit, kind, assigned } = witness;
  const strict = excess === 1 && kind !== 'clamp' ? stricterOperator(witness) : undefined;
  if (strict) return [replacement(unit, `Change ${unit.tokens.text(strict[0].start)} to ${strict[1]}`, [strict])];
  const isMask = kind === 'mask' && !(witness.at.kind === 'binary' && witness.at.operator === '%');
  const movesByOne = access.index.step <= 1 || kind !== 'loop';
  const isScaled = kind === 'guard' && index !== undefined && witness.base !== access.index.symbol?.base;
  // A helper's limit may be what its caller gave it.
  const isVariable = access.call !== undefined || (index === undefined && /^(index|member|call)$/.test(limit?.kind ?? ''));
  if (!limit || isMask || !movesByOne || isScaled || isVariable) return [];
  const lowered = (span: Span): string => {
    const text = unit.tokens.source(span);
    return /^\d+$/.test(text) ? String(Number(text) - excess) : `${asOperand(text)} - ${excess}`;
  };
  // A named count is likely to be right, and the table to be short.
  const looksAhead = node.kind === 'index' && node.index.kind === 'binary' && kind === 'loop';
  const isPlainNumber = /^\d+$/.test(unit.tokens.source(limit));
  if (!isPlainNumber && !(excess === 1 && (looksAhead || assigned || kind === 'clamp' || kind === 'mask'))) return [];
  // What a clamp assigns may have been written long before it, for other uses too.
  if (assigned && assigned.start < witness.at.start) return [];
  const text = lowered(limit);
  const changes = [[limit, kind === 'mask' && !/^\d+$/.test(text) ? `(${text})` : text] as const];
  // A clamp that tests `>=` is right once it assigns one less.
  const testsItself = assigned && !stricterOperator(witness);
  const clamp = assigned ? [[assigned, lowered(assigned)] as const] : [];
  return [
    replacement(
      unit,
      `Change the bound to ${testsItself ? clamp[0][1] : text}`,
      testsItself && excess === 1 ? clamp : [...changes, ...clamp],
    ),
  ];
}

/** Such an index needs one taken off, and a tighter bound would lose an entry. */
function countsFromOne({ access: { index, node } }: Overrun): boolean {
  return index.low === 1 && node.kind === 'index' && node.index.kind !== 'binary';
}

function stricterOperator({ at, limit }: Witness): readonly [Span, string] | undefined {
  if (at.kind !== 'binary' || !limit) return undefined;
  const operator = (limit === at.right ? STRICTER : STRICTER_MIRRORED)[at.operator] as string | undefined;
  return operator ? [{ start: at.left.end, end: at.right.start }, operator] : undefined;
}

function elementCountFix(unit: Unit, witness: Witness, { named, length }: Table, excess: number): Fix | undefined {
  const { limit, limitValue } = witness;
  const name = unit.tokens.source(named);
  if (!limit || withoutCasts(limit).kind !== 'query' || !editable(unit, named)) return undefined;
  const size = withoutCasts(limit);
  const count = `${unit.tokens.source(size)} / sizeof(${name}[0])`;
  const isAlsoOffByOne = excess > limitValue! - length.low;
  const strict = isAlsoOffByOne ? stricterOperator(witness) : undefined;
  const text = witness.kind === 'mask' || size !== limit ? `(${count})` : count;
  return replacement(unit, `Count the elements of ${name}`, [[size, text], ...(strict ? [strict] : [])]);
}

/** A wider cast has already taken the sign along, so it is replaced. */
function unsignedIndexFix(unit: Unit, index: Expression): Fix | undefined {
  const byte = withoutCasts(index);
  const text = unit.tokens.source(byte);
  if (!editable(unit, byte) || byte.kind === 'binary' || byte.kind === 'conditional' || byte.kind === 'assignment') {
    return undefined;
  }
  const isModern = unit.tokens.isCpp && (index === byte || unit.tokens.source(index).startsWith('static_cast'));
  return replacement(unit, 'Convert it to unsigned char', [
    [index, isModern ? `static_cast<unsigned char>(${text})` : `(unsigned char)${text}`],
  ]);
}
