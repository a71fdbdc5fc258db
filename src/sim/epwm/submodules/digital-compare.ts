/** The digital-compare submodule of types 1 and later, with its blanking window. */
import { unblankedCycles } from '../../../chip/errata';
import { DIGITAL_EVENTS } from '../../../chip/registers/choices';
import type { Bits, Word } from '../registers';
import { TRIP_ZONE_LINES } from '../trip-inputs';
import type { Context } from './context';
import { PERIOD, ZERO } from './events';

/** The bits of `DigitalCompare.active`, in the order of `DIGITAL_EVENTS`. */
export const DCAEVT1 = 1 << 0;
export const DCAEVT2 = 1 << 1;
export const DCBEVT1 = 1 << 2;
export const DCBEVT2 = 1 << 3;
/** DCEVTFILT, the filter's output. */
export const FILTERED = 1 << 4;

/** By PULSESEL. */
const WINDOW_EVENTS = [PERIOD, ZERO, ZERO | PERIOD];

/** Values of a field of TZDCSEL. */
const HIGH_INPUT_IS_LOW = 1;
const HIGH_INPUT_IS_HIGH = 2;
const LOW_INPUT_IS_LOW = 3;
const LOW_INPUT_IS_HIGH = 4;
const LOW_INPUT_HIGH_AND_HIGH_INPUT_LOW = 5;

/** DCAH, DCAL, DCBH or DCBL. */
class Input {
  private selected: number | undefined = undefined;
  private readonly selection: Bits;
  private readonly combination: Word;

  constructor(
    private readonly context: Context,
    name: string,
  ) {
    const selector = context.registers.get('DCTRIPSEL');
    const combination = context.registers.get(`${name}TRIPSEL`);
    this.selection = selector.field(`${name}COMPSEL`);
    this.combination = combination.active;
    const forget = (): void => (this.selected = undefined);
    selector.onWrite(forget);
    combination.onWrite(forget);
  }

  /** The trip lines that it is the OR of. */
  get lines(): number {
    const { context, selection, combination } = this;
    return (this.selected ??= context.tripInputs.selectedBy(selection.value, combination.value));
  }
}

interface DigitalEvent {
  readonly condition: Bits;
  readonly filtered: Bits;
  readonly high: Input;
  readonly low: Input;
}

export class DigitalCompare {
  /** The events that are on now. */
  active = 0;
  private readonly events: readonly DigitalEvent[];
  private readonly conditions: Word;
  private readonly filterSource: Bits;
  private readonly blankingEnabled: Bits;
  private readonly blankingInverted: Bits;
  private readonly windowEvent: Bits;
  private readonly windowOffset: Bits;
  private readonly windowWidth: Bits;
  /** In ticks: when the next window opens, and when the last one closes. */
  private windowStart = Infinity;
  private windowEnd = 0;
  /** The tick from which the last window blanks. */
  private blankingStart = 0;
  /** At the last test, the filter held its event back. */
  private wasHiding = false;

  constructor(private readonly context: Context) {
    const { registers } = context;
    const inputsOf = (side: string): Pick<DigitalEvent, 'high' | 'low'> => ({
      high: new Input(context, `${side}H`),
      low: new Input(context, `${side}L`),
    });
    const [ofA, ofB] = [inputsOf('DCA'), inputsOf('DCB')];
    this.events = DIGITAL_EVENTS.map((name) => {
      const side = name.slice(0, 3);
      return {
        condition: registers.field('TZDCSEL', name),
        filtered: registers.field(`${side}CTL`, `${name.slice(3)}SRCSEL`),
        ...(side === 'DCA' ? ofA : ofB),
      };
    });
    const filter = registers.get('DCFCTL');
    this.conditions = registers.get('TZDCSEL').active;
    this.filterSource = filter.field('SRCSEL');
    this.blankingEnabled = filter.field('BLANKE');
    this.blankingInverted = filter.field('BLANKINV');
    this.windowEvent = filter.field('PULSESEL');
    this.windowOffset = registers.get('DCFOFFSET').number();
    this.windowWidth = registers.get('DCFWINDOW').number();
  }

