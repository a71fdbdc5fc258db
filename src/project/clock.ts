import { BUILT_IN } from '../c/source';
import { formatFrequency } from '../chip/units';
import { basename } from './paths';
import {
  INTERNAL_OSCILLATOR_HZ,
  type Macro,
  type PllSetUp,
  readPll,
  usualOscillators,
} from './pll';
import { isClockSetting } from './problems';
import type { ClockEvidence, Detected, Project, ProjectSettings } from './types';

interface Stated {
  readonly hertz: number;
  readonly reason: string;
}

/** What projects call the oscillator's frequency, in hertz or megahertz. */
const OSCILLATOR_MACROS = [
  'DEVICE_OSCSRC_FREQ',
  'MW_CLOCKING_OSCCLK',
  'OSCCLK_FREQ',
  'OSCCLK',
  'XTAL_FREQ',
  'OSC_FREQ',
];

/** The same for SYSCLK. */
const CLOCK_MACROS = [
  'DEVICE_SYSCLK_FREQ',
  'MW_CLOCKING_CLOSESTCPUCLOCK',
  'USER_SYSTEM_FREQ_MHz',
  'SYSTEM_FREQUENCY',
];

const CLOCK_SWITCHES = [300, 250, 200, 150, 120, 100, 90, 80, 60, 50, 40];
const COMMON_CRYSTALS_MHZ = [10, 20, 25, 30, 12, 15, 16, 24];
const SLOWEST_HZ = 1e6;
const FASTEST_HZ = 300e6;

/** Looks in every unit parsed so far. What a built-in header says is no evidence. */
function macroOf(project: Project, name: string): Macro | undefined {
  for (const unit of project.units) {
    const macro = unit.macro(name);
    if (!macro || macro.span.file.startsWith(BUILT_IN)) continue;
    const reason = `${name} in ${basename(macro.span.file)}`;
    return { text: macro.text, value: unit.constantValue(name), reason };
  }
  return undefined;
}

function frequencyMacros(project: Project, names: readonly string[]): Stated[] {
  return names.flatMap((name) => {
    const { value, reason = '' } = macroOf(project, name) ?? {};
    return value ? { hertz: value < 1000 ? value * 1e6 : value, reason } : [];
  });
}

/** CPU_RATE is a rounded period in nanoseconds: 6.667 stands for 150 MHz, and 8.33 for 120 MHz. */
function fromCpuRate(nanoseconds: number): number {
  const megahertz = 1000 / nanoseconds;
  const round = Math.round(megahertz * 2) / 2;
  return Math.round((Math.abs(round / megahertz - 1) < 0.001 ? round : megahertz) * 1e6);
}

/** The clocks that the project's macros claim, most trusted first. */
function statedClocks(project: Project): Stated[] {
  const rate = macroOf(project, 'CPU_RATE');
  const switches = CLOCK_SWITCHES.flatMap((megahertz) => {
    const macro = macroOf(project, `CPU_FRQ_${megahertz}MHZ`);
    return macro?.value ? { hertz: megahertz * 1e6, reason: macro.reason } : [];
  });
  return [
    ...frequencyMacros(project, CLOCK_MACROS),
    ...(rate?.value ? [{ hertz: fromCpuRate(rate.value), reason: rate.reason }] : []),
    ...switches,
  ];
}

function throughPll(
  project: Project,
  pll: PllSetUp,
  stated: readonly Stated[],
  isPlausible: (hertz: number) => boolean,
): Detected<number> | undefined {
  const from = (oscillatorHz: number): Detected<number> => ({
    value: Math.round(oscillatorHz * pll.ratio),
    basis: 'detected',
    reason: `${pll.reason}, with a ${formatFrequency(oscillatorHz)} oscillator`,
  });
  const fitting = (oscillators: readonly number[]): Detected<number>[] =>
    oscillators.map(from).filter(({ value }) => isPlausible(value));
  const isStated = ({ value }: Detected<number>): boolean =>
    stated.some(({ hertz }) => Math.abs(hertz / value - 1) < 0.002);
  if (pll.onChip) return fitting([INTERNAL_OSCILLATOR_HZ])[0];
  const [declared] = fitting(frequencyMacros(project, OSCILLATOR_MACROS).map(({ hertz }) => hertz));
  if (declared) return declared;
  // Code cannot tell which crystal is on the board. The stated clock can, unless it is stale.
  const device = project.device.value;
  const crystals = macroOf(project, '_LAUNCHXL_F28379D') ? [10e6] : usualOscillators(device, pll);
  const usual = fitting(crystals);
  // TI's headers state the highest clock, and are often left so when the multiplier is lowered.
  const mayBeStale = ({ value }: Detected<number>): boolean =>
    value === device.maxSysclkHz && fitting(crystals.slice(0, 1)).length > 0;
  const agreed = fitting([...crystals, ...COMMON_CRYSTALS_MHZ.map((megahertz) => megahertz * 1e6)]);
  return agreed.find((clock) => isStated(clock) && !mayBeStale(clock)) ?? usual[0];
}

/** SYSCLK in hertz. Call it after the set-up run, which parses the files that say most about it. */
export function detectClock(
  project: Project,
  evidence: ClockEvidence,
  { sysclkMHz }: ProjectSettings,
): Detected<number> {
  if (sysclkMHz !== undefined && isClockSetting(sysclkMHz)) {
    return { value: Math.round(sysclkMHz * 1e6), basis: 'setting', reason: 'the clock setting' };
  }
  const device = project.device.value;
  // A part that is not supported has its own PLL and top speed, and not those of its stand-in.
  const isSupported = project.unsupportedDevice === undefined;
  const fastest = isSupported ? device.maxSysclkHz : FASTEST_HZ;
  const isPlausible = (hertz: number): boolean => hertz >= SLOWEST_HZ && hertz <= fastest * 1.002;
  const stated = statedClocks(project).filter(({ hertz }) => isPlausible(hertz));
  const pll = isSupported && readPll(device, evidence, (name) => macroOf(project, name));
  const computed = pll && throughPll(project, pll, stated, isPlausible);
  if (computed) return computed;
  const [first] = stated;
  if (first) return { value: first.hertz, basis: 'detected', reason: first.reason };
  const reason = `the highest clock of the ${device.name}`;
  return { value: device.maxSysclkHz, basis: 'assumed', reason };
}
