// The registers of other peripherals that bear on the ePWM. Their other members are absent.
import { CLA_TASKS, hasCla, selectedTrigger } from '../../chip/cla/cla';
import { times } from '../../chip/registers/build';
import { systemRegistersOf } from '../../sim/peripherals';
import type { Device, SystemRegister } from '../../chip/types';
import { TIMERS } from '../../chip/timer/registers';
import { groupBy } from '../../util/group-by';
import { bitFieldsBody, membersBody, type Placed, unsignedOf } from './c-text';
import { constant, type Declaration, record, registerFile } from './declarations';

const VECTOR_TABLE = 'PieVectTable';

/** What TI's CpuTimers.c keeps for each timer. */
const TIMER_VARIABLES = `{
  volatile struct CPUTIMER_REGS *RegsAddr;
  Uint32 InterruptCount;
  float CPUFreqInMHz;
  float PeriodInUSec;
}`;

/** "SysCtrlRegs" is a `struct SYS_CTRL_REGS`. The timers share a tag, and so do the ADCs. */
function tagOf(instance: string): string {
  return instance
    .replace(/^CpuTimer\d/, 'Cputimer')
    .replace(/^Adc[a-e](?=Regs)/, 'Adc')
    .replace(/(?<=[a-z])(?=[A-Z])/g, '_')
    .toUpperCase();
}

function registerMember({ name, address, words, fields }: SystemRegister, base: number): Placed {
  // One field that fills the register under its own name is a plain number in TI's headers.
  const isPlain = fields[0]?.name === name && fields[0].width === 16;
  if (isPlain) return { start: address - base, size: words, declaration: `Uint16 ${name};` };
  const views = `${unsignedOf(words)} all; struct ${bitFieldsBody(fields, words)} bit;`;
  return { start: address - base, size: words, declaration: `union { ${views} } ${name};` };
}

function membersOf(device: Device, instance: string): Placed[] {
  const base = device.instances.get(instance) ?? 0;
  if (instance === VECTOR_TABLE) {
    return device.vectors.map(({ name, address }) => ({
      start: address - base,
      size: 2,
      declaration: `PINT ${name};`,
    }));
  }
  return systemRegistersOf(device)
    .filter((register) => register.instance === instance)
    .map((register) => registerMember(register, base));
}

/** The arguments of InitSysPll, from which the clock is read when its definition is missing. */
function pllConstants(): [string, number][] {
  const numbered = (
    prefix: string,
    count: number,
    code: (n: number) => number,
  ): [string, number][] => times(count, (index) => [`${prefix}${index + 1}`, code(index + 1)]);
  return [
    ...Object.entries({ INT_OSC2: 0, XTAL_OSC: 1, INT_OSC1: 2, XTAL_OSC_SE: 5 }),
    ...Object.entries({ FMULT_0: 0, FMULT_0pt25: 1, FMULT_0pt5: 2, FMULT_0pt75: 3 }),
    ...numbered('IMULT_', 127, (factor) => factor),
    ...numbered('REFDIV_', 8, (divisor) => divisor - 1),
    ...numbered('ODIV_', 8, (divisor) => divisor - 1),
    ...numbered('PLLCLK_BY_', 16, (divisor) => divisor >> 1),
  ];
}

/** TI's macros that force a task. The task has run when they end, so none has to wait. */
export function claMacros(device: Device): string[] {
  if (!hasCla(device)) return [];
  return CLA_TASKS.flatMap(({ index }) =>
    ['', 'andWait'].map(
      (suffix) => `#define Cla1ForceTask${index}${suffix}() asm(" IACK #${1 << (index - 1)}")`,
    ),
  );
}

/** The values that TI's headers give to the triggers of the tasks. */
function claConstants(device: Device): [string, number][] {
  const tasks = CLA_TASKS.map(({ index }) => index);
  if (device.epwmType === 1) {
    return tasks.flatMap((task): [string, number][] => [
      [`CLA_INT${task}_ADCINT${task}`, 0],
      [`CLA_INT${task}_NONE`, 1],
      [`CLA_INT${task}_${task === 8 ? 'CPUTIMER0' : `EPWM${task}`}INT`, 2],
    ]);
  }
  const triggers = times(256, (code): [string, number][] => {
    const trigger = selectedTrigger(device, code);
    if (typeof trigger === 'string') return code === 0 ? [['CLA_TRIG_NOPERPH', 0]] : [];
    const { source, index, name } = trigger;
    if (source === 'adc') return [[`CLA_TRIG_${name.slice(0, 4)}INT${index}`, code]];
    return [[`CLA_TRIG_${source === 'epwm' ? `EPWM${index}INT` : `TINT${index}`}`, code]];
  });
  return triggers.flat();
}

function timerVariables(): Declaration[] {
  const names = TIMERS.map((index) => `CpuTimer${index}`);
  return [
    record('struct', 'CPUTIMER_VARS', () => TIMER_VARIABLES),
    ...names.map((name) => ({ name, text: () => `extern struct CPUTIMER_VARS ${name};` })),
  ];
}

export function systemDeclarations(device: Device): Declaration[] {
  const instances = new Set([
    ...systemRegistersOf(device).map(({ instance }) => instance),
    VECTOR_TABLE,
  ]);
  const registers = [...groupBy([...instances], tagOf)].flatMap(([tag, alike]) => [
    record('struct', tag, () => membersBody(membersOf(device, alike[0]))),
    ...alike.map((instance) => registerFile(tag, instance)),
  ]);
  return [
    { name: 'PINT', text: () => 'typedef void (*PINT)(void);' },
    ...registers,
    ...(device.epwmType >= 4 ? pllConstants() : []).map(constant),
    ...(hasCla(device) ? claConstants(device) : []).map(constant),
    ...timerVariables(),
  ];
}
