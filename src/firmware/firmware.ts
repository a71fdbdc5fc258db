import type { Project } from '../project/types';
import type { Switch } from '../interpreter/bus';
import { createMachine } from '../interpreter/machine';
import type {
  Callable,
  CallEvent,
  MainLoop,
  Machine,
  MachineOptions,
  Outcome,
} from '../interpreter/machine-api';
import { copyState } from '../util/copy-state';
import { ClaTasks } from './cla-tasks';
import { ChipBus } from './hardware/chip-bus';
import { contentOf, type Contents } from './hardware/register-file';
import { SystemState } from './hardware/system-state';
import { MAX_UNCALLED_FUNCTIONS } from './limits';
import type { Plan } from './types';
import { moduleParameters, pastUncalledLimit } from './functions';
import { Recorder } from './recorder';
import { Tasks } from './tasks';
import { takeBackLostWrites } from './lost-writes';

export interface RunOptions {
  readonly inputs?: ReadonlyMap<string, number>;
  readonly cancelled?: () => boolean;
}

/** A program on its chip, run to the end of its set-up. */
export class Firmware {
  readonly bus: ChipBus;
  readonly machine: Machine;
  readonly recorder: Recorder;
  readonly cla: ClaTasks;
  /** The main loops that the entries stopped in front of, by entry. */
  readonly loops = new Map<string, MainLoop>();
  /** The registers when set-up ends. */
  readonly contents: Contents;
  readonly system: SystemState;
  /** No limit cut the set-up short. */
  finished = true;
  private readonly tasks = new Tasks();

  /** With an `original`, the set-up is not run, and its results are taken from there. */
  constructor(
    readonly project: Project,
    readonly plan: Plan,
    private readonly options: RunOptions,
    original?: Firmware,
  ) {
    this.bus = new ChipBus(project.device.value);
    this.recorder = new Recorder(project, () => this.machine.cpu.interrupts);
    this.bus.listener = this.recorder;
    const machineOptions: MachineOptions = {
      ...options,
      program: project,
      bus: this.bus,
      onIack: (forced) => this.cla.acknowledge(forced),
      onCall: (call) => this.noteCall(call),
    };
    this.machine = original?.machine.copy(machineOptions) ?? createMachine(machineOptions);
    this.cla = new ClaTasks(this);
    this.bus.onClaForce = (forced) => this.cla.force(forced);
    if (original) this.takeSetUpFrom(original);
    else this.runSetUp();
    this.contents = this.bus.save();
    this.system = new SystemState(project.device.value, (cell) => contentOf(this.contents, cell));
  }

  /** Call it before anything else has run. It is much quicker than a second run of the set-up. */
  copy(cancelled?: () => boolean): Firmware {
    return new Firmware(this.project, this.plan, { ...this.options, cancelled }, this);
  }

  /** As many of some functions that nothing calls as may be run. */
  withinLimit(callables: readonly Callable[]): Callable[] {
    const firstOver = callables[MAX_UNCALLED_FUNCTIONS];
    if (firstOver) this.recorder.skip(pastUncalledLimit(firstOver));
    return callables.slice(0, MAX_UNCALLED_FUNCTIONS);
  }

  /** Calls a function whose caller is not found. One that takes a module gets the first. */
  callRoot(callable: Callable, eallow = this.eallowOnEntry(callable)): Outcome {
    const { machine } = this;
    const open = moduleParameters(callable.node).filter(
      ({ name }) => !this.options.inputs?.has(name),
    );
    const [firstBase] = this.project.device.value.moduleBases;
    for (const { name, isNumber } of open) machine.setInput(name, isNumber ? 1 : firstBase);
    machine.cpu.eallow = eallow;
    const outcome = machine.call(callable);
    for (const { name } of open) machine.setInput(name, undefined);
    return outcome;
  }

  /** The CPU clears EALLOW as it takes an interrupt, and restores it on the return. */
  callIsr(callable: Callable): Outcome {
    const { cpu } = this.machine;
    const interrupted = cpu.eallow;
    cpu.eallow = 'off';
    const outcome = this.machine.call(callable);
    cpu.eallow = interrupted;
    return outcome;
  }

  /** Tries the function out, and leaves no trace of that. */
  endsInLoop(callable: Callable): boolean {
    const { listener } = this.bus;
    this.bus.listener = undefined;
    const { end } = this.machine.sandbox(() => this.callIsr(callable));
    this.bus.listener = listener;
    return end === 'main-loop';
  }

  private runSetUp(): void {
    const { project, plan, recorder } = this;
    for (const constructors of project.constructors()) {
      recorder.entry = constructors.node.name;
      this.note(this.callRoot(constructors, 'off'));
    }
    recorder.entry = '';
    if (plan.loose) this.note(this.machine.runLoose(plan.loose));
    for (const entry of this.withinLimit(plan.entries)) {
      recorder.entry = entry.node.name;
      this.note(this.callRoot(entry));
    }
    // What a task does before its loop is set-up too.
    for (const task of this.tasks.each((callable) => this.endsInLoop(callable))) {
      recorder.entry = task.node.name;
      this.note(this.callRoot(task, 'off'));
    }
    takeBackLostWrites(this);
    this.machine.endSetup();
  }

  private takeSetUpFrom({ bus, recorder, loops, finished }: Firmware): void {
    this.bus.restore(bus.save());
    bus.vectorsLackingEallow.forEach((lacks, at) => this.bus.vectorsLackingEallow.set(at, lacks));
    copyState(this.recorder, recorder);
    loops.forEach((loop, entry) => this.loops.set(entry, this.machine.copyOfLoop(loop)));
    this.finished = finished;
  }

  private noteCall(call: CallEvent): void {
    const { listener } = this.bus;
    listener?.call?.(call);
    if (listener === this.recorder && this.recorder.phase === 'setup')
      this.tasks.note(call, this.machine);
  }

  /** A caller in another file may hold EALLOW. */
  private eallowOnEntry({ node }: Callable): Switch {
    if (node.name === 'main') return 'off';
    const hasCaller =
      moduleParameters(node).length > 0 || this.project.mentionedElsewhere(node.name);
    return hasCaller ? 'unknown' : 'off';
  }

  private note(outcome: Outcome): void {
    if (outcome.loop) this.loops.set(this.recorder.entry, outcome.loop);
    if (outcome.end === 'stopped') this.finished = false;
  }
}
