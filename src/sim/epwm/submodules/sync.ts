/** A module's sync input and output (SPRUG04A section 2.2.3.3). */
import { Log } from '../../record/log';
import type { Bits, Word } from '../registers';
import type { Context } from './context';
import { CMPB_DOWN, CMPB_UP, CMPC_DOWN, CMPC_UP, CMPD_DOWN, CMPD_UP, ZERO } from './events';

/** Where a pulse comes from, as its bit in EPWMSYNCOUTEN. The chain has none: it is not passed on. */
export const FROM_CHAIN = 0;
const FROM_SOFTWARE = 1 << 0;
export const FROM_DCAEVT1 = 1 << 5;
export const FROM_DCBEVT1 = 1 << 6;

/** The results of `Sync.take`. */
export const NO_PULSE = 0;
const PULSE = 1;
export const PHASE_LOAD = 2;

/** In EPWMCLK cycles. */
const SYNC_DELAY = 2;
const PASS_THROUGH = 0;
const EXTENDED_SELECT = 3;
const CMPB = CMPB_UP | CMPB_DOWN;
const CMPC = CMPC_UP | CMPC_DOWN;
const CMPD = CMPD_UP | CMPD_DOWN;
/** By SYNCOSEL, by SYNCOSELX, and by bit of EPWMSYNCOUTEN. */
const SELECTED_EVENTS = [0, ZERO, CMPB];
const EXTENDED_EVENTS = [0, CMPC, CMPD];
const ENABLED_EVENTS = [0, ZERO, CMPB, CMPC, CMPD];

export class Sync {
  readonly inputLog: Log;
  readonly outputLog: Log;
  /** The events that send a pulse out. */
  outputEvents = 0;
  /** The first of `dueCycles`. */
  nextDueCycle = Infinity;

  /** The pulses on their way: the cycle from which each is due, and what it does. */
  private readonly dueCycles: number[] = [];
  private readonly effects: number[] = [];
  /** When those are due that will do nothing, unless a write comes before them. */
  private readonly idleCycles: number[] = [];
  private oneShotArmed = false;
  private readonly phaseEnabled: Bits;
  private readonly seen: Bits;
  private readonly select: Bits;
  private readonly extendedSelect: Bits;
  private readonly oneShotMode: Bits;
  /** EPWMSYNCOUTEN, on the devices where it replaces SYNCOSEL. */
  private readonly enables: Word | undefined;

  constructor(
    private readonly context: Context,
    private readonly onArrival: (dueCycle: number) => void,
  ) {
    const { registers, tally } = context;
    const control = registers.get('TBCTL');
    const extendedControl = registers.get('TBCTL2');
    const enables = registers.get('EPWMSYNCOUTEN');
    this.inputLog = new Log(tally);
    this.outputLog = new Log(tally);
    this.phaseEnabled = control.field('PHSEN');
    this.select = control.field('SYNCOSEL');
    this.extendedSelect = extendedControl.field('SYNCOSELX');
    this.oneShotMode = extendedControl.field('OSHTSYNCMODE');
    this.seen = registers.field('TBSTS', 'SYNCI');
    this.enables = enables.exists ? enables.active : undefined;

    this.selectOutput();
    for (const register of [control, extendedControl, enables]) {
      register.onWrite(() => this.selectOutput());
    }
    control.onStrobe('SWFSYNC', (cycle) => this.receive(cycle, FROM_SOFTWARE));
    extendedControl.onStrobe('OSHTSYNC', () => (this.oneShotArmed = true));
    const armedByReload = registers.field('TBCTL3', 'OSSFRCEN');
    registers.get('GLDCTL2').onStrobe('OSHTLD', () => {
      if (armedByReload.value === 1) this.oneShotArmed = true;
    });
  }

  /** Whether it passes the pulses of the chain on. */
  get passesOn(): boolean {
    return this.enables === undefined && this.select.value === PASS_THROUGH;
  }

  /** Software has sent a pulse, or a digital-compare event may send one. */
  get makesOwnPulses(): boolean {
    const isOn = (control: string): boolean =>
      this.context.registers.field(control, 'EVT1SYNCE').value === 1;
    return this.seen.value === 1 || isOn('DCACTL') || isOn('DCBCTL');
  }

  get loadsPhase(): boolean {
    return this.phaseEnabled.value === 1;
  }

  receive(cycle: number, from: number): void {
    this.expect(cycle + this.delay, this.loadsPhase ? PHASE_LOAD : PULSE);
    this.passOn(cycle, from);
  }

  /** For a pulse of the chain that nothing in the module uses, and that so needs no step. */
  receiveIdle(cycle: number, lastEdge: number): void {
    const { idleCycles } = this;
    while (idleCycles.length > 0 && (idleCycles[0] ?? 0) <= lastEdge) idleCycles.shift();
    idleCycles.push(cycle + this.delay);
    this.passOn(cycle, FROM_CHAIN);
  }

  get hasIdlePulses(): boolean {
    return this.idleCycles.length > 0;
  }

  /** Call before a write, which may give a use to the pulses that are still on their way. */
  expectIdlePulses(lastEdge: number): void {
    for (const due of this.idleCycles.splice(0)) if (due > lastEdge) this.expect(due, PULSE);
  }

  /** Uses up the pulses that are due at the edge in `cycle`. */
  take(cycle: number): number {
    let effect = NO_PULSE;
    while (this.nextDueCycle <= cycle) {
      this.dueCycles.shift();
      this.nextDueCycle = this.dueCycles.length === 0 ? Infinity : (this.dueCycles[0] ?? Infinity);
      effect = Math.max(effect, this.effects.shift() ?? NO_PULSE);
    }
    return effect;
  }

  send(cycle: number): void {
    if (this.oneShotMode.value === 1) {
      if (!this.oneShotArmed) return;
      this.oneShotArmed = false;
    }
    this.outputLog.pulse(cycle);
    this.context.sendSync(cycle, this.context.module);
  }

  private get delay(): number {
    return SYNC_DELAY * this.context.epwmClockDivider;
  }

  private expect(due: number, effect: number): void {
    if (this.dueCycles.push(due) === 1) this.nextDueCycle = due;
    this.effects.push(effect);
    this.onArrival(due);
  }

  private passOn(cycle: number, from: number): void {
    this.inputLog.pulse(cycle);
    this.seen.set(1);
    const passes = this.enables ? this.enables.value & from : this.select.value === PASS_THROUGH;
    if (passes) this.send(cycle);
  }

  private selectOutput(): void {
    const select = this.select.value;
    if (this.enables !== undefined) {
      const enabled = this.enables.value;
      const chosen = ENABLED_EVENTS.filter((_, bit) => (enabled >> bit) & 1);
      this.outputEvents = chosen.reduce((all, events) => all | events, 0);
    } else if (select === EXTENDED_SELECT) {
      this.outputEvents = EXTENDED_EVENTS[this.extendedSelect.value] ?? 0;
    } else {
      this.outputEvents = SELECTED_EVENTS[select] ?? 0;
    }
  }
}
