import { describe, expect, it } from 'vitest';
import { inOneBuffer } from '../../src/panel/pack';

describe('packing a model', () => {
  it('keeps every value, and stores an array that occurs twice only once', () => {
    const cycles = Float64Array.of(0, 1.5, 2e12);
    const data = {
      name: 'EPWM1A',
      levels: Uint8Array.of(0, 1, 2),
      stages: [{ cycles }, { cycles, slopes: Int8Array.of(9, -1, 1).subarray(1) }],
      none: new Uint16Array(0),
    };
    const packed = inOneBuffer(data);
    expect(packed).toEqual(data);
    const arrays = [packed.levels, packed.none, ...packed.stages.flatMap(Object.values)];
    expect(new Set(arrays.map(({ buffer }) => buffer)).size).toBe(1);
    expect(packed.levels.buffer.byteLength).toBe(8 + 24 + 8);
  });
});
