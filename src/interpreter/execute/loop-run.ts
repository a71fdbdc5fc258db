// Decides, after each pass of a loop, whether to go round again. A loop runs exactly for as long
// as it can. Where its condition is unknown, or it only waits or delays, or it takes too long, it
// is widened: what it changes becomes unknown, until a pass changes nothing more.
import type { Frame, Loop } from '../code';
import type { Budget } from '../memory/budget';
import type { ModeView } from '../run-mode';
import { ExactPasses, LoopStudy, type LoopEffects } from './loop-study';
import { isErrorTrap, isLastInMain } from './main-loop';
import type { Exit } from './paths';
import { Wait } from './wait';
import { LoopWidening, type WideningState } from './widening';

export interface LoopState extends WideningState {
  readonly budget: Budget;
  readonly mode: ModeView;
  readonly loops: Map<Loop, LoopStudy>;
}

/** What a loop needs of the executor that it runs in. */
export interface LoopHost {
  readonly frame: Frame;
  readonly serial: number;
  /** Where paths have begun to wait since `serial` was read. */
  exitsSince(serial: number): Exit[];
  /** Tries the loop out from the top, and undoes that. */
  dryRun(loop: Loop, isProbe: boolean): LoopRun;
}

/** `covered`: the paths that have left the loop cover all further passes. */
type Next = 'again' | 'onwards' | 'covered';

export class LoopRun {
  /** Set once the loop has shown no way out. */
  wait: Wait | undefined = undefined;
  private readonly exact: ExactPasses;
  private readonly widening: LoopWidening;
  private serial: number;
  private isLeft = false;
  private isLeftAtItsEnd = false;

  /** A probe is widened from the start, and only finds out whether the loop can end by itself. */
  constructor(
    private readonly state: LoopState,
    private readonly host: LoopHost,
    private readonly loop: Loop,
    private readonly isProbe = false,
  ) {
    const study = state.loops.get(loop) ?? new LoopStudy(state.budget, state.mode, loop);
    state.loops.set(loop, study);
    this.exact = new ExactPasses(study, () => this.probe());
    this.widening = new LoopWidening(state, isProbe);
    this.serial = host.serial;
  }

  /** Ends the path here if this is the main loop, or another loop that never ends. */
  enter(): void {
    if (this.skipsTrap) {
      const reason = 'The run comes to this error trap, and goes on as if it had not.';
      this.state.budget.skip(this.loop.span, reason);
    } else if (this.loop.exits.size === 0 ? !this.runsOnce : this.isMainLoop()) this.endPath();
  }

  afterPass(): Next {
    const { loop, host, widening } = this;
    if (loop.exits.size === 0) return this.neverEnds();
    const exits = host.exitsSince(this.serial);
    this.serial = host.serial;
    for (const { position } of exits) {
      this.isLeft = true;
      this.isLeftAtItsEnd ||= position === loop.end + 1;
    }
    if (!widening.isOn && this.exact.areOver(exits)) widening.start(this.exact.exitNames);
    if (!widening.afterPass()) return 'again';
    if (this.isProbe || this.hasWayOut) return 'covered';
    if ((this.wait ??= new Wait(loop)).tryNext()) return 'again';
    return this.isLeft ? 'covered' : this.neverEnds();
  }

  /** A `return` on an error does not count, where the loop has an end of its own. */
  private get hasWayOut(): boolean {
    if (!this.widening.hasConverged) return true;
    return this.loop.exits.has(this.loop.end + 1) ? this.isLeftAtItsEnd : this.isLeft;
  }

  /** Inside a pass of the main loop, another loop with no exit runs once. */
  private get runsOnce(): boolean {
    return this.state.mode.is('mainLoopPass') && !this.loop.isEmpty;
  }

  /**
   * The only path of `main` halts in an error trap. The check may rest on something that the run
   * cannot see, such as a calibration, and the user wants to see the set-up that follows it.
   */
  private get skipsTrap(): boolean {
    const { paths, mode } = this.state;
    const isOnlyPath = paths.waiting === 0 && !paths.fallback && !mode.isOutline;
    return isOnlyPath && isErrorTrap(this.host.frame, this.loop);
  }

  private neverEnds(): Next {
    return this.runsOnce || this.skipsTrap ? 'onwards' : this.endPath();
  }

  private endPath(): never {
    const { loop } = this;
    return this.state.paths.end({ span: loop.span, frame: this.host.frame, loop });
  }

  /** The last thing that `main` does, with no way out that is certain to be taken. */
  private isMainLoop(): boolean {
    const { host, loop } = this;
    if (this.state.mode.is('dryRun') || this.state.mode.is('mainLoopPass')) return false;
    if (loop.kind === 'counted' || loop.isEmpty || !isLastInMain(host.frame, loop)) return false;
    if (!host.dryRun(loop, true).hasWayOut) return true;
    return loop.kind === 'forever' && host.dryRun(loop, false).widening.isOn;
  }

  /** Nothing for a loop that cannot end by itself. */
  private probe(): LoopEffects | undefined {
    const { tally } = this.state.budget;
    const before = { ...tally };
    const { hasWayOut, widening } = this.host.dryRun(this.loop, true);
    if (!hasWayOut) return undefined;
    const { base, code } = this.host.frame;
    const isLocal = (address: number): boolean => address >= base && address < base + code.size;
    const writes = (target: keyof typeof tally): boolean => tally[target] > before[target];
    return {
      variables: writes('unknownElements') ? Infinity : widening.changes.size,
      changesOnlyLocals: [...widening.changes].every(isLocal),
      setsRegisters: writes('registers') || writes('unknownPointers'),
      drivesOtherHardware: writes('otherHardware'),
    };
  }
}
