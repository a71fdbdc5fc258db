import type { Write } from '../../src/sim/stimulus';
import { DIGITAL_EVENTS } from './digital-compare';
import type { CounterEvent, Output } from './fields';
import { loadEvents, strobes, written } from './registers';
import type { Registers } from './registers';

export type PinLevel = 0 | 1 | 'z';

/** By the code in TZCTL. Code 3 leaves the pin alone. */
const TRIPPED_LEVELS: readonly PinLevel[] = ['z', 1, 0];

/** In the order of their bits in each half of TZSEL. */
const ZONES = ['TZ1', 'TZ2', 'TZ3', 'TZ4', 'TZ5', 'TZ6'];
const ONE_SHOT_SOURCES = [...ZONES, 'DCAEVT1', 'DCBEVT1'];
const CYCLE_BY_CYCLE_SOURCES = [...ZONES, 'DCAEVT2', 'DCBEVT2'];

function bitsOf(names: readonly string[], on: readonly string[]): number {
  return names.reduce((bits, name, bit) => (on.includes(name) ? bits | (1 << bit) : bits), 0);
}

export class TripZone {
  /** TZOSTFLG and TZCBCFLG. */
  oneShotSources = 0;
  cycleByCycleSources = 0;
  private oneShot = false;
  private cycleByCycle = false;
  private cycleByCycleFlag = false;
  private interruptFlag = false;
  private digitalFlags = 0;

  constructor(private readonly registers: Registers) {}

  /** TZFLG. */
  get flags(): number {
    const { interruptFlag, cycleByCycleFlag, oneShot, digitalFlags } = this;
    return +interruptFlag | (+cycleByCycleFlag << 1) | (+oneShot << 2) | (digitalFlags << 3);
  }

  write(write: Write): void {
    if (strobes(write, 'TZFRC_OST')) this.oneShot = true;
    if (strobes(write, 'TZFRC_CBC')) this.cycleByCycle = this.cycleByCycleFlag = true;
    this.latch(DIGITAL_EVENTS.filter((_, bit) => (written(write, 'TZFRC_DC') >> bit) & 1));
    if (strobes(write, 'TZCLR_OST')) this.oneShot = false;
    if (strobes(write, 'TZCLR_CBC')) this.cycleByCycleFlag = false;
    if (strobes(write, 'TZCLR_INT')) this.interruptFlag = false;
    this.digitalFlags &= ~written(write, 'TZCLR_DC');
    this.oneShotSources &= ~written(write, 'TZOSTCLR');
    this.cycleByCycleSources &= ~written(write, 'TZCBCCLR');
  }

  releaseOn(events: readonly CounterEvent[]): void {
    const releases = loadEvents(this.registers.get('CBCPULSE'));
    if (releases.some((event) => events.includes(event))) this.cycleByCycle = false;
  }

  /** Latches the inputs and digital-compare events that are `on`. Returns whether TZINT pulses. */
  test(on: readonly string[]): boolean {
    const { registers } = this;
    this.latch(on);
    const wanted =
      (this.oneShot && registers.get('TZEINT_OST')) ||
      (this.cycleByCycleFlag && registers.get('TZEINT_CBC')) ||
      this.digitalFlags & registers.get('TZEINT_DC');
    if (!wanted || this.interruptFlag) return false;
    this.interruptFlag = true;
    return true;
  }

  pin(output: Output, high: boolean, on: readonly string[], countingUp: boolean): PinLevel {
    const { registers } = this;
    if (on.length === 0 && !this.oneShot && !this.cycleByCycle) return high ? 1 : 0;
    const events = ([`DC${output}EVT1`, `DC${output}EVT2`] as const).filter((e) => on.includes(e));
    const holders =
      this.oneShot || this.cycleByCycle ? [`TZ${output}` as const, ...events] : events;
    const advancedLevels: PinLevel[] = [...TRIPPED_LEVELS, high ? 0 : 1];
    const levels = holders.map((name) =>
      registers.get('ETZE')
        ? advancedLevels[registers.get(`${name}${countingUp ? 'U' : 'D'}`)]
        : TRIPPED_LEVELS[registers.get(name)],
    );
    return levels.find((level) => level !== undefined) ?? (high ? 1 : 0);
  }

  private latch(on: readonly string[]): void {
    if (on.length === 0) return;
    const oneShot = bitsOf(ONE_SHOT_SOURCES, on) & this.registers.get('TZSEL_OSHT');
    const cycleByCycle = bitsOf(CYCLE_BY_CYCLE_SOURCES, on) & this.registers.get('TZSEL_CBC');
    if (oneShot) this.oneShot = true;
    if (cycleByCycle) this.cycleByCycle = this.cycleByCycleFlag = true;
    this.oneShotSources |= oneShot;
    this.cycleByCycleSources |= cycleByCycle;
    this.digitalFlags |= bitsOf(DIGITAL_EVENTS, on);
  }
}
