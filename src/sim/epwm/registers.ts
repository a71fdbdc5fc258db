/**
 * One module's registers. Submodules look their fields up by name once, when they are built. A
 * register or field that the device lacks reads 0, which is how a later type's features stay off.
 */
import { fieldMask, findField, resetOf } from '../../chip/fields';
import type { Device, Field, Register } from '../../chip/types';
import { NO_CAUSE, type Cause } from '../stimulus';

/** A field of a register. It keeps its own copy of its bits, as it is read at nearly every step. */
export class Bits {
  value = 0;
  /** The write that last set it. */
  cause: Cause = NO_CAUSE;

  constructor(
    private readonly word: Word,
    readonly lsb: number,
    /** The field's place in its register. */
    readonly mask: number,
  ) {}

  /** For the status fields that the hardware sets. */
  set(value: number): void {
    if (value !== this.value) this.word.store(this.mask, value << this.lsb, NO_CAUSE);
  }
}

/** A register's bits. Only a register of which no field is used may have `value` assigned. */
export class Word {
  value = 0;
  readonly fields: readonly Bits[];

  constructor(fields: readonly Field[], reset: number) {
    this.fields = fields.map((field) => new Bits(this, field.lsb, fieldMask(field) | 0));
    this.store(-1, reset, NO_CAUSE);
  }

  store(mask: number, value: number, cause: Cause): void {
    this.value = (this.value & ~mask) | (value & mask);
    const { fields } = this;
    for (let index = 0; index < fields.length; index++) {
      const field = fields[index] ?? ABSENT;
      if (field.mask & mask) this.refresh(field, cause);
    }
  }

  copy(from: Word, mask: number): void {
    this.value = (this.value & ~mask) | (from.value & mask);
    const { fields } = this;
    for (let index = 0; index < fields.length; index++) {
      const field = fields[index] ?? ABSENT;
      if (field.mask & mask) this.refresh(field, from.fields[index]?.cause ?? NO_CAUSE);
    }
  }

  private refresh(field: Bits, cause: Cause): void {
    field.value = ((this.value & field.mask) >>> field.lsb) | 0;
    field.cause = cause;
  }
}

/** It has no bits, so it stays 0. */
export const ABSENT = new Bits(new Word([], 0), 0, 0);

/** Takes over the CPU's accesses to a register. A shadow does this. */
export interface Port {
  /** A write does not reach the active register. */
  readonly holdsBack: boolean;
  read(): number;
  write(mask: number, value: number, cause: Cause): void;
  /** The hardware has put this in the active register. */
  replace(word: Word): void;
}

/** Called after a write is stored. `ones` has the bits that were written as 1. */
type WriteListener = (cycle: number, ones: number, cause: Cause) => void;

export class RegisterState {
  readonly active: Word;
  readonly fields: readonly Field[];
  port: Port | undefined;
  private readonly storedMask: number;
  private readonly clearedMask: number;
  private readonly listeners: WriteListener[] = [];

  constructor(
    private readonly register: Register | undefined,
    module: number,
  ) {
    this.fields = register?.fields ?? [];
    this.active = new Word(this.fields, register ? resetOf(register, module) : 0);
    this.storedMask = this.maskFor('read-write');
    this.clearedMask = this.maskFor('write-1-to-clear');
  }

  get exists(): boolean {
    return this.fields.length > 0;
  }

  /** A write goes to a shadow, and does nothing else. */
  get isOnlyShadow(): boolean {
    return this.listeners.length === 0 && this.port?.holdsBack === true;
  }

  field(name: string): Bits {
    return this.bitsOf(this.register && findField(this.register, name));
  }

  /** The only field of a register that is a plain number. */
  number(): Bits {
    return this.bitsOf(this.fields[0]);
  }

  onWrite(listener: WriteListener): void {
    if (this.exists) this.listeners.push(listener);
  }

  onStrobe(name: string, listener: (cycle: number, cause: Cause) => void): void {
    const { mask } = this.field(name);
    if (mask === 0) return;
    this.onWrite((cycle, ones, cause) => {
      if (ones & mask) listener(cycle, cause);
    });
  }

  read(): number {
    return (this.port?.read() ?? this.active.value) >>> 0;
  }

  write(cycle: number, mask: number, value: number, cause: Cause): void {
    if (this.port === undefined) this.active.store(mask & this.storedMask, value, cause);
    else this.port.write(mask & this.storedMask, value, cause);
    if (this.clearedMask !== 0) this.active.store(mask & value & this.clearedMask, 0, cause);
    const { listeners } = this;
    for (let index = 0; index < listeners.length; index++)
      listeners[index]?.(cycle, mask & value, cause);
  }

  /** A load from another register of the same fields, which is no write of the CPU's. */
  replace(word: Word): void {
    this.active.copy(word, -1);
    this.port?.replace(word);
  }

  private bitsOf(field: Field | undefined): Bits {
    return (field && this.active.fields[this.fields.indexOf(field)]) ?? ABSENT;
  }

  private maskFor(access: Field['access']): number {
    return this.active.fields.reduce(
      (mask, bits, index) => (this.fields[index]?.access === access ? mask | bits.mask : mask),
      0,
    );
  }
}

/** It has no fields, so it reads 0 and writing it changes nothing. */
const NO_REGISTER = new RegisterState(undefined, 0);

export class Registers {
  private readonly states = new Map<string, RegisterState>();
  private readonly byName: ReadonlyMap<string, Register>;
  private readonly hasHighResolution: boolean;

  constructor(
    device: Device,
    private readonly module: number,
  ) {
    this.byName = device.registerMap.byName;
    this.hasHighResolution = module <= device.highResolutionModules;
  }

  get(name: string): RegisterState {
    return this.states.get(name) ?? this.add(name);
  }

  field(register: string, field: string): Bits {
    return this.get(register).field(field);
  }

  private add(name: string): RegisterState {
    const register = this.byName.get(name);
    const lacking = register?.highResolution === true && !this.hasHighResolution;
    if (register === undefined || lacking) return NO_REGISTER;
    const state = new RegisterState(register, this.module);
    this.states.set(name, state);
    return state;
  }
}
