import { describe, expect, it } from 'vitest';
import { pack, partsOf, unpack, withPart } from '../../src/panel/pack';

const cycles = Float64Array.of(0, 1.5, 2e12);
const DATA = {
  name: 'EPWM1A',
  levels: Uint8Array.of(0, 1, 2),
  stages: [{ cycles }, { cycles, slopes: Int8Array.of(9, -1, 1).subarray(1) }],
  none: new Uint16Array(0),
};

describe('packing a model', () => {
  it('stores an array that occurs twice only once', () => {
    expect(pack(DATA).buffer.byteLength).toBe(8 + 24 + 8);
  });

  it.each([1, 7, 40, 100])('keeps every value through JSON and parts of %i bytes', (size) => {
    const { skeleton, buffer } = pack(DATA);
    const received = [...partsOf(buffer, size)].reduce(withPart, new ArrayBuffer(0));
    expect(unpack({ skeleton: JSON.parse(JSON.stringify(skeleton)), buffer: received })).toEqual(
      DATA,
    );
  });

  it('starts afresh after a model that was given up halfway', () => {
    const [abandoned] = partsOf(new Uint8Array(99).fill(7).buffer, 50);
    const { buffer } = pack(DATA);
    const received = [abandoned!, ...partsOf(buffer, 16)].reduce(withPart, new ArrayBuffer(0));
    expect(new Uint8Array(received)).toEqual(new Uint8Array(buffer));
  });
});
