/** The device's address space, as the registers that the analysis keeps track of. */
import { locate } from '../../chip/addresses';
import { fieldMask, resetOf } from '../../chip/fields';
import type { Device, Register, SystemRegister, SystemRole } from '../../chip/types';
import { systemRegistersOf } from '../../sim/peripherals';
import type { Bits } from '../../interpreter/bus';
import { memo } from '../../util/memo';

interface CellBase {
  /** Its place among the cells of its device. */
  readonly index: number;
  readonly initial: Bits;
  /** The bits that keep what is written. */
  readonly storedMask: number;
  /** The bits that the hardware changes by itself, so that a read cannot know them. */
  readonly liveMask: number;
}

export interface RegisterCell extends CellBase {
  readonly kind: 'epwm';
  readonly module: number;
  readonly register: Register;
}

export interface SystemCell extends CellBase {
  readonly kind: 'system';
  readonly register: SystemRegister;
}

interface VectorCell extends CellBase {
  readonly kind: 'vector';
}

export type Cell = RegisterCell | SystemCell | VectorCell;

export interface CellWord {
  readonly cell: Cell;
  /** 1 for the upper word of a 32-bit cell. */
  readonly word: number;
}

export const VECTOR_TABLE_WORDS = 0x200;
const ALL_BITS = 0xffffffff;
const UNKNOWN: Bits = { value: 0, known: 0, unknowns: [] };

/** These do not keep what is written. */
const PASSING_ROLES: readonly SystemRole[] = ['strobe', 'pieAcknowledge', 'timerFlag', 'adcStart'];

/** Code that is not found usually sets these, so they are not taken to be at their reset value. */
const OPEN_ROLES: readonly SystemRole[] = [
  'timeBaseClockSync',
  'globalTimeBaseClockSync',
  'moduleClock',
  'pieEnable',
  'pieGroupEnable',
  'openSetting',
  'adcControl',
  ...PASSING_ROLES,
];

function maskOf(fields: readonly { lsb: number; width: number }[]): number {
  return fields.reduce((mask, field) => mask | fieldMask(field), 0) >>> 0;
}

function registerCell(index: number, module: number, register: Register): RegisterCell {
  const having = (...kinds: string[]): number =>
    maskOf(register.fields.filter((field) => kinds.includes(field.access)));
  return {
    kind: 'epwm',
    index,
    module,
    register,
    initial: { value: resetOf(register, module), known: ALL_BITS, unknowns: [] },
    storedMask: having('read-write'),
    liveMask: register.name === 'TBCTR' ? 0xffff : having('read-only', 'write-1-to-clear'),
  };
}

function systemCell(index: number, register: SystemRegister): SystemCell {
  const fixed = register.fields.filter((field) => !OPEN_ROLES.includes(field.role));
  const value = fixed.reduce((bits, field) => bits | (field.reset << field.lsb), 0) >>> 0;
  const storedMask = maskOf(register.fields.filter((field) => !PASSING_ROLES.includes(field.role)));
  const initial = { value, known: maskOf(fixed), unknowns: [] };
  return { kind: 'system', index, register, initial, storedMask, liveMask: ~storedMask >>> 0 };
}

function vectorCell(index: number): VectorCell {
  return { kind: 'vector', index, initial: UNKNOWN, storedMask: ALL_BITS, liveMask: 0 };
}

/** One object per register, made when it is first asked for. */
export class Cells {
  readonly vectorTable: number;
  /** By their indexes. */
  readonly all: Cell[] = [];
  private readonly byAddress = new Map<number, CellWord | undefined>();
  private readonly byModule: (Map<string, RegisterCell> | undefined)[] = [];

  private constructor(private readonly device: Device) {
    this.vectorTable = device.instances.get('PieVectTable') ?? 0;
    for (const register of systemRegistersOf(device)) {
      this.place(register.address, register.words, systemCell(this.all.length, register));
    }
    for (let offset = 0; offset < VECTOR_TABLE_WORDS; offset += 2) {
      this.place(this.vectorTable + offset, 2, vectorCell(this.all.length));
    }
  }

  static readonly of = memo((device: Device) => new Cells(device));

  at(address: number): CellWord | undefined {
    const known = this.byAddress.get(address);
    if (known) return known;
    const location = locate(this.device, address);
    if (!location) return undefined;
    const found = { cell: this.register(location.module, location.register), word: location.word };
    this.byAddress.set(address, found);
    return found;
  }

  /** A mirror shares the cell of the register that it mirrors. */
  register(module: number, register: Register): RegisterCell {
    const cells = (this.byModule[module] ??= new Map<string, RegisterCell>());
    const known = cells.get(register.name);
    if (known) return known;
    const original = this.device.registerMap.byName.get(register.mirrorOf ?? '') ?? register;
    const cell = cells.get(original.name) ?? registerCell(this.all.length, module, original);
    cells.set(original.name, cell).set(register.name, cell);
    return (this.all[cell.index] = cell);
  }

  private place(address: number, words: number, cell: Cell): void {
    this.all.push(cell);
    for (let word = 0; word < words; word++) this.byAddress.set(address + word, { cell, word });
  }
}
