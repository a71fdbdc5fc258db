/** Settings that the guide's figures have in common. */
import { CLEAR, DOWN, SET, UP, UP_DOWN } from '../reference/fields';

/** These three make a tick one SYSCLK cycle. */
export const up = (TBPRD: number) => ({ CTRMODE: UP, HSPCLKDIV: 0, TBPRD });
export const down = (TBPRD: number) => ({ CTRMODE: DOWN, HSPCLKDIV: 0, TBPRD });
export const upDown = (TBPRD: number) => ({ CTRMODE: UP_DOWN, HSPCLKDIV: 0, TBPRD });

export const HIGH_UNTIL_CMPA = { A_ZRO: SET, A_CAU: CLEAR };
export const HIGH_FROM_CMPA = { A_PRD: CLEAR, A_CAU: SET };
export const HIGH_ABOVE_CMPA = { A_CAU: SET, A_CAD: CLEAR };
export const HIGH_ABOVE_CMPB = { B_CBU: SET, B_CBD: CLEAR };

export const MASTER = { PHSEN: 0, SYNCOSEL: 1 };
export const SLAVE = { PHSEN: 1, SYNCOSEL: 0 };
export const INDEPENDENT = { PHSEN: 0, SYNCOSEL: 3 };

export const complementary = (DBRED: number, DBFED: number) => ({
  OUT_MODE: 3,
  POLSEL: 2,
  DBRED,
  DBFED,
});

/** The codes of TZCTL. */
export const TRIP_FLOAT = 0;
export const TRIP_HIGH = 1;
export const TRIP_LOW = 2;
export const TRIP_IGNORE = 3;
