/** The time-base submodule's clock and counter (SPRUG04A section 2.2). Its sync logic is in sync.ts. */
import { timeBaseDivider } from '../../../chip/clocks';
import { COUNT_DOWN, COUNT_UP, COUNT_UP_DOWN, FROZEN, periodTicks } from '../../../chip/counting';
import { Clock } from '../../clock';
import { CounterLog, NO_JUMP, SYNC_JUMP, WRITE_JUMP } from '../../record/counter-log';
import { Log } from '../../record/log';
import type { Bits } from '../registers';
import type { Context } from './context';
import { PERIOD, ZERO } from './events';
import { FinePeriod } from './fine-period';

const TOP = 0xffff;

/**
 * The counter is not stepped tick by tick. Between the edges at which something happens it moves
 * in a straight line, and `coastTo` covers such a stretch at once.
 */
export class TimeBase {
  readonly clock = new Clock();
  /** The dead band's clock: TBCLK, or twice as fast for half-cycle clocking. */
  readonly deadBandClock = new Clock();
  readonly mode: Bits;
  /** TBPRD, or XTBPRD in XCMP mode. */
  period: Bits;
  /** Called when the count becomes 0, ahead of that edge's events. The first edge has no call. */
  beforeZero: (() => void) | undefined = undefined;
  readonly finePeriod: FinePeriod;
  /** The last edge left the count as it was, to make up the high-resolution period. */
  waiting = false;
  readonly counterLog: CounterLog;
  readonly zeros: Log;
  count = 0;
  up = true;
  /** What an uneventful edge adds to the count. */
  slope = 0;
  /** The number of the last edge that has passed. */
  tick = 0;
  lastZeroCycle = -Infinity;

  private running = true;
  private started = false;
  private edgesToWait = 0;
  /** The last edge began the period's count, so `finishStep` must add the period's fraction. */
  private atPeriod = false;
  /** The recorded segment no longer describes the counter. */
  private broken = true;
  private jump = NO_JUMP;
  private readonly phase: Bits;
  private readonly phaseUp: Bits;
  private readonly highSpeedDivider: Bits;
  private readonly divider: Bits;
  private readonly halfCycle: Bits;
  private readonly counter: Bits;
  private readonly direction: Bits;
  private readonly reachedTop: Bits;

  constructor(private readonly context: Context) {
    const { registers, tally } = context;
    const control = registers.get('TBCTL');
    this.mode = control.field('CTRMODE');
    this.phaseUp = control.field('PHSDIR');
    this.highSpeedDivider = control.field('HSPCLKDIV');
    this.divider = control.field('CLKDIV');
    this.halfCycle = registers.field('DBCTL', 'HALFCYCLE');
    this.period = registers.get('TBPRD').number();
    this.phase = registers.get('TBPHS').number();
    this.counter = registers.get('TBCTR').number();
    this.direction = registers.field('TBSTS', 'CTRDIR');
    this.reachedTop = registers.field('TBSTS', 'CTRMAX');
    this.finePeriod = new FinePeriod(context);
    this.counterLog = new CounterLog(tally);
    this.zeros = new Log(tally);

    this.retime(0);
    control.onWrite((cycle) => this.retime(cycle));
    registers.get('DBCTL').onWrite((cycle) => this.retime(cycle));
    registers.get('TBCTR').onWrite((cycle) => {
      this.count = this.counter.value;
      this.edgesToWait = 0;
      this.jump = cycle > 0 ? WRITE_JUMP : NO_JUMP;
      this.hold(cycle);
    });
  }

  /** TBCLKSYNC. */
  setRunning(cycle: number, running: boolean): void {
    if (running === this.running) return;
    this.running = running;
    this.retime(cycle);
    this.hold(cycle);
  }

  coastTo(tick: number): void {
    this.count += this.slope * (tick - this.tick);
    this.tick = tick;
  }

  /** Brings TBCTR and TBSTS up to date for the CPU. */
  publish(): void {
    this.counter.set(this.count);
    this.direction.set(Number(this.up));
  }

