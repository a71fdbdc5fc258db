// Collects a function's instructions, and works out its loops once all jumps are known.
import type {
  BranchRole,
  Condition,
  Frame,
  Instruction,
  Label,
  Loop,
  LoopForm,
  SwitchCase,
} from '../code';

/** The branches that an instruction stands under, innermost first. */
interface Guard {
  readonly position: number;
  readonly outer: Guard | undefined;
}

interface Edge {
  readonly position: number;
  readonly target: Label;
  readonly guard: Guard | undefined;
}

interface DraftLoop extends Loop {
  readonly exits: Set<number>;
  readonly guards: Set<number>;
}

const PLACEHOLDER: Instruction = { kind: 'run', cost: 0, run: () => undefined };

export function newLabel(): Label {
  return { position: Infinity };
}

export class Assembler {
  guard: Guard | undefined = undefined;
  private readonly instructions: Instruction[] = [];
  /** By rising position. */
  private readonly edges: Edge[] = [];
  private readonly loops: { readonly loop: DraftLoop; readonly firstEdge: number }[] = [];
  private readonly harmless = new Set<number>();

  /** `takeCost` says how many steps have been compiled since it was last asked. */
  constructor(private readonly takeCost: () => number) {}

  get position(): number {
    return this.instructions.length;
  }

  place(label: Label): void {
    label.position = this.position;
  }

  /** `isHarmless`: all that it does is set the function's result. */
  run(run: (frame: Frame) => unknown, isHarmless = false): void {
    if (isHarmless) this.harmless.add(this.position);
    this.instructions.push({ kind: 'run', cost: this.takeCost(), run });
  }

  jump(target: Label): void {
    this.edges.push({ position: this.position, target, guard: this.guard });
    this.instructions.push({ kind: 'jump', cost: 1, target });
  }

  /** What follows stands under it, until `guard` is set back. */
  branch(condition: Condition, target: Label, role: BranchRole): void {
    this.guard = { position: this.position, outer: this.guard };
    this.edges.push({ position: this.position, target, guard: this.guard });
    this.instructions.push({ kind: 'branch', cost: this.takeCost(), condition, target, role });
  }

  /** The cases may be filled in afterwards. */
  select(condition: Condition, cases: readonly SwitchCase[], target: Label, count: number): void {
    this.guard = { position: this.position, outer: this.guard };
    const cost = this.takeCost() + count;
    this.instructions.push({ kind: 'switch', cost, condition, cases, target });
  }

  /** Keeps a place for the `enter` of a loop. Returns what closes the loop at its last jump back. */
  openLoop(): (form: LoopForm, end: number) => void {
    const start = this.position;
    const firstEdge = this.edges.length;
    this.instructions.push(PLACEHOLDER);
    this.harmless.add(start);
    return (form, end) => {
      const loop = { start, end, exits: new Set<number>(), guards: new Set<number>(), ...form };
      this.instructions[start] = { kind: 'enter', cost: 4, loop };
      this.instructions[end] = { kind: 'repeat', cost: 2, loop };
      this.loops.push({ loop, firstEdge });
    };
  }

  finish(): { instructions: Instruction[]; idle: Set<number> } {
    for (const { loop, firstEdge } of this.loops) this.findExits(loop, firstEdge);
    const idle = new Set([this.position]);
    for (let position = this.position - 1; position >= 0; position--) {
      const instruction = this.instructions[position];
      const passes = instruction?.kind === 'run' && this.harmless.has(position);
      if (passes && idle.has(position + 1)) idle.add(position);
      if (instruction?.kind === 'jump' && idle.has(instruction.target.position)) idle.add(position);
    }
    return { instructions: this.instructions, idle };
  }

  private findExits(loop: DraftLoop, firstEdge: number): void {
    for (let index = firstEdge; ; index++) {
      const edge = this.edges[index];
      if (!edge || edge.position >= loop.end) return;
      const instruction = this.instructions[edge.position];
      const isRepeat = instruction?.kind === 'repeat';
      const target = isRepeat ? instruction.loop.start : edge.target.position;
      if (target > loop.start && target <= loop.end) continue;
      loop.exits.add(target);
      let { guard } = edge;
      for (; guard && guard.position > loop.start; guard = guard.outer) {
        if (loop.guards.has(guard.position)) break;
        loop.guards.add(guard.position);
      }
    }
  }
}
