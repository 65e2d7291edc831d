/** Runs the action once calls have paused for `delay` milliseconds. */
export function debounce(delay: number, action: () => unknown): () => void {
  let timer: ReturnType<typeof setTimeout> | undefined;
  return () => {
    clearTimeout(timer);
    timer = setTimeout(action, delay);
  };
}
