/** Type 5's minimum dead band and illegal-combination tables, which follow the trip zone. */
import type { Crossbars, ModuleOutput } from '../../../../chip/crossbars';
import { Stage, Wire } from '../../../record/stage';
import { HIGH_IMPEDANCE, type Output } from '../../../trace';
import type { Bits, Registers } from '../../registers';
import type { Context } from '../context';

type Pair<T> = Readonly<Record<Output, T>>;

/** The logic of the module that drives an X-BAR line; absent if that module is not simulated. */
export type Neighbours = (module: number) => OutputLogic | undefined;

const OUTPUTS = ['A', 'B'] as const;
const OTHER: Pair<Output> = { A: 'B', B: 'A' };

function pair<T>(make: (output: Output) => T): Pair<T> {
  return { A: make('A'), B: make('B') };
}

/** High while its reference is, and for a delay after that. */
class Block {
  high = false;
  /** The cycle in which the delay after the reference's last fall is over. */
  until = 0;
  readonly line: Bits;
  readonly delay: Bits;
  private reference = false;
  private readonly inverted: Bits;

  constructor(registers: Registers, output: Output) {
    this.line = registers.field('MINDBCFG', `SEL${output}`);
    this.inverted = registers.field('MINDBCFG', `INVERT${output}`);
    this.delay = registers.field('MINDBDLY', `DELAY${output}`);
  }

  update(cycle: number, isHigh: boolean): void {
    const reference = isHigh !== (this.inverted.value === 1);
    if (this.reference && !reference) this.until = cycle + this.delay.value;
    this.reference = reference;
    this.high = reference || cycle < this.until;
  }

  rest(): void {
    this.reference = false;
    this.until = 0;
  }
}

interface Controls {
  readonly enabled: Bits;
  readonly crossed: Bits;
  readonly heldLevel: Bits;
  readonly bypassed: Bits;
  readonly tableLine: Bits;
  readonly rows: readonly Bits[];
}

function controlsOf(registers: Registers, output: Output): Controls {
  const table = registers.get(`LUTCTL${output}`);
  return {
    enabled: registers.field('MINDBCFG', `ENABLE${output}`),
    crossed: registers.field('MINDBCFG', `SELBLOCK${output}`),
    heldLevel: registers.field('MINDBCFG', `POLSEL${output}`),
    bypassed: table.field('BYPASS'),
    tableLine: table.field('SELXBAR'),
    rows: Array.from({ length: 8 }, (_, row) => table.field(`LUTDEC${row}`)),
  };
}

/** An edge that passes straight through keeps its reason and its HRPWM offset. */
function follows(cycle: number, input: Wire, level: number): boolean {
  return input.since === cycle && input.level === level;
}

export class OutputLogic {
  /** Until it is first turned on, it is not updated, and its outputs only repeat its inputs. */
  inUse = false;
  /** The next cycle in which a block ends by itself. */
  nextCycle = Infinity;
  readonly outputs: Pair<Stage>;
  /** After the minimum dead band. */
  private readonly guarded = pair(() => new Wire());
  private readonly blocks: Pair<Block>;
  private readonly controls: Pair<Controls>;

  constructor(
    private readonly context: Context,
    private readonly inputs: Pair<Stage>,
  ) {
    const { registers, tally } = context;
    this.outputs = pair((output) => new Stage(tally, inputs[output]));
    this.blocks = pair((output) => new Block(registers, output));
    this.controls = pair((output) => controlsOf(registers, output));
    for (const name of ['MINDBCFG', 'LUTCTLA', 'LUTCTLB']) {
      registers.get(name).onWrite(() => this.wakeIfOn());
    }
  }

  /** Call for every module, and only then `applyTables`, whose X-BAR takes what this gives. */
  applyBlocks(cycle: number, crossbars: Crossbars | undefined, neighbours: Neighbours): void {
    const isOn = this.controls.A.enabled.value === 1 || this.controls.B.enabled.value === 1;
    this.nextCycle = Infinity;
    for (const output of OUTPUTS) {
      const block = this.blocks[output];
      const source = crossbars?.minimumDeadBand[block.line.value - 1];
      const reference =
        block.line.value === 0
          ? this.inputs[output]
          : source && neighbours(source.module)?.inputs[source.output];
      if (isOn) block.update(cycle, reference?.level === 1);
      else block.rest();
      if (block.until > cycle) this.nextCycle = Math.min(this.nextCycle, block.until);
    }
    for (const output of OUTPUTS) this.guard(cycle, output);
  }

  applyTables(cycle: number, crossbars: Crossbars | undefined, neighbours: Neighbours): void {
    for (const output of OUTPUTS) {
      const source = crossbars?.illegalCombination[this.controls[output].tableLine.value];
      this.decode(cycle, output, source !== undefined && OutputLogic.isHigh(source, neighbours));
      this.outputs[output].record(cycle);
    }
  }

  private static isHigh({ module, output }: ModuleOutput, neighbours: Neighbours): boolean {
    const logic = neighbours(module);
    return (logic?.inUse ? logic.guarded : logic?.inputs)?.[output].level === 1;
  }

  private guard(cycle: number, output: Output): void {
    const { enabled, crossed, heldLevel } = this.controls[output];
    const [input, guarded] = [this.inputs[output], this.guarded[output]];
    const block = this.blocks[crossed.value === 1 ? OTHER[output] : output];
    const isHeld = enabled.value === 1 && block.high && input.level !== HIGH_IMPEDANCE;
    const level = isHeld ? heldLevel.value : input.level;
    if (level === guarded.level) return;
    if (follows(cycle, input, level)) guarded.set(cycle, level, input.reason, input.offset);
    else {
      const part = isHeld ? 'block' : 'release';
      guarded.set(
        cycle,
        level,
        this.context.reasons.outputLogic(part, enabled.cause, block.delay.cause),
        0,
      );
    }
  }

  private decode(cycle: number, output: Output, third: boolean): void {
    const { bypassed, rows } = this.controls[output];
    const [input, pin] = [this.guarded[output], this.outputs[output]];
    const other = this.guarded[OTHER[output]].level === 1;
    const row = rows[input.level | (Number(other) << 1) | (Number(third) << 2)];
    const isDecoded = row && bypassed.value === 0 && input.level !== HIGH_IMPEDANCE;
    const level = isDecoded ? row.value : input.level;
    if (level === pin.level) return;
    if (follows(cycle, input, level)) pin.set(cycle, level, input.reason, input.offset);
    else {
      const reason = this.context.reasons.outputLogic(
        'table',
        bypassed.cause,
        row?.cause ?? bypassed.cause,
      );
      pin.set(cycle, level, reason, 0);
    }
  }

  private wakeIfOn(): void {
    const isOn = ({ enabled, bypassed }: Controls): boolean =>
      enabled.value === 1 || bypassed.value === 0;
    if (this.inUse || !(isOn(this.controls.A) || isOn(this.controls.B))) return;
    this.inUse = true;
    for (const output of OUTPUTS) {
      this.guarded[output].copy(this.inputs[output]);
      this.outputs[output].copy(this.inputs[output]);
    }
  }
}
