/** All the ePWM modules of a chip, as one peripheral: they share a clock, a sync chain and trip lines. */
import { moduleName } from '../../chip/addresses';
import { crossbarUses } from '../../chip/crossbars';
import { heldAt } from '../../chip/path/faults';
import { SYNC_PIN } from '../../chip/sync';
import { tripInputsOf } from '../../chip/trip-inputs';
import {
  SYNC_INPUT,
  TIME_BASE_CLOCK,
  type Peripheral,
  type RegisterAccess,
  type Signals,
} from '../peripheral';
import type { Tallies } from '../limits';
import { Reasons } from '../record/reasons';
import { listState, type StateList } from '../skipping/state-list';
import type { Setup } from '../stimulus';
import type { Detail, Trace } from '../trace';
import { Module } from './module';
import { OutputNetwork } from './output-network';
import { sharedParts, type Surroundings } from './submodules/context';
import { TripInputs, type Drive } from './trip-inputs';
import { Wiring } from './wiring';

function outputNetworksOf(modules: readonly Module[], { crossbars }: Setup): OutputNetwork[] {
  return (['pin', 'envelope'] as const).flatMap((stage) => {
    const logic = modules.flatMap(({ number, outputs }) =>
      outputs.logic ? [[number, outputs.logic[stage]] as const] : [],
    );
    return logic.length > 0 ? new OutputNetwork(new Map(logic), crossbars) : [];
  });
}

export class Epwm implements Peripheral {
  readonly instances: readonly string[];
  readonly surroundings: Surroundings;
  readonly wiring: Wiring;
  readonly modules: readonly Module[];
  private readonly outputNetworks: readonly OutputNetwork[];
  /** Something reads the pins in the cycle in which they change. */
  private readonly joinsPins: boolean;
  /** Of a change of a trip line that no step has recorded yet. */
  private tripCycle = Infinity;

  constructor(
    private readonly setup: Setup,
    signals: Signals,
    sysclkHz: number,
    detail: Detail,
    most: Tallies,
  ) {
    const { device, epwmClockDivider } = setup;
    const tally = { records: 0, steps: 0 };
    const tripInputs = new TripInputs(device.epwmType, tally);
    const wiring = (this.wiring = new Wiring(setup));
    const sendSync = (cycle: number, from: number): void => wiring.sendSync(cycle, from);
    const reasons = new Reasons();
    this.surroundings = {
      device,
      sysclkHz,
      epwmClockDivider,
      detail,
      tally,
      most,
      agenda: { nextCycle: 0 },
      reasons,
      tripInputs,
      signals,
      sendSync,
    };
    this.instances = setup.modules.map((number) => `${moduleName(number)}Regs`);
    const modules = (this.modules = setup.modules.map(
      (number) => new Module(number, this.surroundings),
    ));
    wiring.connect(modules);
    this.outputNetworks = outputNetworksOf(modules, setup);
    this.joinsPins = this.outputNetworks.length > 0 || Boolean(setup.padSyncs?.length);
    if (this.joinsPins) for (const { nap } of modules) nap.forbid();

    signals.on(SYNC_INPUT, (cycle) => sendSync(cycle, SYNC_PIN));
    signals.on(TIME_BASE_CLOCK, (cycle, isOn) =>
      modules.forEach((it) => it.setClockRunning(cycle, isOn)),
    );
    for (const { name, alias } of tripInputsOf(device.epwmType)) {
      for (const line of alias ? [name, alias] : [name])
        signals.on(line, (cycle, level) => this.trip(cycle, line, level, 'active'));
      for (const how of ['high', 'low'] as const)
        signals.on(heldAt(name, how === 'high'), (cycle, isOn) =>
          this.trip(cycle, alias ?? name, isOn, how),
        );
    }
    signals.wire(TIME_BASE_CLOCK).send(0, setup.clockRunning);
    for (const write of setup.writes) wiring.write(0, write);
    for (const module of modules)
      module.finishSetup(
        setup.fixedLoads?.includes(module.number) === true,
        wiring.lacksSync(module.number),
      );
  }

  get steps(): number {
    return this.surroundings.tally.steps;
  }

  /** It may seem so while a module sleeps. */
  get isPastLimit(): boolean {
    const { tally, most } = this.surroundings;
    return tally.steps > most.steps || tally.records > most.records;
  }

  get nextCycle(): number {
    let cycle = Math.min(this.tripCycle, this.surroundings.agenda.nextCycle);
    if (!this.joinsPins) return cycle;
    for (const { nextCycle } of this.outputNetworks) if (nextCycle < cycle) cycle = nextCycle;
    return cycle;
  }

