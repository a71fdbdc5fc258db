/** What joins the modules: the sync chain, and type 4's linked registers. */
import type { Module } from './module';
import type { Bits } from './registers';
import type { Setup, Write } from './stimulus';
import { FROM_CHAIN } from './submodules/sync';

/** As a source of sync pulses. */
export const SYNC_PIN = 0;
const NO_SOURCE = -1;
/** EPWMSYNCINSEL's values for the two input X-BAR outputs that carry a sync pin. */
const PIN_SELECTIONS = [0x18, 0x19];

/** The field of EPWMXLINK that links each register. */
const LINK_FIELDS: Readonly<Record<string, string>> = {
  TBPRD: 'TBPRDLINK',
  TBPRDHR: 'TBPRDLINK',
  CMPA: 'CMPALINK',
  CMPAHR: 'CMPALINK',
  CMPB: 'CMPBLINK',
  CMPBHR: 'CMPBLINK',
  CMPC: 'CMPCLINK',
  CMPD: 'CMPDLINK',
  GLDCTL2: 'GLDCTL2LINK',
};

interface Link {
  readonly module: Module;
  /** The module whose writes it shares, counted from 0. */
  readonly leader: Bits;
}

export class Wiring {
  /** By module number. */
  private readonly modules = new Map<number, Module>();
  private readonly selections = new Map<number, Bits>();
  private readonly links = new Map<string, Link[]>();
  /** For each source of sync pulses, the modules that it feeds. */
  private listeners = new Map<number, number[]>();
  /** A bit for each source whose pulse is on its way down the chain, in case the chain is a ring. */
  private sending = 0;

  constructor(private readonly setup: Setup) {}

  connect(modules: readonly Module[]): void {
    for (const module of modules) {
      this.modules.set(module.number, module);
      const selection = module.registers.get('EPWMSYNCINSEL');
      if (selection.exists) this.selections.set(module.number, selection.field('SEL'));
      selection.onWrite(() => this.route());
      if (module.registers.get('EPWMXLINK').exists) this.addLinks(module);
    }
    this.route();
  }

  module(number: number): Module | undefined {
    return this.modules.get(number);
  }

  syncSource(module: number): number {
    const selection = this.selections.get(module)?.value;
    if (selection === undefined) return this.setup.syncSources[module - 1] ?? NO_SOURCE;
    if (PIN_SELECTIONS.includes(selection)) return SYNC_PIN;
    return selection >= 1 && selection <= this.setup.device.moduleCount ? selection : NO_SOURCE;
  }

  sendSync(cycle: number, from: number): void {
    const listeners = this.listeners.get(from);
    if (listeners === undefined || this.sending & (1 << from)) return;
    this.sending |= 1 << from;
    for (const number of listeners) {
      const module = this.modules.get(number);
      if (module === undefined) this.sendSync(cycle, number);
      else module.sync.receive(cycle, FROM_CHAIN);
    }
    this.sending &= ~(1 << from);
  }

  write(cycle: number, write: Write): void {
    this.modules.get(write.module)?.write(cycle, write);
    const links = this.links.get(write.register);
    if (links === undefined) return;
    for (const { module, leader } of links) {
      const follows = leader.value + 1 === write.module && module.number !== write.module;
      if (follows) module.write(cycle, write);
    }
  }

  private addLinks(module: Module): void {
    for (const [register, field] of Object.entries(LINK_FIELDS)) {
      const leader = module.registers.field('EPWMXLINK', field);
      // After reset each module is linked to itself.
      leader.value = module.number - 1;
      this.links.set(register, [...(this.links.get(register) ?? []), { module, leader }]);
    }
  }

  private route(): void {
    const { device } = this.setup;
    // Where each module picks its own source, none passes pulses on.
    const isChain = !device.registerMap.byName.has('EPWMSYNCINSEL');
    this.listeners = new Map();
    for (let number = 1; number <= device.moduleCount; number++) {
      if (!isChain && !this.modules.has(number)) continue;
      const source = this.syncSource(number);
      this.listeners.set(source, [...(this.listeners.get(source) ?? []), number]);
    }
  }
}
