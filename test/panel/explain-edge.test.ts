import { describe, expect, it } from 'vitest';
import type { Scenario } from '../../src/analysis/scenario';
import { explainEdge } from '../../src/panel/explain-edge';
import { DEAD_BAND, lineAt, modelOf, upCount } from './model-of';

function explain(source: string, output: 'A' | 'B', cycle: number, scenario?: Scenario) {
  const model = modelOf(source, scenario);
  const module = model.trace.modules[0]!;
  const { pin } = module[output];
  const index = pin.cycles.indexOf(cycle);
  expect(index).toBeGreaterThan(0);
  const { sentence, causes } = explainEdge(model.trace.reasons, module, output, pin, index);
  const place = causes.map((cause) => model.causePlaces[cause] ?? -1).find((id) => id >= 0)!;
  return [sentence, lineAt(source, model, place)?.trim()];
}

// A pin changes one TBCLK after the count that matches.
describe('the reason for an edge', () => {
  it('names the compare, its direction and its action, and leads to its value', () => {
    expect(explain(upCount(), 'A', 351)).toEqual([
      'CMPA = 350, counting up: clear',
      'EPwm1Regs.CMPA.half.CMPA = 350;',
    ]);
  });

  it('leads to the action for an edge at zero', () => {
    expect(explain(upCount(), 'A', 1001)).toEqual([
      'Counter at zero: set',
      'EPwm1Regs.AQCTLA.bit.ZRO = AQ_SET;',
    ]);
  });

  it('adds the dead band', () => {
    expect(explain(upCount() + DEAD_BAND, 'A', 1031)[0]).toBe(
      'Counter at zero: set, then 30 TBCLK of dead band',
    );
  });

  it('says which output an inverted edge comes from', () => {
    expect(explain(upCount() + DEAD_BAND, 'B', 401)[0]).toBe(
      'CMPA = 350, counting up: clear A, then 50 TBCLK of dead band, inverted',
    );
  });

  it('names the trip and its source', () => {
    const source = `${upCount()}\nEALLOW;\nEPwm1Regs.TZSEL.bit.OSHT2 = 1;\nEDIS;`;
    const injections = [{ kind: 'trip', input: 'TZ2', cycle: 100, endCycle: 110 }] as const;
    expect(explain(source, 'A', 100, { injections })).toEqual([
      'The one-shot trip from TZ2 takes the pin',
      'EPwm1Regs.TZSEL.bit.OSHT2 = 1;',
    ]);
  });
});
