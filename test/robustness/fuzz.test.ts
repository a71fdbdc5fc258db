import fc from 'fast-check';
import { it } from 'vitest';
import { mutants } from './mutants';
import { askEverything } from './pipeline';

/** For a long run, set these in the environment. */
const { FUZZ_SEED = 1, FUZZ_RUNS = 100 } = process.env;

it('answers every request about truncated and mutated examples', { timeout: 0 }, () => {
  fc.assert(
    fc.property(mutants, ({ text, offsets }) => askEverything(text, offsets)),
    { seed: Number(FUZZ_SEED), numRuns: Number(FUZZ_RUNS) },
  );
});
