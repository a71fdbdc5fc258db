/**
 * How a model travels. Its typed arrays share one buffer, which the worker hands to the host with
 * no copy. VS Code copies a message several times in one go, so the host sends that buffer to the
 * page in parts, and the rest of the model after them.
 */
const VIEWS = {
  Float64Array,
  Float32Array,
  Int32Array,
  Uint32Array,
  Int16Array,
  Uint16Array,
  Int8Array,
  Uint8Array,
};

type TypedArray = InstanceType<(typeof VIEWS)[keyof typeof VIEWS]>;

/** Stands for a typed array in the shared buffer. */
interface ArrayPlace {
  readonly view: keyof typeof VIEWS;
  readonly byteOffset: number;
  readonly length: number;
}

/** The data, with an `ArrayPlace` for each typed array. Its other members can be read as they are. */
export type Skeleton<Data> = Data extends ArrayBufferView
  ? ArrayPlace
  : Data extends object
    ? { readonly [Key in keyof Data]: Skeleton<Data[Key]> }
    : Data;

export interface Packed<Data> {
  readonly skeleton: Skeleton<Data>;
  readonly buffer: ArrayBuffer;
}

const ALIGNMENT = Float64Array.BYTES_PER_ELEMENT;

/** A copy of plain data, with each leaf replaced. */
function mapLeaves<Leaf extends object>(
  value: unknown,
  isLeaf: (value: object) => value is Leaf,
  replace: (leaf: Leaf) => unknown,
): unknown {
  if (typeof value !== 'object' || value === null) return value;
  if (isLeaf(value)) return replace(value);
  if (Array.isArray(value)) return value.map((item) => mapLeaves(item, isLeaf, replace));
  return Object.fromEntries(
    Object.entries(value).map(([key, member]) => [key, mapLeaves(member, isLeaf, replace)]),
  );
}

function isTypedArray(value: object): value is TypedArray {
  return ArrayBuffer.isView(value);
}

function isArrayPlace(value: object): value is ArrayPlace {
  return 'view' in value && typeof value.view === 'string' && 'byteOffset' in value;
}

export function pack<Data>(data: Data): Packed<Data> {
  const places = new Map<TypedArray, ArrayPlace>();
  let size = 0;
  const skeleton = mapLeaves(data, isTypedArray, (array) => {
    const known = places.get(array);
    if (known) return known;
    const place = { view: array[Symbol.toStringTag], byteOffset: size, length: array.length };
    places.set(array, place);
    size += Math.ceil(array.byteLength / ALIGNMENT) * ALIGNMENT;
    return place;
  });
  const bytes = new Uint8Array(size);
  for (const [array, { byteOffset }] of places) {
    bytes.set(new Uint8Array(array.buffer, array.byteOffset, array.byteLength), byteOffset);
  }
  return { skeleton: skeleton as Skeleton<Data>, buffer: bytes.buffer };
}

export function unpack<Data>({ skeleton, buffer }: Packed<Data>): Data {
  return mapLeaves(
    skeleton,
    isArrayPlace,
    ({ view, byteOffset, length }) => new VIEWS[view](buffer, byteOffset, length),
  ) as Data;
}

/** A stretch of a packed buffer. */
export interface Part {
  readonly offset: number;
  readonly total: number;
  readonly bytes: ArrayBuffer;
}

/** At least one, so that the receiver always starts afresh. */
export function* partsOf(buffer: ArrayBuffer, partSize: number): Generator<Part> {
  const total = buffer.byteLength;
  for (let offset = 0; offset === 0 || offset < total; offset += partSize) {
    yield { offset, total, bytes: buffer.slice(offset, offset + partSize) };
  }
}

/** Gives the buffer that is being filled. A first part drops whatever came before it. */
export function withPart(buffer: ArrayBuffer, { offset, total, bytes }: Part): ArrayBuffer {
  const target = offset === 0 ? new ArrayBuffer(total) : buffer;
  new Uint8Array(target).set(new Uint8Array(bytes), offset);
  return target;
}
