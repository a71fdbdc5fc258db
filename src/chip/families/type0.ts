// The parts with a type 0 module, after SPRU566J, SPRAAQ8B, SPRAB26 and SPRUFB0D.
import { times } from '../registers/build';
import { type0Map } from '../registers/maps';
import type { InterruptVector, SystemField } from '../types';
import {
  pieRegisters,
  strided,
  syncChain,
  systemField,
  timerRegisters,
  vector,
  within,
  type Family,
  type Instances,
  type Placement,
} from './build';

/** Where the parts of types 0 and 1 all keep these peripherals. */
export const CLASSIC_INSTANCES: Instances = {
  DevEmuRegs: 0x880,
  FlashRegs: 0xa80,
  CsmRegs: 0xae0,
  ECanaRegs: 0x6000,
  ECanaMboxes: 0x6100,
  ECap1Regs: 0x6a00,
  ECap2Regs: 0x6a20,
  ECap3Regs: 0x6a40,
  EQep1Regs: 0x6b00,
  EQep2Regs: 0x6b40,
  GpioCtrlRegs: 0x6f80,
  GpioDataRegs: 0x6fc0,
  GpioIntRegs: 0x6fe0,
  SysCtrlRegs: 0x7010,
  SpiaRegs: 0x7040,
  SciaRegs: 0x7050,
  XIntruptRegs: 0x7070,
  AdcRegs: 0x7100,
  ScibRegs: 0x7750,
  I2caRegs: 0x7900,
};

const F280X_INSTANCES: Instances = {
  ...CLASSIC_INSTANCES,
  AdcMirror: 0xb00,
  ECanbRegs: 0x6200,
  ECanbMboxes: 0x6300,
  ECap4Regs: 0x6a60,
};

const F2833X_INSTANCES: Instances = {
  ...F280X_INSTANCES,
  XintfRegs: 0xb20,
  DmaRegs: 0x1000,
  McbspaRegs: 0x5000,
  McbspbRegs: 0x5040,
  ECap5Regs: 0x6a80,
  ECap6Regs: 0x6aa0,
  ScicRegs: 0x7770,
};

export const systemControl = within('SysCtrlRegs', true);

function moduleClocks(first: number, count: number): SystemField[] {
  return times(count, (bit) =>
    systemField(`EPWM${first + bit}ENCLK`, bit, 'moduleClock', { index: first + bit }),
  );
}

/** The clock gates, PIE and timers of types 0 and 1. */
export function classicRegisters(modules: number): Placement[] {
  return [
    systemControl('PCLKCR0', 0x0c, [systemField('TBCLKSYNC', 2, 'timeBaseClockSync')]),
    systemControl('PCLKCR1', 0x0d, moduleClocks(1, Math.min(modules, 8))),
    ...(modules > 8 ? [systemControl('PCLKCR2', 0x09, moduleClocks(9, modules - 8))] : []),
    ...pieRegisters(8),
    ...timerRegisters(),
  ];
}

export function pllRegisters(
  multiplierBits: number,
  divider = systemField('DIVSEL', [8, 7], 'clockTree'),
): Placement[] {
  return [
    systemControl('PLLSTS', 0x01, [divider]),
    systemControl('PLLCR', 0x11, [systemField('DIV', [multiplierBits - 1, 0], 'clockTree')]),
  ];
}

function sequencerRegisters(): Placement[] {
  const adc = within('AdcRegs', false);
  const control = (name: string, bit: number): SystemField => systemField(name, bit, 'adcControl');
  return [
    adc('ADCTRL1', 0, [control('SEQ_CASC', 4)]),
    adc('ADCTRL2', 1, [
      control('EPWM_SOCB_SEQ2', 0),
      control('INT_MOD_SEQ2', 2),
      control('INT_ENA_SEQ2', 3),
      control('EPWM_SOCA_SEQ1', 8),
      control('INT_MOD_SEQ1', 10),
      control('INT_ENA_SEQ1', 11),
      control('EPWM_SOCB_SEQ', 15),
    ]),
    adc('ADCST', 0x19, [control('INT_SEQ1_CLR', 4), control('INT_SEQ2_CLR', 5)]),
  ];
}

export function classicVector(
  name: string,
  source: InterruptVector['source'],
  index: number,
  group: number,
  channel: number,
): InterruptVector {
  return vector(name, source, index, [group, channel], `${name}_ISR`);
}

