/** Leads the interpreter through the conditions that the start-up needs, and keeps it off fault paths. */
import type { Span } from '../../c/source';
import type { Assignment, CallFrame } from '../../interpreter/bus';
import { isSameCall, type Arm, type Guard, type Guide, type Repair } from '../../interpreter/guide';
import type { Firmware } from '../../firmware/firmware';
import { siteOf } from '../../firmware/site';
import type { FaultPaths } from './fault-paths';
import type { Ramps } from './ramps';

/** Gives the value to use, or nothing to leave the decision to the code. */
export type Permission = (repair: Repair) => number | undefined;

/** All that a trial may change. */
export interface SteeringState {
  /** The decisions that go one way from now on. */
  readonly held: readonly Guard[];
  /** One for each place and value, in the order in which they were first made. */
  readonly repairs: readonly Repair[];
  /** The first statement that was left out because it lies on a fault path. */
  readonly avoided?: Span;
}

export class Steering implements Guide {
  state: SteeringState = { held: [], repairs: [] };
  permission: Permission = ({ value }) => value;
  /** Counts the repairs that were not permitted. */
  refusals = 0;
  private passing: readonly Guard[] = [];
  private ramps?: Ramps = undefined;

  constructor(
    { machine, bus, project }: Firmware,
    private readonly faults: FaultPaths | undefined,
  ) {
    machine.guide = this;
    bus.beforeConditionalWrite = (write) => {
      if (!faults?.shutsDown(write)) return;
      this.noteAvoided(siteOf(project, write.assignment.span, write.frame));
      machine.abandonPath();
    };
  }

  /** The decisions hold for this action alone. The end of a loop needs no help. */
  through<Result>(guards: readonly Guard[], ramps: Ramps, action: () => Result): Result {
    this.ramps = ramps;
    this.passing = guards.filter(({ kind, arm }) => kind !== 'loop' || arm === 1).reverse();
    try {
      return action();
    } finally {
      this.passing = [];
      this.ramps = undefined;
    }
  }

  hold(guard: Guard): void {
    this.state = { ...this.state, held: [...this.state.held, guard] };
  }

  letGo(): void {
    this.state = { ...this.state, held: [] };
  }

  armAt(point: object, frame: CallFrame): Arm | undefined {
    const { passing, state } = this;
    if (passing.length + state.held.length === 0) return undefined;
    const isHere = (guard: Guard): boolean =>
      guard.point === point && isSameCall(guard.frame, frame);
    const guard = passing.find(isHere) ?? state.held.find(isHere);
    // A loop that was always steered into would never end.
    if (guard?.kind === 'loop') this.passing = passing.filter((other) => !isHere(other));
    return guard?.arm;
  }

  grant(repair: Repair): number | undefined {
    const value = this.permission(repair);
    if (value === undefined) this.refusals++;
    const { repairs } = this.state;
    const isKnown = repairs.some(
      (it) =>
        it.span === repair.span && it.value === repair.value && it.variable === repair.variable,
    );
    if (value !== undefined && !isKnown)
      this.state = { ...this.state, repairs: [...repairs, repair] };
    return this.ramps && value === repair.value ? this.ramps.approach(repair) : value;
  }

  mayKeep(assignment: Assignment): boolean {
    return this.faults?.notesEvent(assignment) ?? false;
  }

  kept({ span }: Assignment): void {
    this.noteAvoided(span);
  }

  private noteAvoided(avoided: Span): void {
    if (!this.state.avoided) this.state = { ...this.state, avoided };
  }
}
