import { expect, it } from 'vitest';
import { BoundedCache } from '../../src/util/bounded-cache';

it('drops the entry that was used longest ago', () => {
  const cache = new BoundedCache<number>(3);
  ['a', 'b', 'c'].forEach((key, value) => cache.set(key, value));
  cache.get('a');
  cache.set('d', 3);
  expect(['a', 'b', 'c', 'd'].map((key) => cache.get(key))).toEqual([0, undefined, 2, 3]);
});
