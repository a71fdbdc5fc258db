const CHUNK_LENGTH = 1 << 16;

/** Joins many short texts into few long ones, which are cheaper to keep and to write. */
export function* chunksOf(pieces: Iterable<string>): Generator<string> {
  let chunk: string[] = [];
  let length = 0;
  for (const piece of pieces) {
    chunk.push(piece);
    length += piece.length;
    if (length < CHUNK_LENGTH) continue;
    yield chunk.join('');
    [chunk, length] = [[], 0];
  }
  yield chunk.join('');
}

export function joined(pieces: Iterable<string>): string {
  return [...chunksOf(pieces)].join('');
}
