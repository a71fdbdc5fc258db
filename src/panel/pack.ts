/**
 * VS Code sends each buffer of a message as one argument of a call, and counts the arguments in one
 * byte: past 255, typed arrays silently arrive empty. So a model keeps all of them in one buffer.
 */
type ViewConstructor = new (buffer: ArrayBuffer, byteOffset: number, length: number) => object;
type TypedArray = ArrayBufferView & { readonly length: number };

const ALIGNMENT = Float64Array.BYTES_PER_ELEMENT;

/** A copy of plain data, with each typed array replaced. */
function mapArrays(value: unknown, replace: (array: TypedArray) => unknown): unknown {
  if (typeof value !== 'object' || value === null) return value;
  if (ArrayBuffer.isView(value)) return replace(value as TypedArray);
  if (Array.isArray(value)) return value.map((item) => mapArrays(item, replace));
  return Object.fromEntries(
    Object.entries(value).map(([key, member]) => [key, mapArrays(member, replace)]),
  );
}

export function inOneBuffer<Data>(data: Data): Data {
  const offsets = new Map<TypedArray, number>();
  let size = 0;
  mapArrays(data, (array) => {
    if (offsets.has(array)) return;
    offsets.set(array, size);
    size += Math.ceil(array.byteLength / ALIGNMENT) * ALIGNMENT;
  });
  const bytes = new Uint8Array(size);
  for (const [array, offset] of offsets) {
    bytes.set(new Uint8Array(array.buffer, array.byteOffset, array.byteLength), offset);
  }
  return mapArrays(data, (array) => {
    const View = array.constructor as ViewConstructor;
    return new View(bytes.buffer, offsets.get(array) ?? 0, array.length);
  }) as Data;
}