  /** Takes one edge, and returns its zero and period events. */
  step(cycle: number, loadPhase: boolean): number {
    const mode = this.mode.value;
    const period = this.period.value;
    const hadStarted = this.started;
    const straight = this.count + this.slope;
    this.tick++;
    this.waiting = this.edgesToWait > 0 && !loadPhase && mode !== FROZEN;
    this.edgesToWait = this.waiting ? this.edgesToWait - 1 : 0;
    if (this.waiting) return 0;
    if (mode !== FROZEN) {
      this.correctDirection(mode, period);
      if (this.started) this.count = this.nextCount(mode, period);
      this.started = true;
    }
    if (loadPhase) this.loadPhase(mode);
    if (this.count !== straight) this.broken = true;
    if (mode === FROZEN) return 0;

    this.correctDirection(mode, period);
    if (this.count === TOP) this.reachedTop.set(1);
    this.atPeriod = this.count !== 0 && this.count === period;
    if (this.count !== 0) return this.atPeriod ? PERIOD : 0;
    if (hadStarted) this.beforeZero?.();
    this.zeros.push(cycle, 0);
    this.lastZeroCycle = cycle;
    return this.period.value === 0 ? ZERO | PERIOD : ZERO;
  }

  /** Call after the edge's loads, which may have changed the period. */
  finishStep(cycle: number): void {
    if (this.atPeriod) this.edgesToWait = this.finePeriod.add();
    this.atPeriod = false;
    const still = this.mode.value === FROZEN || this.stuckAtZero || this.edgesToWait > 0;
    const slope = still ? 0 : this.up ? 1 : -1;
    if (this.broken || slope !== this.slope) {
      this.counterLog.begin(cycle, this.count, slope, this.clock.period, this.jump);
    }
    this.slope = slope;
    this.broken = false;
    this.jump = NO_JUMP;
  }

  /** Absent while the counter is frozen. */
  get periodCycles(): number | undefined {
    const mode = this.mode.value;
    if (mode === FROZEN) return undefined;
    return Math.max(1, periodTicks(mode, this.period.value)) * this.clock.period;
  }

  get stuckAtZero(): boolean {
    return this.count === 0 && this.period.value === 0;
  }

  /** Ticks to the next edge at which the counter raises an event or leaves its straight line. */
  ticksToNextEvent(): number {
    const { count } = this;
    const period = this.period.value;
    if (this.waiting) return 1;
    if (this.slope === 0) return this.mode.value === FROZEN ? Infinity : 1;
    if (this.up) return Math.max(1, (count <= period ? period : TOP) - count);
    return Math.max(1, count > period ? count - period : count);
  }

  private nextCount(mode: number, period: number): number {
    const { count } = this;
    if (mode === COUNT_DOWN) return count === 0 ? period : count - 1;
    if (!this.up) return count - 1;
    // In up-down mode the counter only faces up at the period if that is 0.
    return count === period ? 0 : (count + 1) & TOP;
  }

  private correctDirection(mode: number, period: number): void {
    if (mode !== COUNT_UP_DOWN) this.up = mode === COUNT_UP;
    else if (this.count === 0) this.up = true;
    else if (this.count === period) this.up = false;
  }

  private loadPhase(mode: number): void {
    if (this.count !== this.phase.value) {
      this.jump = SYNC_JUMP;
      this.broken = true;
    }
    this.count = this.phase.value;
    this.finePeriod.loadPhase();
    if (mode === COUNT_UP_DOWN) this.up = this.phaseUp.value === 1;
  }

  private retime(cycle: number): void {
    const prescale = timeBaseDivider(this.highSpeedDivider.value, this.divider.value);
    const period = prescale * this.context.epwmClockDivider;
    const changed = period !== this.clock.period;
    this.clock.retime(cycle, period, this.running);
    const halved = this.halfCycle.value === 1 && period > 1;
    this.deadBandClock.retime(cycle, halved ? period / 2 : period, this.running);
    if (changed) this.hold(cycle);
  }

  /** Records the counter as standing still until the next edge, which begins a new segment. */
  private hold(cycle: number): void {
    this.counterLog.begin(cycle, this.count, 0, this.clock.period, this.jump);
    this.broken = true;
  }
}
