/** Builds a value at its first use, so that a start pays only for the chip in hand. */
export function lazy<T extends object>(build: () => T): () => T {
  let value: T | undefined;
  return () => (value ??= build());
}
