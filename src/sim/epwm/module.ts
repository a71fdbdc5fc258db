/**
 * One ePWM module: joins the submodules, in the order that docs/model.md gives for one cycle.
 *
 * Code that runs in each step loops by index, since `for...of` takes up to twice as long there.
 */
import { FROZEN } from '../../chip/counting';
import type { Remarks } from '../record/remarks';
import type { Registers } from './registers';
import { StatusLog } from './status-log';
import { LEAST_WINDOW_TICKS, Nap, type Sleeper } from '../skipping/nap';
import { listState, type StateList } from '../skipping/state-list';
import { commonCycles } from '../skipping/window';
import type { Write } from '../stimulus';
import { ActionQualifier } from './submodules/outputs/action-qualifier';
import { contextFor, sharedParts, type Surroundings } from './submodules/context';
import { CounterCompare } from './submodules/counter-compare';
import { DigitalCompare } from './submodules/digital-compare';
import { EventTrigger } from './submodules/event-trigger';
import { PERIOD, SYNC, T1, T2, ZERO } from './submodules/events';
import { FaultEvents } from './submodules/fault-events';
import { HighResolution } from './submodules/outputs/high-resolution';
import { Outputs } from './submodules/outputs/outputs';
import { NOTHING_LOADED, OUTPUTS_LOADED, ShadowLoad } from './submodules/shadow-load';
import { FROM_CHAIN, NO_PULSE, PHASE_LOAD, Sync } from './submodules/sync';
import { TimeBase } from './submodules/time-base';
import { TripAction } from './submodules/trip-action';
import { TripZone } from './submodules/trip-zone';
import { Xcmp } from './submodules/xcmp';
import { TRIP_ONE_SHOT, type ModuleTrace, type Output, type Remark } from '../trace';

export class Module implements Sleeper {
  /** The next cycle in which `step` must be called. */
  nextCycle = 0;
  readonly registers: Registers;
  readonly timeBase: TimeBase;
  readonly sync: Sync;
  readonly outputs: Outputs;
  readonly nap: Nap;

  /** The next edge at which the counter has something to do. */
  private counterTick = 1;
  /** The cycle of the next edge that may do more than count and pass outputs on. */
  private eventCycle = 0;
  /** A stimulus or a load may have changed any register or input in the current cycle. */
  private disturbed = true;
  /** A trip or a digital-compare event was on at the last test. */
  private tripping = false;
  /** The trips have been tested since they were last recorded. */
  private tested = false;

  private readonly isType0: boolean;
  private readonly xcmp: Xcmp | undefined;
  private readonly counterCompare: CounterCompare;
  private readonly shadows: ShadowLoad;
  private readonly actionQualifier: ActionQualifier;
  private readonly digitalCompare: DigitalCompare;
  private readonly faultEvents: FaultEvents;
  private readonly tripZone: TripZone;
  private readonly eventTrigger: EventTrigger;
  private readonly highResolution: HighResolution;
  private readonly remarks: Remarks;
  private readonly status: StatusLog;

  constructor(
    readonly number: number,
    private readonly surroundings: Surroundings,
  ) {
    const context = contextFor(number, surroundings);
    const { registers } = context;
    const timeBase = new TimeBase(context);
    this.registers = registers;
    this.nap = new Nap(this, context.tally, context.most);
    this.isType0 = context.device.epwmType === 0;
    this.timeBase = timeBase;
    this.sync = new Sync(context, (due) => {
      this.eventCycle = Math.min(this.eventCycle, timeBase.clock.edgeAtOrAfter(due));
      this.stepBy(this.eventCycle);
    });
    const xcmp = registers.get('XCMPCTL1').exists ? new Xcmp(context, timeBase) : undefined;
    this.xcmp = xcmp;
    timeBase.beforeZero = xcmp && (() => (this.disturbed = xcmp.load() || this.disturbed));
    this.counterCompare = new CounterCompare(context, timeBase, xcmp);
    this.shadows = new ShadowLoad(context);
    this.actionQualifier = new ActionQualifier(context, timeBase);
    this.digitalCompare = new DigitalCompare(context);
    this.tripZone = new TripZone(context);
    this.eventTrigger = new EventTrigger(context);
    this.faultEvents = new FaultEvents(context, this.sync, this.eventTrigger);
    this.highResolution = new HighResolution(context, timeBase, xcmp);
    this.remarks = context.remarks;
    this.outputs = new Outputs(
      context,
      timeBase,
      this.actionQualifier,
      this.highResolution,
      (output) => new TripAction(context, timeBase, this.tripZone, this.digitalCompare, output),
    );
    this.status = new StatusLog(context, timeBase, this.tripZone);
  }

