// The readers of spreadsheets and pictures load, with their libraries, on first use.
import type * as Pictures from './pictures';
import type * as Sheets from './sheets';

/* eslint-disable @typescript-eslint/no-require-imports -- the build starts a new part at each */
export const pictures = (): typeof Pictures => require('./pictures');
export const sheets = (): typeof Sheets => require('./sheets');