  get inUse(): boolean {
    return this.conditions.value !== 0;
  }

  get blanks(): boolean {
    return this.blankingEnabled.value === 1;
  }

  /** The next tick at which the window opens, begins to blank or closes. */
  nextTick(tick: number): number {
    if (this.windowEnd <= tick) return this.windowStart;
    const begins = this.blankingStart > tick ? this.blankingStart : Infinity;
    return Math.min(this.windowStart, begins, this.windowEnd);
  }

  /** The last tick that the window is waiting for. */
  get lastTick(): number {
    const start = this.windowStart === Infinity ? 0 : this.windowStart;
    return Math.max(start, this.blankingStart, this.windowEnd);
  }

  /** Moves the blanking window on, at edge number `tick`. */
  clock(tick: number, events: number): void {
    if (this.blanks && events & (WINDOW_EVENTS[this.windowEvent.value] ?? 0)) {
      this.windowStart = tick + this.windowOffset.value;
    }
    if (tick < this.windowStart) return;
    this.windowStart = Infinity;
    const lateTicks = unblankedCycles(this.context.device);
    if (tick >= this.windowEnd && lateTicks > 0) this.blankingStart = tick + lateTicks;
    this.windowEnd = tick + this.windowWidth.value;
  }

  /** Returns the events that have just come on. */
  test(cycle: number, tick: number): number {
    const before = this.active;
    this.active = this.inUse ? this.evaluate(cycle, tick) : 0;
    return this.active & ~before;
  }

  private evaluate(cycle: number, tick: number): number {
    let raw = 0;
    let viaFilter = 0;
    let bit = 1;
    for (const event of this.events) {
      if (this.holds(event)) raw |= bit;
      if (event.filtered.value === 1) viaFilter |= bit;
      bit <<= 1;
    }
    const isOn = ((raw >> this.filterSource.value) & 1) === 1;
    const passes = isOn && !this.isBlanked(tick);
    if (passes && viaFilter !== 0) this.remarkOnErrata(cycle, tick);
    this.wasHiding = isOn && !passes;
    return (raw & ~viaFilter) | (passes ? viaFilter | FILTERED : 0);
  }

  private isBlanked(tick: number): boolean {
    if (!this.blanks) return false;
    if (this.blankingInverted.value === 1) return tick >= this.windowEnd;
    return tick >= this.blankingStart && tick < this.windowEnd;
  }

  /** Call while the filter passes its event. */
  private remarkOnErrata(cycle: number, tick: number): void {
    if (!this.blanks || this.blankingInverted.value === 1) return;
    const { device, remarks } = this.context;
    if (tick < this.windowEnd) remarks.add('tripAtWindowStart', cycle);
    else if (this.wasHiding && device.epwmType >= 4) remarks.add('tripAtWindowEnd', cycle);
  }

  /** A condition on one input names its active level, so an idle input never trips. */
  private holds({ condition, high, low }: DigitalEvent): boolean {
    const { value } = condition;
    const inputs = this.context.tripInputs;
    if (value === HIGH_INPUT_IS_LOW || value === HIGH_INPUT_IS_HIGH)
      return inputs.isAt(high.lines, value === HIGH_INPUT_IS_HIGH);
    if (value === LOW_INPUT_IS_LOW || value === LOW_INPUT_IS_HIGH)
      return inputs.isAt(low.lines, value === LOW_INPUT_IS_HIGH);
    if (value !== LOW_INPUT_HIGH_AND_HIGH_INPUT_LOW) return false;
    const levels = ((inputs.active ^ TRIP_ZONE_LINES) | inputs.high) & ~inputs.low;
    return (low.lines & levels) !== 0 && (high.lines & levels) === 0;
  }
}
