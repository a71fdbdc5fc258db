/** The one shape of all that the scheduler runs, and the named signals that connect it. */
import type { Settings } from '../chip/path/gate';
import type { Device, FieldReader, InterruptVector } from '../chip/types';
import type { Cause } from './stimulus';

type Listener = (cycle: number, level: boolean) => void;

/** A line between peripherals. A pulse is sent as the level `true` alone. */
export class Wire {
  listeners: Listener[] = [];

  constructor(private readonly signals: Signals) {}

  send(cycle: number, level = true): void {
    if (this.listeners.length > 0) this.signals.heard = true;
    for (const listener of this.listeners) listener(cycle, level);
  }
}

/** By the names in TI's manuals: "EPWM1_SOCA", "TZ1", "TINT0". */
export class Signals {
  /** Set whenever a listener gets a signal. */
  heard = false;
  private readonly wires = new Map<string, Wire>();

  wire(name: string): Wire {
    let wire = this.wires.get(name);
    if (wire === undefined) this.wires.set(name, (wire = new Wire(this)));
    return wire;
  }

  on(name: string, listener: Listener): void {
    this.wire(name).listeners.push(listener);
  }
}

export const SYNC_INPUT = 'EPWMSYNCI';
export const TIME_BASE_CLOCK = 'TBCLKSYNC';

export function moduleSignal(module: number, pulse: string): string {
  return `EPWM${module}_${pulse}`;
}

/** The line that raises an interrupt. */
export function requestSignal({ source, index, name }: InterruptVector): string {
  if (source === 'cpuTimer') return `TINT${index}`;
  if (source !== 'epwm' && source !== 'tripZone') return name;
  return moduleSignal(index, source === 'epwm' ? 'INT' : 'TZINT');
}

/** The rest of the chip, as the firmware has set it up. */
export interface System {
  /** The settings as they are now. One that no code in sight has written may be unknown. */
  readonly field: FieldReader;
  /** The interrupts that have an ISR or start a CLA task. Nothing need be simulated for the others. */
  readonly served: readonly InterruptVector[];
  /** The ADC's interrupts whose flag no code clears. */
  readonly neverCleared?: readonly InterruptVector[];
  /** The pads, comparators and X-BARs. Absent unless a fault is to pass through them. */
  readonly routing?: Settings;
}

/** What a peripheral is built from. */
export interface Chip extends System {
  readonly device: Device;
  readonly signals: Signals;
}

export interface RegisterAccess {
  readonly register: string;
  readonly mask: number;
  readonly value: number;
  readonly cause: Cause;
}

export interface Peripheral {
  /** The C instances whose registers it has: "CpuTimer0Regs". */
  readonly instances: readonly string[];
  /** The next cycle in which it acts by itself. */
  readonly nextCycle: number;
  step?(cycle: number): void;
  /** For a register that the hardware changes. */
  read?(cycle: number, instance: string, register: string): number | undefined;
  write(cycle: number, instance: string, access: RegisterAccess): void;
}
