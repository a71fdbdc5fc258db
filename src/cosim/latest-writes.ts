/** What run-time code has done to the registers: the last write of each kind, in order. */
import type { Project } from '../project/types';
import type { BusWrite } from '../interpreter/bus';
import { registerWriteOf, systemWritesOf } from '../firmware/describe-write';
import { siteOf } from '../firmware/site';
import type { RegisterCell, SystemCell } from '../firmware/hardware/cells';
import type { CellWrite, ChipBus } from '../firmware/hardware/chip-bus';
import { quantityOf } from '../analysis/quantities';
import type { HardwareWrite, WriteContext } from '../analysis/types';

type Target = RegisterCell | SystemCell;

/** The ISR or the main loop that makes a write. */
export type Writer = Pick<WriteContext, 'phase' | 'entry'>;

export interface MadeWrite<Cell extends Target = Target> {
  readonly part: CellWrite<Cell>;
  readonly write: BusWrite;
}

interface Logged extends MadeWrite {
  readonly writer: Writer;
  readonly order: number;
}

/** Above the order of every write of the set-up. */
export const FIRST_RUN_TIME_ORDER = 1e9;

/**
 * The bits of a write that are known, and known to happen. Call it when the function has returned:
 * only then are its branches on unknown values merged.
 */
export function certainPart<Cell extends Target>(
  bus: ChipBus,
  { part, write }: MadeWrite<Cell>,
): CellWrite<Cell> {
  const { cell, mask } = part;
  // A flag that may be cleared is taken as cleared, so that the ISR goes on being called.
  const happens = !write.conditional || cell.register.name === 'ETCLR';
  const bits = happens ? part.bits : bus.registers.get(cell);
  const known = (mask & bits.known & (happens ? mask : cell.storedMask)) >>> 0;
  if (happens && known === mask) return part;
  // Half a number is no number.
  const isUsable = known === mask || !quantityOf(cell.register.name);
  return { ...part, bits, mask: isUsable ? known : 0 };
}

/** A later write makes an earlier one of no account if it has the same mask and the same strobes. */
function replaces(later: CellWrite, earlier: CellWrite): boolean {
  const strobes = later.mask & ~later.cell.storedMask;
  return later.mask === earlier.mask && ((later.bits.value ^ earlier.bits.value) & strobes) === 0;
}

export class LatestWrites {
  /** The order that the next write gets. */
  order = FIRST_RUN_TIME_ORDER;
  private byCell = new Map<Target, Logged[]>();
  /** The counts whose last write was left out. */
  private leftOut = new Map<RegisterCell, Logged>();

  constructor(private readonly project: Project) {}

  get unknownCells(): RegisterCell[] {
    return [...this.leftOut.keys()];
  }

  copy(): LatestWrites {
    const copy = new LatestWrites(this.project);
    copy.order = this.order;
    copy.byCell = new Map(Array.from(this.byCell, ([cell, all]) => [cell, [...all]]));
    copy.leftOut = new Map(this.leftOut);
    return copy;
  }

  /** `certain` is what `certainPart` gives for the write. */
  add(made: MadeWrite, certain: CellWrite<Target>, writer: Writer): void {
    const { cell } = certain;
    const order = this.order++;
    if (certain.mask === 0) return this.leaveOut({ writer, order, ...made });
    if (this.leftOut.size > 0 && cell.kind === 'epwm') this.leftOut.delete(cell);
    const all = this.byCell.get(cell) ?? [];
    if (all.length === 0) this.byCell.set(cell, all);
    // It replaces one at the most, since no two in the list replace each other.
    let kept = 0;
    for (const earlier of all) if (!replaces(certain, earlier.part)) all[kept++] = earlier;
    all[kept] = { part: certain, write: made.write, writer, order };
  }

  /** The counts that have a known value now, each with that value and its writer. */
  *counts(): Iterable<[RegisterCell, number, Writer]> {
    for (const [cell, all] of this.byCell) {
      const last = all.at(-1);
      if (!last || cell.kind !== 'epwm' || !quantityOf(cell.register.name)) continue;
      yield [cell, last.part.bits.value, last.writer];
    }
  }

  forget(cell: RegisterCell): void {
    this.byCell.delete(cell);
  }

  /** When the bit was last written with a 1, or 0 if it never was. */
  lastStrobe(cell: RegisterCell, bit: number): number {
    const strobes = (this.byCell.get(cell) ?? []).filter(
      ({ part }) => part.mask & part.bits.value & bit,
    );
    return strobes.at(-1)?.order ?? 0;
  }

  known(): HardwareWrite[] {
    const all = [...this.byCell.values()].flat().sort((left, right) => left.order - right.order);
    return all.flatMap((logged) => this.describe(logged));
  }

  /** The last write of each count whose value or whose condition was unknown. */
  unknown(): HardwareWrite[] {
    return [...this.leftOut.values()].flatMap((logged) => this.describe(logged));
  }

  /** A control loop starts from known zeros, which must not stand for the values that follow. */
  private leaveOut(logged: Logged): void {
    const { cell } = logged.part;
    if (cell.kind !== 'epwm' || !quantityOf(cell.register.name)) return;
    this.leftOut.set(cell, logged);
    if ((logged.part.mask & ~logged.part.bits.known) === 0) return;
    const site = ({ write }: Logged): unknown =>
      siteOf(this.project, write.assignment.span, write.frame);
    const others = this.byCell.get(cell)?.filter((other) => site(other) !== site(logged));
    if (others) this.byCell.set(cell, others);
  }

  private describe({ part, write, writer, order }: Logged): HardwareWrite[] {
    const moment = { order, interrupts: 'on', ...writer } as const;
    const certain = { ...write, conditional: false };
    const { cell } = part;
    return cell.kind === 'epwm'
      ? [registerWriteOf(this.project, { ...part, cell }, certain, moment)]
      : systemWritesOf(this.project, { ...part, cell }, certain, moment);
  }
}
