/** Up to so many cells, a search is quicker than a hash. */
const MOST_SEARCHED = 48;

/**
 * Cells with their words, in the order in which they came. Each unknown condition makes several
 * of these, most with a handful of cells, and a `Map` costs several times as much to fill and copy.
 */
export class CellMap<Word> {
  private index: Map<number, number> | undefined;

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
    const index = (this.index ??= new Map<number, number>());
    for (let at = index.size; at < cells.length; at++) index.set(cells[at] ?? 0, at);
    return index.get(cell) ?? -1;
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
}
