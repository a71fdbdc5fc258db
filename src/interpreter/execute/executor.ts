// Runs the instructions of one call. At an unknown condition one path goes on and the other waits
// at its target. The path that is furthest behind always runs next, so paths meet and are joined
// at the first instruction that they have in common.
import { bisect } from '../../util/bisect';
import type { Frame, Instruction, Loop } from '../code';
import { withGuard, type Guide } from '../guide';
import type { RunMode } from '../run-mode';
import { factOfArm, type ArmTest } from '../terms/decisions';
import { NO_NAMES, namesOf, truthOf, uniteNames, type Value } from '../values/value';
import type { Explorer } from './explorer';
import { LoopRun, type LoopHost, type LoopState } from './loop-run';
import { PATH_ENDED, type Exit, type Snapshot, type WaitingPath } from './paths';
import { steerCondition, steerSwitch } from './steering';
import type { Wait } from './wait';

export interface ExecutorState extends LoopState {
  readonly mode: RunMode;
  readonly guide: Guide | undefined;
  readonly explorer: Explorer | undefined;
}

type Decision = Instruction & { kind: 'branch' | 'switch' };

/** What leaves a decision open. */
interface Doubt {
  readonly names: readonly string[];
  readonly tests: readonly ArmTest[];
}

interface Waiting extends WaitingPath, Exit {
  readonly serial: number;
}

/** The paths that wait at one position, oldest first. */
interface Stop {
  readonly position: number;
  readonly paths: Waiting[];
}

/** A jump over waiting paths depends on their unknowns. It takes those of so many stops. */
const STOPS_NAMED = 4;

export class Executor implements LoopHost {
  /** Counts the paths that have waited. */
  serial = 0;
  /** By falling position. */
  private readonly stops: Stop[] = [];
  private nextStop = Infinity;
  private loops: Map<Loop, LoopRun> | undefined = undefined;
  /** The loop that is being run as a wait. */
  private wait: Wait | undefined = undefined;
  private start = 0;
  private end = 0;

  constructor(
    private readonly state: ExecutorState,
    readonly frame: Frame,
  ) {}

  /** Runs until every path has left the range. Throws `PATH_ENDED` if none does. */
  run(start: number, end: number): void {
    const { state } = this;
    const { polling } = state.mode;
    this.start = start;
    this.end = end;
    for (let position = start; ; position = this.resume()) {
      try {
        this.walk(position);
        return;
      } catch (error) {
        if (error !== PATH_ENDED || this.stops.length === 0) throw error;
      } finally {
        state.mode.polling = polling;
      }
    }
  }

  dryRun(loop: Loop, isProbe: boolean): LoopRun {
    const executor = new Executor(this.state, this.frame);
    const run = new LoopRun(this.state, executor, loop, isProbe);
    executor.loops = new Map([[loop, run]]);
    this.state.paths.dryRun(() => executor.run(loop.start + 1, loop.end + 1));
    return run;
  }

  exitsSince(serial: number): Exit[] {
    const exits: Exit[] = [];
    if (serial === this.serial) return exits;
    for (const { paths } of this.stops) {
      let first = paths.length;
      while ((paths[first - 1]?.serial ?? serial) > serial) first--;
      for (const path of paths.slice(first)) exits.push(path);
    }
    return exits;
  }

  private walk(from: number): void {
    const { state, frame, end } = this;
    const { instructions } = frame.code;
    let position = from;
    for (;;) {
      if (position >= this.nextStop) position = this.meet(position);
      const instruction = instructions[position];
      if (position >= end || !instruction) return;
      frame.position = position;
      state.budget.spend(instruction.cost);
      if (this.wait) this.pollAt(this.wait, position);
      if (instruction.kind === 'run') {
        instruction.run(frame);
        position++;
      } else position = Math.min(this.steer(instruction, position), end);
    }
  }

  private steer(instruction: Exclude<Instruction, { kind: 'run' }>, position: number): number {
    switch (instruction.kind) {
      case 'jump':
        return instruction.target.position;
      case 'branch':
        return this.branch(instruction) ? position + 1 : instruction.target.position;
      case 'switch':
        return this.select(instruction);
      case 'enter':
        this.startLoop(instruction.loop).enter();
        return position + 1;
      case 'repeat':
        return this.repeat(instruction.loop);
    }
  }

  /** The value that decides a branch or a `switch`, after any steering. */
  private test(point: Decision): Value {
    const { state, frame } = this;
    const guide = state.mode.is('dryRun') ? undefined : state.guide;
    const arm = guide?.armAt(point, frame.call);
    if (!guide || typeof arm !== 'number') return point.condition.operand.evaluate(frame);
    if (point.kind === 'switch') return steerSwitch({ frame, guide, point }, point, arm);
    return steerCondition({ frame, guide, point }, point.condition, arm === 1);
  }

