import { describe, expect, it } from 'vitest';
import { analyseSource } from '../helpers/analyse';
import { main, register, upCount } from './snippets';

describe('the registers when set-up ends', () => {
  it('start from their reset values', () => {
    const analysis = analyseSource('EPwm2Regs.TBPRD = 600;');
    expect(analysis.modules.map(({ name }) => name)).toEqual(['EPwm2']);
    expect(register(analysis, 2, 'TBCTL')).toBe(0x83);
    expect(register(analysis, 2, 'TBPRD')).toBe(600);
  });

  it.each([
    'EPwm1Regs.TBCTL.bit.PHSEN = 1;',
    'EPwm1Regs.TBCTL.all |= 4;',
    'volatile struct EPWM_REGS *p = &EPwm1Regs; p->TBCTL.bit.PHSEN = TB_ENABLE;',
    '(*ePWM[1]).TBCTL.bit.PHSEN = 1;',
    '*(volatile Uint16 *)0x6800 |= 4;',
  ])('are reached alike by %s', (statement) => {
    expect(register(analyseSource(main(statement)), 1, 'TBCTL')).toBe(0x87);
  });

  it('keep the halves of a 32-bit pair apart', () => {
    const analysis = analyseSource(
      'EPwm1Regs.CMPA.all = 0x00201780; EPwm1Regs.TBPHS.all = 0x50000;',
    );
    expect(register(analysis, 1, 'CMPA')).toBe(0x20);
    expect(register(analysis, 1, 'CMPAHR')).toBe(0x1700);
    expect(register(analysis, 1, 'TBPHS')).toBe(5);
  });

  it('take a number assigned to a union as its main half', () => {
    const analysis = analyseSource('EPwm1Regs.CMPA = 600;');
    expect([register(analysis, 1, 'CMPA'), register(analysis, 1, 'CMPAHR')]).toEqual([600, 0]);
  });

  it('hold no strobe, reserved or read-only bit', () => {
    const analysis = analyseSource(`
      EPwm1Regs.TBCTL.all = 0x40; EPwm1Regs.DBRED = 1030; EPwm1Regs.ETPS.all = 0xD;
      EPwm1Regs.ETCLR.bit.INT = 1;`);
    const values = ['TBCTL', 'DBRED', 'ETPS', 'ETCLR'].map((name) => register(analysis, 1, name));
    expect(values).toEqual([0, 6, 1, 0]);
  });

  it('lose a protected write without EALLOW', () => {
    const analysis = analyseSource(
      main(
        'EPwm1Regs.TZSEL.all = 1; EALLOW; EPwm1Regs.TZCTL.all = 10; EDIS; EPwm1Regs.TZCTL.all = 5;',
      ),
    );
    expect([register(analysis, 1, 'TZSEL'), register(analysis, 1, 'TZCTL')]).toEqual([0, 10]);
  });

  it('can be read back, but for the counter and the flags', () => {
    const analysis = analyseSource(`
      EPwm1Regs.TBPRD = 900; EPwm1Regs.CMPB = EPwm1Regs.TBPRD / 3;
      EPwm2Regs.CMPB = EPwm1Regs.TBCTR; EPwm2Regs.TBPRD = EPwm1Regs.TZFLG.bit.OST;`);
    expect(register(analysis, 1, 'CMPB')).toBe(300);
    expect([register(analysis, 2, 'CMPB'), register(analysis, 2, 'TBPRD')]).toEqual([null, null]);
  });

  it('are unknown only where two ways of a branch differ', () => {
    const analysis = analyseSource(
      main(`if (fast) { EPwm1Regs.TBPRD = 100; EPwm1Regs.CMPB = 50; }
            else { EPwm1Regs.TBPRD = 200; EPwm1Regs.CMPB = 50; }`),
    );
    expect(register(analysis, 1, 'CMPB')).toBe(50);
    expect(analysis.modules[0]!.registers.get('TBPRD')!.bits.unknowns).toEqual(['fast']);
  });

  it('are not overwritten by handlers or the endless loop', () => {
    const analysis = analyseSource(
      'interrupt void tick(void) { EPwm1Regs.CMPB = 7; }' +
        main(upCount(1, 600, 350), 'EPwm1Regs.CMPA.half.CMPA = 9;'),
    );
    expect([register(analysis, 1, 'CMPA'), register(analysis, 1, 'CMPB')]).toEqual([350, 0]);
    const runTime = analysis.writes.filter(({ phase }) => phase !== 'setup');
    expect(runTime.map(({ phase, entry }) => [phase, entry])).toEqual([
      ['handler', 'tick'],
      ['loop', 'main'],
    ]);
  });

  it('follow a linked register on type 4', () => {
    const source = main(
      'EPwm2Regs.EPWMXLINK.bit.TBPRDLINK = 0; EPwm1Regs.TBPRD = 500; EPwm1Regs.CMPA.bit.CMPA = 9;',
    );
    const analysis = analyseSource(source, { device: 'F28379D' });
    expect([register(analysis, 2, 'TBPRD'), register(analysis, 2, 'CMPA')]).toEqual([500, 0]);
  });
});

describe('the certainty of a pin', () => {
  const unknownOf = (source: string, module: number, what: 'A' | 'B' | 'counter') =>
    analyseSource(source)
      .steady.find((it) => it.module === module)!
      .certainty[what].unknown.map((it) => `${it.module}.${it.register.name}`);

  it('is not touched by a compare that its actions do not use', () => {
    expect(unknownOf(`${upCount(1, 600, 350)} EPwm1Regs.CMPB = x;`, 1, 'A')).toEqual([]);
  });

  it('follows the dead band to the other output', () => {
    const source = `${upCount(1, 600, 'x')} EPwm1Regs.DBCTL.all = 0xB;`;
    expect(unknownOf(source, 1, 'B')).toEqual(['1.CMPA']);
  });

  it('follows the sync chain to the master', () => {
    const source = `${upCount(1, 'x', 5)} ${upCount(3, 600, 5)}
      EPwm1Regs.TBCTL.bit.SYNCOSEL = TB_CTR_ZERO; EPwm3Regs.TBCTL.bit.PHSEN = 1;`;
    expect(unknownOf(source, 3, 'counter')).toEqual(['1.TBPRD']);
  });
});
