// An image in a hover cannot read the theme's colours, so each kind of theme has its own, on a transparent ground.
import type { Theme } from '../hoverRecord';
import { visible } from '../safeText';

/** In pixels. */
export interface Box {
  readonly width: number;
  readonly height: number;
}

interface Palette {
  readonly text: string;
  readonly rule: string;
  readonly data: string;
  readonly alert: string;
}

export const PALETTES: Record<Theme, Palette> = {
  'light': { text: '#3b3b3b', rule: '#c4c4c4', data: '#005fb8', alert: '#b35900' },
  'dark': { text: '#cccccc', rule: '#555555', data: '#4daafc', alert: '#e8a33d' },
  'high-contrast': { text: '#ffffff', rule: '#a0a0a0', data: '#6fc3df', alert: '#ffd370' },
  'high-contrast-light': { text: '#000000', rule: '#606060', data: '#0f4a85', alert: '#895503' },
};

export const CHARACTER_WIDTH = 6.7;

export function svg({ width, height }: Box, textColour: string, parts: readonly string[]): string {
  const font = 'font-family="Menlo,Consolas,DejaVu Sans Mono,monospace" font-size="11"';
  return `<svg xmlns="http://www.w3.org/2000/svg" width="${width}" height="${height}" ${font} fill="${textColour}">${parts.join('')}</svg>`;
}

/** Character references keep markup out, and the image ASCII. */
export function label(x: number, y: number, anchor: 'start' | 'middle' | 'end', text: string): string {
  const escaped = visible(text).replace(/[^\w .+[\]-]/gu, (character) => `&#${character.codePointAt(0)};`);
  return text && `<text x="${x.toFixed(1)}" y="${y}" text-anchor="${anchor}">${escaped}</text>`;
}