  /** Whether a sync pulse can change its pins. */
  get usesSync(): boolean {
    return this.sync.loadsPhase || this.faultEvents.usesSync;
  }

  get pulses(): number {
    const { INT, SOCA, SOCB } = this.eventTrigger;
    const { inputLog, outputLog } = this.sync;
    const logs = [INT.log, SOCA.log, SOCB.log, this.tripZone.interruptLog, inputLog, outputLog];
    return logs.reduce((sum, { length }) => sum + length, 0);
  }

  windowCycles(): number {
    const { periodCycles = 1, tick, clock } = this.timeBase;
    const { A, deadBand } = this.outputs;
    // Two periods bring a toggling pin back.
    const unit = commonCycles([2 * periodCycles, A.chopper.carrierCycles], Infinity);
    const wait = Math.max(deadBand.longestDelay, this.digitalCompare.lastTick - tick);
    return unit * Math.ceil(((LEAST_WINDOW_TICKS + wait) * clock.period) / unit);
  }

  listState(): StateList {
    const { surroundings } = this;
    return listState([this], [this.nap, surroundings.agenda, ...sharedParts(surroundings)]);
  }

  /** Whether the pin has changed to this level in this cycle. */
  hasEdge(cycle: number, output: Output, level: number): boolean {
    const { pin } = this.outputs[output];
    return pin.since === cycle && pin.level === level;
  }

  write(cycle: number, { register, mask, value, cause }: Write): void {
    const target = this.registers.get(register);
    // A value in a shadow does nothing before its load. With a period of 0, that may be at once.
    const acts = !target.isOnlyShadow || this.timeBase.period.value === 0;
    if (acts) this.disturb(cycle);
    else this.wake(cycle);
    target.write(cycle, mask, value, cause);
    if (acts) this.test(cycle);
  }

  /** The register as it stands before `cycle`. */
  read(cycle: number, register: string): number {
    this.catchUp(cycle);
    this.eventTrigger.publish();
    return this.registers.get(register).read();
  }

  /** Runs what is left of the cycles before `cycle`, if it has slept through them. */
  wake(cycle: number): void {
    const hasSlept = this.nap.sleep !== undefined;
    this.nap.wake(cycle);
    if (hasSlept) this.stepBy(this.nextCycle);
  }

  receiveSync(cycle: number): void {
    const { clock, period } = this.timeBase;
    // With a period of 0, a pulse ends the counter's rest.
    const mayAct = this.usesSync || this.eventTrigger.usesSync || period.value === 0;
    if (!mayAct && clock.running) return this.sync.receiveIdle(cycle, clock.edgeBefore(cycle));
    this.wake(cycle);
    this.sync.receive(cycle, FROM_CHAIN);
  }

  setClockRunning(cycle: number, running: boolean): void {
    this.disturb(cycle);
    this.timeBase.setRunning(cycle, running);
  }

  noticeTripInputs(cycle: number): void {
    this.disturb(cycle);
    this.test(cycle);
  }

  finishSetup(hasFixedLoads: boolean, lacksSync: boolean): void {
    this.shadows.finishSetup(hasFixedLoads, lacksSync);
  }