  step(cycle: number): void {
    const { agenda, tripInputs } = this.surroundings;
    if (this.tripCycle === cycle) tripInputs.record(cycle);
    this.tripCycle = Infinity;
    // A sync pulse may wake a module that has had its turn.
    while (agenda.nextCycle === cycle) this.stepModules(cycle);
    if (this.joinsPins) this.passPinsOn(cycle);
  }

  /**
   * Runs `cycle` and the later ones before `end`, in which nothing comes from outside. It stops after
   * one in which it sends a signal that is heard, or passes a limit. Returns the last one that ran.
   */
  runAlone(cycle: number, end: number): number {
    const { signals } = this.surroundings;
    signals.heard = false;
    for (;;) {
      this.step(cycle);
      const next = this.nextCycle;
      if (next >= end || signals.heard || this.isPastLimit) return cycle;
      cycle = next;
    }
  }

  /** Afterwards each module has run the cycles before `cycle`, and the tally is exact. */
  wakeAll(cycle: number): void {
    for (const module of this.modules) module.wake(cycle);
  }

  read(cycle: number, instance: string, register: string): number | undefined {
    return this.modules[this.instances.indexOf(instance)]?.read(cycle, register);
  }

  write(cycle: number, instance: string, access: RegisterAccess): void {
    const module = this.setup.modules[this.instances.indexOf(instance)];
    if (module !== undefined) this.wiring.write(cycle, { module, ...access });
  }

  /** The simulated modules up the sync chain from `module`, if sync pulses can change its pins. */
  syncMasters(module: number): number[] {
    if (this.wiring.module(module)?.usesSync !== true) return [];
    const chain = new Set([module]);
    for (const member of chain) {
      const source = this.wiring.syncSource(member);
      const pad = this.setup.padSyncs?.find(({ to }) => to === member);
      if (source > SYNC_PIN) chain.add(source);
      else if (source === SYNC_PIN && pad) chain.add(pad.from.module);
    }
    return [...chain].filter((number) => number !== module && this.wiring.module(number));
  }

  /** The modules whose outputs reach this one's through type 5's X-BARs. */
  crossbarSources(module: number): number[] {
    const registers = this.wiring.module(module)?.registers;
    const uses = crossbarUses(
      this.setup.crossbars,
      (name, field) => registers?.field(name, field).value,
    );
    return uses.flatMap(({ source }) => source?.module ?? []);
  }

  /** In SYSCLK cycles: each module's TBCLK and carrier, and the period of each counter that runs. */
  timing(): Record<'tickCycles' | 'carrierCycles' | 'periodCycles', number[]> {
    return {
      tickCycles: this.modules.map(({ timeBase }) => timeBase.clock.period),
      carrierCycles: this.modules.map(({ outputs }) => outputs.A.chopper.carrierCycles),
      periodCycles: this.modules.flatMap(({ timeBase }) => timeBase.periodCycles ?? []),
    };
  }

  /** All that decides what the modules do next. */
  listState(): StateList {
    const apart = [
      this.setup,
      ...sharedParts(this.surroundings),
      ...this.modules.map(({ nap }) => nap),
    ];
    return listState([this.modules, this.outputNetworks], apart);
  }

  trace(cycles: number): Trace {
    const { sysclkHz, tripInputs, reasons } = this.surroundings;
    const modules = this.modules.map((module) => module.trace());
    return { cycles, sysclkHz, modules, tripInputs: tripInputs.trace(), reasons: reasons.list() };
  }

  private stepModules(cycle: number): void {
    const { modules } = this;
    const { agenda } = this.surroundings;
    agenda.nextCycle = Infinity;
    for (let index = 0; index < modules.length; index++) {
      const module = modules[index];
      if (module === undefined) continue;
      if (module.nextCycle === cycle) module.step(cycle);
      if (module.nextCycle < agenda.nextCycle) agenda.nextCycle = module.nextCycle;
    }
  }

  private passPinsOn(cycle: number): void {
    for (const network of this.outputNetworks) network.update(cycle);
    this.wiring.sendPadSyncs(cycle, this.setup.padSyncs ?? []);
  }

  private trip(cycle: number, line: string, isOn: boolean, how: Drive): void {
    this.wakeAll(cycle);
    this.surroundings.tripInputs.drive(line, isOn, how);
    this.tripCycle = cycle;
    for (const module of this.modules) module.noticeTripInputs(cycle);
  }
}
