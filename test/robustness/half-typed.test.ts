import fc from 'fast-check';
import { expect, it } from 'vitest';
import { EXAMPLES } from './examples';
import { harmOf, SLIP_NAMES, slipsIn } from './typist';

it.each(SLIP_NAMES)('keeps the rest of a file working around a line with %s', (name) => {
  const slips = EXAMPLES.flatMap(({ text }) => slipsIn(text, name));
  for (const slip of fc.sample(fc.noBias(fc.constantFrom(...slips)), { seed: 1, numRuns: 12 })) {
    expect(harmOf(slip), `line ${slip.line + 1} of\n${slip.broken}`).toEqual([]);
  }
});
