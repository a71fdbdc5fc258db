/** Type 5's XCMP mode: its chains of compares, and the loading of its shadow sets. */
import { allocatedCompares, SET_STEMS, setName, SHADOW_SETS, XCMP_COUNT } from '../../../chip/xcmp';
import type { Output } from '../../trace';
import type { Bits, RegisterState, Word } from '../registers';
import type { Context } from './context';
import type { TimeBase } from './time-base';

/** One compare of the active set, with its action on the output that has it. */
export interface Compare {
  /** From 1. */
  readonly number: number;
  readonly count: Bits;
  readonly fine: Word;
  readonly action: Bits;
}

/** The compares of one output. It waits for one at a time, so they must rise. */
class Chain {
  /** The one that matched last. */
  matched: Compare | undefined = undefined;
  private compares: readonly Compare[] = [];
  private readonly all: readonly Compare[];
  private readonly split: Bits;
  private readonly allocation: Bits;

  constructor(
    { registers }: Context,
    private readonly output: Output,
  ) {
    const active = (stem: string): RegisterState => registers.get(setName(stem, 0));
    this.split = registers.field('XCMPCTL1', 'XCMPSPLIT');
    this.allocation = registers.field('XCMPCTL1', `XCMP${output}_ALLOC`);
    this.all = Array.from({ length: XCMP_COUNT }, (_, index) => ({
      number: index + 1,
      count: active(`XCMP${index + 1}`).number(),
      fine: active(`XCMP${index + 1}HR`).active,
      action: active(`XAQCTL${output}`).field(`XCMP${index + 1}`),
    }));
  }

  allocate(): void {
    const numbers = allocatedCompares(this.output, this.split.value, this.allocation.value);
    this.compares = this.all.filter(({ number }) => numbers.includes(number));
  }

  /** The first compare at or above `count` that the chain gets to. */
  from(count: number): Compare | undefined {
    let previous = -1;
    for (const compare of this.compares) {
      const { value } = compare.count;
      if (value <= previous) return undefined;
      if (value >= count) return compare;
      previous = value;
    }
    return undefined;
  }

  match(count: number): boolean {
    const compare = this.from(count);
    if (compare?.count.value !== count) return false;
    this.matched = compare;
    return true;
  }
}

export class Xcmp {
  enabled = false;
  readonly A: Chain;
  readonly B: Chain;
  /** STARTLD was written, and its first load is still to come. */
  private started = false;
  /** The set in use, while lower ones are still to follow it. */
  private sequenceAt = 0;
  private readonly control: RegisterState;

  constructor(
    private readonly context: Context,
    timeBase: TimeBase,
  ) {
    const { registers } = context;
    this.A = new Chain(context, 'A');
    this.B = new Chain(context, 'B');
    this.control = registers.get('XLOADCTL');
    registers.get('XCMPCTL1').onWrite(() => {
      this.enabled = registers.field('XCMPCTL1', 'XCMPEN').value === 1;
      const inUse = (name: string): Bits =>
        registers.get(this.enabled ? setName(`X${name}`, 0) : name).number();
      timeBase.period = inUse('TBPRD');
      timeBase.finePeriod.fraction = inUse('TBPRDHR');
      this.A.allocate();
      this.B.allocate();
    });
    registers.get('XLOAD').onStrobe('STARTLD', () => (this.started = true));
    registers.get('XLOAD').onStrobe('FRCLD', () => this.load());
    for (const set of SHADOW_SETS) this.watchWrites(set);
  }

  get isLoading(): boolean {
    return this.enabled && (this.started || this.sequenceAt > 1);
  }

  /** One load event, which copies a whole set with its CMPC and CMPD. Says whether it did. */
  load(): boolean {
    if (!this.isLoading) return false;
    const set = this.started ? this.firstSet() : this.nextSet();
    this.started = false;
    if (set === 0) return false;
    const { registers } = this.context;
    for (const stem of SET_STEMS) {
      const target = registers.get(stem.startsWith('X') ? setName(stem, 0) : stem);
      target.replace(registers.get(setName(stem, set)).active);
    }
    for (const full of registers.get(`XREGSHDW${set}STS`).active.fields) full.set(0);
    return true;
  }

  private firstSet(): number {
    const isMultiple = this.control.field('LOADMODE').value === 1;
    if (isMultiple) return this.enter(this.control.field('SHDWLEVEL').value);
    this.sequenceAt = 0;
    return this.control.field('SHDWBUFPTR_LOADONCE').value;
  }

  /** 0 while the set in use repeats. */
  private nextSet(): number {
    const repeats = this.control.field(`RPTBUF${this.sequenceAt}CNT`);
    if (repeats.value >= this.control.field(`RPTBUF${this.sequenceAt}PRD`).value) {
      return this.enter(this.sequenceAt - 1);
    }
    repeats.set(repeats.value + 1);
    return 0;
  }

  private enter(set: number): number {
    this.sequenceAt = set;
    this.control.field('SHDWBUFPTR_LOADMULTIPLE').set(set);
    if (set > 1) this.control.field(`RPTBUF${set}CNT`).set(0);
    return set;
  }

  private watchWrites(set: number): void {
    const { registers } = this.context;
    const status = registers.get(`XREGSHDW${set}STS`);
    for (const stem of SET_STEMS) {
      const register = registers.get(setName(stem, set));
      const names = stem === 'XMINMAX' ? ['XMIN', 'XMAX'] : [stem.replace(/HR$/, '')];
      const flags = names.map((name) => status.field(`${setName(name, set)}FULL`));
      register.onWrite(() => flags.forEach((flag) => flag.set(1)));
    }
  }
}
