import type { Bits } from '../../interpreter/bus';
import { NO_NAMES, uniteNames } from '../../interpreter/values/value';
import type { Cell, Cells } from './cells';

const PAGE_BITS = 5;
const PAGE_CELLS = 1 << PAGE_BITS;

/** Nothing for a cell that was never written. */
type Page = readonly (Bits | undefined)[];

/** What the cells hold, by their indexes. A write replaces one page, and leaves the old as it was. */
export type Contents = readonly (Page | undefined)[];

export const AFTER_RESET: Contents = [];

function writtenIn(contents: Contents, { index }: Cell): Bits | undefined {
  return contents[index >> PAGE_BITS]?.[index % PAGE_CELLS];
}

export function contentOf(contents: Contents, cell: Cell): Bits {
  return writtenIn(contents, cell) ?? cell.initial;
}

/** What a cell that holds `old` holds after a write. */
export function bitsAfterWrite(cell: Cell, old: Bits, writtenMask: number, bits: Bits): Bits {
  const mask = writtenMask & cell.storedMask;
  if (mask === 0) return old;
  const kept = (cell.storedMask & ~mask & ~old.known) === 0 ? NO_NAMES : old.unknowns;
  return changed(cell, old, {
    value: ((old.value & ~mask) | (bits.value & bits.known & mask)) >>> 0,
    known: ((old.known & ~mask) | (bits.known & mask)) >>> 0,
    unknowns: (mask & ~bits.known) === 0 ? kept : uniteNames(kept, bits.unknowns),
  });
}

function joined(cell: Cell, left: Bits, right: Bits, unknowns: readonly string[]): Bits {
  if (left === right) return left;
  const known = (left.known & right.known & ~(left.value ^ right.value)) >>> 0;
  const isKnown = (cell.storedMask & ~known) === 0;
  return changed(cell, left, {
    value: (left.value & known) >>> 0,
    known,
    unknowns: isKnown ? NO_NAMES : uniteNames(uniteNames(left.unknowns, right.unknowns), unknowns),
  });
}

/** Run-time code often writes what is there already, which then costs no copy and no merge. */
function changed(cell: Cell, old: Bits, bits: Bits): Bits {
  const isKnown = old !== cell.initial && (cell.storedMask & ~(old.known & bits.known)) === 0;
  return isKnown && old.value === bits.value ? old : bits;
}

/** The registers' values. Saving is free, and a merge looks only at the pages that differ. */
export class RegisterFile {
  private contents = AFTER_RESET;

  constructor(private readonly cells: Cells) {}

  get(cell: Cell): Bits {
    return writtenIn(this.contents, cell) ?? cell.initial;
  }

  /** Nothing for a cell that was never written. */
  written(cell: Cell): Bits | undefined {
    return writtenIn(this.contents, cell);
  }

  store(cell: Cell, mask: number, bits: Bits): void {
    const old = this.get(cell);
    const stored = bitsAfterWrite(cell, old, mask, bits);
    if (stored !== old) this.put(cell, stored);
  }

  save(): Contents {
    return this.contents;
  }

  restore(contents: Contents): void {
    this.contents = contents;
  }

  merge(other: Contents, unknowns: readonly string[]): void {
    const own = this.contents;
    if (own === other) return;
    for (let page = 0; page < Math.max(own.length, other.length); page++) {
      if (own[page] === other[page]) continue;
      for (const cell of this.cells.all.slice(page * PAGE_CELLS, (page + 1) * PAGE_CELLS)) {
        const left = contentOf(own, cell);
        const bits = joined(cell, left, contentOf(other, cell), unknowns);
        if (bits !== left) this.put(cell, bits);
      }
    }
  }

  private put({ index }: Cell, bits: Bits): void {
    const pages = this.contents.slice();
    const page = pages[index >> PAGE_BITS]?.slice() ?? new Array<Bits | undefined>(PAGE_CELLS);
    page[index % PAGE_CELLS] = bits;
    pages[index >> PAGE_BITS] = page;
    this.contents = pages;
  }
}
