// What the inspector's page and the extension say to each other.
import type { ArrayDescription, Radix } from '../../../server/src/service/protocol';

/** The server requests that the page may make. The extension adds which array they are about. */
export const PAGE_REQUESTS = ['values', 'bytes', 'search', 'plot', 'heatMap', 'compareTargets'] as const;
export type PageRequest = (typeof PAGE_REQUESTS)[number];

export type FromPage =
  | { readonly kind: 'ready' }
  | { readonly kind: 'request'; readonly id: number; readonly name: PageRequest; readonly params: object }
  | { readonly kind: 'reveal'; readonly index: number; readonly focus: boolean }
  | { readonly kind: 'stage'; readonly isInitial: boolean }
  | { readonly kind: 'copy' | 'export'; readonly radix: Radix };

export type ToPage =
  | { readonly kind: 'array'; readonly description: ArrayDescription }
  /** The array cannot be described just now, as while its declaration is being retyped. */
  | { readonly kind: 'lost'; readonly reason: string }
  | { readonly kind: 'result'; readonly id: number; readonly result: unknown }
  | { readonly kind: 'failure'; readonly id: number; readonly reason: string };
