/** The counter-compare submodule (SPRUG04A section 2.3). Its shadows are in shadow-load.ts. */
import { COMPARES, COUNT_DOWN, COUNT_UP, COUNT_UP_DOWN } from '../../../chip/counting';
import type { Bits } from '../registers';
import type { Context } from './context';
import { CMPA_DOWN, CMPA_UP, CMPB_DOWN, CMPB_UP, PERIOD } from './events';
import type { TimeBase } from './time-base';
import type { Xcmp } from './xcmp';

const CMPA_AND_CMPB = CMPA_UP | CMPA_DOWN | CMPB_UP | CMPB_DOWN;

export class CounterCompare {
  private readonly compares: readonly Bits[];

  constructor(
    { registers }: Context,
    private readonly timeBase: TimeBase,
    private readonly xcmp: Xcmp | undefined,
  ) {
    this.compares = COMPARES.map((name) => registers.get(name))
      .filter((register) => register.exists)
      .map((register) => register.number());
  }

  /** The compares that equal the count which has just begun with `counterEvents`. */
  matches(counterEvents: number): number {
    const { count, up } = this.timeBase;
    const turns = (counterEvents & PERIOD) !== 0 && this.timeBase.mode.value === COUNT_UP_DOWN;
    const ofCmpa = turns ? CMPA_UP | CMPA_DOWN : up ? CMPA_UP : CMPA_DOWN;
    const { compares } = this;
    let events = 0;
    for (let index = 0; index < compares.length; index++)
      if (compares[index]?.value === count) events |= ofCmpa << (2 * index);
    return this.xcmp?.enabled ? (events & ~CMPA_AND_CMPB) | this.xcmpMatches(this.xcmp) : events;
  }

  /**
   * Except in up mode, the actions of a CMPA or CMPB above the period happen at the period
   * (SPRUG04A table 12). Only the action qualifier sees these events: the manuals define a trigger
   * by equality alone, and TI's CLLLC design parks an interrupt with a CMPC above the period.
   */
  actionsAbovePeriod(counterEvents: number): number {
    const mode = this.timeBase.mode.value;
    if ((counterEvents & PERIOD) === 0 || mode === COUNT_UP) return 0;
    const { count } = this.timeBase;
    const ofA = mode === COUNT_DOWN ? CMPA_DOWN : CMPA_UP | CMPA_DOWN;
    const isAbove = (index: number): boolean => (this.compares[index]?.value ?? 0) > count;
    return (isAbove(0) ? ofA : 0) | (isAbove(1) ? ofA << 2 : 0);
  }

  /** What the action qualifier would make of this edge's `events` with the present compares. */
  forActions(events: number): number {
    if (this.timeBase.waiting) return events;
    const matches = this.matches(events) | this.actionsAbovePeriod(events);
    return (events & ~CMPA_AND_CMPB) | (matches & CMPA_AND_CMPB);
  }

  ticksToNextMatch(): number {
    const { count, slope } = this.timeBase;
    const { compares } = this;
    let nearest = Infinity;
    for (let index = 0; index < compares.length; index++) {
      const ticks = ((compares[index]?.value ?? count) - count) * slope;
      if (ticks > 0 && ticks < nearest) nearest = ticks;
    }
    return this.xcmp?.enabled ? Math.min(nearest, this.ticksToXcmpMatch(this.xcmp)) : nearest;
  }

  /** A match of an output's chain stands for that of CMPA or CMPB. */
  private xcmpMatches({ A, B }: Xcmp): number {
    const { count, mode } = this.timeBase;
    if (mode.value !== COUNT_UP) return 0;
    return (A.match(count) ? CMPA_UP : 0) | (B.match(count) ? CMPB_UP : 0);
  }

  private ticksToXcmpMatch({ A, B }: Xcmp): number {
    const { count } = this.timeBase;
    const [ofA, ofB] = [A.from(count + 1), B.from(count + 1)];
    return Math.min(ofA?.count.value ?? Infinity, ofB?.count.value ?? Infinity) - count;
  }
}
