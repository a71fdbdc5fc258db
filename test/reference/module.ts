import type { Write } from '../../src/sim/stimulus';
import { ActionQualifier } from './action-qualifier';
import { Chopper } from './chopper';
import { DeadBand } from './dead-band';
import { TriggerChannel } from './event-trigger';
import type { CounterEvent, Output } from './fields';
import { Registers, strobes } from './registers';
import { TimeBase } from './time-base';
import { TripZone } from './trip-zone';
import type { PinLevel } from './trip-zone';

const OUTPUTS = ['A', 'B'] as const;

export type Edge = [cycle: number, level: PinLevel];
export type Line = 'SYNCI' | 'SYNCO' | 'INT' | 'TZINT' | 'SOCA' | 'SOCB';

export interface ModuleResult {
  /** The first edge is at cycle 0. */
  readonly A: Edge[];
  readonly B: Edge[];
  /** The cycles in which each line pulsed. */
  readonly pulses: Record<Line, number[]>;
  /** What the CPU reads when the run is over. */
  readonly final: Record<'TBCTR' | 'TBSTS' | 'CMPCTL' | 'TZFLG' | 'ETFLG' | 'ETPS', number>;
}

/** What all modules share. */
export interface Chip {
  readonly cycle: number;
  /** TZ1 is bit 0. */
  readonly activeTrips: number;
}

/** Wires the submodules of one type 0 ePWM together, in the order that docs/model.md gives. */
export class Module {
  readonly registers = new Registers();
  private readonly timeBase = new TimeBase(this.registers);
  private readonly actionQualifiers = {
    A: new ActionQualifier(this.registers, 'A'),
    B: new ActionQualifier(this.registers, 'B'),
  };
  private readonly deadBand = new DeadBand(this.registers);
  private readonly choppers = { A: new Chopper(this.registers), B: new Chopper(this.registers) };
  private readonly tripZone = new TripZone(this.registers);
  private readonly channels = [
    new TriggerChannel(this.registers, 'INT'),
    new TriggerChannel(this.registers, 'SOCA'),
    new TriggerChannel(this.registers, 'SOCB'),
  ] as const;
  private readonly edges: Record<Output, Edge[]> = { A: [], B: [] };
  private readonly pulses: Record<Line, number[]> = {
    SYNCI: [],
    SYNCO: [],
    INT: [],
    TZINT: [],
    SOCA: [],
    SOCB: [],
  };

  constructor(
    private readonly chip: Chip,
    private readonly onSyncOut: () => void,
  ) {}

  get divisor(): number {
    return this.timeBase.divisor;
  }

  write(write: Write): void {
    this.registers.write(write);
    this.timeBase.write(write);
    this.tripZone.write(write);
    for (const output of OUTPUTS) this.actionQualifiers[output].write(write, this.chip.cycle);
    for (const channel of this.channels) channel.write(write);
    if (strobes(write, 'SWFSYNC')) this.receiveSync();
  }

  receiveSync(): void {
    this.record('SYNCI');
    this.timeBase.receiveSync(this.chip.cycle);
    if (this.registers.get('SYNCOSEL') === 0) this.sendSync();
  }

  /** A TBCLK edge. */
  tick(): void {
    for (const output of OUTPUTS) this.actionQualifiers[output].act(this.chip.cycle);
    const events = this.timeBase.tick(this.chip.cycle);
    this.registers.loadOn(events);
    for (const output of OUTPUTS) {
      this.actionQualifiers[output].pick(events, this.timeBase.countingUp);
    }
    for (const channel of this.channels) channel.countEvents(events);
    if (events.includes('ZRO')) this.tripZone.releaseAtZero();
    if (this.selectsForSync(events)) this.sendSync();
    this.testConditions();
  }

  testConditions(): void {
    if (this.tripZone.test(this.chip.activeTrips)) this.record('TZINT');
    for (const channel of this.channels) if (channel.test()) this.record(channel.name);
  }

  endCycle(ticked: boolean): void {
    const { cycle } = this.chip;
    const { A, B } = this.actionQualifiers;
    const delayed = this.deadBand.step(A.high, B.high, ticked);
    for (const output of OUTPUTS) {
      const level = this.tripZone.pin(output, this.choppers[output].step(delayed[output], cycle));
      if (this.edges[output].at(-1)?.[1] !== level) this.edges[output].push([cycle, level]);
      this.actionQualifiers[output].decide();
    }
  }

  result(): ModuleResult {
    const { registers } = this;
    const [interrupt, socA, socB] = this.channels;
    const prescale = ({ name, count }: TriggerChannel) =>
      registers.get(`${name}PRD`) | (count << 2);
    const final = {
      TBCTR: this.timeBase.count,
      TBSTS: this.timeBase.status,
      CMPCTL:
        registers.get('LOADAMODE') |
        (registers.get('LOADBMODE') << 2) |
        (registers.get('SHDWAMODE') << 4) |
        (registers.get('SHDWBMODE') << 6) |
        (+registers.waiting.has('CMPA') << 8) |
        (+registers.waiting.has('CMPB') << 9),
      TZFLG: this.tripZone.flags,
      ETFLG: +interrupt.flag | (+socA.flag << 2) | (+socB.flag << 3),
      ETPS: prescale(interrupt) | (prescale(socA) << 8) | (prescale(socB) << 12),
    };
    return { ...this.edges, pulses: this.pulses, final };
  }

  private selectsForSync(events: readonly CounterEvent[]): boolean {
    const selection = this.registers.get('SYNCOSEL');
    if (selection === 1) return events.includes('ZRO');
    return selection === 2 && (events.includes('CBU') || events.includes('CBD'));
  }

  private sendSync(): void {
    this.record('SYNCO');
    this.onSyncOut();
  }

  private record(line: Line): void {
    if (this.pulses[line].at(-1) !== this.chip.cycle) this.pulses[line].push(this.chip.cycle);
  }
}
