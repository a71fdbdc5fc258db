/** The type 0 bit layout, written apart from src/chip so that a slip in either one shows. */

/** Register, lowest bit and width. A name that several registers use has a prefix. */
export const FIELDS = {
  CTRMODE: ['TBCTL', 0, 2],
  PHSEN: ['TBCTL', 2, 1],
  PRDLD: ['TBCTL', 3, 1],
  SYNCOSEL: ['TBCTL', 4, 2],
  SWFSYNC: ['TBCTL', 6, 1],
  HSPCLKDIV: ['TBCTL', 7, 3],
  CLKDIV: ['TBCTL', 10, 3],
  PHSDIR: ['TBCTL', 13, 1],
  SYNCI: ['TBSTS', 1, 1],
  CTRMAX: ['TBSTS', 2, 1],
  TBPHS: ['TBPHS', 0, 16],
  TBCTR: ['TBCTR', 0, 16],
  TBPRD: ['TBPRD', 0, 16],
  LOADAMODE: ['CMPCTL', 0, 2],
  LOADBMODE: ['CMPCTL', 2, 2],
  SHDWAMODE: ['CMPCTL', 4, 1],
  SHDWBMODE: ['CMPCTL', 6, 1],
  CMPA: ['CMPA', 0, 16],
  CMPB: ['CMPB', 0, 16],
  A_ZRO: ['AQCTLA', 0, 2],
  A_PRD: ['AQCTLA', 2, 2],
  A_CAU: ['AQCTLA', 4, 2],
  A_CAD: ['AQCTLA', 6, 2],
  A_CBU: ['AQCTLA', 8, 2],
  A_CBD: ['AQCTLA', 10, 2],
  B_ZRO: ['AQCTLB', 0, 2],
  B_PRD: ['AQCTLB', 2, 2],
  B_CAU: ['AQCTLB', 4, 2],
  B_CAD: ['AQCTLB', 6, 2],
  B_CBU: ['AQCTLB', 8, 2],
  B_CBD: ['AQCTLB', 10, 2],
  ACTSFA: ['AQSFRC', 0, 2],
  OTSFA: ['AQSFRC', 2, 1],
  ACTSFB: ['AQSFRC', 3, 2],
  OTSFB: ['AQSFRC', 5, 1],
  RLDCSF: ['AQSFRC', 6, 2],
  CSFA: ['AQCSFRC', 0, 2],
  CSFB: ['AQCSFRC', 2, 2],
  OUT_MODE: ['DBCTL', 0, 2],
  POLSEL: ['DBCTL', 2, 2],
  IN_MODE: ['DBCTL', 4, 2],
  DBRED: ['DBRED', 0, 10],
  DBFED: ['DBFED', 0, 10],
  CHPEN: ['PCCTL', 0, 1],
  OSHTWTH: ['PCCTL', 1, 4],
  CHPFREQ: ['PCCTL', 5, 3],
  CHPDUTY: ['PCCTL', 8, 3],
  TZSEL_CBC: ['TZSEL', 0, 6],
  TZSEL_OSHT: ['TZSEL', 8, 6],
  TZA: ['TZCTL', 0, 2],
  TZB: ['TZCTL', 2, 2],
  TZEINT_CBC: ['TZEINT', 1, 1],
  TZEINT_OST: ['TZEINT', 2, 1],
  TZCLR_INT: ['TZCLR', 0, 1],
  TZCLR_CBC: ['TZCLR', 1, 1],
  TZCLR_OST: ['TZCLR', 2, 1],
  TZFRC_CBC: ['TZFRC', 1, 1],
  TZFRC_OST: ['TZFRC', 2, 1],
  INTSEL: ['ETSEL', 0, 3],
  INTEN: ['ETSEL', 3, 1],
  SOCASEL: ['ETSEL', 8, 3],
  SOCAEN: ['ETSEL', 11, 1],
  SOCBSEL: ['ETSEL', 12, 3],
  SOCBEN: ['ETSEL', 15, 1],
  INTPRD: ['ETPS', 0, 2],
  SOCAPRD: ['ETPS', 8, 2],
  SOCBPRD: ['ETPS', 12, 2],
  ETCLR_INT: ['ETCLR', 0, 1],
  ETCLR_SOCA: ['ETCLR', 2, 1],
  ETCLR_SOCB: ['ETCLR', 3, 1],
  ETFRC_INT: ['ETFRC', 0, 1],
  ETFRC_SOCA: ['ETFRC', 2, 1],
  ETFRC_SOCB: ['ETFRC', 3, 1],
} as const;

export type FieldName = keyof typeof FIELDS;

export const UP = 0;
export const DOWN = 1;
export const UP_DOWN = 2;
export const FROZEN = 3;

export const NOTHING = 0;
export const CLEAR = 1;
export const SET = 2;
export const TOGGLE = 3;

export const AT_ZERO = 0;
export const AT_PERIOD = 1;
export const AT_BOTH = 2;
export const NEVER = 3;

export type Output = 'A' | 'B';
export type CounterEvent = 'ZRO' | 'PRD' | 'CAU' | 'CAD' | 'CBU' | 'CBD';

export function extract(word: number, name: FieldName): number {
  const [, lowestBit, width] = FIELDS[name];
  return (word >> lowestBit) & ((1 << width) - 1);
}