export function classicVectors(modules: number, timer1: string): InterruptVector[] {
  return [
    classicVector('TINT0', 'cpuTimer', 0, 1, 7),
    vector(timer1, 'cpuTimer', 1, [13], 'INT13_ISR'),
    vector('TINT2', 'cpuTimer', 2, [14], 'INT14_ISR'),
    ...times(modules, (at) => {
      const tripGroup = at < 8 ? 2 : 10;
      return [
        classicVector(`EPWM${at + 1}_TZINT`, 'tripZone', at + 1, tripGroup, (at % 8) + 1),
        classicVector(`EPWM${at + 1}_INT`, 'epwm', at + 1, tripGroup + 1, (at % 8) + 1),
      ];
    }).flat(),
  ];
}

function vectorsWithSequencer(modules: number): InterruptVector[] {
  return [
    ...classicVectors(modules, 'XINT13'),
    classicVector('SEQ1INT', 'adc', 1, 1, 1),
    classicVector('SEQ2INT', 'adc', 2, 1, 2),
    // Either sequencer raises this one.
    classicVector('ADCINT', 'adc', 0, 1, 6),
  ];
}

function f280xRegisters(modules: number): Placement[] {
  return [
    ...classicRegisters(modules),
    ...pllRegisters(4, systemField('CLKINDIV', 1, 'clockTree')),
    ...sequencerRegisters(),
  ];
}

const TYPE_0 = {
  epwmType: 0,
  registerMap: type0Map,
  moduleBases: [...strided(0x6800, 0x40, 8), ...strided(0x6600, 0x40, 8)],
  microStepPicoseconds: 150,
} as const;

const F280X: Family = {
  ...TYPE_0,
  family: 'F280x',
  syncSources: syncChain(6),
  peripherals: () => ({
    instances: F280X_INSTANCES,
    registers: f280xRegisters(6),
    vectors: vectorsWithSequencer(6),
  }),
  parts: [
    ['F2809', 6, 6, 100],
    ['F2808', 6, 4, 100],
    ['F2806', 6, 4, 100],
    ['F2802', 3, 3, 100],
    ['F2801', 3, 3, 100],
  ],
};

const F2801X: Family = {
  ...F280X,
  family: 'F2801x',
  parts: [
    ['F28016', 4, 4, 60],
    ['F28015', 4, 4, 60],
  ],
};

const F2804X: Family = {
  ...TYPE_0,
  family: 'F2804x',
  syncSources: syncChain(16),
  syncSelectors: [5, 9, 13].map((module) => ({
    module,
    register: 'GPAMCFG',
    field: 'EPWMMODE',
    sources: [module - 1, module - 1, module - 1, 1],
  })),
  peripherals: () => ({
    instances: F280X_INSTANCES,
    registers: [
      ...f280xRegisters(16),
      within('GpioCtrlRegs', true)(
        'GPAMCFG',
        0x0e,
        [systemField('EPWMMODE', [1, 0], 'syncScheme')],
        2,
      ),
    ],
    vectors: vectorsWithSequencer(16),
  }),
  parts: [['F28044', 16, 16, 100]],
};

const F2833X: Family = {
  ...TYPE_0,
  family: 'F2833x',
  syncSources: syncChain(6, [4]),
  dmaBase: 0x5800,
  peripherals: () => ({
    instances: F2833X_INSTANCES,
    registers: [
      ...classicRegisters(6),
      ...pllRegisters(4),
      systemControl('MAPCNF', 0x1e, [systemField('MAPEPWM', 0, 'dmaMapping')]),
      ...sequencerRegisters(),
    ],
    vectors: vectorsWithSequencer(6),
  }),
  parts: [
    ['F28335', 6, 6, 150],
    ['F28334', 6, 6, 150],
    ['F28333', 6, 6, 100],
    ['F28332', 6, 4, 100],
  ],
};

const F2823X: Family = {
  ...F2833X,
  family: 'F2823x',
  parts: [
    ['F28235', 6, 6, 150],
    ['F28234', 6, 6, 150],
    ['F28232', 6, 4, 100],
  ],
};

const C2834X: Family = {
  ...TYPE_0,
  family: 'C2834x',
  syncSources: syncChain(9, [4, 7]),
  microStepPicoseconds: 60,
  peripherals: () => ({
    instances: F2833X_INSTANCES,
    registers: [...classicRegisters(9), ...pllRegisters(5)],
    vectors: classicVectors(9, 'XINT13'),
  }),
  parts: [
    ['C28346', 9, 9, 300],
    ['C28345', 9, 9, 200],
    ['C28344', 9, 9, 300],
    ['C28343', 9, 9, 200],
    ['C28342', 6, 6, 300],
    ['C28341', 6, 6, 200],
  ],
};

export const TYPE_0_FAMILIES: readonly Family[] = [F280X, F2801X, F2804X, F2833X, F2823X, C2834X];
