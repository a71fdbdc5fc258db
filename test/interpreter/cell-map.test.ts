import fc from 'fast-check';
import { expect, it } from 'vitest';
import { CellMap } from '../../src/interpreter/memory/cell-map';

it('keeps the first word of each cell, in order, as a Map would', () => {
  const cell = fc.oneof(
    fc.integer({ min: -40, max: 300 }),
    fc.nat(200).map((page) => 0x0290_0000 + 1024 * page),
  );
  const property = fc.property(fc.array(cell, { maxLength: 600, size: 'max' }), (cells) => {
    let map = new CellMap<number>();
    const expected = new Map<number, number>();
    cells.forEach((each, word) => {
      if (word === 100) map = map.copy();
      map.add(each, word);
      if (!expected.has(each)) expected.set(each, word);
    });
    expect([map.cells, map.words]).toEqual([[...expected.keys()], [...expected.values()]]);
    expect(map.cells.map((each) => map.indexOf(each))).toEqual([...map.cells.keys()]);
    expect(map.indexOf(301)).toBe(-1);
  });
  fc.assert(property, { seed: 1, numRuns: 50 });
});
