// What a machine has found out about one loop, and how long that lets it run exactly.
import type { Loop } from '../code';
import { LIMITS } from '../limits';
import type { Budget } from '../memory/budget';
import type { ModeView } from '../run-mode';
import { NO_NAMES, uniteNames } from '../values/value';
import { copyState } from '../../util/copy-state';
import { formatCount } from '../../util/format-count';
import type { Exit } from './paths';

/** What a dry run has shown that the loop may do, in any number of passes. */
export interface LoopEffects {
  /** How many variables it changes. */
  readonly variables: number;
  readonly changesOnlyLocals: boolean;
  /** It writes a register that the bus keeps, or through a pointer that could lead to one. */
  readonly setsRegisters: boolean;
  /** It writes hardware that the bus does not keep, such as a display's pins. */
  readonly drivesOtherHardware: boolean;
}

/** A loop that sets registers always gets so many exact passes: one for each module. */
const FEWEST_EXACT_PASSES = 20;

/** The steps that a loop may take in one run, where next to nothing is lost by widening it early. */
const CUT_OFF = { plainDelay: 1_000, idle: 40_000, outline: 8_000 } as const;

export class LoopStudy {
  effects: LoopEffects | undefined = undefined;
  private isOverLimit = false;
  private spent = 0;
  private run = 0;

  constructor(
    readonly budget: Budget,
    private readonly mode: ModeView,
    readonly loop: Loop,
  ) {}

  copyFrom(other: LoopStudy): this {
    copyState(this, other);
    this.effects = other.effects;
    return this;
  }

  spend(steps: number): void {
    if (this.run !== this.budget.runs) [this.run, this.spent] = [this.budget.runs, 0];
    this.spent += steps;
  }

  /** Whether it is time for a dry run. */
  isDue(passes: number): boolean {
    return !this.effects && (passes >= FEWEST_EXACT_PASSES || this.spent > CUT_OFF.outline);
  }

  /** Whether it has had its share of this run, and is better widened from here on. */
  isCutOff(passes: number): boolean {
    const { effects, mode } = this;
    if (!effects) return false;
    const isLong = passes >= FEWEST_EXACT_PASSES;
    if (mode.isOutline && this.spent > CUT_OFF.outline) return isLong || !effects.setsRegisters;
    if (effects.setsRegisters) return false;
    if (effects.drivesOtherHardware && effects.changesOnlyLocals) return this.spent > CUT_OFF.idle;
    const isDelay = isLong && effects.variables === 1;
    return isDelay && this.spent > (this.loop.isPlainDelay ? CUT_OFF.plainDelay : CUT_OFF.idle);
  }

  /** Tells the user the first time. */
  isTooLong(passes: number, taken: number, allowance: number): boolean {
    if (passes < FEWEST_EXACT_PASSES) return false;
    if (this.isOverLimit || taken <= allowance) return this.isOverLimit;
    const reason = `This loop is over its share of steps (the limit is ${formatCount(LIMITS.loopSteps)}), so what it changes is unknown.`;
    this.budget.skip(this.loop.span, reason, 'loopSteps');
    this.budget.excused += taken;
    return (this.isOverLimit = true);
  }
}

/** Counts the passes and the steps of a loop from its start, for as long as it runs exactly. */
export class ExactPasses {
  /** Of the unknowns that its exits have depended on. */
  exitNames = NO_NAMES;
  private readonly allowance = this.study.budget.loopAllowance;
  private readonly firstStep = this.steps;
  private lastStep = this.steps;
  private passes = 0;
  private uncertainPasses = 0;

  constructor(
    private readonly study: LoopStudy,
    private readonly probe: () => LoopEffects | undefined,
  ) {}

  private get steps(): number {
    return this.study.budget.used - this.study.budget.excused;
  }

  /** Counts a pass, in which paths took these exits. True if the loop must be widened from here. */
  areOver(exits: readonly Exit[]): boolean {
    const { study, steps, allowance } = this;
    const passes = ++this.passes;
    if (exits.length > 0) {
      for (const { names } of exits) this.exitNames = uniteNames(this.exitNames, names);
      // A loop that counts, and may also break off early, still runs exactly for a while.
      const { kind, soleCondition } = study.loop;
      const isCounted = kind !== 'forever' && !exits.some(({ from }) => from === soleCondition);
      if (!isCounted || ++this.uncertainPasses >= FEWEST_EXACT_PASSES) return true;
    }
    study.spend(steps - this.lastStep);
    if (study.isDue(passes)) {
      study.effects = this.probe();
      if (!study.effects) return true;
    }
    this.lastStep = this.steps;
    return study.isCutOff(passes) || study.isTooLong(passes, steps - this.firstStep, allowance);
  }
}
