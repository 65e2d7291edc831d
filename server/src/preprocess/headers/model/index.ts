/** The text of `__model/NAME`. */
export function modelHeader(name: string): string | undefined {
  return name === 'library.h' ? '' : undefined;
}
