/** The CPU's side of an interrupt: INTM, IER, and the ISR that the vector table names. */
import { outermost } from '../c/source';
import { hasTrait } from '../c/special-names';
import type { FunctionDefinition } from '../c/syntax';
import { retriggeredInterrupts } from '../chip/adc';
import { claTriggerOf } from '../chip/cla/cla';
import type { FieldReader, InterruptVector } from '../chip/types';
import type { Firmware } from '../firmware/firmware';
import { SystemState } from '../firmware/hardware/system-state';
import { findIsrs } from '../firmware/isrs';
import type { Callable } from '../interpreter/machine-api';
import { AdcTriggers } from '../sim/adc/adc-triggers';
import { Cla } from '../sim/cla/cla';
import type { System } from '../sim/peripheral';
import { Pie } from '../sim/pie/pie';
import type { Simulator } from '../sim/simulator';
import { isNeverCleared } from '../analysis/path/adc-flags';
import type { Analysis } from '../analysis/types';

export interface Line {
  readonly vector: InterruptVector;
  readonly callable: Callable;
  /** The ISR may acknowledge its group in code that is out of sight. */
  readonly acknowledgesUnseen: boolean;
  calls: number;
}

const halting = new WeakMap<FunctionDefinition, boolean>();

/** TI's default table sends every vector to a function that halts. */
function halts(firmware: Firmware, callable: Callable): boolean {
  const isHalting = halting.get(callable.node) ?? firmware.endsInLoop(callable);
  halting.set(callable.node, isHalting);
  return isHalting;
}

function lineOf(
  { handlers, missingCalls }: Analysis,
  vector: InterruptVector,
  callable: Callable,
): Line {
  const { name } = callable.node;
  const acknowledgesUnseen =
    !handlers.find((it) => it.name === name)?.complete ||
    missingCalls.some(
      (call) => call.entry === name && hasTrait(call.name, 'acknowledgesInterrupt'),
    );
  return { vector, callable, acknowledgesUnseen, calls: 0 };
}

/** The lowest address has the highest priority, and comes first. */
function linesOf(firmware: Firmware, analysis: Analysis): Line[] {
  const lines = findIsrs(firmware).flatMap(({ callable, vectors }) => {
    const { name } = callable.node;
    const isr = analysis.handlers.find((it) => it.name === name);
    if (vectors.length === 0 || (!isr && halts(firmware, callable))) return [];
    return vectors.map((vector) => lineOf(analysis, vector, callable));
  });
  // A CLA task starts sooner than an ISR on the same trigger.
  const rank = ({ vector }: Line): number =>
    vector.source === 'claTask' ? vector.index : vector.address;
  return lines.sort((left, right) => rank(left) - rank(right));
}

/** What `ConfigCpuTimer(&CpuTimer0, megahertz, microseconds)` would put in PRD, where it is out of sight. */
function configuredPeriod({ recorder, project }: Firmware, instance: string): number | undefined {
  const call = [...recorder.setupCalls.values()]
    .filter(({ name, found, span }) => {
      if (!hasTrait(name, 'configuresCpuTimer') || found) return false;
      const { file, start, end } = outermost(span);
      return project.textOf(file)?.slice(start, end).includes(instance.replace('Regs', ''));
    })
    .at(-1);
  const [, megahertz, microseconds] = call?.arguments ?? [];
  return megahertz && microseconds ? Math.round(megahertz * microseconds) - 1 : undefined;
}

/** The chip as the firmware has set it up, and the ISRs that it has installed. */
export function systemOf(
  firmware: Firmware,
  analysis: Analysis,
): System & { readonly lines: Line[] } {
  const state = new SystemState(analysis.device.value, (cell) => firmware.bus.registers.get(cell));
  const periods = new Map<string, number | undefined>();
  const field: FieldReader = (register, name, instance) => {
    const value = state.field(register, name, instance);
    if (value !== undefined || register !== 'PRD') return value;
    if (!periods.has(instance)) periods.set(instance, configuredPeriod(firmware, instance));
    return periods.get(instance);
  };
  const lines = linesOf(firmware, analysis);
  const served = lines.flatMap(({ vector }) => {
    const isTask = vector.source === 'claTask';
    const trigger = isTask ? claTriggerOf(analysis.device.value, vector.index, field) : 'other';
    return typeof trigger === 'string' ? [vector] : [vector, trigger];
  });
  const neverCleared = lines
    .map(({ vector }) => vector)
    .filter((vector) => isNeverCleared(analysis.system, vector));
  return { field, lines, served: [...new Set(served)], neverCleared };
}

