import type { Write } from '../../src/sim/stimulus';
import { AT_BOTH, AT_PERIOD, AT_ZERO, extract, FIELDS, NEVER } from './fields';
import type { CounterEvent, FieldName } from './fields';

const SHADOWED = ['TBPRD', 'CMPA', 'CMPB', 'AQCSFRC'];

/** Whether a write puts a 1 in a strobe or write-1-to-clear bit. */
export function strobes(write: Write, name: FieldName): boolean {
  return write.register === FIELDS[name][0] && extract(write.value & write.mask, name) === 1;
}

/** The stored settings of one module, and their shadows. Counters and flags live elsewhere. */
export class Registers {
  private readonly active: Record<string, number> = { TBCTL: 0x0083 };
  private readonly shadow: Record<string, number> = {};
  /** Registers whose last write went to the shadow, and has not been loaded. */
  readonly waiting = new Set<string>();

  /** The active value. */
  get(name: FieldName): number {
    return extract(this.active[FIELDS[name][0]] ?? 0, name);
  }

  write({ register, mask, value }: Write): void {
    const merge = (old = 0) => (old & ~mask) | (value & mask);
    if (this.loadMode(register) !== 'immediate') {
      this.shadow[register] = merge(this.shadow[register]);
      this.waiting.add(register);
      return;
    }
    this.active[register] = merge(this.active[register]);
    if (register !== 'AQCSFRC') this.shadow[register] = merge(this.shadow[register]);
    this.waiting.delete(register);
  }

  loadAtTimeZero(): void {
    for (const register of [...this.waiting]) {
      if (this.loadMode(register) !== NEVER) this.load(register);
    }
  }

  loadOn(events: readonly CounterEvent[]): void {
    for (const register of SHADOWED) {
      const mode = this.loadMode(register);
      const atZero = events.includes('ZRO') && (mode === AT_ZERO || mode === AT_BOTH);
      const atPeriod = events.includes('PRD') && (mode === AT_PERIOD || mode === AT_BOTH);
      if (atZero || atPeriod) this.load(register);
    }
  }

  private load(register: string): void {
    this.active[register] = this.shadow[register] ?? 0;
    this.waiting.delete(register);
  }

  private loadMode(register: string): number | 'immediate' {
    switch (register) {
      case 'TBPRD':
        return this.get('PRDLD') ? 'immediate' : AT_ZERO;
      case 'CMPA':
        return this.get('SHDWAMODE') ? 'immediate' : this.get('LOADAMODE');
      case 'CMPB':
        return this.get('SHDWBMODE') ? 'immediate' : this.get('LOADBMODE');
      case 'AQCSFRC':
        return this.get('RLDCSF') === 3 ? 'immediate' : this.get('RLDCSF');
      default:
        return 'immediate';
    }
  }
}
