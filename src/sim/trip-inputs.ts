/** The trip lines that all modules share, as one bit each. */
import type { EpwmType } from '../chip/types';
import { StepLog, type Tally } from './record/log';
import type { Steps } from './trace';

/** TZ1 to TZ6. */
export const TRIP_ZONE_LINES = 0x3f;

const FIRST_TRIPIN = 6;
const FIRST_COMPARATOR = 22;

/** TRIPIN1 to TRIPIN3 are the same lines as TZ1 to TZ3. */
function tripinLine(number: number): number {
  return 1 << (number <= 3 ? number - 1 : FIRST_TRIPIN + number);
}

/** The line of "TZ1", "TRIPIN4" or "COMP1OUT"; 0 for any other name. */
export function lineNamed(name: string): number {
  const match = /^(?:TZ([1-6])|TRIPIN([1-9]|1[0-5])|COMP([1-8])OUT)$/.exec(name);
  const [, zone, tripin, comparator] = match ?? [];
  if (zone !== undefined) return 1 << (Number(zone) - 1);
  if (tripin !== undefined) return tripinLine(Number(tripin));
  return comparator === undefined ? 0 : 1 << (FIRST_COMPARATOR + Number(comparator) - 1);
}

/** The lines that a field of DCTRIPSEL selects. `combination` is its DCxxTRIPSEL register. */
export function selectedLines(type: EpwmType, selection: number, combination: number): number {
  if (type === 1) {
    if (selection >= 8) return 1 << (FIRST_COMPARATOR + selection - 8);
    return selection < 3 ? 1 << selection : 0;
  }
  if (selection < 15) return tripinLine(selection + 1);
  return (combination & 7) | ((combination & 0x7ff8) << (FIRST_TRIPIN + 1));
}

export class TripInputs {
  /** The lines that trip now. */
  active = 0;
  private readonly logs = new Map<string, { readonly line: number; readonly log: StepLog }>();

  constructor(private readonly tally: Tally) {}

  drive(name: string, active: boolean): void {
    const line = lineNamed(name);
    this.active = active ? this.active | line : this.active & ~line;
    if (line !== 0 && !this.logs.has(name))
      this.logs.set(name, { line, log: new StepLog(this.tally) });
  }

  record(cycle: number): void {
    if (this.logs.size === 0) return;
    for (const { line, log } of this.logs.values()) log.note(cycle, this.active & line ? 1 : 0);
  }

  trace(): Record<string, Steps> {
    return Object.fromEntries(Array.from(this.logs, ([name, { log }]) => [name, log.steps()]));
  }
}
