// The parts of one machine, and its call stack. Each part declares the little that it needs of this.
import type { Linked } from '../c/program';
import type { Span } from '../c/source';
import type { FunctionDefinition, TranslationUnit, VariableDeclaration } from '../c/syntax';
import { INT, type CType } from '../c/types';
import { copyState } from '../util/copy-state';
import type { CallFrame } from './bus';
import { inFrame, type CallSite, type Code, type Frame, type Loop, type Runtime } from './code';
import { compileFunction, compileGlobal, compileLoose } from './compile/compiler';
import { CallLimiter } from './execute/call-limiter';
import type { Explorer } from './execute/explorer';
import { LoopStudy } from './execute/loop-study';
import { Paths } from './execute/paths';
import { runBody } from './execute/run-body';
import type { Guide } from './guide';
import type { Callable, MachineOptions, UnknownOrigin } from './machine-api';
import { COST, Budget } from './memory/budget';
import { BusPort } from './memory/bus-port';
import { CpuState } from './memory/cpu';
import { FunctionPointers } from './memory/function-pointers';
import { Linker, reportTooLarge } from './memory/linker';
import { Blank, Memory, addressOfCell, type Cell, type Word } from './memory/memory';
import { ADDRESSES, findObject, type DataObject } from './memory/objects';
import { Unknowns } from './memory/unknowns';
import { Variables } from './memory/variables';
import { Watch } from './memory/watch';
import { RunMode } from './run-mode';
import type { Tracer } from './terms/tracer';
import type { Value } from './values/value';

const NO_VALUES: readonly Value[] = [];
/** Their state is all in plain values and collections. */
const PLAIN_PARTS = [
  'budget',
  'port',
  'unknowns',
  'watch',
  'variables',
  'functionPointers',
] as const;

export class MachineState implements Runtime {
  readonly mode = new RunMode();
  readonly budget = new Budget(this.options.cancelled);
  readonly memory = new Memory((cells) => (this.budget.used += cells * COST.journalled));
  readonly cpu = new CpuState(this.memory);
  readonly port = new BusPort(this.options.bus, this.budget);
  readonly unknowns = new Unknowns(this.options.inputs, this.mode);
  readonly linker: Linker = new Linker(this);
  readonly watch: Watch = new Watch(this);
  readonly variables: Variables = new Variables(this);
  readonly paths: Paths = new Paths(this, this.port, this.budget, this.mode);
  readonly functionPointers = new FunctionPointers();
  readonly entered = new Set<FunctionDefinition>();
  readonly loops = new Map<Loop, LoopStudy>();
  private readonly callLimiter = new CallLimiter(this.budget, this.mode);
  /** The top of the stack. */
  frame: Frame | undefined = undefined;
  guide: Guide | undefined = undefined;
  explorer: Explorer | undefined = undefined;
  tracer: Tracer | undefined = undefined;

  constructor(readonly options: MachineOptions) {}

  get stackTop(): number {
    return this.frame ? this.frame.base + this.frame.code.size : ADDRESSES.stack;
  }

  /** Between runs. */
  copyFrom(other: MachineState): void {
    this.memory.copyFrom(other.memory);
    this.linker.copyFrom(other.linker);
    for (const part of PLAIN_PARTS) copyState<object>(this[part], other[part]);
    copyState(this.budget.tally, other.budget.tally);
    other.entered.forEach((node) => this.entered.add(node));
    other.loops.forEach((study, loop) =>
      this.loops.set(loop, new LoopStudy(this.budget, this.mode, loop).copyFrom(study)),
    );
    this.frame = other.frame && this.copyOfFrame(other.frame);
  }

  /** This machine's own, for a frame of the one that it was copied from. */
  copyOfFrame(frame: Frame): Frame {
    const { links, code, call, rest, base, below, depth, nesting, waitingAtEntry, position } =
      frame;
    // A spread would give it a hidden class of its own, which slows all code that reads a frame.
    const own = this.newFrame(links.unit, code, call, undefined, rest);
    const place = { base, below: below && this.copyOfFrame(below), depth, nesting };
    return Object.assign(own, place, { waitingAtEntry, position });
  }

