import type { Cause } from '../stimulus';
import { ACTIONS, EVENTS, OUTPUT_LOGIC_PARTS, type OutputLogicReason, type Reason } from '../trace';

/** The reason of a level that no edge has changed yet. */
export const START = 0;

const DELAYS = ['none', 'DBRED', 'DBFED'] as const;
export const NO_DELAY = DELAYS.indexOf('none');
export const RISING_DELAY = DELAYS.indexOf('DBRED');
export const FALLING_DELAY = DELAYS.indexOf('DBFED');

const TRIPS = ['oneShot', 'cycleByCycle', 'digitalCompare'] as const;
export const ONE_SHOT = TRIPS.indexOf('oneShot');
export const CYCLE_BY_CYCLE = TRIPS.indexOf('cycleByCycle');
export const DIGITAL_COMPARE = TRIPS.indexOf('digitalCompare');

export const TRIP_SOURCES = [
  ...['TZ1', 'TZ2', 'TZ3', 'TZ4', 'TZ5', 'TZ6'],
  ...['DCAEVT1', 'DCAEVT2', 'DCBEVT1', 'DCBEVT2', 'software'],
];

const ACTION_STAGE = 0;
const DEAD_BAND_STAGE = 1;
const CHOPPER_STAGE = 2;
const TRIP_STAGE = 3;
const OUTPUT_LOGIC_STAGE = 4;
const STAGE_BITS = 3;

/** A reason as numbers. `shape` has the stage in its lowest bits, and the details above. */
interface Entry {
  readonly shape: number;
  readonly input: number;
  readonly cause: Cause;
  readonly valueCause: Cause;
  readonly index: number;
}

const RECENT_SLOTS = 256;

function isEntry(
  entry: Entry,
  shape: number,
  input: number,
  cause: Cause,
  valueCause: Cause,
): boolean {
  const sameCauses = entry.cause === cause && entry.valueCause === valueCause;
  return sameCauses && entry.shape === shape && entry.input === input;
}

/** Gives equal reasons one index, and allocates only for a reason that is new. */
export class Reasons {
  private readonly byHash = new Map<number, Entry>();
  /** Nearly every edge has a reason that was used before, and finds it faster here. */
  private readonly recent = new Array<Entry | undefined>(RECENT_SLOTS).fill(undefined);

  /** `output` is 0 or 1, `event` an index into `EVENTS`, and `action` in the coding of AQCTLA. */
  action(
    output: number,
    event: number,
    up: boolean,
    action: number,
    cause: Cause,
    valueCause: Cause,
  ): number {
    const details = output | (Number(up) << 1) | (action << 2) | (event << 4);
    return this.intern(ACTION_STAGE | (details << STAGE_BITS), START, cause, valueCause);
  }

  deadBand(
    input: number,
    delay: number,
    halfCycle: boolean,
    inverted: boolean,
    cause: Cause,
    valueCause: Cause,
  ): number {
    const details = Number(halfCycle) | (Number(inverted) << 1) | (delay << 2);
    return this.intern(DEAD_BAND_STAGE | (details << STAGE_BITS), input, cause, valueCause);
  }

  chopper(firstPulse: boolean, cause: Cause, valueCause: Cause): number {
    return this.intern(
      CHOPPER_STAGE | (Number(firstPulse) << STAGE_BITS),
      START,
      cause,
      valueCause,
    );
  }

  /** `source` is an index into `TRIP_SOURCES`. */
  trip(trip: number, released: boolean, source: number, cause: Cause, valueCause: Cause): number {
    const details = Number(released) | (trip << 2) | (source << 4);
    return this.intern(TRIP_STAGE | (details << STAGE_BITS), START, cause, valueCause);
  }

  outputLogic(part: OutputLogicReason['part'], cause: Cause, valueCause: Cause): number {
    const details = OUTPUT_LOGIC_PARTS.indexOf(part);
    return this.intern(OUTPUT_LOGIC_STAGE | (details << STAGE_BITS), START, cause, valueCause);
  }

  list(): Reason[] {
    return [{ stage: 'start' }, ...Array.from(this.byHash.values(), decode)];
  }

  private intern(shape: number, input: number, cause: Cause, valueCause: Cause): number {
    const slot =
      ((shape >> STAGE_BITS) + 37 * input + 101 * cause + 7 * valueCause) & (RECENT_SLOTS - 1);
    const recent = this.recent[slot];
    if (recent !== undefined && isEntry(recent, shape, input, cause, valueCause))
      return recent.index;
    return (this.recent[slot] = this.findOrAdd(shape, input, cause, valueCause)).index;
  }

  private findOrAdd(shape: number, input: number, cause: Cause, valueCause: Cause): Entry {
    // 30 bits keep the key a small integer, which a Map holds without boxing.
    const mixed = shape + Math.imul(input, 4099) + Math.imul(cause, 1000003);
    for (let hash = (mixed + Math.imul(valueCause, 786433)) & 0x3fffffff; ; hash++) {
      let entry = this.byHash.get(hash);
      if (entry === undefined) {
        entry = { shape, input, cause, valueCause, index: this.byHash.size + 1 };
        this.byHash.set(hash, entry);
      }
      if (isEntry(entry, shape, input, cause, valueCause)) return entry;
    }
  }
}

function decode({ shape, input, cause, valueCause }: Entry): Reason {
  const details = shape >> STAGE_BITS;
  const first = (details & 1) !== 0;
  const second = (details & 2) !== 0;
  const choice = (details >> 2) & 3;
  const rest = details >> 4;
  const causes = { cause, valueCause };
  switch (shape % 2 ** STAGE_BITS) {
    case ACTION_STAGE:
      return {
        stage: 'actionQualifier',
        output: first ? 'B' : 'A',
        event: EVENTS[rest] ?? 'Z',
        direction: second ? 'up' : 'down',
        action: ACTIONS[choice] ?? 'none',
        ...causes,
      };
    case DEAD_BAND_STAGE: {
      const delay = DELAYS[choice] ?? 'none';
      return { stage: 'deadBand', input, delay, halfCycle: first, inverted: second, ...causes };
    }
    case CHOPPER_STAGE:
      return { stage: 'chopper', part: first ? 'firstPulse' : 'carrier', ...causes };
    case OUTPUT_LOGIC_STAGE:
      return { stage: 'outputLogic', part: OUTPUT_LOGIC_PARTS[details] ?? 'table', ...causes };
    default: {
      const trip = TRIPS[choice] ?? 'oneShot';
      const source = TRIP_SOURCES[rest] ?? 'software';
      return { stage: 'tripZone', trip, released: first, source, ...causes };
    }
  }
}
