// The bytes that clang emits for each statically initialized array of one translation unit, for ELF targets.
// Bytes are two characters each: hex, or "&&" where the linker writes an address.
import { execFileSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { CLANG } from './compilers.js';

const KEEP_ALL = ['-w', '-O0', '-fno-common', '-fkeep-persistent-storage-variables', '-fkeep-static-consts'];

/** Returns [{ name, file, line, size, bytes }]; throws where the file does not compile. */
export function compiledArrays(file, flags = [], cwd = process.cwd()) {
  const scratch = mkdtempSync(join(tmpdir(), 'truth-'));
  try {
    const clang = (...args) => execFileSync(CLANG, [...flags, ...KEEP_ALL, ...args, file], { cwd, stdio: 'pipe' });
    clang('-g', '-S', '-emit-llvm', '-o', join(scratch, 'unit.ll'));
    clang('-c', '-o', join(scratch, 'unit.o'));
    const bytesOf = elfSymbols(readFileSync(join(scratch, 'unit.o')));
    return declaredArrays(readFileSync(join(scratch, 'unit.ll'), 'latin1'), cwd).flatMap(({ symbol, ...array }) => {
      const bytes = bytesOf(symbol);
      return bytes ? [{ ...array, size: bytes.length / 2, bytes }] : [];
    });
  } finally {
    rmSync(scratch, { recursive: true });
  }
}

/** Reads names and places from debug metadata. Arrays that a constructor fills at run time are left out. */
function declaredArrays(ir, cwd) {
  const nodes = new Map([...ir.matchAll(/^(!\d+) = (.*)$/gm)].map((match) => [match[1], match[2]]));
  const field = (node, name) => new RegExp(`[( ]${name}: (?:"([^"]*)"|([^,)]+))`).exec(node ?? '')?.slice(1).find(Boolean);
  const isArray = (type) => {
    if (/DW_TAG_(typedef|const_type|volatile_type)/.test(type)) return isArray(nodes.get(field(type, 'baseType')) ?? '');
    if (/DW_TAG_array_type/.test(type)) return !/DIFlagVector/.test(type);
    return /^array</.test(field(type, 'name') ?? '');
  };
  const startup = (ir.match(/^define [^\n]*@__cxx_global_var_init[^]*?^}/gm) ?? []).join('\n');
  const filledAtRunTime = new Set([...startup.matchAll(/@([\w.$]+)/g)].map((match) => match[1]));

  return [...ir.matchAll(/^@([\w.$]+) = ([^\n]*), !dbg (!\d+)[^\n]*$/gm)].flatMap(([, symbol, definition, id]) => {
    const variable = nodes.get(field(nodes.get(id), 'var'));
    const name = field(variable, 'name');
    if (!name || !isArray(nodes.get(field(variable, 'type')))) return [];
    const isConstant = /^(\w+ )*(addrspace\(\d+\) )?constant /.test(definition);
    if (!isConstant && (filledAtRunTime.has(symbol) || ir.includes(`@_ZGV${symbol.slice(2)} =`))) return [];
    const place = nodes.get(field(variable, 'file'));
    const path = resolve(cwd, field(place, 'directory') ?? '', field(place, 'filename'));
    return [{ symbol, name, file: path, line: Number(field(variable, 'line')) }];
  });
}

/** Returns a function from a symbol's name to its bytes, for ELF objects of any width and byte order. */
function elfSymbols(elf) {
  const wide = elf[4] === 2;
  const little = elf[5] === 1;
  const view = new DataView(elf.buffer, elf.byteOffset, elf.length);
  const u16 = (at) => view.getUint16(at, little);
  const u32 = (at) => view.getUint32(at, little);
  const word = wide ? (at) => Number(view.getBigUint64(at, little)) : u32;
  const wordSize = wide ? 8 : 4;
  const isSixteenBit = [83, 105].includes(u16(18)); // EM_AVR, EM_MSP430
  const pointerSize = isSixteenBit ? 2 : wordSize;

  const sections = Array.from({ length: u16(wide ? 60 : 48) }, (_, index) => {
    const at = word(wide ? 40 : 32) + index * u16(wide ? 58 : 46);
    const after = at + 8 + 4 * wordSize;
    return { type: u32(at + 4), offset: word(after - 2 * wordSize), size: word(after - wordSize), link: u32(after), info: u32(after + 4), stride: word(after + 8 + wordSize) };
  });
  const entries = (section) => Array.from({ length: section.size / section.stride }, (_, index) => section.offset + index * section.stride);
  const [SYMTAB, RELA, NOBITS, REL] = [2, 4, 8, 9];
  const table = sections.find((section) => section.type === SYMTAB);
  const symbols = new Map(entries(table).map((at) => {
    const start = sections[table.link].offset + u32(at);
    const place = wide ? { section: u16(at + 6), value: word(at + 8), size: word(at + 16) } : { section: u16(at + 14), value: u32(at + 4), size: u32(at + 8) };
    return [elf.toString('latin1', start, elf.indexOf(0, start)), place];
  }));

  return (name) => {
    const symbol = symbols.get(name);
    const home = sections[symbol?.section];
    if (!home || symbol.size === 0 || symbol.size > 16 << 20) return undefined;
    if (home.type === NOBITS) return '00'.repeat(symbol.size);
    const text = Buffer.from(elf.toString('hex', home.offset + symbol.value, home.offset + symbol.value + symbol.size));
    for (const relocations of sections.filter(({ type, info }) => [RELA, REL].includes(type) && info === symbol.section)) {
      for (const offset of entries(relocations).map((at) => word(at) - symbol.value)) {
        if (offset >= 0 && offset < symbol.size) text.fill('&', 2 * offset, 2 * Math.min(offset + pointerSize, symbol.size));
      }
    }
    return text.toString();
  };
}
