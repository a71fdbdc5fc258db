/** The dead-band submodule (SPRUG04A section 2.5), with the later types' switches S6 to S8. */
import type { Clock } from '../../../clock';
import { FALLING_DELAY, NO_DELAY, RISING_DELAY, START } from '../../../record/reasons';
import { NO_ORIGIN, Stage, type Wire } from '../../../record/stage';
import type { Bits } from '../../registers';
import { NO_CAUSE } from '../../../stimulus';
import type { Context } from '../context';
import { Delay } from './delay';
import type { TimeBase } from '../time-base';

/** In OUT_MODE and OUTSWAP. POLSEL and IN_MODE have the rising path in the low bit. */
const PATH_A = 2;
const PATH_B = 1;
const RISING_PATH = 1;
const FALLING_PATH = 2;

/** What the switches connect to one output. */
class Route {
  source: Wire;
  /** The source, if that is a delay. */
  delay: Delay | undefined = undefined;
  inverted = false;

  constructor(public output: Stage) {
    this.source = output;
  }

  get level(): number {
    return this.inverted ? 1 - this.source.level : this.source.level;
  }
}

export class DeadBand {
  readonly A: Stage;
  readonly B: Stage;
  private readonly clock: Clock;
  private readonly rising: Delay;
  private readonly falling: Delay;
  /** To A and to B, or the other way round under SWAPAB. */
  private readonly first: Route;
  private readonly second: Route;
  private risingInput: Wire;
  private fallingInput: Wire;
  private readonly inputMode: Bits;
  private readonly outputMode: Bits;
  private readonly polarity: Bits;
  private readonly halfCycle: Bits;
  private readonly dualEdge: Bits;
  private readonly swap: Bits;
  /** HRCNFG's switches, which follow the dead band's own. */
  private readonly invertedAOnB: Bits;
  private readonly swapBoth: Bits;

  constructor(
    private readonly context: Context,
    timeBase: TimeBase,
    private readonly inputA: Stage,
    private readonly inputB: Stage,
  ) {
    const { registers, tally } = context;
    const control = registers.get('DBCTL');
    this.A = new Stage(tally, inputA);
    this.B = new Stage(tally, inputB);
    this.clock = timeBase.deadBandClock;
    this.rising = new Delay(context, timeBase, RISING_DELAY);
    this.falling = new Delay(context, timeBase, FALLING_DELAY);
    this.first = new Route(this.A);
    this.second = new Route(this.B);
    this.risingInput = this.fallingInput = inputA;
    this.inputMode = control.field('IN_MODE');
    this.outputMode = control.field('OUT_MODE');
    this.polarity = control.field('POLSEL');
    this.halfCycle = control.field('HALFCYCLE');
    this.dualEdge = control.field('DEDB_MODE');
    this.swap = control.field('OUTSWAP');
    this.invertedAOnB = registers.field('HRCNFG', 'SELOUTB');
    this.swapBoth = registers.field('HRCNFG', 'SWAPAB');
  }

  /** No edge that is on its way waits for more ticks. */
  get longestDelay(): number {
    return Math.max(this.rising.length, this.falling.length);
  }

  /** Call after any change of the registers. */
  setSwitches(): void {
    this.risingInput = this.inputOf(RISING_PATH);
    this.fallingInput = this.dualEdge.value === 1 ? this.rising : this.inputOf(FALLING_PATH);
    const swapped = this.swapBoth.value === 1;
    const mirrored = this.invertedAOnB.value === 1;
    const pathA = this.swap.value & PATH_A ? PATH_B : PATH_A;
    const pathB = this.swap.value & PATH_B ? PATH_A : PATH_B;
    this.first.output = swapped ? this.B : this.A;
    this.second.output = swapped ? this.A : this.B;
    this.connect(this.first, pathA, false);
    this.connect(this.second, mirrored ? pathA : pathB, mirrored);
  }

  /** Returns the cycle in which the next delayed edge comes out. */
  update(cycle: number): number {
    const { clock, rising, falling, first, second } = this;
    const tick = clock.tickAt(cycle);
    rising.update(cycle, tick, this.risingInput);
    falling.update(cycle, tick, this.fallingInput);
    if (first.level !== first.output.level) this.drive(cycle, first);
    if (second.level !== second.output.level) this.drive(cycle, second);
    return clock.cycleOf(Math.min(rising.deadline, falling.deadline));
  }

  private inputOf(path: number): Wire {
    return this.inputMode.value & path ? this.inputB : this.inputA;
  }

  private connect(route: Route, path: number, mirrored: boolean): void {
    const isA = path === PATH_A;
    const delay = this.outputMode.value & path ? (isA ? this.rising : this.falling) : undefined;
    const activeLow = (this.polarity.value & (isA ? RISING_PATH : FALLING_PATH)) !== 0;
    route.delay = delay;
    route.source = delay ?? (isA ? this.inputA : this.inputB);
    route.inverted = (delay !== undefined && activeLow) !== mirrored;
  }

  private drive(cycle: number, { output, source, delay, inverted }: Route): void {
    const level = 1 - output.level;
    // An edge that the source did not make comes from a write to the switches.
    const passed = source.since === cycle;
    output.origin = passed ? source.origin : NO_ORIGIN;
    if (passed && delay === undefined && !inverted) output.set(cycle, level, source.reason, 0);
    else if (!passed) output.set(cycle, level, this.reason(START, undefined, inverted), 0);
    else output.set(cycle, level, this.reason(source.reason, delay, inverted), source.offset);
  }

  private reason(input: number, path: Delay | undefined, inverted: boolean): number {
    const inSeries = path === this.falling && this.dualEdge.value === 1;
    const delay = inSeries && path.applied === NO_DELAY ? this.rising : path;
    const applied = delay?.applied ?? NO_DELAY;
    return this.context.reasons.deadBand(
      input,
      applied,
      applied !== NO_DELAY && this.halfCycle.value === 1,
      inverted,
      (inverted ? this.polarity : this.outputMode).cause,
      delay === undefined || applied === NO_DELAY ? NO_CAUSE : delay.lengthCause,
    );
  }
}
