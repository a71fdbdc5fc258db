import { describe, expect, it } from 'vitest';
import { analyseSource } from '../helpers/analyse';
import { main, register, upCount } from './snippets';

const PWM = `void setUp(Uint16 period) {${upCount(1, 'period', 'period / 2')}}`;
const MAIN = `void setUp(Uint16 period);${main('setUp(1200);')}`;

describe('what is run as the set-up', () => {
  it('is main, from another file, where it reaches the open one', () => {
    const analysis = analyseSource({ '/p/pwm.c': PWM, '/p/main.c': MAIN });
    expect(analysis.reading).toMatchObject({ entryKind: 'main', wholeProgram: true });
    expect(register(analysis, 1, 'CMPA')).toBe(600);
  });

  it("is the file's own roots, in source order, where main does not reach it", () => {
    const analysis = analyseSource({
      '/p/pwm.c': `static void helper(void) { EPwm1Regs.TBCTL.all = 0; }
        void first(void) { helper(); EPwm1Regs.TBPRD = 1; }
        interrupt void tick(void) { EPwm1Regs.TBPRD = 3; }
        void second(void) { EPwm1Regs.TBPRD = 2; }`,
      '/p/main.c': main(''),
    });
    expect(analysis.reading).toMatchObject({ entries: ['first', 'second'], wholeProgram: false });
    expect(register(analysis, 1, 'TBPRD')).toBe(2);
  });

  it('is the function that the user picks', () => {
    const source = `void slow(void) { EPwm1Regs.TBPRD = 9000; }${main('EPwm1Regs.TBPRD = 10;')}`;
    expect(register(analyseSource(source, { entry: 'slow' }), 1, 'TBPRD')).toBe(9000);
  });

  it('says so when the picked function is gone', () => {
    const { reading } = analyseSource(main('EPwm1Regs.TBPRD = 10;'), { entry: 'slow' });
    expect(reading.entries).toEqual(['main']);
    expect(reading.skipped.map(({ reason }) => reason)).toEqual([
      'There is no function named slow.',
    ]);
  });

  it('comes from the file that has it, for a file that only updates', () => {
    const analysis = analyseSource({
      '/p/control.c': 'void setDuty(Uint16 duty) { EPwm1Regs.CMPA.half.CMPA = duty; }',
      '/p/pwm.c': PWM,
      '/p/main.c': MAIN,
    });
    expect(register(analysis, 1, 'TBPRD')).toBe(1200);
    expect(analysis.modules[0]!.registers.get('CMPA')!.runTimeWrites).toHaveLength(1);
  });

  it('comes from there too for a file that only starts and stops the counter', () => {
    const analysis = analyseSource({
      '/p/stage.c': '#include "stage.h"\nvoid halt(void) { EPwm1Regs.TBCTL.bit.CTRMODE = 3; }',
      '/p/stage.h': 'void halt(void);',
      '/p/pwm.c': PWM,
      '/p/main.c': `#include "stage.h"\n${MAIN}`,
    });
    expect(register(analysis, 1, 'TBPRD')).toBe(1200);
  });

  it('leaves out a function that main never calls, whose writes are still listed', () => {
    const analysis = analyseSource(
      `void spare(void) { EPwm2Regs.TBPRD = 5; }${main(upCount(1, 9, 4))}`,
    );
    expect(analysis.modules.map(({ module }) => module)).toEqual([1]);
    expect(analysis.writes.at(-1)).toMatchObject({ phase: 'uncalled', module: 2 });
  });

  it('judges the writes of a helper whose module no caller names, and draws none', () => {
    const analysis = analyseSource('void trip(volatile struct EPWM_REGS *p) { p->TZSEL.all = 1; }');
    expect(analysis.modules).toEqual([]);
    expect(analysis.writes).toMatchObject([{ phase: 'uncalled', dropped: false }]);
  });
});

describe('code out of sight', () => {
  it.each([
    ['InitSysCtrl(); InitEPwm1Gpio(); DELAY_US(5);', true],
    ['startMotor();', false],
    ['readBack(&EPwm1Regs);', false],
  ])('after %s leaves the whole program in sight: %s', (calls, whole) => {
    expect(analyseSource(main(upCount(1, 9, 4) + calls)).reading.wholeProgram).toBe(whole);
  });

  it('includes writes under a flag that only a debugger sets', () => {
    const source = `Uint16 go = 0;${main(upCount(1, 9, 4), 'if (go) EPwm1Regs.CMPB = 3;')}`;
    expect(analyseSource(source).unreachedWrites).toMatchObject([{ register: 'CMPB', module: 1 }]);
  });
});
