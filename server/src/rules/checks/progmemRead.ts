// On AVR, flash and RAM have separate addresses. A plain subscript of a `PROGMEM` table reads RAM, so it gives garbage, and so
// does a function that expects RAM. A constant index is folded by the compiler and left alone, as are addresses, `sizeof`,
// `__flash` tables and other targets.
//
// ```c --target=avr
// #include <avr/pgmspace.h>
// const uint8_t steps[4] PROGMEM = {1, 3, 6, 12};
// uint8_t step(uint8_t phase) { return steps[phase & 3]; }
// ```
//
// ```c --target=avr
// #include <avr/pgmspace.h>
// const uint8_t steps[4] PROGMEM = {1, 3, 6, 12};
// uint8_t step(uint8_t phase) { return pgm_read_byte(&steps[phase & 3]); }
// ```
import type { ArrayModel } from '../../arrays/model';
import { placementOf } from '../../arrays/placement';
import type { Unit } from '../../arrays/unit';
import { innermost, integerOf, sizeOf } from '../../types/type';
import { known, quoted } from '../../types/unknown';
import type { Access, Handover, Table } from '../../usage/facts';
import { isPoint } from '../../usage/flow/value';
import { usesIn } from '../../usage/uses';
import type { Check, Fix, Report } from '../rule';
import { editable, replacement } from '../support/fixes';
import { code, declarationOf, typeName } from '../support/words';

/** Each has a twin that ends in `_P` and takes its last pointer from flash. */
const HAS_FLASH_TWIN = /^(memcpy|memcmp|str(n?cpy|n?cat|n?cmp|n?casecmp|len|str|lcpy)|puts)$/;
const READS_RAM = /^(print|println|write|f?printf|sn?printf|atoi|String)$/;
const READERS: Readonly<Record<number, string>> = { 1: 'byte', 2: 'word', 4: 'dword' };

export const progmemRead: Check = {
  *function(unit, body) {
    const { target, layoutGuesses } = unit.configuration;
    if (target.platform.architecture !== 'avr') return;
    // A sketch with no board named may be for one whose flash is read like RAM.
    const isHint = layoutGuesses.some(({ rivals }) => rivals?.some(({ platform }) => platform.architecture !== 'avr'));
    const { accesses, handovers } = usesIn(unit, body);
    for (const access of accesses) {
      const array = flashArrayOf(unit, access.table);
      if (!array || access.mode !== 'read' || isFolded(access) || isThroughMacro(unit, access)) continue;
      if (
        accesses.some(
          (other) =>
            other !== access && other.whole.node === access.whole.node && other.node.end > access.node.end && !isFolded(other),
        )
      ) {
        continue;
      }
      yield {
        at: access.call ?? access.whole.node,
        message: `${quoted(array.name)} is in flash, so ${code(unit, access.whole.node)} reads whatever RAM holds at that address.`,
        isHint,
        related: declarationOf({ array }),
        fixes: () => [access.call ? undefined : readFix(unit, access)],
      };
    }
    for (const handover of handovers) {
      const report = handoverReport(unit, handover);
      if (report) yield { ...report, isHint };
    }
  },
};

function flashArrayOf(unit: Unit, { array, row }: Table): ArrayModel | undefined {
  if (row) return flashArrayOf(unit, row.table);
  return array && !innermost(array.element).addressSpace && /progmem/i.test(placementOf(unit, array)) ? array : undefined;
}

function isFolded({ index, call }: Access): boolean {
  return isPoint(index) && !call;
}

/** The built-in header defines `pgm_read_byte` as a cast and a `*`, and programs wrap it in macros of their own. */
function isThroughMacro({ tokens, stream }: Unit, { node }: Access): boolean {
  return node.kind === 'call'
    ? tokens.text(node.start).startsWith('pgm_read')
    : node.kind === 'unary' && !stream.writtenAt(node.start);
}

function readFix(unit: Unit, { whole: { node, type }, visit }: Access): Fix | undefined {
  const isDeclared = unit.stream.isEverMacro('pgm_read_byte');
  const size = type && known(() => sizeOf(type));
  const reader = type?.kind === 'float' ? 'float' : type?.kind === 'pointer' ? 'ptr' : type && integerOf(type) && READERS[size!];
  if (!type || !reader || visit.statement.kind === 'for-range' || !/^(index|member|unary)$/.test(node.kind)) return undefined;
  const name = `pgm_read_${reader}`;
  if (!isDeclared && visit.scope.find(name, node.start).length === 0) return undefined;
  const keepsItsType = type.kind === 'float' || (type.kind === 'integer' && !type.isSigned);
  const text = unit.tokens.source(node);
  const start = editable(unit, node)?.start ?? 0;
  const lacksOnlyAddress = type.kind !== 'pointer' && unit.text.slice(Math.max(0, start - 20), start).endsWith(`${name}(`);
  if (lacksOnlyAddress) return replacement(unit, `Give ${name} its address`, [[node, `&${text}`]]);
  const read = `${name}(${node.kind === 'unary' ? text.slice(1) : `&${text}`})`;
  const isOperand = /^([[(.]|->)$/.test(unit.tokens.text(node.end));
  const converted = `(${typeName(type).slice(1, -1)})${read}`;
  return replacement(unit, `Read it with ${name}`, [[node, keepsItsType ? read : isOperand ? `(${converted})` : converted]]);
}

function handoverReport(unit: Unit, { call, name, items }: Handover): Report | undefined {
  if (!HAS_FLASH_TWIN.test(name) && !READS_RAM.test(name)) return undefined;
  const position = items.findIndex(
    ({ table, type }, at) =>
      table && flashArrayOf(unit, table) && type?.kind === 'pointer' && !/Flash|FPSTR/.test(unit.tokens.source(call.items[at])),
  );
  const array = position >= 0 ? flashArrayOf(unit, items[position].table!) : undefined;
  // The compiler works out the length of a constant text by itself.
  if (
    !array ||
    (name === 'strlen' && isPoint(items[position]) && !items[position].table!.row) ||
    /%S/.test(unit.tokens.spelled(call))
  ) {
    return undefined;
  }
  const hasTwin =
    HAS_FLASH_TWIN.test(name) && position === Math.min(1, items.length - 1) && unit.stream.isEverMacro('pgm_read_byte');
  const isDeclared =
    hasTwin && (unit.machine.global.find(`${name}_P`, call.start).length > 0 || unit.stream.isEverMacro(`${name}_P`));
  return {
    at: call.items[position],
    message: `${quoted(array.name)} is in flash, but ${quoted(name)} reads RAM.`,
    related: declarationOf({ array }),
    fixes: () => [isDeclared ? replacement(unit, `Use ${name}_P`, [[call.callee, `${name}_P`]]) : undefined],
  };
}
