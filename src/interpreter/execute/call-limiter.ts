// Decides whether a call is followed. One that is not counts as a call of a missing function,
// and the run goes on.
import type { Span } from '../../c/source';
import type { Code, Frame } from '../code';
import { LIMITS } from '../limits';
import type { Budget } from '../memory/budget';
import type { ModeView } from '../run-mode';
import { formatCount } from '../../util/format-count';

/** What a function has done so far in this run. */
interface CallRecord {
  steps: number;
  setsRegisters: boolean;
  /** It has called itself past the limit. */
  isRunaway: boolean;
}

/** A function that has taken so many steps, and set no register, has shown what it does. */
const ENOUGH_STEPS = 25_000;

export class CallLimiter {
  private readonly records = new Map<Code, CallRecord>();

  constructor(
    private readonly budget: Budget,
    private readonly mode: ModeView,
  ) {}

  startRun(): void {
    if (this.records.size > 0) this.records.clear();
  }

  /** Runs the call, and notes what it took. */
  follow<Result>(code: Code, call: () => Result): Result {
    const { budget } = this;
    const { tally } = budget;
    const steps = budget.used;
    const { registers } = tally;
    try {
      return call();
    } finally {
      const record = this.recordOf(code);
      record.steps += budget.used - steps;
      record.setsRegisters ||= tally.registers !== registers;
    }
  }

  admits(code: Code, name: string, span: Span, caller: Frame): boolean {
    const record = this.recordOf(code);
    const refuse = (why: string, limit: keyof typeof LIMITS): false => {
      this.budget.skip(span, `${why}, so this call of ${name} is left out.`, limit);
      return false;
    };
    if (caller.depth >= LIMITS.callDepth) {
      record.isRunaway = true;
      return refuse(`Calls nest deeper than the limit of ${LIMITS.callDepth}`, 'callDepth');
    }
    if (caller.nesting + code.depth > LIMITS.nesting) {
      record.isRunaway = true;
      return refuse(
        `Calls and expressions nest deeper than the limit of ${formatCount(LIMITS.nesting)}`,
        'nesting',
      );
    }
    if (record.steps > ENOUGH_STEPS && !record.setsRegisters) {
      if (this.mode.isOutline) return false;
      if (this.budget.isLow)
        return refuse(`The run is near the limit of ${formatCount(LIMITS.steps)} steps`, 'steps');
    }
    if (record.isRunaway) return countActive(code, caller, () => true) === 0;
    if (!isDeepInUnknownRecursion(code, caller)) return true;
    const why = `Recursion under unknown conditions is over the limit of ${LIMITS.unknownRecursion}`;
    return refuse(why, 'unknownRecursion');
  }

  private recordOf(code: Code): CallRecord {
    let record = this.records.get(code);
    if (!record)
      this.records.set(code, (record = { steps: 0, setsRegisters: false, isRunaway: false }));
    return record;
  }
}

function countActive(code: Code, top: Frame, counts: (frame: Frame) => boolean): number {
  let count = 0;
  for (let frame: Frame | undefined = top; frame; frame = frame.below) {
    if (frame.code === code && counts(frame)) count++;
  }
  return count;
}

function isDeepInUnknownRecursion(code: Code, caller: Frame): boolean {
  let { waiting } = caller.state.paths;
  if (waiting === 0 || caller.depth < LIMITS.unknownRecursion) return false;
  const hasForkedSince = (frame: Frame): boolean => {
    const later = waiting;
    waiting = frame.waitingAtEntry;
    return waiting < later;
  };
  return countActive(code, caller, hasForkedSince) >= LIMITS.unknownRecursion;
}
