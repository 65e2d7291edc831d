const UNITS = ['B', 'KiB', 'MiB', 'GiB', 'TiB', 'PiB'];

export function formatNumber(value: number): string {
  return value.toLocaleString('en-US');
}

export function formatCount(count: number, noun: string): string {
  return `${formatNumber(count)} ${noun}${count === 1 ? '' : 's'}`;
}

export function formatSize(bytes: number | null): string {
  if (bytes === null) return 'unknown size';
  const power = UNITS.findLastIndex((_, power) => power === 0 || bytes >= 1024 ** power);
  return `${formatNumber(Number((bytes / 1024 ** power).toFixed(1)))} ${UNITS[power]}`;
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}

/** Notifications and prompts turn `[a](command:b)` into a link and `$(a)` into an icon. A zero-width space keeps both as text. */
export function inert(text: string): string {
  return text.replace(/([\]$])\(/g, '$1\u200b(');
}

/** Plots work in doubles, which round large 64-bit integers. */
export function describeNumber(value: number | null): string {
  if (value === null) return 'is not a known number';
  return `${Math.abs(value) > Number.MAX_SAFE_INTEGER ? '≈' : '='} ${value}`;
}
