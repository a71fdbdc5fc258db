import { fieldMask, fieldValue } from '../../chip/fields';
import type { Bits } from '../../run/bus';
import type { Cell } from './cells';

/** What the cells hold, for those that were written. */
export type Contents = ReadonlyMap<Cell, Bits>;

function union(left: readonly string[], right: readonly string[]): readonly string[] {
  if (left.length === 0) return right;
  return right.length === 0 ? left : [...new Set([...left, ...right])];
}

export function contentOf(contents: Contents, cell: Cell): Bits {
  return contents.get(cell) ?? cell.initial;
}

/** A field's value, if all its bits are known. */
export function knownField(bits: Bits, field: { lsb: number; width: number }): number | undefined {
  return (fieldMask(field) & ~bits.known) === 0 ? fieldValue(field, bits.value) : undefined;
}

/** The registers' values. Saving is free: the map is copied at the first write after it. */
export class RegisterFile {
  private contents = new Map<Cell, Bits>();
  private saved: Contents | undefined;

  get(cell: Cell): Bits {
    return contentOf(this.saved ?? this.contents, cell);
  }

  store(cell: Cell, writtenMask: number, bits: Bits): void {
    const mask = writtenMask & cell.storedMask;
    if (mask === 0) return;
    const old = this.get(cell);
    const kept = (cell.storedMask & ~mask & ~old.known) === 0 ? [] : old.unknowns;
    this.writable().set(cell, {
      value: ((old.value & ~mask) | (bits.value & bits.known & mask)) >>> 0,
      known: ((old.known & ~mask) | (bits.known & mask)) >>> 0,
      unknowns: (mask & ~bits.known) === 0 ? kept : union(kept, bits.unknowns),
    });
  }

  save(): Contents {
    return (this.saved ??= this.contents);
  }

  restore(contents: Contents): void {
    this.saved = contents;
  }

  merge(other: Contents, unknowns: readonly string[]): void {
    const own = this.save();
    if (own === other) return;
    for (const cell of new Set([...own.keys(), ...other.keys()])) {
      const left = contentOf(own, cell);
      const right = contentOf(other, cell);
      if (left === right) continue;
      const known = (left.known & right.known & ~(left.value ^ right.value)) >>> 0;
      const names = union(union(left.unknowns, right.unknowns), unknowns);
      this.writable().set(cell, {
        value: (left.value & known) >>> 0,
        known,
        unknowns: (cell.storedMask & ~known) === 0 ? [] : names,
      });
    }
  }

  private writable(): Map<Cell, Bits> {
    if (this.saved) this.contents = new Map(this.saved);
    this.saved = undefined;
    return this.contents;
  }
}
