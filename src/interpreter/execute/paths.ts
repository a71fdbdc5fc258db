// At an unknown condition the run splits into paths. This saves, restores, joins and ends them.
import type { Ending, Evaluate, Frame } from '../code';
import { commonGuards, type Guard } from '../guide';
import { COST, type Budget } from '../memory/budget';
import type { BusPort } from '../memory/bus-port';
import type { AddressSpace } from '../memory/location';
import { joinWords, type Join, type Version } from '../memory/memory';
import type { RunMode } from '../run-mode';
import { NO_NAMES, either, uniteNames, type Value } from '../values/value';
import { mayBeMainLoop } from './main-loop';

/** Thrown where a path goes no further. The nearest path that waits takes over. */
export const PATH_ENDED = new Error('The path has ended.');

export interface Snapshot {
  readonly memory: Version;
  readonly bus: unknown;
  readonly guards: Guard | undefined;
}

/** A path that waits while another runs. `names` are the unknowns that decide between them. */
export interface WaitingPath {
  readonly snapshot: Snapshot;
  readonly names: readonly string[];
}

/** A path that left at `from` under an unknown condition, and waits at `position`. */
export interface Exit {
  readonly from: number;
  readonly position: number;
  readonly names: readonly string[];
}

export interface PathSpace extends AddressSpace {
  readonly tracer?: {
    joiner(own: Guard | undefined, other: Guard | undefined, names: readonly string[]): Join;
  };
}

export class Paths {
  waiting = 0;
  guards: Guard | undefined = undefined;
  /** Of the last path of the run. */
  ending: Ending | undefined = undefined;
  /** One reached under an unknown condition, which counts if the other paths come to nothing. */
  fallback: (Ending & { readonly snapshot: Snapshot; readonly writes: number }) | undefined =
    undefined;

  constructor(
    private readonly space: PathSpace,
    private readonly port: BusPort,
    private readonly budget: Budget,
    private readonly mode: RunMode,
  ) {}

  startRun(): void {
    this.waiting = 0;
    this.ending = this.fallback = this.guards = undefined;
  }

  save(): Snapshot {
    this.budget.used += COST.fork;
    const bus = this.mode.is('dryRun') ? undefined : this.port.bus.save();
    return { memory: this.space.memory.save(), bus, guards: this.guards };
  }

  restore(snapshot: Snapshot): void {
    this.space.memory.restore(snapshot.memory);
    this.guards = snapshot.guards;
    if (!this.mode.is('dryRun')) this.port.bus.restore(snapshot.bus);
  }

  /** Joins the paths, oldest first, into the one that runs. */
  merge(paths: readonly WaitingPath[], ownNames = NO_NAMES): void {
    const names = paths.reduce((all, path) => uniteNames(all, path.names), ownNames);
    const snapshots = paths.map((path) => path.snapshot).reverse();
    const { tracer } = this.space;
    if (!tracer) this.mergeMemory(snapshots, (_, left, right) => joinWords(left, right, names));
    for (const snapshot of snapshots) {
      // A term names the conditions of each path, so a tracer takes the paths one by one.
      if (tracer) this.mergeMemory([snapshot], tracer.joiner(this.guards, snapshot.guards, names));
      this.guards = commonGuards(this.guards, snapshot.guards);
    }
    for (const path of paths) this.mergeBus(path.snapshot, uniteNames(path.names, ownNames));
  }

  private mergeMemory(snapshots: readonly Snapshot[], join: Join): void {
    const versions = snapshots.map(({ memory }) => memory);
    this.space.memory.merge(versions, (cell, left, right) =>
      this.space.isLive(cell) ? join(cell, left, right) : left,
    );
  }

  mergeBus(snapshot: Snapshot, names: readonly string[]): void {
    if (!this.mode.is('dryRun')) this.port.bus.merge(snapshot.bus, names);
  }

  /** Tries the action out, unseen by the bus, and undoes it. */
  dryRun(action: () => void): void {
    const { waiting, guards } = this;
    const before = this.space.memory.save();
    const release = this.port.withhold();
    try {
      this.mode.during('dryRun', action);
    } catch (error) {
      if (error !== PATH_ENDED) throw error;
    } finally {
      this.space.memory.restore(before);
      release();
      Object.assign(this, { waiting, guards });
    }
  }

  bothWays(frame: Frame, first: Evaluate, second: Evaluate, names: readonly string[]): Value {
    const before = this.save();
    const firstValue = this.whileAnotherWaits(frame, first);
    const after = this.save();
    this.restore(before);
    if (firstValue === undefined) return second(frame);
    const secondValue = this.whileAnotherWaits(frame, second);
    if (secondValue === undefined) {
      this.restore(after);
      return firstValue;
    }
    this.merge([{ snapshot: after, names }]);
    return either(firstValue, secondValue, names);
  }

  /** Nothing if the path ends on the way. */
  private whileAnotherWaits(frame: Frame, evaluate: Evaluate): Value | undefined {
    this.waiting++;
    try {
      return evaluate(frame);
    } catch (error) {
      if (error !== PATH_ENDED) throw error;
      return undefined;
    } finally {
      this.waiting--;
    }
  }

  end(ending?: Ending): never {
    if (this.mode.is('dryRun')) throw PATH_ENDED;
    if (this.waiting === 0) this.ending = ending;
    else if (ending && mayBeMainLoop(ending)) {
      this.fallback = { snapshot: this.save(), writes: this.port.writes, ...ending };
    }
    throw PATH_ENDED;
  }

  /** Where the run has ended. If the last path only fell into a trap, the fallback is taken. */
  conclude(last: Ending | undefined): Ending | undefined {
    const { fallback } = this;
    const isTrap = !last || (last.loop?.isEmpty && (last.loop.isNested || last.frame.depth > 1));
    if (!fallback || !isTrap || fallback.writes !== this.port.writes) return last;
    this.restore(fallback.snapshot);
    return fallback;
  }
}
