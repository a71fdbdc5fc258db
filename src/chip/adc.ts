import type { Device, FieldReader, InterruptVector } from './types';

type Start = 'SOCA' | 'SOCB';

/** The ADC of the type 0 parts: SOCA and SOCB of all modules start its two sequencers. */
function sequencerInterrupts(start: Start, selected: FieldReader): string[] {
  const isSet = (field: string): boolean => selected('ADCTRL2', field, 'AdcRegs') === 1;
  const isCascaded = selected('ADCTRL1', 'SEQ_CASC', 'AdcRegs') === 1;
  const sequencer = start === 'SOCA' || isCascaded ? 'SEQ1' : 'SEQ2';
  const startEnable =
    start === 'SOCB' && isCascaded ? 'EPWM_SOCB_SEQ' : `EPWM_${start}_${sequencer}`;
  return isSet(startEnable) && isSet(`INT_ENA_${sequencer}`) ? [`${sequencer}INT`, 'ADCINT'] : [];
}

/** The value of TRIGSEL. The second CPU's timers lie between modules 12 and 13. */
function triggerCode(module: number, start: Start): number {
  return 3 + 2 * module + (start === 'SOCB' ? 1 : 0) + (module > 12 ? 3 : 0);
}

/** The TRIGSEL of the conversion whose end raises this interrupt, if the interrupt is on. */
function triggerOf(
  device: Device,
  vector: InterruptVector,
  selected: FieldReader,
): number | undefined {
  const isType4 = device.epwmType === 4;
  const instance = isType4 ? `Adc${vector.name.charAt(3).toLowerCase()}Regs` : 'AdcRegs';
  const odd = vector.index % 2 === 1 ? vector.index : vector.index - 1;
  const register = `${isType4 ? 'ADC' : ''}INTSEL${odd}N${odd + 1}`;
  if (selected(register, `INT${vector.index}E`, instance) !== 1) return undefined;
  const conversion = selected(register, `INT${vector.index}SEL`, instance) ?? 0;
  // A pair that samples at the same time takes the trigger of its even conversion.
  const even = conversion - (conversion % 2);
  const isPaired = !isType4 && selected('ADCSAMPLEMODE', `SIMULEN${even}`, instance) === 1;
  return selected(`ADCSOC${isPaired ? even : conversion}CTL`, 'TRIGSEL', instance);
}

/**
 * The ADC interrupts that a module's start pulse leads to. A field that `selected` does not know
 * counts as off. Type 2 parts route the pulse through their analog subsystem, which is not followed.
 */
export function adcInterruptsOf(
  device: Device,
  module: number,
  start: Start,
  selected: FieldReader,
): InterruptVector[] {
  const vectors = device.vectors.filter(({ source }) => source === 'adc');
  if (device.epwmType === 2) return [];
  if (device.epwmType === 0) {
    const names = sequencerInterrupts(start, selected);
    return vectors.filter(({ name }) => names.includes(name));
  }
  return vectors.filter(
    (vector) => triggerOf(device, vector, selected) === triggerCode(module, start),
  );
}

export interface ResultRange {
  readonly maximum: number;
  readonly step: number;
}

const LARGEST_RESULT = 4095;

/** What a 12-bit conversion can give in a result register, by its C name: "AdcMirror.ADCRESULT0". */
export function adcResultRange(device: Device, name: string): ResultRange | undefined {
  const [, instance] = /^(Adc\w*)\.ADCRESULT\d+$/.exec(name) ?? [];
  if (instance === undefined) return undefined;
  // The sequencer's own result registers keep the twelve bits at the top of the word.
  const step = device.epwmType === 0 && instance === 'AdcRegs' ? 16 : 1;
  return { maximum: LARGEST_RESULT * step, step };
}
