// An output of the action qualifier follows its event by two TBCLK, as on type 4.
import { describe, expect, it } from 'vitest';
import { explainEdge } from '../../../src/panel/explain-edge';
import { measure } from '../../../src/sim/measure';
import { simulate } from '../../../src/sim/simulator';
import { simulateSteadyState } from '../../../src/sim/steady-state';
import {
  causeOf,
  describeBothModels,
  setupOf,
  trip,
  writeAt,
  type Fields,
} from '../../guide/bench';
import { CLEAR, SET, UP, UP_DOWN } from '../../reference/fields';
import type { Edge } from '../../reference/module';

const PART = 'F28P650';
const COUNTING: Fields = { CTRMODE: UP, HSPCLKDIV: 0 };
/** Set at the odd compares and clear at the even ones, and the reverse. */
const [PULSES, GAPS] = [0x6666, 0x9999];

/** The compares from XCMP1 on, of the active set or of a shadow set. */
function set(name: string, period: number, counts: number[], actionsOfB = 0): Fields {
  return {
    [`XTBPRD_${name}`]: period,
    [`XAQCTLA_${name}`]: PULSES,
    [`XAQCTLB_${name}`]: actionsOfB,
    ...Object.fromEntries(counts.map((count, at) => [`XCMP${at + 1}_${name}`, count])),
  };
}

const cyclesOf = (edges: Edge[]) => edges.slice(1).map(([cycle]) => cycle);
/** The widths of the whole high pulses. */
const widthsOf = (edges: Edge[]) =>
  edges.flatMap(([cycle, level], at) =>
    level === 1 && edges[at + 1] ? edges[at + 1]![0] - cycle : [],
  );

const XCMP: Fields = { ...COUNTING, XCMPEN: 1, XCMPA_ALLOC: 2 };
/** Pulses of 5, 10, 20 and 30 ticks tell the sets apart. */
const SETS: Fields = {
  ...XCMP,
  ...set('ACTIVE', 49, [1, 6]),
  ...set('SHDW1', 49, [1, 11]),
  ...set('SHDW2', 49, [1, 21]),
  ...set('SHDW3', 49, [1, 31]),
  SHDWLEVEL: 3,
};

describeBothModels(
  'XCMP mode',
  (run) => {
    it('makes eight edges in a period, and ignores TBPRD and the usual actions', () => {
      const ignored = { TBPRD: 7, CMPA: 3, A_ZRO: SET, A_CAU: CLEAR, B_ZRO: SET };
      const counts = [10, 20, 30, 45, 50, 70, 80, 95];
      const [{ A, B }] = run(
        [{ ...XCMP, ...ignored, XCMPA_ALLOC: 8, ...set('ACTIVE', 99, counts) }],
        115,
      );
      expect(cyclesOf(A)).toEqual([12, 22, 32, 47, 52, 72, 82, 97, 112]);
      expect(B).toEqual([[0, 0]]);
    });

    it('gives the second four compares to B when they are split', () => {
      const active = set('ACTIVE', 99, [10, 20, 30, 40, 5, 15, 25, 35], PULSES);
      const [{ A, B }] = run(
        [{ ...XCMP, XCMPSPLIT: 1, XCMPA_ALLOC: 8, XCMPB_ALLOC: 6, ...active }],
        100,
      );
      expect([cyclesOf(A), cyclesOf(B)]).toEqual([
        [12, 22, 32, 42],
        [7, 17],
      ]);
    });

    it('stops at a compare that is not above the one before', () => {
      const [{ A }] = run(
        [{ ...XCMP, XCMPA_ALLOC: 4, ...set('ACTIVE', 99, [10, 40, 30, 60]) }],
        100,
      );
      expect(cyclesOf(A)).toEqual([12, 42]);
    });

    it('keeps the active set until a load is started', () => {
      expect(widthsOf(run([{ ...SETS, SHDWBUFPTR_LOADONCE: 2 }], 150)[0].A)).toEqual([5, 5, 5]);
    });

    it('loads one set once for each start, at the end of the period', () => {
      const [{ A }] = run(
        [{ ...SETS, SHDWBUFPTR_LOADONCE: 2, STARTLD: 1 }],
        250,
        writeAt(60, { XCMP2_SHDW2: 26 }),
        writeAt(160, { STARTLD: 1 }),
      );
      expect(widthsOf(A)).toEqual([5, 20, 20, 20, 25]);
    });

    it('goes from set 3 to set 1, and uses each for one period more than its repeat count', () => {
      const [{ A }] = run(
        [{ ...SETS, XLOADMODE: 1, RPTBUF3PRD: 4, RPTBUF2PRD: 2, STARTLD: 1 }],
        550,
      );
      expect(widthsOf(A)).toEqual([5, 30, 30, 30, 30, 30, 20, 20, 20, 10, 10]);
    });

    it('loads the period and CMPC with a set, even from an active period of 0', () => {
      const trigger = {
        SOCAEN: 1,
        SOCAPRD: 1,
        SOCASEL: 4,
        SOCASELCMP: 1,
        CMPC: 500,
        CMPC_SHDW1: 7,
      };
      const [{ pulses }] = run(
        [{ ...XCMP, ...set('SHDW1', 29, [1, 11]), ...trigger, SHDWBUFPTR_LOADONCE: 1, STARTLD: 1 }],
        70,
      );
      expect(pulses.SOCA).toEqual([8, 38, 68]);
    });

    it('starts the loads of a linked module too', () => {
      const fields = { ...SETS, SHDWBUFPTR_LOADONCE: 1 };
      const [, { A }] = run(
        [fields, { ...fields, WIDE_XLOADLINK: 0 }],
        100,
        writeAt(20, { STARTLD: 1 }),
      );
      expect(widthsOf(A)).toEqual([5, 10]);
    });
  },
  PART,
);

