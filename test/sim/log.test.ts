import { describe, expect, it } from 'vitest';
import { Log } from '../../src/sim/record/log';

/** 1 at cycle 0, then 2 and 3 four times, then 4 and the two entries before it twice. */
function repeatedLog() {
  const tally = { records: 0, steps: 0 };
  const log = new Log(tally);
  log.push(0, 1);
  log.push(10, 2);
  log.push(13, 3);
  log.repeat(2, 10, 3);
  log.push(45, 4);
  log.repeat(3, 100, 1);
  return { log, tally };
}

describe('a log that repeats entries', () => {
  it('gives each copy when it is read', () => {
    const { log, tally } = repeatedLog();
    expect([...log.allCycles()]).toEqual([0, 10, 13, 20, 23, 30, 33, 40, 43, 45, 140, 143, 145]);
    expect([...log.allData()]).toEqual([1, 2, 3, 2, 3, 2, 3, 2, 3, 4, 2, 3, 4]);
    expect([...log.column(Uint8Array, 1, 1)]).toEqual([0, 1, 1, 1, 1, 1, 1, 1, 1, 0, 1, 1, 0]);
    expect([log.length, tally.records]).toEqual([13, 13]);
  });

  it('marks a copy and not its original', () => {
    const { log } = repeatedLog();
    log.mark(2, 1, 8);
    log.push(150, 5);
    expect([...log.allData()]).toEqual([1, 2, 3, 2, 3, 2, 3, 2, 3, 4, 10, 11, 4, 5]);
  });
});
