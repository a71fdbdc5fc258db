/** Known glitches, each from firmware whose handler makes the change. */
import { describe, expect, it } from 'vitest';
import { simulateSource } from '../helpers/analyse';
import { edges, interruptAtZero, main, pulseWidths, rearm, upCount } from './snippets';

/** `statements[n]` runs at module 1's nth interrupt. */
function firmware(setup: string, statements: Record<number, string>) {
  const cases = Object.entries(statements).map(
    ([call, text]) => `if (calls == ${call}) { ${text} }`,
  );
  const handler = `interrupt void tick(void) { static int calls; calls++; ${cases.join(' ')} ${rearm(1)} }`;
  return handler + main(interruptAtZero(1, 'tick') + setup);
}

function slave(phase: number) {
  return `EPwm1Regs.TBCTL.bit.SYNCOSEL = TB_CTR_ZERO;
    EPwm2Regs.TBCTL.bit.PHSEN = TB_ENABLE; EPwm2Regs.TBPHS.half.TBPHS = ${phase};`;
}

function interruptAt(count: number) {
  return `EPwm1Regs.CMPB = ${count}; EPwm1Regs.ETSEL.bit.INTSEL = ET_CTRU_CMPB;`;
}

describe('known glitches', () => {
  it("a slave's TBPHS steps across its compare, and one edge is lost", () => {
    const setup = upCount(1, 2000, 1000) + upCount(2, 2000, 1000) + slave(990);
    const source = firmware(setup, { 3: 'EPwm2Regs.TBPHS.half.TBPHS = 1010;' });
    const widths = pulseWidths(simulateSource(source, { cycles: 7 * 2001 }), 2);
    // High from zero through the 20 skipped counts and the rest of the lap, to the next CMPA.
    expect(widths.slice(1, 5)).toEqual([1000, 1000, 2001 - 20 + 1000, 1000]);
  });

  it('TBPRD is lowered at once below the counter, which runs on to 0xFFFF', () => {
    const setup = `${upCount(1, 2000, 100)} ${interruptAt(1500)} EPwm1Regs.TBCTL.bit.PRDLD = TB_IMMEDIATE;`;
    const waveform = simulateSource(firmware(setup, { 2: 'EPwm1Regs.TBPRD = 1000;' }), {
      cycles: 69_000,
    });
    expect([...waveform.trace.modules[0]!.zeros]).toEqual([
      0,
      2001,
      2001 + 65536,
      2001 + 65536 + 1001,
    ]);
  });

  it('CMPA is lowered at once below the counter, for one period of full duty', () => {
    const setup = `${upCount(1, 999, 800)} ${interruptAt(500)} EPwm1Regs.CMPCTL.bit.SHDWAMODE = CC_IMMEDIATE;`;
    const source = firmware(setup, { 2: 'EPwm1Regs.CMPA.half.CMPA = 200;' });
    expect(pulseWidths(simulateSource(source, { cycles: 4000 }), 1)).toEqual([
      800,
      1000 + 200,
      200,
    ]);
  });

  it('CMPA goes to 0 with load at zero, for one period at 100 %', () => {
    const source = firmware(upCount(1, 999, 300), { 1: 'EPwm1Regs.CMPA.half.CMPA = 0;' });
    expect(pulseWidths(simulateSource(source, { cycles: 5000 }), 1)).toEqual([300, 1000]);
  });

  it('a slave that sync keeps from zero never loads its shadows', () => {
    const setup = `${upCount(1, 999, 1)} ${upCount(2, 3000, 800)} ${slave(100)}
      EPwm2Regs.TBCTR = 98; EPwm2Regs.CMPB = 300; EPwm2Regs.AQCTLA.bit.CBU = AQ_SET;`;
    const source = firmware(setup, { 1: 'EPwm2Regs.CMPA.half.CMPA = 400;' });
    expect(pulseWidths(simulateSource(source, { cycles: 4000 }), 2)).toEqual([500, 500, 500, 500]);
  });

  it('a force lifted in immediate mode returns from its stale shadow', () => {
    const source = firmware(upCount(1, 999, 300), {
      1: 'EPwm1Regs.AQCSFRC.bit.CSFA = 1;',
      3: 'EPwm1Regs.AQSFRC.bit.RLDCSF = 3; EPwm1Regs.AQCSFRC.bit.CSFA = 0;',
      5: 'EPwm1Regs.AQSFRC.bit.RLDCSF = 0;',
    });
    const rises = edges(simulateSource(source, { cycles: 9000 }), 1, 'A').filter(
      ([, level]) => level === 1,
    );
    expect(rises.map(([cycle]) => cycle)).toEqual([1, 3001, 4001]);
  });

  it("a cycle-by-cycle trip that ends between two modules' zeros releases them a period apart", () => {
    const trips = [1, 2].map(
      (n) => `EPwm${n}Regs.TZSEL.bit.CBC1 = 1; EPwm${n}Regs.TZCTL.bit.TZA = TZ_FORCE_LO;`,
    );
    // With TBPHS = 0, the slave's zero comes 2 cycles after the master's.
    const source = main(
      `${upCount(1, 999, 300)} ${upCount(2, 999, 300)} ${slave(0)} EALLOW; ${trips.join('')}`,
    );
    const injections = [{ kind: 'trip', input: 'TZ1', cycle: 1500, endCycle: 2001 } as const];
    const waveform = simulateSource(source, { cycles: 4000, injections });
    const firstRise = (n: number) =>
      edges(waveform, n, 'A').find(([cycle, level]) => cycle > 1500 && level === 1)![0];
    expect([firstRise(1), firstRise(2)]).toEqual([3001, 2003]);
  });
});
