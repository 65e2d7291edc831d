export type FloatFormat = 'binary16' | 'binary32' | 'binary64' | 'x87' | 'binary128' | 'double-double';

export type IntegerName =
  | 'signed char'
  | 'unsigned char'
  | 'short'
  | 'unsigned short'
  | 'int'
  | 'unsigned int'
  | 'long'
  | 'unsigned long'
  | 'long long'
  | 'unsigned long long';

export interface ScalarLayout {
  readonly size: number;
  /** As a struct member, which is also what `_Alignof` gives. */
  readonly align: number;
  /** What GNU `__alignof__` gives, where that differs (`double` on i386). */
  readonly preferredAlign?: number;
}

export interface FloatLayout extends ScalarLayout {
  readonly format: FloatFormat;
}

export type Architecture =
  | 'x86_64'
  | 'i386'
  | 'aarch64'
  | 'arm'
  | 'riscv32'
  | 'riscv64'
  | 'xtensa'
  | 'avr'
  | 'msp430'
  | 'wasm32'
  | 'powerpc'
  | 'powerpc64';

export type System =
  'none' | 'linux' | 'android' | 'freebsd' | 'macos' | 'ios' | 'windows-msvc' | 'windows-gnu' | 'wasi' | 'emscripten';

/** What a triple says. */
export interface Platform {
  readonly architecture: Architecture;
  readonly system: System;
  readonly littleEndian: boolean;
  /** 32-bit ARM's version and profile, such as `7em`. */
  readonly armVersion?: string;
  readonly thumb?: boolean;
  readonly hardFloat?: boolean;
  /** The Xtensa core of the ESP8266. */
  readonly isLx106?: boolean;
  readonly musl?: boolean;
}

/** What a compiler decides about data, after its flags are applied. */
export interface Target {
  /** Such as `x86_64-linux` or `avr`. */
  readonly name: string;
  readonly platform: Platform;
  readonly littleEndian: boolean;
  readonly charIsSigned: boolean;
  readonly short: ScalarLayout;
  readonly int: ScalarLayout;
  readonly long: ScalarLayout;
  readonly longLong: ScalarLayout;
  readonly int128?: ScalarLayout;
  readonly pointer: ScalarLayout;
  readonly float: FloatLayout;
  readonly double: FloatLayout;
  readonly longDouble: FloatLayout;
  readonly sizeType: IntegerName;
  readonly ptrdiffType: IntegerName;
  readonly wcharType: IntegerName;
  readonly char16Type: IntegerName;
  readonly char32Type: IntegerName;
  readonly wintType: IntegerName;
  readonly vaList: ScalarLayout;
  /** What `__attribute__((aligned))` without a number means. */
  readonly biggestAlign: number;
  readonly shortEnums: boolean;
  /** Which rules lay out bit-fields, bases and enums. */
  readonly abi: 'itanium' | 'microsoft';
  /** Microsoft's rules for bit-fields. MinGW and `-mms-bitfields` use them with the Itanium rules for the rest. */
  readonly microsoftBitFields: boolean;
  /** Whether bit-fields follow one another without gaps, as if packed: GCC on AVR. */
  readonly packedBitFields: boolean;
  /** Whether an unnamed bit-field's type raises its struct's alignment, as on ARM. */
  readonly unnamedBitFieldsAlign: boolean;
  /** Whether a bit-field without `signed` is unsigned: GCC's `-funsigned-bitfields`. */
  readonly unsignedBitFields?: boolean;
  /** The cap that `-fpack-struct` or `/Zp` puts on member alignment. */
  readonly packStruct?: number;
  readonly hasCppLibrary: boolean;
}
