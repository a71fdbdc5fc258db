// The interpreter as its users see it. Each method is one run, and no exception leaves it.
import type { Span } from '../c/source';
import type { TranslationUnit } from '../c/syntax';
import { sizeOf } from '../c/types';
import { formatCount } from '../util/format-count';
import type { Ending, Frame, Loop } from './code';
import { Executor } from './execute/executor';
import { Explorer } from './execute/explorer';
import { PATH_ENDED } from './execute/paths';
import { forgetChanges } from './execute/widening';
import type { Exploration, Guard, Guide } from './guide';
import { LIMITS } from './limits';
import type { Callable, Machine, MachineOptions, MainLoop, Outcome } from './machine-api';
import { MachineState } from './machine-state';
import { STOP } from './memory/budget';
import { Blank, type Version } from './memory/memory';
import { forgetVolatiles } from './memory/volatiles';
import { findScalar, partOf, rootOf } from './memory/watch';
import type { TracedRun, TraceOptions, Traces } from './terms/traced-run';
import { Tracer, valueNow } from './terms/tracer';

export function createMachine(options: MachineOptions): Machine {
  return new Interpreter(new MachineState(options));
}

const endings = new WeakMap<MainLoop, Ending>();

class Interpreter implements Machine {
  readonly cpu = this.state.cpu;
  readonly entered = this.state.entered;
  readonly unknowns = this.state.unknowns.origins;
  readonly skipped = this.state.budget.skipped;
  /** The newest version of memory that a sandbox or a widening will come back to. */
  private held: Version | undefined = undefined;

  constructor(private readonly state: MachineState) {}

  get guards(): Guard | undefined {
    return this.state.paths.guards;
  }

  get guide(): Guide | undefined {
    return this.state.guide;
  }

  set guide(guide: Guide | undefined) {
    this.state.guide = guide;
  }

  copy(options: MachineOptions): Machine {
    const state = new MachineState(options);
    state.copyFrom(this.state);
    return new Interpreter(state);
  }

  copyOfLoop(loop: MainLoop): MainLoop {
    const ending = endings.get(loop);
    return ending ? this.loopAt({ ...ending, frame: this.state.copyOfFrame(ending.frame) }) : loop;
  }

  abandonPath(): never {
    return this.state.paths.end();
  }

  endSetup(): void {
    this.run(undefined, () => this.state.watch.endSetup());
  }

  explore(exploration: Exploration, action: () => void): void {
    this.state.explorer = new Explorer(this.state, exploration);
    try {
      this.sandbox(action);
    } finally {
      this.state.explorer = undefined;
    }
  }

  call(callable: Callable): Outcome {
    const { state } = this;
    const run = (): void => void state.invoke(callable, []);
    const { interrupt, nameSpan } = callable.node;
    return this.run(nameSpan, interrupt ? () => state.cpu.serveInterrupt(run) : run);
  }

  callNow(callable: Callable): void {
    const { state } = this;
    const { eallow } = state.cpu;
    state.cpu.eallow = 'off';
    state.invoke(callable, [], undefined, state.frame);
    state.cpu.eallow = eallow;
  }

  runLoose(unit: TranslationUnit): Outcome {
    return this.run(unit.statements[0]?.span, () => this.state.runLoose(unit));
  }

  functionAt(address: number): Callable | undefined {
    return this.state.linker.functionAt(address)?.callable;
  }

  hasVariable(name: string, unit: TranslationUnit): boolean {
    const root = rootOf(name);
    const declaration =
      unit.variables.get(root) ?? this.state.options.program.findVariable(root, unit)?.node;
    return declaration !== undefined && findScalar(name, declaration.type, 0) !== undefined;
  }

  setInput(name: string, value: number | undefined): void {
    this.run(undefined, () => this.state.watch.set(name, value));
  }

  renewSteps(): number {
    return this.state.budget.renew();
  }

  widen(actions: readonly (() => void)[]): void {
    this.state.mode.during('widening', () => this.runToFixpoint(actions));
  }

  trace(actions: readonly (() => void)[], { watched, edited }: TraceOptions): Traces {
    const { state } = this;
    const runs = this.sandbox(() => {
      state.port.counts = watched;
      // The first time only finds the registers that move.
      this.widen(actions);
      // A global has no place until a run has used it, and a new value may lead to further ones.
      do this.widen(actions);
      while (this.forgetNamed(edited));
      const tracer = (state.tracer = new Tracer(state, watched));
      try {
        return actions.map((action) => this.sandbox(() => this.follow(tracer, action)));
      } finally {
        state.tracer = state.port.counts = undefined;
      }
    });
    return { runs, initialValue: (variable) => valueNow(state, variable) };
  }

