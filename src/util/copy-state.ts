function isCollection(value: unknown): value is Map<unknown, unknown> | Set<unknown> {
  return value instanceof Map || value instanceof Set;
}

function refill(own: unknown, other: unknown): void {
  if (own instanceof Map && other instanceof Map) {
    own.clear();
    other.forEach((value, key) => own.set(key, isCollection(value) ? copyOf(value) : value));
  } else if (own instanceof Set && other instanceof Set) {
    own.clear();
    other.forEach((value) => own.add(value));
  } else if (Array.isArray(own) && Array.isArray(other)) {
    own.length = 0;
    other.forEach((value) => own.push(value));
  }
}

function copyOf(collection: Map<unknown, unknown> | Set<unknown>): unknown {
  const copy = collection instanceof Map ? new Map() : new Set();
  refill(copy, collection);
  return copy;
}

/**
 * Gives an object the state of another of its class: the plain values, and what the arrays, sets
 * and maps hold. A field that refers to any other object, or to a function, stays as it is.
 */
export function copyState<Part extends object>(to: Part, from: Part): void {
  for (const key of Object.keys(from) as (keyof Part)[]) {
    const value = from[key];
    if (typeof value === 'object' && value !== null) refill(to[key], value);
    else if (typeof value !== 'function' && typeof to[key] !== 'function') to[key] = value;
  }
}
