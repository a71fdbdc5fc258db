/** Which ISRs matter to the ePWM, and what keeps one from running. */
import type { Analysis, Isr } from '../../analysis/types';
import { hasTrait } from '../../c/special-names';
import { moduleName } from '../../chip/addresses';
import { interruptFlagOf } from '../../chip/adc';
import type { FieldName } from '../../chip/path/gate';
import type { InterruptVector } from '../../chip/types';
import { viewOf } from './setup-view';
import { hasUnreachedWrite } from './unseen-code';

const COMMENTS_AND_DEFINES = /\/\/.*|\/\*[^]*?\*\/|#\s*define\s+EINT\b.*/g;
const EINT =
  /\bEINT\b|clrc\s+INTM|_enable_interrupts|(Interrupt_enable(Master|Global)|CPU_enableGlobalInts)\s*\((?!\s*void)/i;

/** It serves a module's interrupt, or it writes a module. */
export function concernsPwm({ writes }: Analysis, { name, vectors }: Isr): boolean {
  return (
    vectors.some(({ source }) => source === 'epwm' || source === 'tripZone') ||
    writes.some(({ entry }) => entry === name)
  );
}

function bareCode(text: string): string {
  return text.replace(COMMENTS_AND_DEFINES, '');
}

/** Whether code that no run came to, or that was not found, may turn the interrupt on. */
function mayBeEnabledUnseen(
  { project, sources, missingCalls }: Analysis,
  statement: RegExp,
): boolean {
  return (
    missingCalls.some(
      ({ name }) =>
        hasTrait(name, 'enablesInterrupts') || /enable.*(int|pie)|(int|pie).*enable/i.test(name),
    ) || [...sources.keys()].some((file) => statement.test(project.derive(file, bareCode)))
  );
}

function offInModule(analysis: Analysis, { source, index }: InterruptVector): string | undefined {
  const register = source === 'epwm' ? 'ETSEL' : 'TZEINT';
  const view = viewOf(analysis, index);
  const fields = view?.state.registers.get(register)?.register.fields ?? [];
  const paths = source === 'epwm' ? ['ETSEL.INTEN'] : fields.map(({ name }) => `TZEINT.${name}`);
  const isOff = view
    ? paths.every((path) => view.constant(path) === 0 && !view.isEverOtherThan(path, 0))
    : !hasUnreachedWrite(analysis, index, register);
  return isOff
    ? `${source === 'epwm' ? 'ETSEL.INTEN' : register} of ${moduleName(index)}`
    : undefined;
}

/** Only in a program that sets the ADC's triggers itself. */
function offInAdc({ system, device }: Analysis, vector: InterruptVector): string | undefined {
  const enables = interruptFlagOf(device.value, vector)?.enables ?? [];
  const [first] = enables;
  const isSetUp = system
    .managing('adcControl')
    .some(({ register }) => register.instance === first?.instance);
  return first && isSetUp && enables.every((name) => system.isNeverSet(name))
    ? `${first.instance}.${first.register}.${first.field}`
    : undefined;
}

function offAtSource(analysis: Analysis, vector: InterruptVector): string | undefined {
  if (vector.source === 'adc') return offInAdc(analysis, vector);
  return vector.source === 'cpuTimer' ? undefined : offInModule(analysis, vector);
}

/** Driverlib's call for this interrupt, or for one that a variable or a macro names. */
function enablingCall({ name, source, index }: InterruptVector): string {
  const own = {
    epwm: `EPWM${index}`,
    tripZone: `EPWM${index}_TZ`,
    cpuTimer: `TIMER${index}`,
  }[source as string];
  const constant = own ?? name.replace('_INT', '');
  return `Interrupt_enable\\s*\\(\\s*(INT_${constant}\\b|(?!INT_(EPWM|ADC|TIMER)|uint32_t)\\w)`;
}

/** The channel's bit, if no code that was found sets it. */
export function unsetInPie(analysis: Analysis, vector: InterruptVector): FieldName | undefined {
  if (vector.channel === undefined) return undefined;
  const [register, field] = [`PIEIER${vector.group}`, `INTx${vector.channel}`];
  const name = { instance: 'PieCtrlRegs', register, field };
  if (analysis.system.attempts(name).some(({ value }) => value !== 0)) return undefined;
  const statement = `${register}\\.(all\\s*\\|=|bit\\.${field}\\s*=\\s*[^0\\s])|${enablingCall(vector)}`;
  return mayBeEnabledUnseen(analysis, new RegExp(statement)) ? undefined : name;
}

function offInPie(analysis: Analysis, vector: InterruptVector): string | undefined {
  const { system } = analysis;
  const name = unsetInPie(analysis, vector);
  // With no enable and no reset of the PIE in sight, it may be set up in a way that is not followed.
  const isOff = name && (system.managing('pieGroupEnable').length > 0 || system.value(name) === 0);
  return isOff ? `${name.register}.${name.field}` : undefined;
}

function offInCpu(analysis: Analysis, isr: Isr, vector: InterruptVector): string | undefined {
  const line = `M_INT${vector.group}`;
  const statement = new RegExp(`IER\\s*\\|?=[^;]*${line}\\b|${enablingCall(vector)}`);
  if (isr.isLineOff && !mayBeEnabledUnseen(analysis, statement)) return `${line} in IER`;
  return isr.lacksEint && !mayBeEnabledUnseen(analysis, EINT)
    ? "the CPU's global enable (EINT)"
    : undefined;
}

/** The first enable on the interrupt's way that nothing in the whole program sets. */
export function missingEnable(analysis: Analysis, isr: Isr): string | undefined {
  const [vector, other] = isr.vectors;
  const { wholeProgram, intact } = analysis.reading;
  if (!vector || other || vector.source.startsWith('cla') || !wholeProgram || !intact)
    return undefined;
  return (
    offAtSource(analysis, vector) ?? offInPie(analysis, vector) ?? offInCpu(analysis, isr, vector)
  );
}
