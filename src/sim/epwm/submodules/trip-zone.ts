/** The trip-zone submodule's latches, flags and interrupt (SPRUG04A section 2.7). */
import { Log } from '../../record/log';
import { TRIP_SOURCES } from '../../record/reasons';
import type { Bits, Word } from '../registers';
import { NO_CAUSE, type Cause } from '../../stimulus';
import { TRIP_CYCLE_BY_CYCLE, TRIP_ONE_SHOT } from '../../trace';
import { moduleSignal } from '../../peripheral';
import type { Context } from './context';
import { DCAEVT1, DCAEVT2, DCBEVT1, DCBEVT2, FILTERED } from './digital-compare';
import { loadEvents } from './events';
import { lowestBit } from '../../../util/lowest-bit';

/** In TZFLG, TZCLR and TZFRC. */
const INTERRUPT = 1;
const FIRST_DIGITAL_FLAG = 3;

/** In each half of TZSEL, and in the flags by source. */
const SIDE_A = 1 << 6;
const SIDE_B = 1 << 7;

const SOFTWARE = TRIP_SOURCES.indexOf('software');

/** One kind of trip. */
class Latch {
  held = false;
  /** What set it, as an index into `TRIP_SOURCES`. */
  source = SOFTWARE;
  /** The write that selected or forced it, or that cleared it. */
  cause: Cause = NO_CAUSE;
  /** Its sources, in the order of their bits in TZSEL. */
  private readonly sources: readonly { readonly index: number; readonly selected: Bits }[];
  private readonly sourceFlags: Word;
  private readonly hasSourceFlags: boolean;

  constructor({ registers }: Context, kind: 'CBC' | 'OST') {
    const digital = kind === 'CBC' ? ['DCAEVT2', 'DCBEVT2'] : ['DCAEVT1', 'DCBEVT1'];
    const prefix = kind === 'CBC' ? 'CBC' : 'OSHT';
    this.sources = [...TRIP_SOURCES.slice(0, 6), ...digital].map((name) => ({
      index: TRIP_SOURCES.indexOf(name),
      selected: registers.field('TZSEL', name.replace('TZ', prefix)),
    }));
    const flags = registers.get(`TZ${kind}FLG`);
    this.sourceFlags = flags.active;
    this.hasSourceFlags = flags.exists;
    registers.get(`TZ${kind}CLR`).onWrite((_, ones) => (flags.active.value &= ~ones));
  }

  /** `sources` has a bit for each selected source that is on. */
  trip(sources: number): void {
    if (this.hasSourceFlags) this.sourceFlags.value |= sources;
    const first = this.sources[lowestBit(sources)];
    if (first !== undefined) this.hold(first.index, first.selected.cause);
  }

  hold(source: number, cause: Cause): void {
    if (this.held) return;
    this.held = true;
    this.source = source;
    this.cause = cause;
  }

  release(cause: Cause): void {
    if (!this.held) return;
    this.held = false;
    this.cause = cause;
  }
}

export class TripZone {
  readonly oneShot: Latch;
  readonly cycleByCycle: Latch;
  /** TZFLG. */
  readonly flags: Word;
  readonly interruptLog: Log;
  private readonly selection: Word;
  private readonly interruptEnables: Word;
  private readonly releaseMode: Bits;

  constructor(private readonly context: Context) {
    const { registers } = context;
    this.oneShot = new Latch(context, 'OST');
    this.cycleByCycle = new Latch(context, 'CBC');
    this.flags = registers.get('TZFLG').active;
    this.interruptLog = new Log(context.tally);
    this.selection = registers.get('TZSEL').active;
    this.interruptEnables = registers.get('TZEINT').active;
    this.releaseMode = registers.field('TZCLR', 'CBCPULSE');

    registers.get('TZCLR').onWrite((_, ones, cause) => {
      this.flags.value &= ~ones;
      if (ones & TRIP_ONE_SHOT) this.oneShot.release(cause);
    });
    const forcible = context.device.registerMap.byName.get('TZFRC')?.writableMask ?? 0;
    registers.get('TZFRC').onWrite((_, ones, cause) => this.force(ones & forcible, cause));
  }

  /** In the bits of `ModuleTrace.tripState`. */
  get state(): number {
    return (
      (this.oneShot.held ? TRIP_ONE_SHOT : 0) | (this.cycleByCycle.held ? TRIP_CYCLE_BY_CYCLE : 0)
    );
  }

  take(events: number): void {
    const { cycleByCycle, releaseMode } = this;
    if (cycleByCycle.held && events & loadEvents(releaseMode.value)) {
      cycleByCycle.release(releaseMode.cause);
    }
  }

  /** `digital` has the digital-compare events that are on. */
  test(cycle: number, digital: number): void {
    const lines = this.context.tripInputs.zones;
    if (lines !== 0 || digital !== 0) this.latch(lines, digital & ~FILTERED);
    const flags = this.flags.value;
    if (flags & INTERRUPT || (flags & this.interruptEnables.value) === 0) return;
    this.flags.value |= INTERRUPT;
    const { signals, module } = this.context;
    if (this.interruptLog.pulse(cycle)) signals.wire(moduleSignal(module, 'TZINT')).send(cycle);
  }

  private latch(lines: number, digital: number): void {
    const selection = this.selection.value;
    const first = (digital & DCAEVT1 ? SIDE_A : 0) | (digital & DCBEVT1 ? SIDE_B : 0);
    const second = (digital & DCAEVT2 ? SIDE_A : 0) | (digital & DCBEVT2 ? SIDE_B : 0);
    const oneShot = (lines | first) & (selection >> 8);
    const cycleByCycle = (lines | second) & selection;
    this.flags.value |= digital << FIRST_DIGITAL_FLAG;
    if (oneShot !== 0) {
      this.oneShot.trip(oneShot);
      this.flags.value |= TRIP_ONE_SHOT;
    }
    if (cycleByCycle !== 0) {
      this.cycleByCycle.trip(cycleByCycle);
      this.flags.value |= TRIP_CYCLE_BY_CYCLE;
    }
  }

  private force(ones: number, cause: Cause): void {
    this.flags.value |= ones;
    if (ones & TRIP_ONE_SHOT) this.oneShot.hold(SOFTWARE, cause);
    if (ones & TRIP_CYCLE_BY_CYCLE) this.cycleByCycle.hold(SOFTWARE, cause);
    this.latch(0, ones >> FIRST_DIGITAL_FLAG);
  }
}