/** A is high from count 0 to 55, and B from 45 to the end: they overlap, and meet at zero. */
const OVERLAPPING: Fields = {
  ...COUNTING,
  TBPRD: 99,
  CMPA: 55,
  CMPB: 45,
  A_ZRO: SET,
  A_CAU: CLEAR,
  B_ZRO: CLEAR,
  B_CBU: SET,
};
const CROSSED: Fields = {
  MINDB_ENABLEA: 1,
  MINDB_ENABLEB: 1,
  SELBLOCKA: 1,
  SELBLOCKB: 1,
  DELAYA: 5,
  DELAYB: 5,
};
const secondPeriod = (edges: Edge[]) => edges.filter(([cycle]) => cycle >= 102 && cycle < 202);

describeBothModels(
  'the output logic',
  (run) => {
    it('keeps each pin low while the other output is high, and for the delay after', () => {
      const [{ A, B }] = run([{ ...OVERLAPPING, ...CROSSED }], 210);
      expect(secondPeriod(A)).toEqual([
        [107, 1],
        [147, 0],
      ]);
      expect(secondPeriod(B)).toEqual([
        [102, 0],
        [162, 1],
      ]);
    });

    it('does the mirror image for active-low pins', () => {
      const activeLow = {
        A_ZRO: CLEAR,
        A_CAU: SET,
        B_ZRO: SET,
        B_CBU: CLEAR,
        INVERTA: 1,
        INVERTB: 1,
        MINDB_POLSELA: 1,
        MINDB_POLSELB: 1,
      };
      const [{ A }] = run([{ ...OVERLAPPING, ...CROSSED, ...activeLow }], 210);
      expect(secondPeriod(A)).toEqual([
        [107, 0],
        [147, 1],
      ]);
    });

    it('replaces a row of the table: here, A and B both high', () => {
      const [{ A }] = run([{ ...OVERLAPPING, BYPASSA: 0, LUTDECA: 0b00100010 }], 210);
      expect(secondPeriod(A)).toEqual([
        [102, 1],
        [147, 0],
      ]);
    });

    it('leaves a pin that a trip has let float', () => {
      const [{ A }] = run(
        [{ ...OVERLAPPING, ...CROSSED, BYPASSA: 0, TZSEL_OSHT: 1 }],
        100,
        trip('TZ1', 20, 21),
      );
      expect(A).toEqual([
        [0, 0],
        [20, 'z'],
      ]);
    });
  },
  PART,
);

