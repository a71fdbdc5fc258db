import type { Span } from '../c/source';
import type { BusWrite } from '../interpreter/bus';
import type { Cause, Stimulus } from '../sim/stimulus';
import { TRIP_ONE_SHOT } from '../sim/trace';
import type { Firmware } from '../firmware/firmware';
import { siteOf } from '../firmware/site';
import type { RegisterCell } from '../firmware/hardware/cells';
import type { CellWrite } from '../firmware/hardware/chip-bus';
import { quantityOf, nameOfRegister, type RegisterName } from '../analysis/quantities';
import { certainPart, LatestWrites, type MadeWrite, type Writer } from './latest-writes';
import { CLOCK_ENABLE, type Overruled } from './types';

/** Turns what an ISR does on the bus into writes for the simulator, as far as that is known. */
export class IsrWrites {
  readonly latest: LatestWrites;
  /** An ISR has written TBCLKSYNC. */
  movesClock = false;
  private readonly drivenCells = new Set<RegisterCell>();
  private readonly unknownCells = new Set<RegisterCell>();
  private readonly causeOfSite = new Map<Span, Cause>();
  private made: MadeWrite<RegisterCell>[] = [];

  constructor(
    private readonly firmware: Firmware,
    /** Grows by one entry for each line that writes. */
    private readonly causes: (Span | undefined)[],
    private overruled: readonly Overruled[],
    /** What `lapsed` gave in an earlier run. No write to these counts as known. */
    private readonly ignored: ReadonlySet<string>,
  ) {
    this.latest = new LatestWrites(firmware.project);
  }

  /** The registers that got known values which can change a pin. */
  get driven(): Set<string> {
    return new Set([
      ...[...this.drivenCells].map(nameOfRegister),
      ...(this.movesClock ? [CLOCK_ENABLE.register] : []),
    ]);
  }

  /** The registers of which a write was left out, since its value or its condition was unknown. */
  get unknown(): string[] {
    return [...this.unknownCells].map(nameOfRegister);
  }

  /**
   * The counts that ISRs last wrote with an unknown value. A control loop starts from known zeros,
   * and the last value before its first reading must not stand for all the rest.
   */
  get lapsed(): Set<string> {
    return new Set(this.latest.unknownCells.map(nameOfRegister));
  }

  overruledBits({ module, register }: RegisterName): number {
    let mask = 0;
    for (const it of this.overruled) {
      if (it.module === module && it.register === register) mask |= it.mask;
    }
    return mask;
  }

  noteFault(): void {
    this.overruled = this.overruled.filter(({ endsAtFault }) => !endsAtFault);
  }

  add(part: CellWrite<RegisterCell>, write: BusWrite): void {
    const { module, register } = part.cell;
    const overruled =
      this.overruled.length > 0 ? this.overruledBits({ module, register: register.name }) : 0;
    const mask = (part.mask & ~overruled) >>> 0;
    if (part.dropped || mask === 0) return;
    this.made.push({ part: mask === part.mask ? part : { ...part, mask }, write });
  }

  /** Call it when the ISR has returned. The writes arrive in `cycle`. */
  take(writer: Writer, cycle: number): Stimulus[] {
    const writes: Stimulus[] = [];
    for (const made of this.made) {
      const { cell } = made.part;
      const isIgnored = this.ignored.size > 0 && this.ignored.has(nameOfRegister(cell));
      const certain = isIgnored ? { ...made.part, mask: 0 } : certainPart(this.firmware.bus, made);
      const { mask, bits } = certain;
      const { name } = cell.register;
      this.latest.add(made, certain, writer);
      if (mask !== made.part.mask) this.unknownCells.add(cell);
      if (mask === 0) {
        if (quantityOf(name)) this.drivenCells.delete(cell);
        continue;
      }
      const value = (bits.value & mask) >>> 0;
      if ((mask & cell.storedMask) !== 0 || this.movesTrip(cell, value)) this.drivenCells.add(cell);
      const cause = this.causeOf(made);
      writes.push({
        kind: 'write',
        cycle,
        module: cell.module,
        register: name,
        mask,
        value,
        cause,
      });
    }
    this.made = [];
    return writes;
  }

  private movesTrip({ register }: RegisterCell, value: number): boolean {
    return (
      register.name === 'TZFRC' || (register.name === 'TZCLR' && (value & TRIP_ONE_SHOT) !== 0)
    );
  }

  private causeOf({ write }: MadeWrite): Cause {
    const site = siteOf(this.firmware.project, write.assignment.span, write.frame);
    let cause = this.causeOfSite.get(site);
    if (cause === undefined) this.causeOfSite.set(site, (cause = this.causes.push(site) - 1));
    return cause;
  }
}
