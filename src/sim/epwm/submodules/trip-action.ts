/** What the trip zone does to one pin. */
import { DIGITAL_EVENTS } from '../../../chip/registers/choices';
import { CYCLE_BY_CYCLE, DIGITAL_COMPARE, ONE_SHOT, TRIP_SOURCES } from '../../record/reasons';
import type { Bits } from '../registers';
import { HIGH_IMPEDANCE, type Output } from '../../trace';
import type { Context } from './context';
import type { DigitalCompare } from './digital-compare';
import type { TimeBase } from './time-base';
import type { TripZone } from './trip-zone';

/** What a trip can do besides holding a `Level`. */
export const UNAFFECTED = -1;
export const INVERTED = -2;

/** By a field of TZCTL, and by one of TZCTL2. */
const PLAIN_EFFECTS = [HIGH_IMPEDANCE, 1, 0];
const ADVANCED_EFFECTS = [HIGH_IMPEDANCE, 1, 0, INVERTED];

interface Actions {
  readonly plain: Bits;
  readonly up: Bits;
  readonly down: Bits;
}

interface DigitalActions extends Actions {
  readonly bit: number;
  readonly source: number;
  readonly condition: Bits;
}

export class TripAction {
  /** The field that last held the pin, and its event if that was no latched trip. */
  private field: Bits;
  private event: DigitalActions | undefined = undefined;
  private oneShot = false;
  private readonly latched: Actions;
  private readonly digital: readonly DigitalActions[];
  private readonly advanced: Bits;

  constructor(
    private readonly context: Context,
    private readonly timeBase: TimeBase,
    private readonly tripZone: TripZone,
    private readonly digitalCompare: DigitalCompare,
    output: Output,
  ) {
    const { registers } = context;
    const actions = (name: string, advancedRegister: string): Actions => ({
      plain: registers.field('TZCTL', name),
      up: registers.field(advancedRegister, `${name}U`),
      down: registers.field(advancedRegister, `${name}D`),
    });
    this.latched = actions(`TZ${output}`, 'TZCTL2');
    this.digital = DIGITAL_EVENTS.filter((name) => name.startsWith(`DC${output}`)).map((name) => ({
      bit: 1 << DIGITAL_EVENTS.indexOf(name),
      source: TRIP_SOURCES.indexOf(name),
      condition: registers.field('TZDCSEL', name),
      ...actions(name, `TZCTLDC${output}`),
    }));
    this.advanced = registers.field('TZCTL2', 'ETZE');
    this.field = this.latched.plain;
  }

  /** A latched trip comes first, then event 1, then event 2. One that does nothing masks no other. */
  effect(): number {
    if (this.tripZone.state !== 0) {
      const effect = this.apply(this.latched, undefined);
      if (effect !== UNAFFECTED) return effect;
    }
    const { active } = this.digitalCompare;
    if (active === 0) return UNAFFECTED;
    for (const event of this.digital) {
      const effect = active & event.bit ? this.apply(event, event) : UNAFFECTED;
      if (effect !== UNAFFECTED) return effect;
    }
    return UNAFFECTED;
  }

  /** Of the trip that holds the pin, or that last did. */
  reason(released: boolean): number {
    const { event, field, oneShot } = this;
    const { reasons } = this.context;
    if (event !== undefined) {
      return reasons.trip(
        DIGITAL_COMPARE,
        released,
        event.source,
        field.cause,
        event.condition.cause,
      );
    }
    const { source, cause } = oneShot ? this.tripZone.oneShot : this.tripZone.cycleByCycle;
    return reasons.trip(oneShot ? ONE_SHOT : CYCLE_BY_CYCLE, released, source, field.cause, cause);
  }

  private apply(actions: Actions, event: DigitalActions | undefined): number {
    const advanced = this.advanced.value === 1;
    const field = !advanced ? actions.plain : this.timeBase.up ? actions.up : actions.down;
    const effect = (advanced ? ADVANCED_EFFECTS : PLAIN_EFFECTS)[field.value];
    if (effect === undefined) return UNAFFECTED;
    this.field = field;
    this.event = event;
    this.oneShot = this.tripZone.oneShot.held;
    return effect;
  }
}
