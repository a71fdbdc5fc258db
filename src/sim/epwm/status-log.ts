/** Records a module's active counts and its trips. */
import { StepLog } from '../record/log';
import { TRACKED_REGISTERS, type ModuleTrace, type TrackedRegister } from '../trace';
import type { Bits } from './registers';
import type { Context } from './submodules/context';
import type { TimeBase } from './submodules/time-base';
import type { TripZone } from './submodules/trip-zone';

interface Track {
  readonly name: TrackedRegister;
  readonly bits: Bits;
  readonly log: StepLog;
}

export class StatusLog {
  private readonly tracks: readonly Track[];
  private readonly tripState: StepLog;
  private readonly tripFlags: StepLog;

  constructor(
    { registers, tally, detail }: Context,
    private readonly timeBase: TimeBase,
    private readonly tripZone: TripZone,
  ) {
    this.tracks = (detail === 'full' ? TRACKED_REGISTERS : [])
      .filter((name) => registers.get(name).exists)
      .map((name) => ({ name, bits: registers.get(name).number(), log: new StepLog(tally) }));
    this.tripState = new StepLog(tally);
    this.tripFlags = new StepLog(tally);
  }

  noteRegisters(cycle: number): void {
    const { tracks } = this;
    for (let index = 0; index < tracks.length; index++) {
      const track = tracks[index];
      track?.log.note(cycle, (track.name === 'TBPRD' ? this.timeBase.period : track.bits).value);
    }
  }

  noteTrips(cycle: number): void {
    this.tripState.note(cycle, this.tripZone.state);
    this.tripFlags.note(cycle, this.tripZone.flags.value);
  }

  trace(): Pick<ModuleTrace, 'active' | 'tripState' | 'tripFlags'> {
    return {
      active: Object.fromEntries(this.tracks.map(({ name, log }) => [name, log.steps()])),
      tripState: this.tripState.steps(),
      tripFlags: this.tripFlags.steps(),
    };
  }
}
