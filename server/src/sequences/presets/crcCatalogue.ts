/** All that a CRC's table depends on. */
export interface Crc {
  readonly width: number;
  /** Highest bit first and without the leading one, also for a reflected CRC. */
  readonly polynomial: bigint;
  readonly reflected: boolean;
}

/** Names and aliases from the CRC RevEng catalogue. Those in one row differ only in their initial value or final XOR. */
const CATALOGUE: readonly (readonly [width: number, polynomial: bigint, reflected: boolean, names: string])[] = [
  [3, 0x3n, false, 'CRC-3/GSM'],
  [3, 0x3n, true, 'CRC-3/ROHC'],
  [4, 0x3n, true, 'CRC-4/G-704 CRC-4/ITU'],
  [4, 0x3n, false, 'CRC-4/INTERLAKEN'],
  [5, 0x09n, false, 'CRC-5/EPC-C1G2 CRC-5/EPC'],
  [5, 0x15n, true, 'CRC-5/G-704 CRC-5/ITU'],
  [5, 0x05n, true, 'CRC-5/USB'],
  [6, 0x27n, false, 'CRC-6/CDMA2000-A'],
  [6, 0x07n, false, 'CRC-6/CDMA2000-B'],
  [6, 0x19n, true, 'CRC-6/DARC'],
  [6, 0x03n, true, 'CRC-6/G-704 CRC-6/ITU'],
  [6, 0x2fn, false, 'CRC-6/GSM'],
  [7, 0x09n, false, 'CRC-7/MMC CRC-7'],
  [7, 0x4fn, true, 'CRC-7/ROHC'],
  [7, 0x45n, false, 'CRC-7/UMTS'],
  [8, 0x2fn, false, 'CRC-8/AUTOSAR CRC-8/OPENSAFETY'],
  [8, 0xa7n, true, 'CRC-8/BLUETOOTH'],
  [8, 0x9bn, false, 'CRC-8/CDMA2000 CRC-8/LTE'],
  [8, 0x39n, true, 'CRC-8/DARC'],
  [8, 0xd5n, false, 'CRC-8/DVB-S2'],
  [8, 0x1dn, false, 'CRC-8/SAE-J1850 CRC-8/GSM-A CRC-8/HITAG CRC-8/I-CODE CRC-8/MIFARE-MAD'],
  [8, 0x49n, false, 'CRC-8/GSM-B'],
  [8, 0x07n, false, 'CRC-8/SMBUS CRC-8/I-432-1 CRC-8/ITU CRC-8'],
  [8, 0x31n, true, 'CRC-8/MAXIM-DOW CRC-8/MAXIM DOW-CRC'],
  [8, 0x31n, false, 'CRC-8/NRSC-5'],
  [8, 0x07n, true, 'CRC-8/ROHC'],
  [8, 0x1dn, true, 'CRC-8/TECH-3250 CRC-8/AES CRC-8/EBU'],
  [8, 0x9bn, true, 'CRC-8/WCDMA'],
  [10, 0x233n, false, 'CRC-10/ATM CRC-10 CRC-10/I-610'],
  [10, 0x3d9n, false, 'CRC-10/CDMA2000'],
  [10, 0x175n, false, 'CRC-10/GSM'],
  [11, 0x385n, false, 'CRC-11/FLEXRAY CRC-11'],
  [11, 0x307n, false, 'CRC-11/UMTS'],
  [12, 0xf13n, false, 'CRC-12/CDMA2000'],
  [12, 0x80fn, false, 'CRC-12/DECT X-CRC-12 CRC-12/UMTS CRC-12/3GPP'],
  [12, 0xd31n, false, 'CRC-12/GSM'],
  [13, 0x1cf5n, false, 'CRC-13/BBC'],
  [14, 0x0805n, true, 'CRC-14/DARC'],
  [14, 0x202dn, false, 'CRC-14/GSM'],
  [15, 0x4599n, false, 'CRC-15/CAN CRC-15'],
  [15, 0x6815n, false, 'CRC-15/MPT1327'],
  [
    16,
    0x8005n,
    true,
    `CRC-16/ARC ARC CRC-16 CRC-16/LHA CRC-IBM CRC-16/MAXIM-DOW CRC-16/MAXIM CRC-16/MODBUS MODBUS
    CRC-16/USB`,
  ],
  [16, 0xc867n, false, 'CRC-16/CDMA2000'],
  [16, 0x8005n, false, 'CRC-16/UMTS CRC-16/CMS CRC-16/DDS-110 CRC-16/BUYPASS CRC-16/VERIFONE'],
  [16, 0x0589n, false, 'CRC-16/DECT-R R-CRC-16 CRC-16/DECT-X X-CRC-16'],
  [16, 0x3d65n, true, 'CRC-16/DNP'],
  [16, 0x3d65n, false, 'CRC-16/EN-13757'],
  [
    16,
    0x1021n,
    false,
    `CRC-16/XMODEM CRC-16/GENIBUS CRC-16/DARC CRC-16/EPC CRC-16/EPC-C1G2 CRC-16/I-CODE CRC-16/GSM
    CRC-16/IBM-3740 CRC-16/AUTOSAR CRC-16/CCITT-FALSE CRC-16/SPI-FUJITSU CRC-16/AUG-CCITT CRC-16/ACORN
    CRC-16/LTE CRC-16/V-41-MSB XMODEM ZMODEM`,
  ],
  [
    16,
    0x1021n,
    true,
    `CRC-16/KERMIT CRC-16/IBM-SDLC CRC-16/ISO-HDLC CRC-16/ISO-IEC-14443-3-B CRC-16/X-25 CRC-B X-25
    CRC-16/ISO-IEC-14443-3-A CRC-A CRC-16/BLUETOOTH CRC-16/CCITT CRC-16/CCITT-TRUE CRC-16/V-41-LSB
    CRC-CCITT KERMIT CRC-16/MCRF4XX CRC-16/RIELLO CRC-16/TMS37157`,
  ],
  [16, 0x6f63n, false, 'CRC-16/LJ1200'],
  [16, 0x5935n, false, 'CRC-16/M17 CRC-16/OPENSAFETY-A'],
  [16, 0x080bn, true, 'CRC-16/NRSC-5'],
  [16, 0x755bn, false, 'CRC-16/OPENSAFETY-B'],
  [16, 0x1dcfn, false, 'CRC-16/PROFIBUS CRC-16/IEC-61158-2'],
  [16, 0x8bb7n, false, 'CRC-16/T10-DIF'],
  [16, 0xa097n, false, 'CRC-16/TELEDISK'],
  [17, 0x1685bn, false, 'CRC-17/CAN-FD'],
  [21, 0x102899n, false, 'CRC-21/CAN-FD'],
  [24, 0x00065bn, true, 'CRC-24/BLE'],
  [24, 0x5d6dcbn, false, 'CRC-24/FLEXRAY-A CRC-24/FLEXRAY-B'],
  [24, 0x328b63n, false, 'CRC-24/INTERLAKEN'],
  [24, 0x864cfbn, false, 'CRC-24/LTE-A CRC-24/OPENPGP CRC-24'],
  [24, 0x800063n, false, 'CRC-24/LTE-B CRC-24/OS-9'],
  [30, 0x2030b9c7n, false, 'CRC-30/CDMA'],
  [31, 0x04c11db7n, false, 'CRC-31/PHILIPS'],
  [32, 0x814141abn, false, 'CRC-32/AIXM CRC-32Q'],
  [32, 0xf4acfb13n, true, 'CRC-32/AUTOSAR'],
  [32, 0xa833982bn, true, 'CRC-32/BASE91-D CRC-32D'],
  [32, 0x04c11db7n, false, 'CRC-32/MPEG-2 CRC-32/BZIP2 CRC-32/AAL5 CRC-32/DECT-B B-CRC-32 CRC-32/CKSUM CKSUM CRC-32/POSIX'],
  [32, 0x8001801bn, true, 'CRC-32/CD-ROM-EDC'],
  [32, 0x1edc6f41n, true, 'CRC-32/ISCSI CRC-32/BASE91-C CRC-32/CASTAGNOLI CRC-32/INTERLAKEN CRC-32C CRC-32/NVME'],
  [32, 0x04c11db7n, true, 'CRC-32/ISO-HDLC CRC-32 CRC-32/ADCCP CRC-32/V-42 CRC-32/XZ PKZIP CRC-32/JAMCRC JAMCRC'],
  [32, 0x741b8cd7n, true, 'CRC-32/MEF'],
  [32, 0x000000afn, false, 'CRC-32/XFER XFER'],
  [40, 0x0004820009n, false, 'CRC-40/GSM'],
  [64, 0x42f0e1eba9ea3693n, false, 'CRC-64/ECMA-182 CRC-64 CRC-64/WE'],
  [64, 0x000000000000001bn, true, 'CRC-64/GO-ISO'],
  [64, 0x259c84cba6426349n, true, 'CRC-64/MS'],
  [64, 0xad93d23594c93659n, true, 'CRC-64/NVME'],
  [64, 0xad93d23594c935a9n, true, 'CRC-64/REDIS'],
  [64, 0x42f0e1eba9ea3693n, true, 'CRC-64/XZ CRC-64/GO-ECMA'],
];

const lettersAndDigits = (name: string): string => name.toUpperCase().replace(/[^A-Z\d]/g, '');

export function crcNames(): string[] {
  return CATALOGUE.flatMap(([, , , names]) => names.split(/\s+/));
}

/** Case and punctuation do not matter: `crc32c` is `CRC-32C`. */
export function crcNamed(name: string): Crc | undefined {
  const wanted = [lettersAndDigits(name), `CRC${lettersAndDigits(name)}`];
  const row = CATALOGUE.find(([, , , names]) => names.split(/\s+/).some((each) => wanted.includes(lettersAndDigits(each))));
  return row && { width: row[0], polynomial: row[1], reflected: row[2] };
}

export function nameOfCrc({ width, polynomial, reflected }: Crc): string | undefined {
  const row = CATALOGUE.find((each) => each[0] === width && each[1] === polynomial && each[2] === reflected);
  return row?.[3].split(/\s/)[0];
}
