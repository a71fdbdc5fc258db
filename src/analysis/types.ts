import type { LexedFile } from '../c/lexer';
import type { Comment, Skipped, Span } from '../c/source';
import type { Device } from '../chip/types';
import type { Firmware } from '../firmware/firmware';
import type {
  Isr,
  MissingCall,
  Plan,
  RegisterWrite,
  SystemWrite,
  UnknownMember,
} from '../firmware/types';
import type { UnknownOrigin } from '../interpreter/machine-api';
import type {
  Configuration,
  Detected,
  Project,
  ProjectSettings,
  ScriptInfo,
  StandIn,
  UnresolvedInclude,
} from '../project/types';
import type { Setup } from '../sim/stimulus';
import type { Leg } from './legs';
import type { NotSimulated } from './gaps/not-simulated';
import type { ClocksLeftOff } from './path/clocks';
import type { SystemSettings } from './path/system-settings';
import type { ModuleState } from './state';
import type { SteadyModule } from './steady-state';

export type * from '../firmware/types';
export type { Assignment, Bits, CallFrame, Member, Switch, ValueSource } from '../interpreter/bus';
export type { Access } from '../project/built-in/model/body';
export type { LibraryModel } from '../project/built-in/model/library-model';
export type {
  ModelConstant,
  ModelFunction,
  ModuleModel,
} from '../project/built-in/model/module-model';
export type { ConstantGroup } from '../project/built-in/model/signature';
export type { Detected } from '../project/types';
export type { ModuleState, RegisterState } from './state';

export interface AnalysisOptions extends ProjectSettings {
  /** Run this function as the set-up, in place of `main` or the file's root functions. */
  readonly entry?: string;
  readonly cancelled?: () => boolean;
  /** Hears of the limits met so far: once the file is read, and again once it has run. */
  readonly onLimits?: (skipped: readonly Skipped[]) => void;
}

export interface FunctionInfo {
  readonly name: string;
  readonly span: Span;
  readonly nameSpan: Span;
  readonly isIsr: boolean;
}

/**
 * Code that would write the ePWM and that no run came to: under a condition that was false, or in
 * another file's uncalled function. A debugger or a command may still lead there.
 */
export interface UnreachedWrite {
  readonly span: Span;
  readonly register: string;
  /** Absent where it goes through a pointer or a library call. */
  readonly module?: number;
}

/** What was read, for the user to check. */
export interface SourceCoverage {
  readonly root: string;
  readonly entryKind: Plan['kind'];
  readonly entries: readonly string[];
  readonly files: readonly string[];
  readonly unresolvedIncludes: readonly UnresolvedInclude[];
  readonly standIns: readonly StandIn[];
  readonly skipped: readonly Skipped[];
  /**
   * The run began at `main`, reached the end of set-up, and missed no code that may write the
   * ePWM. Only then does "nothing writes this" hold for the whole firmware.
   */
  readonly wholeProgram: boolean;
  /** No limit or syntax error took a statement from the functions that set the ePWM up. */
  readonly intact: boolean;
}

/** All that is known of one version of a file. Every feature reads this, and nothing else. */
export interface Analysis {
  readonly file: string;
  readonly device: Detected<Device>;
  /** A C2000 that is recognised and not supported: its registers are not to be judged. */
  readonly unsupportedDevice?: string;
  readonly sysclkHz: Detected<number>;
  /** Absent where no project file with named configurations builds the file. */
  readonly configuration?: Configuration;
  readonly reading: SourceCoverage;
  readonly script?: ScriptInfo;
  /** With these, a waveform runs the same code again. */
  readonly project: Project;
  readonly plan: Plan;
  /** The program at the end of its set-up. It is only to be copied. */
  readonly afterSetUp: Pick<Firmware, 'copy'>;
  /** The text of the file, and of each other one that a write or a function here lies in. */
  readonly sources: ReadonlyMap<string, string>;
  /** The file's own tokens, for questions about text that no run came to. */
  readonly lexed: LexedFile;
  /** Of the file, and of each user's file that writes the ePWM. */
  readonly comments: readonly Comment[];
  /** The functions that the file defines. */
  readonly functions: readonly FunctionInfo[];
  /** The values that the file sees for TI's ePWM constants, where it sees them. */
  readonly constants: ReadonlyMap<string, number>;
  readonly writes: readonly RegisterWrite[];
  readonly systemWrites: readonly SystemWrite[];
  /** The clocks, pads, comparators and X-BARs. `src/analysis/path` draws its answers from these. */
  readonly system: SystemSettings;
  readonly clocksLeftOff: ClocksLeftOff;
  readonly unreachedWrites: readonly UnreachedWrite[];
  readonly unknownMembers: readonly UnknownMember[];
  readonly missingCalls: readonly MissingCall[];
  readonly handlers: readonly Isr[];
  /** Some code may run after the set-up, so a waveform has to look for the running converter. */
  readonly hasRunTimeCode: boolean;
  /** By rising number. */
  readonly modules: readonly ModuleState[];
  readonly unknowns: ReadonlyMap<string, UnknownOrigin>;
  /** The end of set-up, for the simulator. Unknown bits are 0 here: check `modules` first. */
  readonly setup: Setup;
  /** What the pins do if nothing changes after set-up. In the order of `modules`. */
  readonly steady: readonly SteadyModule[];
  readonly legs: readonly Leg[];
  readonly notSimulated: readonly NotSimulated[];
}
