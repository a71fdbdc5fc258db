/** The events that pass between submodules. Those of one TBCLK edge travel as one set of bits. */

export const ZERO = 1 << 0;
export const PERIOD = 1 << 1;
/** A sync pulse takes effect, whether or not it loads the phase. */
export const SYNC = 1 << 2;

/** Each compare has its up event, with its down event in the next bit. */
export const CMPA_UP = 1 << 3;
export const CMPA_DOWN = 1 << 4;
export const CMPB_UP = 1 << 5;
export const CMPB_DOWN = 1 << 6;
export const CMPC_UP = 1 << 7;
export const CMPC_DOWN = 1 << 8;
export const CMPD_UP = 1 << 9;
export const CMPD_DOWN = 1 << 10;

export const T1 = 1 << 11;
export const T2 = 1 << 12;

/** Indexed by a load mode such as LOADAMODE or CBCPULSE. */
const LOAD_EVENTS = [ZERO, PERIOD, ZERO | PERIOD, 0];

export function loadEvents(mode: number): number {
  return LOAD_EVENTS[mode] ?? 0;
}
