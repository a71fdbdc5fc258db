import { describe, expect, it } from 'vitest';
import { Rerun } from '../../src/cosim/rerun';
import { Firmware } from '../../src/firmware/firmware';
import { analyseSource } from '../helpers/analyse';

const SOURCE = `
  typedef struct { float gain; int steps[3]; } Loop;
  Loop loop = { 0.5, { 1, 2, 3 } };
  const char *name = "buck";
  int table[3000];
  void (*task)(void);
  void step(void) { static int calls; EPwm1Regs.CMPB = 10 * ++calls; }
  void spin(void) { for (long i = 0; i < 100000; i++) EPwm1Regs.CMPB = i; }
  interrupt void isr(void) { EPwm1Regs.CMPA.half.CMPA = loop.steps[2]++; }
  void main(void) {
    int period = 100;
    for (int i = 0; i < 50; i++) table[i * 60] = name[i % 4];
    if (AdcRegs.ADCRESULT0 > 5) loop.gain = undeclared.gain + missing();
    task = step;
    EALLOW; PieVectTable.EPWM1_INT = &isr; EDIS;
    EPwm1Regs.TBPRD = period;
    for (;;) { EPwm1Regs.TBPRD = ++period; task(); }
  }`;

/** All that can be reached from a firmware, without its closures and what the project owns. */
function stateOf(firmware: Firmware): unknown {
  const shared = /^(project|program|plan|unit|code|call|type|span|cells|device|named|found)$/;
  const ofOneRun = /^(callLimiter|paths|tasks|options|serial)$/;
  const list = (value: unknown, within: readonly unknown[]): unknown => {
    if (typeof value === 'function' || within.includes(value)) return undefined;
    if (typeof value !== 'object' || value === null) return value;
    const entries = value instanceof Map || value instanceof Set ? [...value.values()] : value;
    const isSyntax = 'kind' in value && 'span' in value;
    return Object.entries(isSyntax ? {} : entries)
      .filter(([key, it]) => it !== undefined && !shared.test(key) && !ofOneRun.test(key))
      .map(([key, it]) => [key, list(it, [...within, value])])
      .sort(([left], [right]) => String(left).localeCompare(String(right)));
  };
  return list({ machine: firmware.machine, loops: firmware.loops }, []);
}

function read({ bus, project }: Firmware, name: string): number {
  const register = project.device.value.registerMap.byName.get(name)!;
  return bus.registers.get(bus.cells.register(1, register)).value;
}

describe('a copy of the program after its set-up', () => {
  const analysis = analyseSource(SOURCE);
  const start = (cancelled?: () => boolean) => new Rerun(analysis, cancelled).start(new Map());

  it('is in the state that running the set-up leaves', () => {
    expect(stateOf(start())).toEqual(stateOf(new Firmware(analysis.project, analysis.plan, {})));
  });

  it("goes on with the main loop's locals, and shares nothing with another copy", () => {
    const [first, second] = [start(), start()];
    for (let pass = 0; pass < 3; pass++) first.loops.get('main')!.iterate();
    second.loops.get('main')!.iterate();
    const counts = (it: Firmware) => [read(it, 'TBPRD'), read(it, 'CMPB')];
    expect([first, second, start()].map(counts)).toEqual([
      [103, 30],
      [101, 10],
      [100, 0],
    ]);
  });

  it('can be cancelled', () => {
    const { machine, project } = start(() => true);
    expect(machine.call(project.findFunction('spin', project.unit)!).end).toBe('stopped');
    expect(machine.skipped.at(-1)?.reason).toBe('The run was cancelled.');
  });
});
