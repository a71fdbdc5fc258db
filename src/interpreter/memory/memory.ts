// The program's own words, in sparse pages, with versions to go back and forth between.
import type { UnknownOrigin } from '../machine-api';
import { NO_NAMES, either, unknown, type Value } from '../values/value';
import { CellMap } from './cell-map';
import type { DataObject } from './objects';

/** Fills the words of an object that have no value. Reading one gives an unknown, named as in C. */
export class Blank {
  static count = 0;
  /** Tells the older of two. */
  readonly serial = Blank.count++;

  constructor(
    readonly object: DataObject,
    readonly kind: UnknownOrigin['kind'],
  ) {}
}

/** Undefined where nothing was ever written. */
export type Word = Value | Blank | undefined;

/**
 * An address, or `~index` for the filling of a whole page. A page's filling shows wherever the
 * page has no word of its own, which makes a huge array cheap.
 */
export type Cell = number;

/** Gives the word of a cell where two paths meet. */
export type Join = (cell: Cell, left: Word, right: Word) => Word;

const PAGE_BITS = 10;
const PAGE_WORDS = 1 << PAGE_BITS;
const BANK_BITS = 8;
const BANK_PAGES = 1 << BANK_BITS;

interface Page {
  words: Word[] | undefined;
  filling: Word;
}

export function addressOfCell(cell: Cell): number {
  return cell < 0 ? ~cell << PAGE_BITS : cell;
}

/**
 * A state of memory, as its differences from the `next` one. The last of each chain is next to
 * the live pages. Nothing refers to an older version, so those that nobody holds are collected.
 */
export class Version {
  differences = new CellMap<Word>();
  next: Version | undefined = undefined;
}

export class Memory {
  /** The pages, by the upper and the lower bits of their indexes. */
  private readonly banks = new Array<(Page | undefined)[] | undefined>(BANK_PAGES);
  private latest: Version | undefined = undefined;
  private freshFrom = Infinity;

  /** `onWork` is told how many cells of old versions have been gone through. */
  constructor(private readonly onWork: (cells: number) => void) {}

  /** Between runs, when no version is held. */
  copyFrom(other: Memory): void {
    other.banks.forEach((bank, index) => {
      this.banks[index] = bank?.map(
        (page) => page && { words: page.words?.slice(), filling: page.filling },
      );
    });
  }

  read(address: number): Word {
    const page = this.pageAt(address >> PAGE_BITS);
    return page?.words?.[address & (PAGE_WORDS - 1)] ?? page?.filling;
  }

  readCell(cell: Cell): Word {
    return cell < 0 ? this.pageAt(~cell)?.filling : this.read(cell);
  }

  write(cell: Cell, word: Word): void {
    const old = this.exchange(cell, word);
    if (!this.latest || old === word) return;
    if (addressOfCell(cell) < this.freshFrom) this.latest.differences.add(cell, old);
  }

  /** Returns how many cells it took. */
  fill(start: number, size: number, word: Word): number {
    let cells = 0;
    for (let address = start; address < start + size; cells++) {
      if (address % PAGE_WORDS !== 0 || address + PAGE_WORDS > start + size) {
        this.write(address++, word);
        continue;
      }
      const index = address >> PAGE_BITS;
      const words = this.pageAt(index)?.words;
      this.write(~index, word);
      words?.forEach((_, offset) => this.write(address + offset, undefined));
      cells += words ? PAGE_WORDS : 0;
      address += PAGE_WORDS;
    }
    return cells;
  }

  /** What the action writes from `start` upwards, where nothing was yet, is in every version. */
  preset(start: number, action: () => void): void {
    const outer = this.freshFrom;
    this.freshFrom = Math.min(outer, start);
    try {
      action();
    } finally {
      this.freshFrom = outer;
    }
  }

  save(): Version {
    if (this.latest?.differences.size === 0) return this.latest;
    const version = new Version();
    if (this.latest) this.latest.next = version;
    return (this.latest = version);
  }

  /** Turns the chain round, so that the present state can be restored in its turn. */
  restore(target: Version): void {
    let tip = this.save();
    const chain: Version[] = [];
    for (let at: Version | undefined = target; at && at !== tip; at = at.next) chain.push(at);
    for (const version of chain.reverse()) {
      const swapped = version.differences;
      this.onWork(swapped.size + 1);
      swapped.replaceWords((cell, word) => this.exchange(cell, word));
      version.differences = tip.differences;
      version.next = undefined;
      tip.differences = swapped;
      tip.next = version;
      tip = version;
    }
    this.latest = tip;
  }

  /** The cells that may differ between a version and the present, as they are in that version. */
  differencesOf(version: Version): CellMap<Word> {
    const cells = this.gather(version);
    cells.replaceWords((cell, word) => {
      if (word !== undefined || cell < 0) return word;
      const filling = ~(cell >> PAGE_BITS);
      const at = cells.indexOf(filling);
      return at < 0 ? this.readCell(filling) : cells.words[at];
    });
    return cells;
  }

  /** Lets go of all versions after this one, which must never be used again. */
  collapse(version: Version | undefined): void {
    if (version?.next) {
      version.differences.addAll(this.gather(version.next));
      version.next = undefined;
    }
    this.latest = version;
  }

  /** Joins the present with each version. It walks from one to the next, so order them by age. */
  merge(versions: readonly Version[], join: Join): void {
    let left = versions.length;
    let joined: CellMap<Word> | undefined;
    for (const version of versions) {
      const cells = this.differencesOf(version);
      if (joined) this.joinInto(joined, cells, join);
      else (joined = cells).replaceWords((cell, word) => join(cell, this.readCell(cell), word));
      if (--left > 0) this.restore(version);
    }
    joined?.forEach((cell, word) => this.write(cell, word));
  }

  private joinInto(joined: CellMap<Word>, other: CellMap<Word>, join: Join): void {
    other.forEach((cell, word) => {
      const at = joined.indexOf(cell);
      if (at < 0) joined.add(cell, join(cell, this.readCell(cell), word));
      else joined.words[at] = join(cell, joined.words[at], word);
    });
  }

  private gather(version: Version): CellMap<Word> {
    const cells = version.differences.copy();
    let work = 0;
    for (let at = version.next; at; at = at.next) {
      work += at.differences.size + 1;
      cells.addAll(at.differences);
    }
    this.onWork(work + cells.size);
    return cells;
  }

  private pageAt(index: number): Page | undefined {
    return this.banks[index >> BANK_BITS]?.[index & (BANK_PAGES - 1)];
  }

  private addPage(index: number): Page {
    const bank = (this.banks[index >> BANK_BITS] ??= new Array<Page | undefined>(BANK_PAGES));
    return (bank[index & (BANK_PAGES - 1)] = { words: undefined, filling: undefined });
  }

  private exchange(cell: Cell, word: Word): Word {
    const index = cell < 0 ? ~cell : cell >> PAGE_BITS;
    const page = this.pageAt(index) ?? this.addPage(index);
    if (cell < 0) {
      const old = page.filling;
      page.filling = word;
      return old;
    }
    const words = (page.words ??= new Array<Word>(PAGE_WORDS));
    const old = words[cell & (PAGE_WORDS - 1)];
    words[cell & (PAGE_WORDS - 1)] = word;
    return old;
  }
}

export function joinWords(left: Word, right: Word, names: readonly string[]): Word {
  if (left === right) return left;
  if (left instanceof Blank && right instanceof Blank) return left;
  return either(valueIn(left), valueIn(right), names);
}

export function valueIn(word: Word): Value {
  return word === undefined || word instanceof Blank ? unknown(NO_NAMES) : word;
}
