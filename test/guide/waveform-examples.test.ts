/** Examples 2-2 to 2-8, with the settings as the guide prints them. */
import { expect, it } from 'vitest';
import { CLEAR, SET, TOGGLE } from '../reference/fields';
import { describeBothModels, trip } from './bench';
import {
  down,
  HIGH_ABOVE_CMPA,
  HIGH_ABOVE_CMPB,
  HIGH_FROM_CMPA,
  HIGH_UNTIL_CMPA,
  TRIP_FLOAT,
  TRIP_HIGH,
  TRIP_IGNORE,
  TRIP_LOW,
  up,
  upDown,
} from './settings';
import { falls, lastDelay, lastPeriod, levels, rises, STAYS_LOW } from './waveform';

const EXAMPLES = {
  '2-2': { ...up(600), CMPA: 350, CMPB: 200, ...HIGH_UNTIL_CMPA, B_ZRO: SET, B_CBU: CLEAR },
  '2-3': { ...up(600), CMPA: 350, CMPB: 200, ...HIGH_FROM_CMPA, B_PRD: CLEAR, B_CBU: SET },
  '2-4': { ...up(600), CMPA: 200, CMPB: 400, A_CAU: SET, A_CBU: CLEAR, B_ZRO: TOGGLE },
  '2-5': { ...upDown(600), CMPA: 400, CMPB: 500, ...HIGH_ABOVE_CMPA, ...HIGH_ABOVE_CMPB },
  '2-6': { ...upDown(600), CMPA: 350, CMPB: 400, ...HIGH_ABOVE_CMPA, B_CBU: CLEAR, B_CBD: SET },
  '2-7': {
    ...upDown(600),
    CMPA: 250,
    CMPB: 450,
    A_CAU: SET,
    A_CBD: CLEAR,
    B_ZRO: CLEAR,
    B_PRD: SET,
  },
};

describeBothModels('the waveform examples', (run) => {
  it.each([
    ['2-2', 601, 350, 601, 200],
    ['2-3', 601, 250, 601, 400],
    ['2-4', 601, 200, 1202, 601],
    ['2-5', 1200, 400, 1200, 200],
    ['2-6', 1200, 500, 1200, 800],
    ['2-7', 1200, 500, 1200, 600],
  ] as const)(
    '%s has a period of %i with A high for %i, and of %i with B high for %i',
    (name, periodA, highA, periodB, highB) => {
      const [pwm] = run([EXAMPLES[name]], 4000);
      expect(lastPeriod(pwm.A)).toEqual({ period: periodA, high: highA });
      expect(lastPeriod(pwm.B)).toEqual({ period: periodB, high: highB });
    },
  );

  it('2-3 and 2-4 lose their compare events when TB_UP makes them count down', () => {
    const [third, fourth] = run(
      [
        { ...EXAMPLES['2-3'], ...down(600) },
        { ...EXAMPLES['2-4'], ...down(600) },
      ],
      4000,
    );
    expect([third.A, third.B, fourth.A]).toEqual([STAYS_LOW, STAYS_LOW, STAYS_LOW]);
    expect(lastPeriod(fourth.B)).toEqual({ period: 1202, high: 601 });
  });

  it('2-3 is low for one tick more than the compare', () => {
    const [{ A, B }] = run([EXAMPLES['2-3']], 4000);
    expect([lastDelay(falls(A), rises(A)), lastDelay(falls(B), rises(B))]).toEqual([351, 201]);
  });

  it('2-6 has both outputs high for two spans of 50, and never both low', () => {
    const [{ A, B }] = run([EXAMPLES['2-6']], 2400);
    const b = levels(B, 1200, 2400);
    const outputsHigh = levels(A, 1200, 2400).map((a, index) => Number(a) + Number(b[index]));
    expect(outputsHigh.join('')).toMatch(/^1+2{50}1+2{50}1+$/);
  });
});

describeBothModels('the trip example 2-8', (run) => {
  // Left alone, A is high from 401 to 801 of each 1200 cycles, and B from 501 to 701.
  const pwm = EXAMPLES['2-5'];
  const [TZ1, TZ5, TZ6] = [0b000001, 0b010000, 0b100000];
  const scenarioB = [
    { ...pwm, TZSEL_CBC: TZ5, TZA: TRIP_LOW, TZB: TRIP_LOW },
    { ...pwm, TZSEL_OSHT: TZ1 | TZ6, TZA: TRIP_FLOAT, TZB: TRIP_IGNORE },
  ] as const;

  it('holds ePWM1 low and ePWM2 high for good after TZ1', () => {
    const [first, second] = run(
      [
        { ...pwm, TZSEL_OSHT: TZ1, TZA: TRIP_LOW, TZB: TRIP_LOW },
        { ...pwm, TZSEL_OSHT: TZ1, TZA: TRIP_HIGH, TZB: TRIP_HIGH },
      ],
      4000,
      trip('TZ1', 450, 460),
    );
    expect([first.A.at(-1), first.B]).toEqual([[450, 0], STAYS_LOW]);
    expect(second.A.at(-1)).toEqual([401, 1]);
    expect(second.B.at(-1)).toEqual([450, 1]);
  });

  it('holds ePWM1 low for the rest of one period after TZ5, and leaves ePWM2 alone', () => {
    const [first, second] = run(scenarioB, 2400, trip('TZ5', 600, 610));
    expect(falls(first.A)).toEqual([600, 2001]);
    expect(falls(first.B)).toEqual([600, 1901]);
    expect(falls(second.A)).toEqual([801, 2001]);
  });

  it.each(['TZ1', 'TZ6'])("floats only ePWM2's A after %s", (input) => {
    const [first, second] = run(scenarioB, 2400, trip(input, 600, 610));
    expect(second.A.at(-1)).toEqual([600, 'z']);
    expect(falls(second.B)).toEqual([701, 1901]);
    expect(falls(first.A)).toEqual([801, 2001]);
  });
});
