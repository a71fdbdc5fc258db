import type { Analysis } from '../analysis/types';

/** Works something out once for each analysis, and forgets it with the analysis. */
export function perAnalysis<T>(make: (analysis: Analysis) => T): (analysis: Analysis) => T {
  const made = new WeakMap<Analysis, T>();
  return (analysis) => {
    const value = made.get(analysis) ?? make(analysis);
    made.set(analysis, value);
    return value;
  };
}
