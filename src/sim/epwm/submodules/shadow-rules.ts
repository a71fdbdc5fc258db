/** Which registers have a shadow, and which fields govern each. */
import { CMPA_DOWN, CMPA_UP, CMPB_DOWN, CMPB_UP } from './events';

export type FieldPath = readonly [register: string, field: string];

export interface ShadowRule {
  readonly registers: readonly string[];
  /** The field, and its value that turns the shadow off. */
  readonly immediate: readonly [FieldPath, number];
  /** Absent where the load is always at zero. */
  readonly load?: FieldPath;
  /** What load mode 3 means on type 5, where it is not "never". */
  readonly atMatch?: number;
  readonly sync?: FieldPath;
  readonly full?: FieldPath;
  /** Its field in GLDCFG. */
  readonly global: string;
  /** The shadowed bits, if not all. */
  readonly mask?: number;
  /** An immediate write leaves the shadow as it was. */
  readonly goesStale?: boolean;
  /** Its load can change a pin by itself. The other registers act only through events. */
  readonly actsAtOnce?: boolean;
}

function compareRule(letter: string, control: string, global: string): ShadowRule {
  return {
    registers: [`CMP${letter}`],
    immediate: [[control, `SHDW${letter}MODE`], 1],
    load: [control, `LOAD${letter}MODE`],
    sync: [control, `LOAD${letter}SYNC`],
    full: [control, `SHDW${letter}FULL`],
    global,
  };
}

function fineCompareRule(letter: string, load: FieldPath): ShadowRule {
  const main = compareRule(letter, 'CMPCTL', `CMP${letter}_CMP${letter}HR`);
  const atMatch = letter === 'A' ? CMPA_UP | CMPA_DOWN : CMPB_UP | CMPB_DOWN;
  return { ...main, registers: [`CMP${letter}HR`], load, atMatch, full: undefined };
}

function actionRule(letter: string): ShadowRule {
  return {
    registers: [`AQCTL${letter}`, `AQCTL${letter}2`],
    immediate: [['AQCTL', `SHDWAQ${letter}MODE`], 0],
    load: ['AQCTL', `LDAQ${letter}MODE`],
    sync: ['AQCTL', `LDAQ${letter}SYNC`],
    global: `AQCTL${letter}_AQCTL${letter}2`,
  };
}

function delayRule(edge: string): ShadowRule {
  return {
    registers: [`DB${edge}`],
    immediate: [['DBCTL', `SHDWDB${edge}MODE`], 0],
    load: ['DBCTL', `LOAD${edge}MODE`],
    global: `DB${edge}_DB${edge}HR`,
    actsAtOnce: true,
  };
}

function fineDelayRule(edge: string): ShadowRule {
  return { ...delayRule(edge), registers: [`DB${edge}HR`], load: ['HRCNFG2', `CTLMODEDB${edge}`] };
}

export const SHADOW_RULES: readonly ShadowRule[] = [
  {
    registers: ['TBPRD', 'TBPRDHR'],
    immediate: [['TBCTL', 'PRDLD'], 1],
    sync: ['TBCTL2', 'PRDLDSYNC'],
    global: 'TBPRD_TBPRDHR',
  },
  compareRule('A', 'CMPCTL', 'CMPA_CMPAHR'),
  compareRule('B', 'CMPCTL', 'CMPB_CMPBHR'),
  compareRule('C', 'CMPCTL2', 'CMPC'),
  compareRule('D', 'CMPCTL2', 'CMPD'),
  fineCompareRule('A', ['HRCNFG', 'HRLOAD']),
  fineCompareRule('B', ['HRCNFG', 'HRLOADB']),
  actionRule('A'),
  actionRule('B'),
  {
    registers: ['AQCSFRC'],
    immediate: [['AQSFRC', 'RLDCSF'], 3],
    load: ['AQSFRC', 'RLDCSF'],
    global: 'AQCSFRC',
    goesStale: true,
    actsAtOnce: true,
  },
  delayRule('RED'),
  delayRule('FED'),
  fineDelayRule('RED'),
  fineDelayRule('FED'),
  {
    registers: ['DBCTL'],
    immediate: [['DBCTL2', 'SHDWDBCTLMODE'], 0],
    load: ['DBCTL2', 'LOADDBCTLMODE'],
    global: 'DBCTL',
    mask: 0x3f,
    actsAtOnce: true,
  },
];
