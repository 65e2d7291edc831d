import { once } from 'node:events';

// eslint-disable-next-line no-control-regex
const CONTROLS = /[\0-\x08\x0b-\x1f\x7f-\x9f\u202a-\u202e\u2066-\u2069]/g;
const CLEAR_LINE = '\r\x1b[K';
const PROGRESS_INTERVAL = 100;
const COLOURS = { bold: 1, red: 31, green: 32, magenta: 35, cyan: 36 };

export type Colour = keyof typeof COLOURS;

let progressShownAt: number | undefined;

/** Text from a user's file must not steer the terminal. In JSON, the result means the same as before. */
export function withoutControls(text: string): string {
  return text.replace(CONTROLS, (control) => `\\u${control.charCodeAt(0).toString(16).padStart(4, '0')}`);
}

export function paint(colour: Colour, text: string): string {
  return process.stdout.isTTY && process.stdout.hasColors() ? `\x1b[${COLOURS[colour]}m${text}\x1b[0m` : text;
}

/** Waits for a slow reader, so that output does not pile up in memory. */
export async function write(output: string | Uint8Array): Promise<void> {
  clearProgress();
  if (!process.stdout.write(output)) await once(process.stdout, 'drain');
}

export function print(text: string): Promise<void> {
  return write(`${withoutControls(text)}\n`);
}

/** One line on stderr. */
export function tell(message: string): void {
  clearProgress();
  process.stderr.write(`${withoutControls(message.replace(/\s*[\r\n]\s*/g, ' '))}\n`);
}

/** Replaces the previous line of progress. Only a terminal gets any. */
export function showProgress(message: string): void {
  if (!process.stderr.isTTY || performance.now() - (progressShownAt ?? -Infinity) < PROGRESS_INTERVAL) return;
  progressShownAt = performance.now();
  process.stderr.write(CLEAR_LINE + withoutControls(message).slice(0, (process.stderr.columns || 80) - 1));
}

export function clearProgress(): void {
  if (progressShownAt !== undefined) process.stderr.write(CLEAR_LINE);
  progressShownAt = undefined;
}

/** A reader such as `head` may leave early, which is no fault. */
export function exitWhenOutputCloses(): void {
  process.stdout.on('error', (error: NodeJS.ErrnoException) => {
    if (error.code === 'EPIPE') process.exit();
    tell(`The output cannot be written: ${error.message}.`);
    process.exit(2);
  });
}