  /** Runs the rest of `cycle`, after its stimuli. */
  step(cycle: number): void {
    const { timeBase, outputs, nap } = this;
    if (nap.sleep) nap.wake(cycle);
    const { clock } = timeBase;
    const { A, B } = this.actionQualifier;
    const tick = clock.tickAt(cycle);
    const hasEdge = clock.hasEdge(cycle);
    const eventful = hasEdge && (this.disturbed || cycle >= this.eventCycle);
    // While a trip holds a pin, its release or a turn of the counter can change that pin.
    let outputsDue = cycle >= outputs.nextCycle || (eventful && this.tripping);
    timeBase.coastTo(eventful ? tick - 1 : tick);
    if (hasEdge && !A.idle && A.clock(cycle)) outputsDue = true;
    if (hasEdge && !B.idle && B.clock(cycle)) outputsDue = true;
    if (eventful) this.edge(cycle);
    else if (this.disturbed) this.counterTick = tick + 1;

    const { disturbed } = this;
    if ((disturbed || !A.idle) && A.decide(cycle)) this.remark('forceLifted', cycle, 'A');
    if ((disturbed || !B.idle) && B.decide(cycle)) this.remark('forceLifted', cycle, 'B');
    const forced = disturbed || this.tripping;
    if (outputsDue || forced) outputs.update(cycle, forced);
    if (disturbed) this.status.noteRegisters(cycle);
    if (eventful || disturbed) this.eventCycle = clock.cycleOf(this.eventTick(tick));
    if (this.tested) this.status.noteTrips(cycle);
    this.disturbed = this.tested = false;
    const nextEdge = A.busy || B.busy ? clock.cycleOf(tick + 1) : this.eventCycle;
    this.nextCycle = Math.min(nextEdge, outputs.nextCycle);
    nap.countStep();
    if (eventful && timeBase.lastZeroCycle === cycle) nap.noteZero(cycle);
  }

  trace(): ModuleTrace {
    const { eventTrigger } = this;
    const { log } = this.actionQualifier.marks;
    const zeros = this.timeBase.zeros.allCycles();
    const fineZeros = this.highResolution.fineZeros(zeros);
    return {
      module: this.number,
      counter: this.timeBase.counterLog.trace(),
      zeros,
      ...(fineZeros && { fineZeros }),
      events: { cycles: log.allCycles(), codes: log.allData() },
      A: this.outputs.trace('A'),
      B: this.outputs.trace('B'),
      pulses: {
        SYNCI: this.sync.inputLog.allCycles(),
        SYNCO: this.sync.outputLog.allCycles(),
        INT: eventTrigger.INT.log.allCycles(),
        TZINT: this.tripZone.interruptLog.allCycles(),
        SOCA: eventTrigger.SOCA.log.allCycles(),
        SOCB: eventTrigger.SOCB.log.allCycles(),
      },
      ...this.status.trace(),
      remarks: [...this.remarks.list],
      stuckShadows: this.shadows.stuckShadows(),
    };
  }

  private catchUp(cycle: number): void {
    this.wake(cycle);
    this.timeBase.coastTo(this.timeBase.clock.tickAt(cycle - 1));
    this.timeBase.publish();
  }

  private disturb(cycle: number): void {
    this.catchUp(cycle);
    if (this.sync.hasIdlePulses) this.sync.expectIdlePulses(this.timeBase.clock.edgeBefore(cycle));
    this.disturbed = true;
    this.stepBy(cycle);
  }

  private stepBy(cycle: number): void {
    if (cycle < this.nextCycle) this.nextCycle = cycle;
    const { agenda } = this.surroundings;
    if (this.nextCycle < agenda.nextCycle) agenda.nextCycle = this.nextCycle;
  }

