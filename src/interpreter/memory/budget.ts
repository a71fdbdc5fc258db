import type { Skipped, Span } from '../../c/source';
import { LIMITS } from '../limits';
import { formatCount } from '../../util/format-count';

/** Thrown to end a run that is over its limit or cancelled. */
export const STOP = new Error('The run was stopped.');

const STEPS_BETWEEN_POLLS = 20_000;
const AMPLE_SHARE = 0.7;
const FEWEST_LOOP_STEPS = 2_000;
const RESERVE_SHARE = 1 / 8;
/** Enough for a function that writes some dozens of registers. */
const FEWEST_RUN_STEPS = 4_000;
/** For each limit. */
const MOST_MESSAGES = 100;

/** What the slower operations cost, in steps. */
export const COST = {
  call: 16,
  slowLoad: 10,
  busWrite: 30,
  fork: 80,
  word: 4,
  journalled: 2,
} as const;

/** Counts the steps of a run, and lists what had to be left out. */
export class Budget {
  readonly skipped: Skipped[] = [];
  /** Counts writes by their target, which tells whether a loop or a call is worth its steps. */
  readonly tally = { registers: 0, otherHardware: 0, unknownElements: 0, unknownPointers: 0 };
  runs = 0;
  used = 0;
  /** The steps of loops that were over their limit. The loops around them are not charged. */
  excused = 0;
  private limit: number = LIMITS.steps;
  private nextCheck = 0;
  private usedByEarlierRuns = 0;
  private isCancelled = false;
  private span: Span | undefined = undefined;

  constructor(private readonly cancelled?: () => boolean) {}

  /** From here on, long loops and slow calls are cut short, so that the rest can run. */
  get isLow(): boolean {
    return this.used > AMPLE_SHARE * this.limit;
  }

  /** The reserve is gone too: each further run gets only the fewest steps. */
  get isSpent(): boolean {
    return this.usedByEarlierRuns + this.used > LIMITS.steps + LIMITS.reserveSteps;
  }

  /** What a loop that starts now may take. */
  get loopAllowance(): number {
    const share = (AMPLE_SHARE * this.limit - this.used) / 3;
    return Math.max(Math.min(LIMITS.loopSteps, share), FEWEST_LOOP_STEPS);
  }

  /** Starts a run of the code at `span`. Without one, it is the machine's own bookkeeping. */
  start(span: Span | undefined): void {
    this.usedByEarlierRuns += this.used;
    const left = LIMITS.steps - (span ? this.usedByEarlierRuns : 0);
    this.limit = Math.max(left, RESERVE_SHARE * (left + LIMITS.reserveSteps), FEWEST_RUN_STEPS);
    this.nextCheck = this.isCancelled ? 0 : Math.min(this.nextCheck - this.used, this.limit);
    this.used = this.excused = 0;
    this.runs++;
    this.span = span;
  }

  /** Between runs: gives the steps that were taken so far, and forgets them. */
  renew(): number {
    const taken = this.usedByEarlierRuns + this.used;
    this.usedByEarlierRuns = -this.used;
    return taken;
  }

  spend(steps: number): void {
    this.used += steps;
    if (this.used >= this.nextCheck) this.check();
  }

  skip(span: Span | undefined, reason: string, limit?: keyof typeof LIMITS): void {
    const alike = this.skipped.filter((other) => other.limit === limit);
    const isNew = !alike.some((other) => other.span === span && other.reason === reason);
    if (isNew && alike.length < MOST_MESSAGES) this.skipped.push({ span, reason, limit });
  }

  private check(): void {
    this.isCancelled ||= this.cancelled?.() ?? false;
    if (this.isCancelled) {
      this.skip(undefined, 'The run was cancelled.');
      throw STOP;
    }
    if (this.used >= this.limit) {
      this.skip(
        this.span,
        `The run was stopped at the limit of ${formatCount(LIMITS.steps)} steps.`,
        'steps',
      );
      throw STOP;
    }
    this.nextCheck = Math.min(this.used + STEPS_BETWEEN_POLLS, this.limit);
  }
}