  private follow(tracer: Tracer, action: () => void): TracedRun {
    const start = this.state.memory.save();
    this.renewSteps();
    action();
    return tracer.finish(start);
  }

  /** Whether any of these globals was still known. */
  private forgetNamed(names: readonly string[]): boolean {
    const { state } = this;
    let wasKnown = false;
    this.run(undefined, () => {
      for (const object of state.linker.globals) {
        for (const { address, type } of names.flatMap((name) => partOf(object, name) ?? [])) {
          if (state.memory.read(address) instanceof Blank) continue;
          state.forget(object, address, sizeOf(type), 'run-time');
          wasKnown = true;
        }
      }
    });
    return wasKnown;
  }

  private runToFixpoint(actions: readonly (() => void)[]): void {
    const { state } = this;
    // An action need not run again until something has changed since it last did.
    let unchanged = 0;
    // A global gets its place when it is first used, so each turn may bring new ones.
    let checked = 0;
    const forgetNewVolatiles = (): boolean => {
      const added = state.linker.globals.slice(checked);
      checked += added.length;
      return forgetVolatiles(state, added);
    };
    this.run(undefined, forgetNewVolatiles);
    const turns = LIMITS.wideningRounds * actions.length;
    for (let turn = 0; unchanged < actions.length; turn++) {
      if (turn === turns) {
        const reason = `Run-time code still changes further variables after the limit of ${LIMITS.wideningRounds} rounds.`;
        return state.budget.skip(undefined, reason, 'wideningRounds');
      }
      if (turn >= actions.length && state.budget.isSpent) {
        const reason = `Run-time code still changes further variables at the limit of ${formatCount(LIMITS.steps)} steps.`;
        return state.budget.skip(undefined, reason, 'steps');
      }
      const { frame } = state;
      const start = state.paths.save();
      this.holding(start.memory, () => actions[turn % actions.length]?.());
      state.frame = frame;
      const round = Math.floor(turn / actions.length);
      let changed = false;
      this.run(undefined, () => (changed = forgetChanges(state, start, round).length > 0));
      this.run(undefined, () => (changed = forgetNewVolatiles() || changed));
      unchanged = changed ? 0 : unchanged + 1;
    }
  }

  sandbox<Result>(action: () => Result): Result {
    const { state } = this;
    const [start, frame] = [state.paths.save(), state.frame];
    try {
      return this.holding(start.memory, action);
    } finally {
      state.paths.restore(start);
      state.frame = frame;
    }
  }

  private holding<Result>(version: Version, action: () => Result): Result {
    const outer = this.held;
    this.held = version;
    try {
      return action();
    } finally {
      this.held = outer;
    }
  }

  private run(span: Span | undefined, action: () => void): Outcome {
    const { state } = this;
    state.startRun(span);
    try {
      action();
      return this.conclude(undefined);
    } catch (error) {
      if (error === PATH_ENDED) return this.conclude(state.paths.ending);
      if (error !== STOP) {
        const cause = error instanceof Error ? error.message : String(error);
        state.budget.skip(span, `The code could not be run to its end: ${cause}`);
      }
      return { end: 'stopped' };
    } finally {
      state.memory.collapse(this.held);
    }
  }

  /** The frames of the main loop stay on the stack, and later runs go on top of them. */
  private conclude(last: Ending | undefined): Outcome {
    const { state } = this;
    const ending = state.mode.is('mainLoopPass') ? undefined : state.paths.conclude(last);
    if (!ending) return { end: 'returned' };
    const loop = this.loopAt(ending);
    if (!loop.isEmpty) state.frame = ending.frame;
    return { end: 'main-loop', loop };
  }

  private loopAt(ending: Ending): MainLoop {
    const { span, frame, loop } = ending;
    const isEmpty = !loop || loop.isEmpty;
    const iterate = (): void => {
      if (isEmpty) return;
      this.state.mode.during('mainLoopPass', () => this.run(span, () => this.runPass(frame, loop)));
    };
    const mainLoop = { span, isEmpty, isScheduler: !loop, iterate };
    endings.set(mainLoop, ending);
    return mainLoop;
  }

  private runPass(frame: Frame, loop: Loop): void {
    const { state } = this;
    const top = state.frame;
    if (frame.base + frame.code.size > state.stackTop) state.frame = frame;
    try {
      new Executor(state, frame).run(loop.start + 1, loop.end);
    } finally {
      state.frame = top;
    }
  }
}