export class Cpu {
  /** It grows when an ISR installs another one. */
  readonly lines: Line[];
  private readonly table: SystemState;
  readonly pie: Pie;
  readonly adc: AdcTriggers;
  readonly cla: Cla;
  /** The ADC restarts itself, or the main loop starts it, or its own ISR does. */
  readonly freeRunning: readonly InterruptVector[];
  private readonly enablesUnseen: boolean;
  /** The CPU restores INTM and IER after each ISR, so these stay as they are now. */
  private readonly masks: ReadonlyMap<InterruptVector, string | undefined>;

  constructor(
    private readonly firmware: Firmware,
    private readonly analysis: Analysis,
    system: ReturnType<typeof systemOf>,
    simulator: Simulator,
  ) {
    const { cpu } = firmware.machine;
    const { lines, field, served } = system;
    this.lines = lines;
    this.table = new SystemState(analysis.device.value, (cell) => firmware.bus.registers.get(cell));
    this.pie = simulator.find(Pie);
    this.cla = simulator.find(Cla);
    this.adc = simulator.find(AdcTriggers);
    this.enablesUnseen = firmware.recorder.missingCalls.some(({ name }) =>
      hasTrait(name, 'enablesInterrupts'),
    );
    const maskOf = ({ group, address }: InterruptVector): string | undefined => {
      if (firmware.bus.vectorsLackingEallow.get(address))
        return 'its vector is written without EALLOW';
      if (cpu.interrupts === 'off') return 'set-up ends without EINT';
      return cpu.lineEnabled(group) === 'off' ? `IER does not enable INT${group}` : undefined;
    };
    this.masks = new Map(
      this.enablesUnseen ? [] : served.map((vector) => [vector, maskOf(vector)]),
    );
    const restarted = analysis.systemWrites.flatMap(({ register, field, value, phase, entry }) =>
      (value === 1 ? this.adc.startedBy(register.instance, field) : []).filter(
        (vector) =>
          phase === 'loop' ||
          lines.some((it) => it.vector === vector && it.callable.node.name === entry),
      ),
    );
    const retriggered = retriggeredInterrupts(analysis.device.value, field);
    this.freeRunning = served.filter((vector) => [...retriggered, ...restarted].includes(vector));
  }

  /** Why the interrupt cannot be taken now, if it cannot. */
  interruptMask({ vector }: Line): string | undefined {
    if (vector.source === 'claTask') return this.cla.whyMasked(vector);
    return this.masks.get(vector) ?? this.pie.whyMasked(vector, this.enablesUnseen);
  }

  get hasPending(): boolean {
    return this.pie.pending.size + this.cla.pending.size > 0;
  }

  isPending(vector: InterruptVector): boolean {
    return this.pie.pending.has(vector) || this.cla.pending.has(vector);
  }

  /** The next interrupt that the CPU takes, or task that the CLA starts, if any. */
  take(): Line | undefined {
    const first = this.lines.find((it) => this.isPending(it.vector) && !this.interruptMask(it));
    if (!first) return undefined;
    const line = this.installedFor(first);
    line.calls++;
    this.cla.pending.delete(line.vector);
    this.pie.take(line.vector, !line.acknowledgesUnseen);
    return line;
  }

  /** The line of the ISR that the vector table names now. */
  private installedFor(first: Line): Line {
    const { vector } = first;
    const target = vector.source === 'claTask' ? undefined : this.table.vector(vector.address);
    const callable = target === undefined ? undefined : this.firmware.machine.functionAt(target);
    if (!callable || callable.node === first.callable.node) return first;
    const known = this.lines.find(
      (it) => it.vector === vector && it.callable.node === callable.node,
    );
    const line = known ?? lineOf(this.analysis, vector, callable);
    if (!known) this.lines.splice(this.lines.indexOf(first) + 1, 0, line);
    return line;
  }
}
