import type { AnalysisOptions } from '../../src/analysis/types';
import { hover } from '../../src/explain/hover';
import { analyseSource, FILE } from '../helpers/analyse';

/** Marks the cursor in a source. A bar would clash with C's own. */
const CURSOR = '¦';

export function atCursor(marked: string) {
  return { text: marked.replace(CURSOR, ''), offset: marked.indexOf(CURSOR) };
}

export interface Options extends AnalysisOptions {
  /** Further files, by absolute path. */
  files?: Record<string, string>;
}

export function markdownAt(marked: string, { files, ...options }: Options = {}) {
  const { text, offset } = atCursor(marked);
  return hover(analyseSource({ [FILE]: text, ...files }, options), offset)?.markdown;
}

/** The hover as it reads: without emphasis, escapes, image data and the rules of tables. */
export function hoverAt(marked: string, options?: Options) {
  return markdownAt(marked, options)
    ?.replace(/\(data:[^)]*\)|\*\*|\\|&ensp;/g, '')
    .replace(/[ |]+/g, ' ');
}

/** EPwm1 at 150 MHz ÷ 2 ÷ 1200 = 62.5 kHz, with A high above CMPA; then the given statements. */
export function upDown(statements = '') {
  return `void setUp(Uint16 duty) {
    EPwm1Regs.TBCTL.bit.CTRMODE = TB_COUNT_UPDOWN;
    EPwm1Regs.TBPRD = 600;
    EPwm1Regs.AQCTLA.bit.CAU = AQ_SET;
    EPwm1Regs.AQCTLA.bit.CAD = AQ_CLEAR;
    ${statements}
  }`;
}

/** A stand-in for driverlib's header, for an F28379D. */
export const DRIVERLIB = {
  '/firmware/driverlib/sysctl.h': '',
  '/firmware/driverlib/epwm.h': `
    #define HWREGH(address) (*((volatile unsigned int *)(address)))
    static inline void EPWM_setTimeBasePeriod(unsigned long base, unsigned int count) {
      HWREGH(base + 0x63) = count;
    }
    static inline void EPWM_setTimeBaseCounterMode(unsigned long base, unsigned int mode) {
      HWREGH(base) &= ~3U;
      HWREGH(base) |= mode;
    }
    static inline void EPWM_setClockPrescaler(unsigned long base, unsigned int low, unsigned int high) {
      HWREGH(base) = (HWREGH(base) & ~0x1F80U) | (low << 10) | (high << 7);
    }`,
};
