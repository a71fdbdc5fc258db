import type { Stimulus } from './stimulus';

interface Entry {
  readonly cycle: number;
  readonly order: number;
  readonly stimuli: Stimulus[];
}

function precedes(a: Entry, b: Entry): boolean {
  return a.cycle < b.cycle || (a.cycle === b.cycle && a.order < b.order);
}

/** A binary heap of stimuli by cycle. Those of one cycle keep the order in which they came. */
export class StimulusQueue {
  private readonly heap: Entry[] = [];
  private added = 0;
  /** The writes of one ISR come together, and share an entry. */
  private newest: Entry | undefined = undefined;

  get nextCycle(): number {
    return this.heap.length === 0 ? Infinity : (this.heap[0]?.cycle ?? Infinity);
  }

  add(cycle: number, stimulus: Stimulus): void {
    const { heap } = this;
    if (this.newest?.cycle === cycle) {
      this.newest.stimuli.push(stimulus);
      return;
    }
    const entry = (this.newest = { cycle, order: this.added++, stimuli: [stimulus] });
    let index = heap.length;
    while (index > 0) {
      const parent = heap[(index - 1) >> 1];
      if (parent === undefined || precedes(parent, entry)) break;
      heap[index] = parent;
      index = (index - 1) >> 1;
    }
    heap[index] = entry;
  }

  /** Removes the first stimuli. They are of one cycle, which may have more. */
  take(): readonly Stimulus[] {
    const first = this.heap[0];
    const last = this.heap.pop();
    if (last !== undefined && last !== first) this.sink(last);
    if (first === this.newest) this.newest = undefined;
    return first?.stimuli ?? [];
  }

  private sink(entry: Entry): void {
    const { heap } = this;
    let index = 0;
    for (let left = 1; left < heap.length; left = 2 * index + 1) {
      const right = Math.min(left + 1, heap.length - 1);
      const childIndex = precedes(heap[right] ?? entry, heap[left] ?? entry) ? right : left;
      const child = heap[childIndex] ?? entry;
      if (!precedes(child, entry)) break;
      heap[index] = child;
      index = childIndex;
    }
    heap[index] = entry;
  }
}
