/** Up to so many cells, a search is quicker than a hash. */
const MOST_SEARCHED = 12;
const EMPTY = -1;

/**
 * Cells with their words, in the order in which they came. Each unknown condition makes several
 * of these, most with a handful of cells, and a `Map` costs several times as much to fill and copy.
 */
export class CellMap<Word> {
  /** A hash table of places in `cells`. It is at most half full, and lists the first `hashed`. */
  private slots: number[] | undefined = undefined;
  private hashed = 0;

  constructor(
    readonly cells: number[] = [],
    readonly words: Word[] = [],
  ) {}

  get size(): number {
    return this.cells.length;
  }

  /** The cell's place in `cells` and `words`, or −1. */
  indexOf(cell: number): number {
    const { cells } = this;
    if (cells.length <= MOST_SEARCHED) return cells.indexOf(cell);
    const slots = this.hashAll();
    return slots[this.slotOf(slots, cell)] ?? EMPTY;
  }

  /** A cell that is there already keeps its word. */
  add(cell: number, word: Word): void {
    if (this.indexOf(cell) >= 0) return;
    this.cells.push(cell);
    this.words.push(word);
  }

  addAll(other: CellMap<Word>): void {
    other.forEach((cell, word) => this.add(cell, word));
  }

  forEach(visit: (cell: number, word: Word) => void): void {
    const { cells, words } = this;
    for (let at = 0; at < cells.length; at++) visit(cells[at] ?? 0, words[at] as Word);
  }

  replaceWords(replace: (cell: number, word: Word) => Word): void {
    const { cells, words } = this;
    for (let at = 0; at < cells.length; at++)
      words[at] = replace(cells[at] ?? 0, words[at] as Word);
  }

  copy(): CellMap<Word> {
    return new CellMap(this.cells.slice(), this.words.slice());
  }

  private hashAll(): number[] {
    const { cells } = this;
    if (!this.slots || this.slots.length < 2 * cells.length) {
      this.slots = new Array<number>(4 << (32 - Math.clz32(cells.length))).fill(EMPTY);
      this.hashed = 0;
    }
    const { slots } = this;
    for (; this.hashed < cells.length; this.hashed++)
      slots[this.slotOf(slots, cells[this.hashed] ?? 0)] = this.hashed;
    return slots;
  }

  /** The slot that has the cell, or the empty one that is to get it. */
  private slotOf(slots: readonly number[], cell: number): number {
    let slot = Math.imul(cell, 0x9e3779b1) >>> (Math.clz32(slots.length) + 1);
    for (
      let at = slots[slot] ?? EMPTY;
      at !== EMPTY && this.cells[at] !== cell;
      at = slots[slot] ?? EMPTY
    )
      slot = (slot + 1) & (slots.length - 1);
    return slot;
  }
}
