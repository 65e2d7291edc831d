// What the inspector's page and the extension say to each other.
import type { Bitmap } from '../../../server/src/sequences/data/pixelFormats';
import type { ArrayDescription, Radix } from '../../../server/src/service/protocol';

/** The server requests that the page may make. The extension adds which array they are about. */
export const PAGE_REQUESTS = ['values', 'bytes', 'search', 'plot', 'heatMap', 'compareTargets', 'cellText'] as const;
/** Those whose answer is an edit, which the extension applies. */
export const PAGE_EDITS = ['setCell', 'paint'] as const;
export type PageRequest = (typeof PAGE_REQUESTS | typeof PAGE_EDITS)[number];

export type FromPage =
  | { readonly kind: 'ready' }
  | { readonly kind: 'request'; readonly id: number; readonly name: PageRequest; readonly params: object }
  | { readonly kind: 'reveal'; readonly index: number; readonly focus: boolean }
  | { readonly kind: 'stage'; readonly isInitial: boolean }
  | { readonly kind: 'undo' | 'redo' }
  | { readonly kind: 'picture'; readonly bitmap: Bitmap }
  | { readonly kind: 'copy' | 'export'; readonly radix: Radix };

export type ToPage =
  | { readonly kind: 'array'; readonly description: ArrayDescription }
  /** The array cannot be described just now, as while its declaration is being retyped. */
  | { readonly kind: 'lost'; readonly reason: string }
  | { readonly kind: 'result'; readonly id: number; readonly result: unknown }
  | { readonly kind: 'failure'; readonly id: number; readonly reason: string };
