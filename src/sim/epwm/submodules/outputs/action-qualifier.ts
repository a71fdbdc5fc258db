/** The action-qualifier submodule (SPRUG04A section 2.4). */
import { CANCELLED, packEvent } from '../../../event-code';
import { Log } from '../../../record/log';
import { START } from '../../../record/reasons';
import { NO_ORIGIN, Stage } from '../../../record/stage';
import { ABSENT, type Bits } from '../../registers';
import { NO_CAUSE, type Cause } from '../../../stimulus';
import { ACTIONS, EVENTS, type Output } from '../../../trace';
import { priorities, QUALIFIED_EVENTS, QUALIFIERS, type Qualifier } from './action-priority';
import type { Context } from '../context';
import { CMPA_UP, CMPB_UP } from '../events';
import type { TimeBase } from '../time-base';
import type { Compare, Xcmp } from '../xcmp';

const NONE = ACTIONS.indexOf('none');
const CLEAR = ACTIONS.indexOf('clear');
const SET = ACTIONS.indexOf('set');
const ONE_TIME = EVENTS.indexOf('SW');
const FIRST_XCMP = EVENTS.indexOf('X1');
const CONTINUOUS = EVENTS.indexOf('CSF');

function levelAfter(action: number, level: number): number {
  if (action === NONE) return level;
  return action === CLEAR ? 0 : action === SET ? 1 : 1 - level;
}

/** The marks that the trace shows on the counter. */
class Marks {
  readonly log: Log;
  /** How many entries the last edge with events made, and how many have come since. */
  private ofEdge = 0;
  private later = 0;
  private readonly enabled: boolean;

  constructor(context: Context) {
    this.log = new Log(context.tally);
    this.enabled = context.detail === 'full';
  }

  beginEdge(): void {
    this.ofEdge = this.later = 0;
  }

  addEvent(cycle: number, code: number): void {
    if (!this.enabled) return;
    this.log.push(cycle, code);
    this.ofEdge++;
  }

  addForce(cycle: number, code: number): void {
    if (!this.enabled) return;
    this.log.push(cycle, code);
    this.later++;
  }

  /** Sets bits in the entries of the last edge with events. */
  markEdge(bits: number): void {
    this.log.mark(this.ofEdge, this.later, bits);
  }
}

class ActionOutput {
  readonly stage: Stage;
  /** `clock` must be called at the next edge. */
  busy = false;
  /** `clock` has nothing to do, and nor has `decide` unless a register has changed. */
  idle = true;
  /** The flip-flop that the actions work on. Type 4 shows it at `stage` one TBCLK later. */
  private level = 0;
  private reason = START;
  private nextLevel = 0;
  private nextReason = START;
  private origin = NO_ORIGIN;
  private nextOrigin = NO_ORIGIN;

  /** The action that an event picked at edge number `pickedTick`. */
  private picked = NONE;
  private pickedReason = START;
  private pickedTick = 0;
  private pickedOrigin = NO_ORIGIN;
  private pickedUnderForce = false;
  private oneTime = NONE;
  private oneTimeReason = START;
  private oneTimeCycle = 0;

  private readonly index: number;
  private readonly delayed: boolean;
  private readonly actions: readonly Bits[];
  private readonly continuous: Bits;

  constructor(
    private readonly context: Context,
    private readonly timeBase: TimeBase,
    private readonly marks: Marks,
    output: Output,
  ) {
    const { registers } = context;
    this.stage = new Stage(context.tally);
    this.index = output === 'A' ? 0 : 1;
    this.delayed = context.device.epwmType >= 4;
    this.actions = QUALIFIERS.map(({ field, extended }) =>
      registers.field(`AQCTL${output}${extended ? '2' : ''}`, field),
    );
    this.continuous = registers.field('AQCSFRC', `CSF${output}`);
    const forced = registers.field('AQSFRC', `ACTSF${output}`);
    registers.get('AQSFRC').onStrobe(`OTSF${output}`, (cycle, cause) => {
      if (forced.value === NONE) return;
      this.idle = false;
      this.oneTime = forced.value;
      this.oneTimeCycle = cycle;
      this.oneTimeReason = this.force(cycle, ONE_TIME, forced, cause);
    });
  }

  /** The action picked at this edge would make an edge, if no force beat it. */
  get pickChangesLevel(): boolean {
    return levelAfter(this.picked, this.level) !== this.level;
  }

  private get isForced(): boolean {
    return this.continuous.value === CLEAR || this.continuous.value === SET;
  }

  /** Whether these two sets of events would leave the output at different levels. */
  differsOn(events: number, otherEvents: number): boolean {
    return !this.isForced && this.levelOn(events) !== this.levelOn(otherEvents);
  }

  private levelOn(events: number): number {
    for (const { bit, index } of priorities(this.timeBase.mode.value, this.timeBase.up)) {
      const action = events & bit ? (this.actions[index]?.value ?? NONE) : NONE;
      if (action !== NONE) return levelAfter(action, this.level);
    }
    return this.level;
  }

  /** The first thing at an edge. Says whether the output changed. */
  clock(cycle: number): boolean {
    const level = this.delayed ? this.level : this.nextLevel;
    const reason = this.delayed ? this.reason : this.nextReason;
    const origin = this.delayed ? this.origin : this.nextOrigin;
    this.origin = this.nextOrigin;
    this.level = this.nextLevel;
    this.reason = this.nextReason;
    this.picked = NONE;
    if (this.oneTimeCycle < cycle) this.oneTime = NONE;
    if (level === this.stage.level) return false;
    this.stage.set(cycle, level, reason, 0);
    this.stage.origin = origin;
    this.stage.record(cycle);
    return true;
  }

