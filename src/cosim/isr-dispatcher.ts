import { isTimeBaseClock } from '../chip/clocks';
import { knownField } from '../chip/fields';
import type { Firmware } from '../firmware/firmware';
import type { RegisterCell, SystemCell } from '../firmware/hardware/cells';
import type { BusListener, CellWrite } from '../firmware/hardware/chip-bus';
import type { BusWrite } from '../interpreter/bus';
import type { Simulator } from '../sim/simulator';
import { NO_CAUSE } from '../sim/stimulus';
import { ISR_STEPS, MAX_ISR_CALLS } from '../analysis/limits';
import { formatCount } from '../util/format-count';
import type { Cpu, Line } from './cpu';
import type { IsrWrites } from './isr-writes';
import type { MadeWrite, Writer } from './latest-writes';
import { CLOCK_ENABLE } from './types';

export interface DispatcherParts {
  readonly firmware: Firmware;
  readonly simulator: Simulator;
  readonly cpu: Cpu;
  readonly writes: IsrWrites;
  readonly latencyCycles: number;
}

/** Runs the ISRs that the CPU takes, and hands their writes to the peripherals. An ISR takes no time. */
export class IsrDispatcher implements BusListener {
  calls = 0;
  /** Of the interpreter, in all calls. */
  steps = 0;
  /** Why the ISRs stopped running, if they did. */
  stopped?: string = undefined;
  /** Of the last call. */
  cycle = 0;
  private readonly systemWrites: MadeWrite<SystemCell>[] = [];

  constructor(readonly parts: DispatcherParts) {
    parts.firmware.bus.listener = this;
    parts.firmware.machine.renewSteps();
  }

  runUntil(end: number): void {
    this.parts.simulator.runUntil(end, (cycle) => this.dispatch(cycle));
  }

  registerWrite(part: CellWrite<RegisterCell>, write: BusWrite): void {
    if (this.parts.simulator.epwm.wiring.module(part.cell.module))
      this.parts.writes.add(part, write);
  }

  systemWrite(part: CellWrite<SystemCell>, write: BusWrite): void {
    if (!part.dropped) this.systemWrites.push({ part, write });
  }

  claTaskEnded(task: number): void {
    this.parts.cpu.cla.endTask(this.cycle, task);
  }

  readLive({ module, register }: RegisterCell): number | undefined {
    const { simulator } = this.parts;
    return simulator.epwm.wiring.module(module)?.read(simulator.cycle, register.name);
  }

  /** Says whether an ISR may still be waiting for its call. */
  private dispatch(cycle: number): boolean {
    const { cpu, simulator } = this.parts;
    if (!cpu.hasPending) return false;
    // Two ISRs that start each other's conversions must not keep time from passing.
    for (let left = cpu.lines.length; left > 0 && !this.stopped; left--) {
      const line = cpu.take();
      if (!line) return false;
      this.cycle = cycle;
      this.serve(line);
    }
    if (this.stopped) simulator.keepOnlyEpwm();
    return !this.stopped && cpu.hasPending;
  }

  private passOn(cycle: number, made: MadeWrite<SystemCell>, writer: Writer): void {
    const { simulator, writes } = this.parts;
    const { cell, mask, bits } = made.part;
    const { instance, name, fields } = cell.register;
    // The bits that are not written count as known zeros, and the unknown ones lie outside the mask.
    const access = {
      register: name,
      mask: ~mask | bits.known,
      value: bits.value & mask,
      cause: NO_CAUSE,
    };
    simulator.ownerOf(instance)?.write(cycle, instance, access);
    const clock = fields.find((field) => isTimeBaseClock(field) && (mask >>> field.lsb) & 1);
    const value = clock && knownField(bits, clock);
    if (value === undefined || made.write.conditional || writes.overruledBits(CLOCK_ENABLE)) return;
    writes.movesClock = true;
    writes.latest.add(made, made.part, writer);
    const now = this.parts.firmware.bus.registers.get(cell);
    const running =
      value === 1 ||
      fields.some((it) => it !== clock && isTimeBaseClock(it) && knownField(now, it));
    simulator.schedule({ kind: 'clock', cycle, running });
  }

  private serve({ callable, vector }: Line): void {
    const { firmware, simulator, writes, latencyCycles } = this.parts;
    const { name } = callable.node;
    const writer: Writer = { phase: 'handler', entry: name };
    const { end } = firmware.callIsr(callable);
    if (vector.source === 'claTask') this.claTaskEnded(vector.index);
    const cycle = this.cycle + latencyCycles;
    for (const write of writes.take(writer, cycle)) simulator.schedule(write);
    for (const made of this.systemWrites.splice(0)) this.passOn(cycle, made, writer);
    this.steps += firmware.machine.renewSteps();
    if (end !== 'returned') {
      const why = end === 'stopped' ? firmware.machine.skipped.at(-1)?.reason : undefined;
      this.stopped = `${name} does not return, so no ISR runs after it. ${why ?? ''}`.trim();
    } else if (++this.calls >= MAX_ISR_CALLS) {
      this.stopped = `The limit of ${formatCount(MAX_ISR_CALLS)} ISR calls was reached; none runs after that.`;
    } else if (this.steps > ISR_STEPS.atFirst + ISR_STEPS.perCycle * this.cycle) {
      this.stopped =
        `The ISRs are past the limit of ${ISR_STEPS.perCycle} steps for each SYSCLK cycle, ` +
        `which no chip could keep up with; none runs after this call of ${name}.`;
    }
  }
}
