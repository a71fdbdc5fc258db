/** What joins the modules: the sync chain, and the later types' linked registers. */
import { LINK_REGISTERS, linkedModules } from '../../chip/links';
import { SYNC_PIN, syncSourceOf } from '../../chip/sync';
import type { Register } from '../../chip/types';
import type { Module } from './module';
import type { PadSync, Setup, Write } from '../stimulus';

export class Wiring {
  /** By module number. */
  private readonly modules: (Module | undefined)[] = [];
  /** By source of sync pulses: the modules that it feeds. */
  private listeners: number[][] = [];
  /** A bit for each source whose pulse is on its way down the chain, in case the chain is a ring. */
  private sending = 0;
  /** By register and module: who shares its writes. Absent until a link has been written. */
  private followers: Map<string, number[][]> | undefined = undefined;

  constructor(private readonly setup: Setup) {}

  connect(modules: readonly Module[]): void {
    for (const module of modules) {
      this.modules[module.number] = module;
      module.registers.get('EPWMSYNCINSEL').onWrite(() => this.route());
      for (const name of LINK_REGISTERS) {
        module.registers.get(name).onWrite(() => (this.followers = new Map()));
      }
    }
    this.route();
  }

  module(number: number): Module | undefined {
    return this.modules[number];
  }

  syncSource(number: number): number {
    const registers = this.modules[number]?.registers;
    return syncSourceOf(this.setup, number, (name, field) => registers?.field(name, field).value);
  }

  /** Whether the chain above this module ends at one that sends nothing, or its input is off. */
  lacksSync(number: number): boolean {
    const own = this.modules[number];
    if (!own || own.sync.makesOwnPulses) return false;
    const select = own.registers.get('EPWMSYNCINSEL');
    if (select.exists && select.field('SEL').value === 0) return true;
    let source = this.syncSource(number);
    for (let hops = 0; source > SYNC_PIN && hops < this.setup.device.moduleCount; hops++) {
      const sync = this.modules[source]?.sync;
      // A module that is not set up here may be set up by code out of sight.
      if (!sync || sync.makesOwnPulses || sync.outputEvents !== 0) return false;
      if (!sync.passesOn) return true;
      source = this.syncSource(source);
    }
    return false;
  }

  sendSync(cycle: number, from: number): void {
    const listeners = this.listeners[from];
    if (listeners === undefined || this.sending & (1 << from)) return;
    this.sending |= 1 << from;
    for (let index = 0; index < listeners.length; index++)
      this.receiveSync(cycle, listeners[index] ?? 0);
    this.sending &= ~(1 << from);
  }

  /** Call when the modules have run the cycle. */
  sendPadSyncs(cycle: number, padSyncs: readonly PadSync[]): void {
    for (const { from, to, level } of padSyncs) {
      const isPulse = this.modules[from.module]?.hasEdge(cycle, from.output, level);
      if (isPulse && this.listeners[SYNC_PIN]?.includes(to)) this.receiveSync(cycle, to);
    }
  }

  private receiveSync(cycle: number, number: number): void {
    const module = this.modules[number];
    if (module === undefined) this.sendSync(cycle, number);
    else module.receiveSync(cycle);
  }

  write(cycle: number, write: Write): void {
    if (this.setup.unclocked?.includes(write.module)) return;
    this.modules[write.module]?.write(cycle, write);
    if (this.followers === undefined) return;
    let byModule = this.followers.get(write.register);
    if (!byModule) this.followers.set(write.register, (byModule = []));
    for (const number of (byModule[write.module] ??= this.findFollowers(write))) {
      this.modules[number]?.write(cycle, write);
    }
  }

  private findFollowers({ module, register: name }: Write): number[] {
    const { device } = this.setup;
    const register = device.registerMap.byName.get(name);
    const linksOf = (number: number, links: Register): number | undefined =>
      this.modules[number]?.registers.get(links.name).read();
    return register === undefined ? [] : linkedModules(device, module, register, linksOf);
  }

  private route(): void {
    const { moduleCount, registerMap } = this.setup.device;
    // Where each module picks its own source, none passes pulses on.
    const isChain = !registerMap.byName.has('EPWMSYNCINSEL');
    this.listeners = Array.from({ length: moduleCount + 1 }, () => []);
    for (let number = 1; number <= moduleCount; number++) {
      if (isChain || this.modules[number]) this.listeners[this.syncSource(number)]?.push(number);
    }
  }
}