  /** The state of a path that takes one arm of a decision. */
  private taking(
    snapshot: Snapshot,
    point: Decision,
    arm: number,
    { names, tests }: Doubt,
  ): Snapshot {
    const { explorer, tracer } = this.state;
    if (!explorer && !tracer) return snapshot;
    const kind = point.kind === 'switch' ? 'switch' : point.role === 'if' ? 'if' : 'loop';
    const { span } = point.condition;
    const fact =
      tracer && factOfArm(tests, kind === 'switch' ? point.target.position : 0, arm, span);
    const guard = { kind, point, arm, span, names, fact, frame: this.frame.call } as const;
    return { ...snapshot, guards: withGuard(snapshot.guards, guard) };
  }

  /** Whether this path goes into the branch. */
  private branch(instruction: Decision & { kind: 'branch' }): boolean {
    const value = this.test(instruction);
    const truth = truthOf(value);
    if (truth !== undefined || instruction.role === 'wait') return truth === true;
    const snapshot = this.state.paths.save();
    const names = namesOf(value);
    const doubt = { names, tests: [{ arm: 1, value }] };
    this.park(instruction.target.position, this.taking(snapshot, instruction, 0, doubt), names);
    this.state.paths.guards = this.taking(snapshot, instruction, 1, doubt).guards;
    return true;
  }

  private select(instruction: Decision & { kind: 'switch' }): number {
    const { cases, target } = instruction;
    const value = this.test(instruction);
    const tests: ArmTest[] = [];
    let names = NO_NAMES;
    let last = target.position;
    for (const each of cases) {
      const match = each.matches(this.frame, value);
      const truth = truthOf(match);
      // No two cases have the same value, so one that is certain rules the others out.
      if (truth) return each.target.position;
      if (truth === false) continue;
      tests.push({ arm: each.target.position, value: match });
      names = uniteNames(names, namesOf(match));
    }
    if (tests.length === 0) return last;
    const snapshot = this.state.paths.save();
    for (const { arm } of [...tests].reverse()) {
      this.park(last, this.taking(snapshot, instruction, last, { names, tests }), names);
      last = arm;
    }
    this.state.paths.guards = this.taking(snapshot, instruction, last, { names, tests }).guards;
    return last;
  }

  private startLoop(loop: Loop): LoopRun {
    const run = new LoopRun(this.state, this, loop);
    (this.loops ??= new Map<Loop, LoopRun>()).set(loop, run);
    return run;
  }

  private repeat(loop: Loop): number {
    // A `goto` may lead out of a range backwards, or into a loop past its `enter`.
    if (loop.start + 1 < this.start) return this.end;
    const run = this.loops?.get(loop) ?? this.startLoop(loop);
    const next = run.afterPass();
    if (next === 'again') {
      if (run.wait) this.wait = run.wait;
      return loop.start + 1;
    }
    this.loops?.delete(loop);
    if (next === 'onwards') return loop.end + 1;
    if (this.stops.length === 0) throw PATH_ENDED;
    return this.resume();
  }

  private pollAt(wait: Wait, position: number): void {
    if (position > wait.loop.end) this.wait = undefined;
    this.state.mode.polling = this.wait?.pollingAt(position);
  }

  private park(target: number, snapshot: Snapshot, names: readonly string[]): void {
    const { stops } = this;
    const position = Math.min(target, this.end);
    const index = bisect(stops, (stop) => stop.position >= position);
    const path = { snapshot, names, from: this.frame.position, position, serial: ++this.serial };
    const stop = index > 0 ? stops[index - 1] : undefined;
    if (stop?.position === position) stop.paths.push(path);
    else stops.splice(index, 0, { position, paths: [path] });
    this.nextStop = Math.min(this.nextStop, position);
    this.state.paths.waiting++;
  }

  /** The path that runs has reached the nearest stop, or jumped over it. */
  private meet(position: number): number {
    if (position === this.nextStop) {
      this.state.paths.merge(this.takeStop());
      this.noteEarlyExits();
      return position;
    }
    let names = NO_NAMES;
    for (const stop of this.stops.slice(-STOPS_NAMED).reverse()) {
      if (stop.position < position) names = uniteNames(names, stop.paths.at(-1)?.names ?? NO_NAMES);
    }
    this.park(position, this.state.paths.save(), names);
    return this.resume();
  }

  /** Goes on with the paths that are furthest behind. */
  private resume(): number {
    const position = this.nextStop;
    const paths = this.takeStop();
    const newest = paths.pop();
    if (newest) this.state.paths.restore(newest.snapshot);
    if (newest && paths.length > 0) {
      this.state.paths.merge(paths, newest.names);
      this.noteEarlyExits();
    }
    return position;
  }

  private noteEarlyExits(): void {
    this.state.explorer?.avoid(this.stops.map(({ paths }) => paths.at(-1)?.snapshot.guards));
  }

  private takeStop(): Waiting[] {
    const paths = this.stops.pop()?.paths ?? [];
    this.nextStop = this.stops.at(-1)?.position ?? Infinity;
    this.state.paths.waiting -= paths.length;
    return paths;
  }
}