describeBothModels(
  'a mix of events',
  (run) => {
    const TRIGGER = {
      CTRMODE: UP_DOWN,
      HSPCLKDIV: 0,
      TBPRD: 50,
      CMPA: 10,
      CMPD: 30,
      SOCAEN: 1,
      SOCAPRD: 1,
      SOCASEL: 3,
    };

    it('is zero and the period after reset', () => {
      expect(run([TRIGGER], 101)[0].pulses.SOCA).toEqual([0, 50, 100]);
    });

    it('is what its register chooses: here, CMPA up and CMPD down', () => {
      expect(run([{ ...TRIGGER, SOCAMIX: 0x204 }], 101)[0].pulses.SOCA).toEqual([10, 70]);
    });
  },
  PART,
);

describe('type 5 in the simulator', () => {
  it("measures a pin that the ICL X-BAR joins to a slower module's", () => {
    // Rows 5 and 7: A of module 2, and A of module 1, which is high for the first 40 of 200 ticks.
    const slow = { ...OVERLAPPING, TBPRD: 199, CMPA: 40 };
    const crossbars = {
      minimumDeadBand: [undefined],
      illegalCombination: [{ module: 1, output: 'A' } as const],
    };
    const setup = {
      ...setupOf([slow, { ...OVERLAPPING, BYPASSA: 0, LUTDECA: 0xa0 }], PART),
      crossbars,
    };
    const [, second] = simulateSteadyState(setup).traces.flatMap(measure);
    expect(second!.A).toMatchObject({ periodCycles: 200, highCycles: 40 });
  });

  it('measures the last set of the longest sequence', () => {
    const setup = setupOf(
      [{ ...SETS, XLOADMODE: 1, RPTBUF3PRD: 7, RPTBUF2PRD: 7, STARTLD: 1 }],
      PART,
    );
    const [only] = simulateSteadyState(setup).traces.flatMap(measure);
    expect(only!.A).toMatchObject({ steady: true, periodCycles: 50, highCycles: 10 });
  });

  it('moves each XCMP edge by its own micro-steps', () => {
    const fine = { EDGMODE: 3, XCMP1HR_ACTIVE: 0x0200, XCMP2HR_ACTIVE: 0x0500 };
    const { modules } = simulate(
      setupOf([{ ...XCMP, ...set('ACTIVE', 99, [10, 20]), ...fine }], PART),
      [],
      50,
    );
    expect([...modules[0]!.A.pin.offsets!]).toEqual([0, 2 * 150, 5 * 150]);
  });

  it("loads micro-steps at the compare's own event with HRLOAD 3", () => {
    const setup = setupOf([{ ...OVERLAPPING, EDGMODE: 2 }], PART);
    const atMatch = { module: 1, register: 'HRCNFG', mask: 0x18, value: 0x18, cause: 0 };
    const { modules } = simulate(
      { ...setup, writes: [...setup.writes, atMatch] },
      writeAt(20, { CMPAHR: 4 }),
      90,
    );
    expect([...modules[0]!.A.pin.offsets!]).toEqual([0, 0, 4 * 150]);
  });

  it('says which compare or block made an edge', () => {
    const split = {
      XCMPSPLIT: 1,
      XCMPB_ALLOC: 6,
      ...set('ACTIVE', 99, [0, 50, 0, 0, 0, 50], GAPS),
    };
    const { modules, reasons } = simulate(
      setupOf([{ ...XCMP, ...split, ...CROSSED }], PART),
      [],
      100,
    );
    const explain = (output: 'A' | 'B', index: number) =>
      explainEdge(reasons, modules[0]!, output, modules[0]![output].pin, index);
    expect(explain('A', 2).sentence).toBe('XCMP2 = 50: clear');
    expect(explain('B', 1)).toEqual({
      sentence: 'The minimum dead band ends',
      causes: [causeOf('DELAYA'), causeOf('MINDB_ENABLEB')],
    });
  });
});
