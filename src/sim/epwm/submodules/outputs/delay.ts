/** One of the dead band's two delays. */
import { COUNT_UP } from '../../../../chip/counting';
import { NO_DELAY, RISING_DELAY, START } from '../../../record/reasons';
import { NO_ORIGIN, Wire } from '../../../record/stage';
import { NO_CAUSE } from '../../../stimulus';
import type { Bits } from '../../registers';
import type { Context } from '../context';
import type { TimeBase } from '../time-base';

/** With AUTOCONV, the seven bits of DBREDHR are a fraction of one count of the delay. */
const FRACTIONS = 128;

/** Holds back the edges to one level. Its `reason` is still that of the edge that went in. */
export class Delay extends Wire {
  /** This delay's kind if it held back its last edge, else `NO_DELAY`. */
  applied = NO_DELAY;
  /** The tick at which the waiting edge comes out. */
  deadline = Infinity;
  /** The write of the length in use. */
  lengthCause = NO_CAUSE;
  length = 0;
  private fineLength = 0;
  private input = 0;
  private inputReason = START;
  private inputOrigin = NO_ORIGIN;
  private startTick = 0;
  private readonly register: Bits;
  private readonly fineRegister: Bits;
  private readonly shadowed: Bits;
  private readonly halfCycle: Bits;
  private readonly fineEdges: Bits;
  private readonly autoConvert: Bits;

  constructor(
    private readonly context: Context,
    private readonly timeBase: TimeBase,
    private readonly kind: number,
  ) {
    super();
    const { registers } = context;
    const name = kind === RISING_DELAY ? 'DBRED' : 'DBFED';
    this.register = registers.get(name).number();
    this.fineRegister = registers.get(`${name}HR`).number();
    this.shadowed = registers.field('DBCTL', `SHDW${name}MODE`);
    this.halfCycle = registers.field('DBCTL', 'HALFCYCLE');
    this.fineEdges = registers.field('HRCNFG2', 'EDGMODEDB');
    this.autoConvert = registers.field('HRCNFG', 'AUTOCONV');
  }

  update(cycle: number, tick: number, source: Wire): void {
    const isEdge = source.level !== this.input;
    const passed = source.since === cycle;
    if (isEdge) {
      this.input = source.level;
      this.inputReason = passed ? source.reason : START;
      this.inputOrigin = passed ? source.origin : NO_ORIGIN;
      this.startTick = tick;
    }
    this.deadline = Infinity;
    if (this.level === this.input) return;
    if (this.input !== (this.kind === RISING_DELAY ? 1 : 0)) {
      this.pass(cycle, passed ? source.offset : 0, NO_DELAY);
      return;
    }
    // A value that loads from the shadow acts only from the next edge.
    if (isEdge || this.shadowed.value === 0) this.readLength();
    const { length } = this;
    const twoInCycle = this.halfCycle.value === 1 && this.timeBase.clock.period === 1;
    const deadline = this.startTick + (twoInCycle ? length >> 1 : length);
    if (tick < deadline) this.deadline = deadline;
    else this.pass(cycle, this.offsetOfEnd(twoInCycle), length === 0 ? NO_DELAY : this.kind);
  }

  private readLength(): void {
    this.length = this.register.value;
    this.lengthCause = this.register.cause;
    this.fineLength = this.fineRegister.value;
  }

  private pass(cycle: number, offset: number, applied: number): void {
    this.set(cycle, this.input, this.inputReason, offset);
    this.origin = this.inputOrigin;
    this.applied = applied;
  }

  /** The picoseconds of the delay that lie beyond its last whole cycle. */
  private offsetOfEnd(twoInCycle: boolean): number {
    if (this.halfCycle.value === 0) return 0;
    const { device, sysclkHz } = this.context;
    const count = (0.5e12 * this.timeBase.clock.period) / sysclkHz;
    const odd = twoInCycle ? (this.length & 1) * count : 0;
    const isFine = (this.fineEdges.value & (this.kind === RISING_DELAY ? 1 : 2)) !== 0;
    if (!isFine || this.timeBase.mode.value === COUNT_UP) return odd;
    const step = this.autoConvert.value === 1 ? count / FRACTIONS : device.microStepPicoseconds;
    return odd + this.fineLength * step;
  }
}