  startRun(span: Span | undefined): void {
    this.budget.start(span);
    // The hardware may have changed its registers since the last run.
    this.port.writes++;
    this.variables.lastingStackTop = this.stackTop;
    this.paths.startRun();
    this.callLimiter.startRun();
  }

  isLive(cell: Cell): boolean {
    const address = addressOfCell(cell);
    return address < this.stackTop || address >= ADDRESSES.globals;
  }

  objectAt(address: number): DataObject | undefined {
    if (address < ADDRESSES.stack || address >= ADDRESSES.globals) {
      return this.linker.objectAt(address);
    }
    let frame = this.frame;
    while (frame && frame.base > address) frame = frame.below;
    const local = frame && findObject(frame.code.locals, address - frame.base);
    return frame && local && inFrame(frame, local);
  }

  fill(address: number, size: number, word: Word): void {
    this.budget.spend(this.memory.fill(address, size, word));
  }

  forget(object: DataObject, address: number, size: number, kind: UnknownOrigin['kind']): void {
    this.fill(address, size, new Blank(object, kind));
    this.linker
      .impliedMembers(address)
      ?.forEach((member) => this.forget(member, member.address, 1, kind));
  }

  /** Without a `site` and a `caller`, the run begins here. */
  invoke(callable: Callable, values: Value[], site?: CallSite, caller?: Frame): Value | undefined {
    const { node, unit } = callable;
    const code = compileFunction(node, unit);
    const span = site?.span ?? node.nameSpan;
    if (this.stackTop + code.size >= ADDRESSES.globals) {
      return void reportTooLarge(this.budget, `the variables of ${node.name}`, span);
    }
    if (caller && !this.callLimiter.admits(code, node.name, span, caller)) return undefined;
    this.budget.spend(COST.call);
    if (!this.mode.is('dryRun')) this.entered.add(node);
    const call: CallFrame = {
      functionName: node.name,
      call: site?.span,
      arguments: site?.sources ?? [],
      caller: caller?.call,
    };
    const rest = node.type.variadic ? values.slice(code.parameters.length) : NO_VALUES;
    const frame = this.newFrame(unit, code, call, caller, rest);
    return this.callLimiter.follow(code, () => this.runFrame(frame, values, site));
  }

  runLoose(unit: TranslationUnit): void {
    const code = compileLoose(unit.statements, unit);
    this.runFrame(this.newFrame(unit, code, { functionName: '', arguments: [] }), []);
  }

  /** The temporaries of a global's initialiser, such as compound literals, last as long as it does. */
  initialise({ node, unit }: Linked<VariableDeclaration>, object: DataObject): void {
    if (node.initializer) {
      const { code, initialise } = compileGlobal(node, unit);
      const frame = this.newFrame(unit, code, { functionName: node.name, arguments: [] });
      const type: CType = { kind: 'array', element: INT, length: code.size };
      const base = code.size === 0 ? 0 : this.linker.allocate('{}', type, node.span)?.address;
      if (base !== undefined) initialise?.(Object.assign(frame, { base }), object.address);
    }
    this.watch.applyAll(object);
  }

  private newFrame(
    unit: TranslationUnit,
    code: Code,
    call: CallFrame,
    caller?: Frame,
    rest = NO_VALUES,
  ): Frame {
    return {
      state: this,
      links: this.linker.linksOf(unit),
      code,
      base: this.stackTop,
      call,
      below: this.frame,
      depth: (caller?.depth ?? 0) + 1,
      nesting: (caller?.nesting ?? 0) + code.depth,
      waitingAtEntry: this.paths.waiting,
      rest,
      position: 0,
    };
  }

  private runFrame(frame: Frame, values: Value[], site?: CallSite): Value {
    this.frame = frame;
    try {
      return runBody(this, frame, values, site);
    } finally {
      this.frame = frame.below;
    }
  }
}
