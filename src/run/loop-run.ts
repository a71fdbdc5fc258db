// Decides, after each pass of a loop, whether to go round again. A loop runs exactly for as long
// as it can. Where its condition is unknown, or it only waits or delays, or it takes too long, it
// is widened: what it changes becomes unknown, until a pass changes nothing more.
import type { Frame, Loop } from './code';
import { isInMain, type Core, type LoopRecord, type Polling, type Snapshot } from './core';
import { LIMITS } from './limits';
import { NO_NAMES, uniteNames } from './value';
import { forgetChanges, joinChanges } from './widening';

/** What a loop needs of the walker that it runs in. */
export interface LoopHost {
  readonly frame: Frame;
  readonly serial: number;
  /** Where paths have begun to wait since `serial` was read. */
  exitsSince(serial: number): { position: number; names: readonly string[] }[];
  /** Tries the loop out from the top, and undoes that. */
  rehearse(prepare: (host: LoopHost) => LoopRun): { run: LoopRun; isLeft: boolean };
}

/** `settled`: the paths that have left the loop cover all further passes. */
type Next = 'again' | 'onwards' | 'settled';

/** After so many passes, it is worth finding out what kind of loop this is. */
const PASSES_BEFORE_PROBE = 16;
/** A counted loop that may also break off early still runs exactly, for so many passes. */
const UNCERTAIN_PASSES = 32;
const MOST_WIDENED_PASSES = 200;
/** What a loop that changes nothing but its counter may take in one run. */
const DELAY_STEPS = { plain: 1_000, other: 100_000 } as const;

/** Where no way out shows, ever more of what the loop reads is taken to change by itself. */
const SUSPECTS: readonly { readonly polling: Polling; readonly everywhere: boolean }[] = [
  { polling: 'volatiles', everywhere: false },
  { polling: 'globals', everywhere: false },
  { polling: 'volatiles', everywhere: true },
  { polling: 'globals', everywhere: true },
];

export class LoopRun {
  private readonly core: Core;
  private readonly firstStep: number;
  private readonly allowance: number;
  private lastStep: number;
  private serial: number;
  private passes = 0;
  private uncertainPasses = 0;
  /** Of the unknowns that its exits depend on. */
  private names = NO_NAMES;
  private isLeft = false;
  private isLeftAtItsEnd = false;
  private isWidened: boolean;
  private widenedPasses = 0;
  private passStart: Snapshot | undefined;
  private checksum: number;
  private lastWrites = 0;
  private suspects = -1;
  /** The variables that widening has made unknown. */
  private readonly changed = new Set<number>();

  /** A probe is widened from the start, and only finds out whether the loop can end by itself. */
  constructor(
    private readonly host: LoopHost,
    readonly loop: Loop,
    private readonly isProbe = false,
  ) {
    const { core } = host.frame;
    this.core = core;
    this.isWidened = isProbe;
    this.serial = host.serial;
    this.checksum = core.port.checksum;
    this.firstStep = this.lastStep = this.steps;
    this.allowance = core.budget.loopAllowance;
  }

  get isWait(): boolean {
    return this.suspects >= 0;
  }

  private get steps(): number {
    return this.core.budget.used - this.core.excusedSteps;
  }

  /** Inside a pass of the endless loop, another one runs once. */
  private get runsOnce(): boolean {
    return this.core.isIterating && !this.loop.isEmpty;
  }

  /** Ends the path here if this is an endless loop. */
  enter(): void {
    if (this.loop.exits.size === 0 ? !this.runsOnce : this.isMainLoop()) this.endPath();
  }

  afterPass(): Next {
    if (this.loop.exits.size === 0) return this.neverEnds();
    this.passes++;
    const isUncertain = this.noteExits();
    const { checksum } = this.core.port;
    const writes = (checksum - this.checksum) | 0;
    const writesRepeat = writes === this.lastWrites;
    [this.checksum, this.lastWrites] = [checksum, writes];
    this.isWidened ||= this.mustWiden(isUncertain);
    if (!this.isWidened) return 'again';
    const isStable = this.widen() && writesRepeat;
    if (!isStable && ++this.widenedPasses < MOST_WIDENED_PASSES) return 'again';
    const hasOwnEnd = this.loop.exits.has(this.loop.end + 1);
    if (this.isProbe || (hasOwnEnd ? this.isLeftAtItsEnd : this.isLeft)) return 'settled';
    if (++this.suspects < SUSPECTS.length) return 'again';
    return this.isLeft ? 'settled' : this.neverEnds();
  }

