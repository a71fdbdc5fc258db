/** A list that is made as it is printed, so that millions of items are never in memory at once. */
export class LazyList {
  constructor(
    readonly length: number,
    /** As JSON text. */
    readonly itemAt: (index: number) => string,
  ) {}
}

/** What `JSON.stringify` gives, in pieces. A `LazyList` may stand in objects, but not in arrays. */
export function* jsonPieces(value: unknown): Generator<string> {
  if (value instanceof LazyList) {
    yield '[';
    for (let index = 0; index < value.length; index++)
      yield (index > 0 ? ',' : '') + value.itemAt(index);
    yield ']';
  } else if (value instanceof Object && !Array.isArray(value)) {
    const members = Object.entries(value).filter(([, member]) => member !== undefined);
    yield '{';
    for (const [index, [key, member]] of members.entries()) {
      yield `${index > 0 ? ',' : ''}${JSON.stringify(key)}:`;
      yield* jsonPieces(member);
    }
    yield '}';
  } else yield JSON.stringify(value);
}
