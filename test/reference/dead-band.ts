import type { Output } from './fields';
import type { Registers } from './registers';

/** Holds back each change of its input to one level, and lets the other level through at once. */
class Delay {
  private input = false;
  private output = false;
  private ticksSinceChange = 0;

  constructor(private readonly delayedLevel: boolean) {}

  step(input: boolean, tick: boolean, delay: number): boolean {
    if (input !== this.input) this.ticksSinceChange = 0;
    else if (tick) this.ticksSinceChange++;
    this.input = input;
    if (input !== this.delayedLevel || this.ticksSinceChange >= delay) this.output = input;
    return this.output;
  }
}

export class DeadBand {
  private readonly risingEdgeDelay = new Delay(true);
  private readonly fallingEdgeDelay = new Delay(false);

  constructor(private readonly registers: Registers) {}

  /** Once a cycle. In each of DBCTL's fields, one bit serves each delay. */
  step(a: boolean, b: boolean, tick: boolean): Record<Output, boolean> {
    const { registers } = this;
    const inputs = registers.get('IN_MODE');
    const polarity = registers.get('POLSEL');
    const outputs = registers.get('OUT_MODE');
    const rising = this.risingEdgeDelay.step(inputs & 1 ? b : a, tick, registers.get('DBRED'));
    const falling = this.fallingEdgeDelay.step(inputs & 2 ? b : a, tick, registers.get('DBFED'));
    const risingPath = polarity & 1 ? !rising : rising;
    const fallingPath = polarity & 2 ? !falling : falling;
    return { A: outputs & 2 ? risingPath : a, B: outputs & 1 ? fallingPath : b };
  }
}