  pollingAt(position: number): Polling | undefined {
    const suspects = SUSPECTS[this.suspects];
    return suspects?.everywhere || this.loop.guards.has(position) ? suspects?.polling : undefined;
  }

  private neverEnds(): Next {
    return this.runsOnce ? 'onwards' : this.endPath();
  }

  private endPath(): never {
    const { loop } = this;
    return this.core.endPath({ span: loop.span, frame: this.host.frame, loop });
  }

  /** The last thing that `main` does, with no way out that is certain to be taken. */
  private isMainLoop(): boolean {
    const { core, loop } = this;
    const { frame } = this.host;
    if (loop.kind === 'counted' || loop.isEmpty || core.isRehearsing || core.isIterating)
      return false;
    for (const exit of loop.exits) if (!frame.code.idle.has(exit)) return false;
    for (let at = frame; at.depth > 1 && at.below; at = at.below) {
      if (!at.below.code.idle.has(at.below.position + 1)) return false;
    }
    if (!isInMain(frame)) return false;
    const { run } = this.host.rehearse((host) => new LoopRun(host, loop));
    return run.isWait || (run.isWidened && loop.kind === 'forever');
  }

  /** Whether a path has left in this pass, under an unknown condition. */
  private noteExits(): boolean {
    const exits = this.host.exitsSince(this.serial);
    this.serial = this.host.serial;
    for (const { position, names } of exits) {
      this.isLeft = true;
      this.isLeftAtItsEnd ||= position === this.loop.end + 1;
      if (!this.isWidened) this.names = uniteNames(this.names, names);
    }
    return exits.length > 0;
  }

  private mustWiden(isUncertain: boolean): boolean {
    const { loop } = this;
    if (isUncertain) {
      const hasOtherExit = loop.guards.size > 1 || loop.hasCompoundCondition;
      if (!hasOtherExit || ++this.uncertainPasses >= UNCERTAIN_PASSES) return true;
    }
    if (this.passes < PASSES_BEFORE_PROBE) return false;
    const record = this.record();
    if (record.verdict === undefined && !this.isLeft) {
      record.verdict = this.probe();
      if (record.verdict === undefined) return true;
    }
    if (record.verdict === 'delay') {
      record.spent += this.steps - this.lastStep;
      this.lastStep = this.steps;
      return record.spent > DELAY_STEPS[loop.isPlainDelay ? 'plain' : 'other'];
    }
    if (record.verdict === 'too-long') return true;
    if (this.steps - this.firstStep <= this.allowance) return false;
    record.verdict = 'too-long';
    this.core.excusedSteps += this.steps - this.firstStep;
    const reason = `This loop is over its share of steps (the limit is ${LIMITS.loopSteps}), so what it changes is unknown.`;
    this.core.budget.skip(loop.span, reason, 'loopSteps');
    return true;
  }

  private record(): LoopRecord {
    const { loops, run } = this.core;
    let record = loops.get(this.loop);
    if (record?.run !== run) loops.set(this.loop, (record = { ...record, run, spent: 0 }));
    return record;
  }

  /** Nothing for a loop that cannot end by itself. */
  private probe(): 'delay' | 'work' | undefined {
    const { core } = this;
    const doubtfulWrites = (): number => core.lostWrites + core.port.unknownWrites;
    const before = doubtfulWrites();
    const { run, isLeft } = this.host.rehearse((host) => new LoopRun(host, this.loop, true));
    if (!isLeft) return undefined;
    const onlyCounts = run.isLeft && run.changed.size === 1 && doubtfulWrites() === before;
    return onlyCounts ? 'delay' : 'work';
  }

  /** Whether the start of the last pass already covered the state. */
  private widen(): boolean {
    const { core, passStart } = this;
    let isCovered = false;
    if (passStart && this.names.length > 0) isCovered = !joinChanges(core, passStart, this.names);
    else if (passStart) {
      const forgotten = forgetChanges(core, passStart);
      for (const address of forgotten) this.changed.add(address);
      isCovered = forgotten.length === 0;
    }
    this.passStart = core.save();
    return isCovered;
  }
}
