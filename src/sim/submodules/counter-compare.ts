/** The counter-compare submodule (SPRUG04A section 2.3). Its shadows are in shadow-load.ts. */
import type { Bits } from '../registers';
import type { Context } from './context';
import { CMPA_UP, COUNT_DOWN, COUNT_UP, PERIOD } from './events';
import type { TimeBase } from './time-base';

export class CounterCompare {
  private readonly compares: readonly Bits[];

  constructor(
    { registers }: Context,
    private readonly timeBase: TimeBase,
  ) {
    this.compares = ['CMPA', 'CMPB', 'CMPC', 'CMPD']
      .map((name) => registers.get(name))
      .filter((register) => register.exists)
      .map((register) => register.number());
  }

  /** The compare events of the count that has just begun with `counterEvents`. */
  events(counterEvents: number): number {
    const { count, up } = this.timeBase;
    const mode = this.timeBase.mode.value;
    // Except in up mode, a compare at or beyond the period matches at the period.
    const atPeriod = (counterEvents & PERIOD) !== 0 && mode !== COUNT_UP;
    let events = 0;
    let upEvent = CMPA_UP;
    for (const { value } of this.compares) {
      const downEvent = upEvent << 1;
      if (atPeriod && value >= count)
        events |= mode === COUNT_DOWN ? downEvent : upEvent | downEvent;
      else if (value === count) events |= up ? upEvent : downEvent;
      upEvent <<= 2;
    }
    return events;
  }

  ticksToNextMatch(): number {
    const { count, slope } = this.timeBase;
    let nearest = Infinity;
    for (const { value } of this.compares) {
      const ticks = (value - count) * slope;
      if (ticks > 0 && ticks < nearest) nearest = ticks;
    }
    return nearest;
  }
}
