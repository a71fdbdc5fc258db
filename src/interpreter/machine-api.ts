import type { Linked, Program } from '../c/program';
import type { Skipped, Span } from '../c/source';
import type { FunctionDefinition, TranslationUnit } from '../c/syntax';
import type { Bus, CallFrame, Switch } from './bus';
import type { Exploration, Guard, Guide } from './guide';
import type { TraceOptions, Traces } from './terms/traced-run';

export type Callable = Linked<FunctionDefinition>;

export interface MachineOptions {
  readonly program: Program;
  readonly bus: Bus;
  /** Numbers to use in place of the unknowns, and of the globals' initial values, of these names. */
  readonly inputs?: ReadonlyMap<string, number>;
  /** Polled now and then; true ends the run. */
  readonly cancelled?: () => boolean;
  /** Told of every call by name, with the arguments that are known. */
  readonly onCall?: (call: CallEvent) => void;
  /** Told of the instruction that starts CLA tasks, with a bit for each. */
  readonly onIack?: (tasks: number) => void;
}

export interface CallEvent {
  readonly name: string;
  readonly span: Span;
  readonly arguments: readonly (number | undefined)[];
  /** Whether its definition was found. */
  readonly found: boolean;
  readonly frame: CallFrame;
}

/** The loop that never ends, in front of which a run stopped. */
export interface MainLoop {
  readonly span: Span;
  /** It only waits for interrupts. */
  readonly isEmpty: boolean;
  /** A call that starts an operating system, whose tasks may not be found. */
  readonly isScheduler: boolean;
  /** Runs its body once, with the locals that it had. */
  iterate(): void;
}

export interface Outcome {
  /** `stopped`: by a limit or by cancelling; `Machine.skipped` says which. */
  readonly end: 'returned' | 'main-loop' | 'stopped';
  readonly loop?: MainLoop;
}

/** Where an unknown came into being. */
export interface UnknownOrigin {
  readonly name: string;
  readonly kind:
    | 'parameter'
    | 'undeclared'
    | 'external'
    | 'uninitialised'
    | 'call'
    | 'hardware'
    | 'run-time'
    /** A variable that the set-up fills from the hardware, or from a missing function. */
    | 'stored';
  readonly isFloat: boolean;
  /** The address that a `hardware` unknown was read from. */
  readonly address?: number;
}

/** The CPU's own state, which is not on the bus. */
export interface Cpu {
  eallow: Switch;
  /** From EINT and DINT; unknown until the code sets it. */
  readonly interrupts: Switch;
  /** Whether IER enables the line (from 1); unknown until the code sets it. */
  lineEnabled(line: number): Switch;
}

/** A C28x that runs syntax. Globals last from one call to the next. No method throws. */
export interface Machine {
  readonly cpu: Cpu;
  /** Between runs: another machine in the same state. Its bus must be in the same state too. */
  copy(options: MachineOptions): Machine;
  /** For a copy: its own main loop, given that of the original. */
  copyOfLoop(loop: MainLoop): MainLoop;
  /** Runs a function with unknown parameters, each named as it is declared. */
  call(callable: Callable): Outcome;
  /** For the bus: runs another processor's function, in the middle of the code that starts it. */
  callNow(callable: Callable): void;
  /** Runs the statements that stand outside any function. */
  runLoose(unit: TranslationUnit): Outcome;
  /** The function whose address the program holds as this number. */
  functionAt(address: number): Callable | undefined;
  /**
   * Makes the state stand for "after these have run any number of times, in any order": every
   * variable that they may change becomes unknown under its own name, and the bus is merged. So
   * does each volatile global, which people edit in the debugger.
   */
  widen(actions: readonly (() => void)[]): void;
  /** Tells how each action works out what it stores, in the state that `widen` would give. Changes nothing. */
  trace(actions: readonly (() => void)[], options: TraceOptions): Traces;
  /** Runs the action, then puts variables, CPU and bus back as they were. */
  sandbox<Result>(action: () => Result): Result;
  /** As `sandbox`, with every variable unknown. `guards` then tells how the run came to its place. */
  explore(exploration: Exploration, action: () => void): void;
  readonly guards: Guard | undefined;
  /** Steers all further runs. */
  guide: Guide | undefined;
  /** For the bus: ends the path that is writing, so that only the other arms of its branch go on. */
  abandonPath(): never;
  /** From here on, the runs are those of ISRs and of the main loop. */
  endSetup(): void;
  /** Changes an input from now on; `undefined` makes it what it was before. */
  setInput(name: string, value: number | undefined): void;
  /** Whether the name is that of a number in a global that the unit can see: "motor.gains[2]". */
  hasVariable(name: string, unit: TranslationUnit): boolean;
  /** Gives the steps taken since the last call, and lets the next runs have them again. */
  renewSteps(): number;
  /** Every function that has been entered. */
  readonly entered: ReadonlySet<FunctionDefinition>;
  readonly unknowns: ReadonlyMap<string, UnknownOrigin>;
  readonly skipped: readonly Skipped[];
}