  private edge(cycle: number): void {
    const { timeBase, sync } = this;
    const pulse = sync.nextDueCycle <= cycle ? sync.take(cycle) : NO_PULSE;
    let events = timeBase.step(cycle, pulse === PHASE_LOAD);
    // A counter that waits for the high-resolution period has no new count to compare.
    if (!timeBase.waiting) events |= this.counterCompare.matches(events);
    if (pulse !== NO_PULSE) events |= SYNC;
    events |= this.faultEvents.take(events);
    if (timeBase.mode.value === FROZEN) events = 0;

    let needsTest = this.tripping || this.digitalCompare.inUse;
    let hasLoaded = false;
    if (events !== 0) {
      const acting = this.qualify(cycle, events);
      if (events & ZERO) this.highResolution.noteZero(cycle);
      // A sync pulse loads shadows only under PHSEN.
      const loading = pulse === PHASE_LOAD ? events : events & ~SYNC;
      hasLoaded = this.shadows.awaits(loading) && this.load(cycle, loading, acting);
      if (this.eventTrigger.take(events)) needsTest = true;
      if (this.tripping) this.tripZone.take(events);
      if (events & sync.outputEvents) sync.send(cycle);
    }
    this.digitalCompare.clock(timeBase.tick, events);
    if (needsTest) this.test(cycle);
    timeBase.finishStep(cycle);

    const ticks = Math.min(timeBase.ticksToNextEvent(), this.counterCompare.ticksToNextMatch());
    const rests = timeBase.stuckAtZero && !hasLoaded && this.canRest(events);
    this.counterTick = rests ? Infinity : timeBase.tick + ticks;
  }

  /** Returns the events as the action qualifier sees them. */
  private qualify(cycle: number, events: number): number {
    const { actionQualifier, xcmp } = this;
    const acting =
      events & PERIOD ? events | this.counterCompare.actionsAbovePeriod(events) : events;
    if (xcmp?.enabled) actionQualifier.qualifyXcmp(cycle, events, xcmp);
    else actionQualifier.qualify(cycle, acting);
    return acting;
  }

  /** Says whether anything loaded. `acting` is what `qualify` has returned. */
  private load(cycle: number, events: number, acting: number): boolean {
    const loaded = this.shadows.load(events);
    if (loaded === NOTHING_LOADED) return false;
    if (loaded & OUTPUTS_LOADED) this.disturbed = true;
    else this.status.noteRegisters(cycle);
    // TI's report SPRAAI1 shows that the old value counts at zero on type 0.
    if (!(this.isType0 && events & ZERO) && !this.xcmp?.enabled) this.remarkOnLoad(cycle, acting);
    return true;
  }

  /** Tells where the compares that have just loaded would have acted otherwise than the old ones. */
  private remarkOnLoad(cycle: number, before: number): void {
    const { actionQualifier } = this;
    const after = this.counterCompare.forActions(before);
    if (after === before) return;
    for (const output of ['A', 'B'] as const) {
      if (actionQualifier[output].differsOn(before, after))
        this.remark('compareAtLoad', cycle, output);
    }
  }

  /** While a one-shot trip holds the pins, nothing that the action qualifier does shows. */
  private remark(kind: Remark['kind'], cycle: number, output: Output): void {
    if ((this.tripZone.state & TRIP_ONE_SHOT) === 0) this.remarks.add(kind, cycle, output);
  }

  /** With a period of 0 the same events come at every edge. They are skipped once they do nothing. */
  private canRest(events: number): boolean {
    const { A, B } = this.actionQualifier;
    const passing = SYNC | T1 | T2 | this.sync.outputEvents;
    if (this.disturbed || A.pickChangesLevel || B.pickChangesLevel || events & passing)
      return false;
    const counting =
      this.shadows.usesGlobalLoad || this.digitalCompare.blanks || this.xcmp?.isLoading;
    return !counting && !this.eventTrigger.counts(events);
  }

  private test(cycle: number): void {
    const { digitalCompare } = this;
    this.faultEvents.test(cycle, digitalCompare.test(cycle, this.timeBase.tick));
    this.tripZone.test(cycle, digitalCompare.active);
    this.eventTrigger.test(cycle);
    this.tripping = this.tripZone.state !== 0 || digitalCompare.active !== 0;
    this.tested = true;
  }

  /** The first edge after `tick` that may do more than count and pass outputs on. */
  private eventTick(tick: number): number {
    if (this.faultEvents.pending !== 0) return tick + 1;
    const next = Math.min(this.counterTick, this.digitalCompare.nextTick(tick));
    const due = this.sync.nextDueCycle;
    if (due === Infinity) return next;
    return Math.min(next, Math.max(tick, this.timeBase.clock.tickAt(due - 1)) + 1);
  }
}
