import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import { CONTESTED, UNGUARDED_LEG, at, leg } from './firmware';
import { Panel, examples, middleOf } from './panel';

/** With such an ISR, a long run lasts for a minute, and cannot end before a test cancels it. */
const BUSY = examples('sine-inverter.c')['sine-inverter.c']!.replace(
  'angle = (angle',
  'long i, sum = 0; for (i = 0; i < 500; i++) sum += compareTable[i % 8]; angle = (angle',
);

const files: Record<string, string> = {
  ...examples('sine-inverter.c', 'over-current-trip.c'),
  'f/busy.c': BUSY,
  'a/input.c': leg('duty'),
  'b/unguarded.c': UNGUARDED_LEG,
  'c/stepped.c': UNGUARDED_LEG,
  'd/contested.c': CONTESTED,
  'e/sound.c': leg(),
};

const lineOf = (text: string, part: string) =>
  text.split('\n').findIndex((line) => line.includes(part)) + 1;

let panel: Panel;

beforeAll(async () => {
  panel = await Panel.open('sine-inverter.c', { files });
});

afterAll(() => panel?.vscode.close());

describe('firmware that changes the PWM as it runs', () => {
  it('shows its trend, and zooms to the period that is clicked', async () => {
    await panel.expectText('.chart .title').toBe('Duty | Averaged output');
    await panel.expectText('.chart-key').toBe('EPWM1AEPWM2AEPWM3A');
    await panel.slider('Duty over the run').click();
    await panel.expectText('.readings').toMatch(/^t1 \d+(\.\d[05]?)? ms/);
    await panel.expectText(panel.lane('ePWM1 events')).toContain('CA↗');
  });

  it('hides a line of the trend, and shows it again', async () => {
    const lines = () => panel.slider('Duty over the run').locator('.series').count();
    await panel.button('EPWM2A').click();
    await expect.poll(lines).toBe(2);
    await panel.button('EPWM2A').click();
    await expect.poll(lines).toBe(3);
  });

  it('draws a whole run as bands of a size that the width bounds', async () => {
    await panel.button('Fit the whole run').click();
    await panel.lane('EPWM1A').locator('.band').waitFor();
    const outline = await panel.lane('EPWM1A').locator('.band').getAttribute('d');
    expect(outline!.match(/M/g)).toHaveLength(1);
  });

  it('shows the progress of a long run, which can be cancelled', async () => {
    await panel.follow('busy.c');
    await panel.openTab('Set-up');
    await panel.type('Run length', '60s');
    await panel.expectText('.notices').toMatch(/Simulating\d+ %.*of the 60 s, at the limit of/);
    await panel.button('Cancel').click();
    await panel.expectText('.notices').toContain('The run was cancelled');
    await panel.expectText('.notices').not.toContain('At this rate');
  });

  it('answers a hover during that run', async () => {
    await panel.vscode.editor.goToLine(lineOf(BUSY, '->TBPRD'));
    await panel.button('Run again').click();
    await panel.button('Cancel').waitFor();
    expect(await panel.vscode.editor.hover('TBPRD', '->TBPRD')).toContain('20 kHz');
    await panel.button('Cancel').click();
    await panel.expectText('.notices').toContain('The run was cancelled');
  });

  it('cancels a sweep', async () => {
    // The sweep waits behind the long run, so it cannot end before the click.
    await panel.openTab('Sweep');
    await panel.button('Run again').click();
    await panel.button('Run the sweep').click();
    await panel.expectText('.drawer-body').toMatch(/Sweeping, \d+ %/);
    await panel.find('.drawer').getByRole('button', { name: 'Cancel' }).click();
    await panel.expectText('.drawer-body').toContain('The sweep was cancelled');
  });

  it('turns down a run length that is no time', async () => {
    await panel.openTab('Set-up');
    await panel.type('Run length', 'soon');
    await panel.expectText('.problem').toContain('Give a time with its unit');
    await panel.type('Run length', '');
  });

  it('leaves the handlers out on request', async () => {
    await panel.vscode.webview.getByRole('checkbox', { name: 'Run the ISRs' }).click();
    // Set-up puts CMPA at half the period, and the dead band takes 1 µs of 50.
    await panel.expectDuty('EPWM1A').toMatch(/^48 %/);
  });

  it('places a trip, and shows the flags and the recovery', async () => {
    await panel.follow('over-current-trip.c');
    await panel.openTab('Faults');
    await panel.choose('What', 'Trip on TZ1');
    await panel.type('At', '15us');
    await panel.type('For', '2us');
    await panel.button('Inject').click();
    await panel.expectText('.injections').toBe('TZ1 at 15 µs for 2 µs');
    await panel.expectText(panel.lane('ePWM1 TZFLG')).toContain('OST');
    // The handler lifts the trip at the tenth zero after it: at 110 µs, and its latency later.
    const trip = panel.lane('ePWM1 Trip').locator('.drawing');
    await trip.click({ position: { x: 200, y: 8 } });
    await trip.press('ArrowRight');
    await trip.press('ArrowRight');
    await panel.expectText('.tooltip').toContain('The trip is over');
    await panel.expectText('.readings').toMatch(/t1 110\.1\d* µs/);
  });

  it('marks the pulse that the trip cut short, and zooms to it', async () => {
    await panel.openTab('Trend');
    await panel.find('.chart .odd-pulse').first().waitFor();
    await panel.find('.scope .drawing[tabindex="0"]').press('Escape');
    await panel.button(/^\d runt pulses?$/).click();
    // A rises 3 µs into the second period, and 200 ns of dead time later.
    await panel.expectText('.readings').toMatch(/^t1 13\.2\d* µs/);
    await panel.openTab('Faults');
  });

  it('moves an injection along the axis, and removes it', async () => {
    await panel.button('Fit the whole run').click();
    await panel.nextFrames();
    await panel.drag(await middleOf(panel.find('.ruler .tripped')), 60, 0);
    await panel.expectText('.injections').toMatch(/^TZ1 at [2-5]\d(\.\d+)? µs for 2 µs$/);
    await panel.button(/^Remove TZ1/).click();
    await expect.poll(() => panel.lane('ePWM1 TZFLG').count()).toBe(0);
  });

  it('greys an event that loses, and shows triggers and a floating pin', async () => {
    await panel.follow('contested.c');
    await panel.expectText('text.mark-name.cancelled').toMatch(/^CA↗/);
    await panel.hover('ePWM1 SOCA', at(1499));
    await panel.expectText('.scope .tooltip').toContain('ADC start of conversion A');
    await panel.openTab('Faults');
    await panel.choose('What', 'Trip on TZ2');
    await panel.type('At', '12us');
    await panel.button('Inject').click();
    await panel.expectText(panel.lane('EPWM1A').locator('.why-idle')).toMatch(/trip/);
    await panel.expectDuty('EPWM1A').toBe('Hi-Z');
  });

  it('makes the run ten times as long from the trend', async () => {
    await panel.openTab('Set-up');
    await panel.type('Run length', '1ms');
    await panel.openTab('Trend');
    await panel.button('Run for 10 ms').click();
    await panel.button('Run for 100 ms').waitFor();
  });

  it('gives an unknown a slider', async () => {
    await panel.follow('input.c');
    await panel.expectText('.input .name, .input .state').toBe('duty | assumed');
    await panel.slider('duty').fill('330');
    await panel.expectDuty('EPWM1A').toBe('20 %?');
    await panel.openTab('Registers');
    await panel.expectText('[data-field="CMPA.CMPA"]').toMatch(/Depends on duty.*unknown/);
  });

  it('steps an input at the cursor', async () => {
    await panel.follow('stepped.c');
    await panel.openTab('Faults');
    await panel.click('EPWM1A', at(501));
    await panel.choose('What', 'Step of readDuty()');
    await panel.type('At', '');
    await panel.type('New value', '1200');
    await panel.button('Inject').click();
    await panel.expectText('.injections').toBe('readDuty() = 1200 at 3.34 µs');
    await expect
      .poll(async () => {
        await panel.hover('ePWM1 counter', at(2700));
        return panel.find('.scope .tooltip').innerText();
      })
      .toContain('CMPA = 1200, counting up');
  });

  it('places a sync pulse', async () => {
    await panel.choose('What', 'Sync pulse');
    await panel.type('At', '12us');
    await panel.button('Inject').click();
    await panel.expectText('.injections').toContain('Sync at 12 µs');
    await panel.expectText('.ruler .state-label').toContain('Sync');
  });

  it('sweeps, and opens the counter-example', async () => {
    await panel.follow('unguarded.c');
    expect(await panel.find('.overlap').count()).toBe(0);
    await panel.vscode.runCommand('ePWM: Sweep');
    await panel.button('Show it').first().click();
    await panel.find('.overlap').first().waitFor();
    await panel.expectText('.notices').toContain('Counter-example');
    await panel.button('Leave it').click();
    await expect.poll(() => panel.find('.overlap').count()).toBe(0);
  });

  it('withdraws the answer after an edit, and sweeps again by its button', async () => {
    await panel.vscode.editor.replace('600', 'CMPB = 600', '900');
    await expect.poll(() => panel.find('.verdict').count()).toBe(0);
    await panel.showing('unguarded.c');
    await panel.button('Run the sweep').click();
    await panel.expectText('.sweep-result').toContain('901');
  });

  it('says what a sweep covered', async () => {
    await panel.follow('sound.c');
    await panel.openTab('Sweep');
    await panel.button('Run the sweep').click();
    await panel.expectText('.verdict').toContain('safe for 0 to 1499');
    await panel.find('.sweep-result summary').click();
    await panel.find('.sweep-result details li').first().waitFor();
  });

  it('has no serious accessibility fault in any tab', async () => {
    const tabsOf = {
      'unguarded.c': ['Sweep', 'Inputs', 'Faults', 'Registers'],
      'sine-inverter.c': ['Measurements', 'Sync', 'Trend', 'Set-up'],
    };
    for (const [file, tabs] of Object.entries(tabsOf)) {
      await panel.follow(file);
      for (const tab of tabs) {
        await panel.openTab(tab);
        expect(await panel.accessibilityFaults(), `${file}, ${tab}`).toEqual([]);
      }
    }
  });

  it.each(['dark', 'high-contrast', 'high-contrast-light'] as const)(
    'has none in the %s theme either',
    async (theme) => {
      await panel.vscode.setTheme(theme);
      await panel.find(`body[data-vscode-theme-kind="vscode-${theme}"]`).waitFor();
      expect(await panel.accessibilityFaults()).toEqual([]);
    },
  );

  it('breaks no content security policy, and throws nothing', () => {
    expect(panel.complaints).toEqual([]);
  });
});
