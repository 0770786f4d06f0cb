const PROGRESS_MS = 250;

/** Returns the function to call for each module of one build. */
export function throttledCounter(onProgress: (step: string) => void): () => void {
  let modules = 0;
  let toldAt = -Infinity;
  return () => {
    modules++;
    if (performance.now() - toldAt < PROGRESS_MS) return;
    toldAt = performance.now();
    onProgress(`compiling module ${modules}`);
  };
}