  /** Offers an event, those of higher priority first, and returns its outcome. */
  offer(qualifier: Qualifier, up: boolean, valueCause: Cause): number {
    return this.pick(qualifier.event, up, this.actions[qualifier.index] ?? ABSENT, valueCause);
  }

  /** In XCMP mode an output has no other event than the match of one of its own compares. */
  takeXcmp(cycle: number, { number, count, action }: Compare): void {
    const event = FIRST_XCMP + number - 1;
    const outcome = this.pick(event, true, action, count.cause);
    this.marks.addEvent(cycle, this.packOwn(event, true, count.value, outcome));
  }

  private pick(event: number, up: boolean, field: Bits, valueCause: Cause): number {
    const action = field.value;
    if (action === NONE) return NONE;
    if (this.picked !== NONE) return action | CANCELLED;
    this.idle = false;
    this.picked = action;
    this.pickedTick = this.timeBase.tick;
    this.pickedOrigin = this.timeBase.finePeriod.origin(up);
    this.pickedUnderForce = this.isForced;
    this.pickedReason = this.reasonOf(event, up, field, valueCause);
    return action;
  }

  /**
   * Settles what the output does at the next edge. Says whether a force that has just been lifted
   * has cost it an edge.
   */
  decide(cycle: number): boolean {
    if (this.pickedTick !== this.timeBase.tick) this.picked = NONE;
    this.nextOrigin = NO_ORIGIN;
    let hasLostEdge = false;
    if (this.isForced) {
      const level = levelAfter(this.continuous.value, this.level);
      if (level !== this.nextLevel && level !== this.level) {
        this.nextReason = this.force(cycle, CONTINUOUS, this.continuous, NO_CAUSE);
      }
      this.nextLevel = level;
      this.cancelPicked();
    } else if (this.oneTime !== NONE) {
      this.nextLevel = levelAfter(this.oneTime, this.level);
      this.nextReason = this.oneTimeReason;
      this.cancelPicked();
    } else if (this.pickedUnderForce && this.picked !== NONE) {
      this.nextLevel = this.level;
      this.cancelPicked();
      hasLostEdge = this.pickChangesLevel;
    } else {
      this.nextLevel = levelAfter(this.picked, this.level);
      this.nextReason = this.pickedReason;
      this.nextOrigin = this.pickedOrigin;
    }
    const { level } = this;
    this.busy = this.nextLevel !== level || level !== this.stage.level || this.oneTime !== NONE;
    this.idle = !this.busy && this.picked === NONE;
    return hasLostEdge;
  }

  private cancelPicked(): void {
    if (this.picked !== NONE) this.marks.markEdge(this.packOwn(0, false, 0, CANCELLED));
  }

  /** Marks a software force, and returns its reason. */
  private force(cycle: number, event: number, action: Bits, strobe: Cause): number {
    const { up, count } = this.timeBase;
    this.marks.addForce(cycle, this.packOwn(event, up, count, action.value));
    return this.reasonOf(event, up, action, strobe);
  }

  private packOwn(event: number, up: boolean, value: number, outcome: number): number {
    const isA = this.index === 0;
    return packEvent(event, up, value, isA ? outcome : NONE, isA ? NONE : outcome);
  }

  private reasonOf(event: number, up: boolean, action: Bits, valueCause: Cause): number {
    return this.context.reasons.action(
      this.index,
      event,
      up,
      action.value,
      action.cause,
      valueCause,
    );
  }
}

export class ActionQualifier {
  readonly A: ActionOutput;
  readonly B: ActionOutput;
  readonly marks: Marks;
  /** By qualifier: the register that says when it happens. */
  private readonly values: readonly Bits[];

  constructor(
    context: Context,
    private readonly timeBase: TimeBase,
  ) {
    this.marks = new Marks(context);
    this.A = new ActionOutput(context, timeBase, this.marks, 'A');
    this.B = new ActionOutput(context, timeBase, this.marks, 'B');
    this.values = QUALIFIERS.map(({ register }) => context.registers.get(register).number());
  }

  /** Picks each output's action from the events of the edge in `cycle`. */
  qualify(cycle: number, events: number): void {
    let left = events & QUALIFIED_EVENTS;
    if (left === 0) return;
    const { timeBase, marks } = this;
    marks.beginEdge();
    const order = priorities(timeBase.mode.value, timeBase.up);
    for (let rank = 0; left !== 0 && rank < order.length; rank++) {
      const qualifier = order[rank];
      if (qualifier === undefined || (left & qualifier.bit) === 0) continue;
      this.offer(cycle, qualifier);
      left &= ~qualifier.bit;
    }
  }

  qualifyXcmp(cycle: number, events: number, { A, B }: Xcmp): void {
    this.marks.beginEdge();
    if (events & CMPA_UP && A.matched) this.A.takeXcmp(cycle, A.matched);
    if (events & CMPB_UP && B.matched) this.B.takeXcmp(cycle, B.matched);
  }

  private offer(cycle: number, qualifier: Qualifier): void {
    const source = this.values[qualifier.index] ?? ABSENT;
    const up = qualifier.up ?? this.timeBase.up;
    const outcomeA = this.A.offer(qualifier, up, source.cause);
    const outcomeB = this.B.offer(qualifier, up, source.cause);
    // T1 and T2 have a source even after reset, so they are recorded only if they have an action.
    if (qualifier.extended && outcomeA === NONE && outcomeB === NONE) return;
    const isCompare = qualifier.up !== undefined && !qualifier.extended;
    const value = isCompare ? source.value : this.timeBase.count;
    this.marks.addEvent(cycle, packEvent(qualifier.event, up, value, outcomeA, outcomeB));
  }
}
