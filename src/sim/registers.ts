/**
 * One module's registers. Submodules look their fields up by name once, when they are built. A
 * register or field that the device lacks reads 0, which is how a later type's features stay off.
 */
import type { Field, Register, RegisterMap } from '../chip/types';
import { NO_CAUSE, type Cause } from './stimulus';

function maskOf(field: Field): number {
  return (2 ** field.width - 1) << field.lsb;
}

/** A register's bits, with the write that last set each field. */
export class Word {
  readonly causes: Cause[];
  private readonly fieldMasks: readonly number[];

  constructor(
    fields: readonly Field[],
    public value: number,
  ) {
    this.fieldMasks = fields.map(maskOf);
    this.causes = fields.map(() => NO_CAUSE);
  }

  store(mask: number, value: number, cause: Cause): void {
    this.value = (this.value & ~mask) | (value & mask);
    for (let index = 0; index < this.causes.length; index++) {
      if ((this.fieldMasks[index] ?? 0) & mask) this.causes[index] = cause;
    }
  }

  copy(from: Word, mask: number): void {
    this.value = (this.value & ~mask) | (from.value & mask);
    for (let index = 0; index < this.causes.length; index++) {
      const cause = from.causes[index] ?? NO_CAUSE;
      if ((this.fieldMasks[index] ?? 0) & mask) this.causes[index] = cause;
    }
  }
}

/** A field of an active register. */
export class Bits {
  constructor(
    private readonly word: Word,
    private readonly index: number,
    private readonly lsb: number,
    /** The field's place in its register. */
    readonly mask: number,
  ) {}

  get value(): number {
    return (this.word.value & this.mask) >>> this.lsb;
  }

  /** For the status fields that the hardware sets. */
  set value(value: number) {
    this.word.value = (this.word.value & ~this.mask) | ((value << this.lsb) & this.mask);
  }

  get cause(): Cause {
    return this.word.causes[this.index] ?? NO_CAUSE;
  }
}

/** Takes over the CPU's accesses to a register. A shadow does this. */
export interface Port {
  read(): number;
  write(mask: number, value: number, cause: Cause): void;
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

  constructor(register: Register | undefined) {
    this.fields = register?.fields ?? [];
    this.active = new Word(this.fields, (register?.reset ?? 0) | 0);
    this.storedMask = this.maskFor('read-write');
    this.clearedMask = this.maskFor('write-1-to-clear');
  }

  get exists(): boolean {
    return this.fields.length > 0;
  }

  field(name: string): Bits {
    const isNamed = (field: Field): boolean =>
      field.name === name || (field.aliases?.includes(name) ?? false);
    return this.fieldAt(this.fields.findIndex(isNamed));
  }

  /** The only field of a register that is a plain number. */
  number(): Bits {
    return this.fieldAt(0);
  }

  onWrite(listener: WriteListener): void {
    this.listeners.push(listener);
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
    this.active.value &= ~(mask & value & this.clearedMask);
    for (const listener of this.listeners) listener(cycle, mask & value, cause);
  }

  private fieldAt(index: number): Bits {
    const field = this.fields[index];
    if (field === undefined) return new Bits(new Word([NO_FIELD], 0), 0, 0, 0);
    return new Bits(this.active, index, field.lsb, maskOf(field));
  }

  private maskFor(access: Field['access']): number {
    const fields = this.fields.filter((field) => field.access === access);
    return fields.reduce((mask, field) => mask | maskOf(field), 0);
  }
}

const NO_FIELD: Field = { name: '', lsb: 0, width: 0, reset: 0, access: 'read-only', summary: '' };

export class Registers {
  private readonly states = new Map<string, RegisterState>();

  constructor(
    private readonly map: RegisterMap,
    private readonly hasHighResolution: boolean,
  ) {}

  get(name: string): RegisterState {
    let state = this.states.get(name);
    if (state === undefined) {
      const register = this.map.byName.get(name);
      const lacking = register?.highResolution === true && !this.hasHighResolution;
      state = new RegisterState(lacking ? undefined : register);
      this.states.set(name, state);
    }
    return state;
  }

  field(register: string, field: string): Bits {
    return this.get(register).field(field);
  }
}
