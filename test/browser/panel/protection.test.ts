import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import { ENABLE_MUX, overCurrent } from '../../path/firmware';
import { Panel } from './panel';

const source = `#include "f28004x_device.h"\n${overCurrent()}\n`;
const ENABLE_LINE = source.split('\n').findIndex((line) => line.includes(ENABLE_MUX)) + 1;

let panel: Panel;

beforeAll(async () => {
  panel = await Panel.open('over-current.c', { files: { 'over-current.c': source } });
});

afterAll(() => panel?.vscode.close());

describe('the way from a comparator to the pins', () => {
  const idleWords = (pin: string) => panel.lane(pin).locator('.why-idle');

  it('names the GPIO of each lane', async () => {
    await panel.expectText('.gutter .pad').toBe('GPIO0 | GPIO1');
  });

  it('takes both pins low on a fault at the comparator', async () => {
    await panel.openTab('Faults');
    await panel.choose('What', 'CMPSS1H above its threshold');
    await panel.type('At', '12us');
    await panel.button('Inject').click();
    await panel.expectText('.injections').toContain('CMPSS1H above at 12 µs');
    for (const pin of ['EPWM1A', 'EPWM1B']) {
      await panel.expectDuty(pin).toBe('low');
      await panel.expectText(idleWords(pin)).toBe('one-shot trip latched');
    }
  });

  it('shows the route, and links each step to its line', async () => {
    await panel.openTab('Protection');
    await panel.expectText('.route-routed th').toBe('CMPSS1H above its threshold');
    await panel.expectText('.route-routed td').toMatch(/latches until .* \| low \| low$/);
    expect(await panel.accessibilityFaults()).toEqual([]);
    await panel.vscode.setTheme('dark');
    await panel.nextFrames();
    await panel.vscode.screenshot('protection-routed');
    const step = panel.button('ePWM X-BAR TRIP4, mux 0');
    expect(await step.getAttribute('title')).toBe(`over-current.c:${ENABLE_LINE}`);
    await step.click();
    await expect
      .poll(() => panel.vscode.editor.root.locator('.active-line-number').innerText())
      .toBe(String(ENABLE_LINE));
  });

  it('says where the route is broken once the X-BAR line is gone', async () => {
    await panel.vscode.runCommand('View: Focus First Editor Group');
    await panel.vscode.page.keyboard.press('ControlOrMeta+/');
    await panel.expectText('.route-broken .gap').toContain('mux 0 of TRIP4');
    await panel.expectText('.route-broken .gap').toContain('is not enabled');
    await panel.expectDuty('EPWM1A').toBe('50 %');
    await panel.vscode.setTheme('light');
    await panel.nextFrames();
    await panel.vscode.screenshot('protection-broken');
    expect(panel.complaints).toEqual([]);
  });
});
