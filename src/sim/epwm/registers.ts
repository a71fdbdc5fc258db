/**
 * One module's registers. Submodules look their fields up by name once, when they are built. A
 * register or field that the device lacks reads 0, which is how a later type's features stay off.
 */
import { fieldMask, resetOf } from '../../chip/fields';
import type { Device, Field, Register } from '../../chip/types';
import { memo } from '../../util/memo';
import { NO_CAUSE, type Cause } from '../stimulus';

/** A field of a register. It keeps its own copy of its bits, as it is read at nearly every step. */
export class Bits {
  value: number;
  /** The write that last set it. */
  cause: Cause = NO_CAUSE;

  constructor(
    private readonly word: Word,
    readonly lsb: number,
    /** The field's place in its register. */
    readonly mask: number,
  ) {
    this.value = ((word.value & mask) >>> lsb) | 0;
  }

  /** For the status fields that the hardware sets. */
  set(value: number): void {
    if (value !== this.value) this.word.store(this.mask, value << this.lsb, NO_CAUSE);
  }
}

/** A register's bits. Only a register of which no field is used may have `value` assigned. */
export class Word {
  value: number;
  readonly fields: readonly Bits[];

  constructor(fields: readonly Field[], reset: number) {
    this.value = reset | 0;
    this.fields = fields.map((field) => new Bits(this, field.lsb, fieldMask(field) | 0));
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

/** What all modules' copies of a register have in common. */
interface Layout {
  readonly storedMask: number;
  readonly clearedMask: number;
  /** By a field's name or alias. */
  readonly indices: ReadonlyMap<string, number>;
  /** Absent where it depends on the module. */
  readonly reset: number | undefined;
}

const NO_LAYOUT: Layout = { storedMask: 0, clearedMask: 0, indices: new Map(), reset: 0 };

const layoutOf = memo(({ fields, reset }: Register): Layout => {
  const maskFor = (access: Field['access']): number =>
    fields.reduce((mask, field) => (field.access === access ? mask | fieldMask(field) : mask), 0);
  const indices = new Map(fields.map(({ name }, index) => [name, index]));
  fields.forEach(({ aliases = [] }, index) => {
    for (const alias of aliases) if (!indices.has(alias)) indices.set(alias, index);
  });
  return {
    storedMask: maskFor('read-write'),
    clearedMask: maskFor('write-1-to-clear'),
    indices,
    reset: fields.some((field) => field.resetsToOwnModule) ? undefined : reset,
  };
});

export class RegisterState {
  readonly active: Word;
  readonly fields: readonly Field[];
  port: Port | undefined = undefined;
  private readonly layout: Layout;
  private readonly listeners: WriteListener[] = [];

  constructor(register: Register | undefined, module: number) {
    this.layout = register ? layoutOf(register) : NO_LAYOUT;
    this.fields = register?.fields ?? [];
    this.active = new Word(
      this.fields,
      this.layout.reset ?? (register ? resetOf(register, module) : 0),
    );
  }

  get exists(): boolean {
    return this.fields.length > 0;
  }

  /** A write goes to a shadow, and does nothing else. */
  get isOnlyShadow(): boolean {
    return this.listeners.length === 0 && this.port?.holdsBack === true;
  }

  field(name: string): Bits {
    const index = this.layout.indices.get(name);
    return index === undefined ? ABSENT : (this.active.fields[index] ?? ABSENT);
  }

  /** The only field of a register that is a plain number. */
  number(): Bits {
    return this.active.fields[0] ?? ABSENT;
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
    const { storedMask, clearedMask } = this.layout;
    if (this.port === undefined) this.active.store(mask & storedMask, value, cause);
    else this.port.write(mask & storedMask, value, cause);
    if (clearedMask !== 0) this.active.store(mask & value & clearedMask, 0, cause);
    const { listeners } = this;
    for (let index = 0; index < listeners.length; index++)
      listeners[index]?.(cycle, mask & value, cause);
  }

  /** A load from another register of the same fields, which is no write of the CPU's. */
  replace(word: Word): void {
    this.active.copy(word, -1);
    this.port?.replace(word);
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
