import { adcResultNames } from '../../chip/adc';
import { moduleBase } from '../../chip/addresses';
import { parseInstance } from '../../chip/instances';
import { linkedModules } from '../../chip/links';
import type { Device, Register } from '../../chip/types';
import type { Bits, Bus, BusWrite, MissingMember } from '../../interpreter/bus';
import type { CallEvent } from '../../interpreter/machine-api';
import { NO_NAMES } from '../../interpreter/values/value';
import { Cells, type Cell, type RegisterCell, type SystemCell } from './cells';
import { RegisterFile, type Contents } from './register-file';

/** The part of a bus write that falls on one register. */
export interface CellWrite<Target extends Cell = Cell> {
  readonly cell: Target;
  readonly mask: number;
  readonly bits: Bits;
  readonly before: Bits;
  /** The same write also falls on the other half of a 32-bit pair. */
  readonly paired: boolean;
  /** For want of EALLOW. */
  readonly dropped: boolean;
}

export interface BusListener {
  registerWrite(part: CellWrite<RegisterCell>, write: BusWrite): void;
  systemWrite(part: CellWrite<SystemCell>, write: BusWrite): void;
  call?(call: CallEvent): void;
  /** Of a task that software has forced. */
  claTaskEnded?(task: number): void;
  missingMember?(access: MissingMember): void;
  /** What a running module holds, with its counter and flags. */
  readLive?(cell: RegisterCell): number | undefined;
  /** The flags of another peripheral that read as set. */
  raisedFlags?(cell: SystemCell): number;
}

type Part = Pick<CellWrite, 'cell' | 'mask' | 'bits'>;

const WORD = 0xffff;

function moveWord(bits: number, from: number, to: number): number {
  return (((bits >>> (16 * from)) & WORD) << (16 * to)) >>> 0;
}

/** The device as the interpreter sees it: ePWM modules, and the few other registers that matter. */
export class ChipBus implements Bus<Contents> {
  /** By address. Such a vector is kept all the same, so that its ISR can be named. */
  readonly vectorsLackingEallow = new Map<number, boolean>();
  listener: BusListener | undefined = undefined;
  /** Sees each write under an unknown condition before it is made, and may end that path. */
  beforeConditionalWrite: ((write: BusWrite) => void) | undefined = undefined;
  /** Told of the CLA tasks that a write forces, with a bit for each. */
  onClaForce: ((tasks: number) => void) | undefined = undefined;
  readonly cells: Cells;
  readonly registers: RegisterFile;

  constructor(private readonly device: Device) {
    this.cells = Cells.of(device);
    this.registers = new RegisterFile(this.cells);
  }

  addressOf(name: string, section: string | undefined): number | undefined {
    // The linker goes by the section, so an instance may have any name.
    const placed = /^(\w+)File$/.exec(section ?? '')?.[1];
    return this.instanceAddress(placed ?? '') ?? this.instanceAddress(name);
  }

  nameAt(address: number): string | undefined {
    return adcResultNames(this.device).get(address);
  }

  read(address: number, words: 1 | 2): Bits | undefined {
    let value = 0;
    let known = 0;
    let unknowns = NO_NAMES;
    for (let word = 0; word < words; word++) {
      const found = this.cells.at(address + word);
      if (!found) continue;
      const bits = this.readCell(found.cell);
      value |= moveWord(bits.value, found.word, word);
      known |= moveWord(bits.known, found.word, word);
      if (bits.unknowns.length > 0) unknowns = bits.unknowns;
    }
    if (known === 0 && unknowns.length === 0) return undefined;
    return { value: value >>> 0, known: known >>> 0, unknowns };
  }

  write(write: BusWrite): void {
    if (write.conditional) this.beforeConditionalWrite?.(write);
    const parts = this.split(write);
    for (const { cell, mask, bits } of parts) {
      const dropped = cell.kind !== 'vector' && cell.register.eallow && write.eallow === 'off';
      const before = this.registers.get(cell);
      const paired = parts.length > 1;
      if (cell.kind === 'vector')
        this.vectorsLackingEallow.set(write.address, write.eallow === 'off');
      if (!dropped) this.store(cell, mask, bits);
      if (cell.kind === 'epwm') {
        this.listener?.registerWrite({ cell, mask, bits, before, paired, dropped }, write);
      } else if (cell.kind === 'system') {
        this.listener?.systemWrite({ cell, mask, bits, before, paired, dropped }, write);
        if (cell.register.name === 'MIFRC' && !dropped) this.onClaForce?.(bits.value & mask);
      }
    }
  }

  missingMember(access: MissingMember): void {
    this.listener?.missingMember?.(access);
  }

  save(): Contents {
    return this.registers.save();
  }

  restore(contents: Contents): void {
    this.registers.restore(contents);
  }

  merge(other: Contents, unknowns: readonly string[]): void {
    this.registers.merge(other, unknowns);
  }

  private instanceAddress(name: string): number | undefined {
    const instance = parseInstance(name);
    if (!instance) return this.device.instances.get(name);
    const base = moduleBase(this.device, instance.module);
    return base && base + instance.block.offset;
  }

  private readCell(cell: Cell): Bits {
    const stored = this.registers.get(cell);
    if (cell.liveMask === 0) return stored;
    if (cell.kind === 'system') {
      const flags = this.listener?.raisedFlags?.(cell) ?? 0;
      return {
        ...stored,
        value: stored.value | flags,
        known: (stored.known & ~cell.liveMask) | flags,
      };
    }
    const live = cell.kind === 'epwm' ? this.listener?.readLive?.(cell) : undefined;
    return {
      value: (stored.value & ~cell.liveMask) | ((live ?? 0) & cell.liveMask),
      known: live === undefined ? stored.known & ~cell.liveMask : stored.known | cell.liveMask,
      unknowns: stored.unknowns,
    };
  }

  private store(cell: Cell, mask: number, bits: Bits): void {
    this.registers.store(cell, mask, bits);
    if (cell.kind !== 'epwm') return;
    const linksOf = (module: number, links: Register): number | undefined =>
      this.registers.written(this.cells.register(module, links))?.value;
    for (const module of linkedModules(this.device, cell.module, cell.register, linksOf)) {
      this.registers.store(this.cells.register(module, cell.register), mask, bits);
    }
  }

  private split(write: BusWrite): Part[] {
    const parts: Part[] = [];
    for (let word = 0; word < write.words; word++) {
      const found = this.cells.at(write.address + word);
      const mask = found ? moveWord(write.mask, word, found.word) : 0;
      if (!found || mask === 0) continue;
      const earlier = parts[0]?.cell === found.cell ? parts.pop() : undefined;
      const joined = (bits: number, before = 0): number =>
        (moveWord(bits, word, found.word) | before) >>> 0;
      parts.push({
        cell: found.cell,
        mask: joined(write.mask, earlier?.mask),
        bits: {
          value: joined(write.bits.value, earlier?.bits.value),
          known: joined(write.bits.known, earlier?.bits.known),
          unknowns: write.bits.unknowns,
        },
      });
    }
    const [lower, upper] = parts;
    // `CMPA = 600` does not compile, but plainly means the main half, which is the upper word.
    return write.assignment.toUnion && lower && upper ? [{ ...lower, cell: upper.cell }] : parts;
  }
}
