import { readFileSync } from 'node:fs';
import path from 'node:path';
import axe from 'axe-core';
import type { Locator } from 'playwright-core';
import { expect } from 'vitest';
import { ROOT } from '../../../scripts/lib/script';
import { Workbench, type WorkbenchOptions } from '../harness/workbench';

/** Hints and lenses arrive late, and would move the text under the mouse. */
const SETTINGS = { 'editor.inlayHints.enabled': 'off', 'editor.codeLens': false };

/** Some of the examples, as files for a workspace. */
export function examples(...names: string[]) {
  return Object.fromEntries(
    names.map((name) => [name, readFileSync(path.join(ROOT, 'examples', name), 'utf8')]),
  );
}

/** Drives the waveform panel of a real VS Code. */
export class Panel {
  /** Content security policy violations, and the page's own uncaught errors. */
  readonly complaints: string[] = [];

  constructor(readonly vscode: Workbench) {
    vscode.page.on('console', (message) => {
      const fromPanel = /webview\.(js|css)|\/(fake|index)\.html/.test(message.location().url);
      if (fromPanel && /Content.Security.Policy/i.test(message.text())) {
        this.complaints.push(message.text());
      }
    });
    vscode.page.on('pageerror', ({ stack = '' }) => {
      if (stack.includes('webview.js')) this.complaints.push(stack);
    });
  }

  /** Starts VS Code with the panel beside `file`. */
  static async open(file: string, options: WorkbenchOptions = {}) {
    const vscode = await Workbench.open({ settings: SETTINGS, ...options });
    const panel = new Panel(vscode);
    try {
      await vscode.openFile(file);
      await vscode.runCommand('View: Toggle Primary Side Bar Visibility');
      await vscode.runCommand('ePWM: Show Waveform');
      await panel.showing(file);
      return panel;
    } catch (error) {
      await vscode.close();
      throw error;
    }
  }

  async follow(file: string) {
    await this.vscode.openFile(file);
    await this.showing(file);
  }

  /** Waits until the panel has finished its run of the file. */
  async showing(file: string) {
    await this.find(`main[aria-label="Waveform of ${file}"][aria-busy="false"]`).waitFor();
    await this.nextFrames();
  }

  find(selector: string) {
    return this.vscode.webview.locator(selector);
  }

  button(name: string | RegExp) {
    return this.vscode.webview.getByRole('button', { name, exact: true });
  }

  slider(name: string) {
    return this.vscode.webview.getByRole('slider', { name, exact: true });
  }

  lane(name: string) {
    return this.find(`[data-lane="${name}"]`);
  }

  /** Asserts on the text of something, once it comes to pass. */
  expectText(target: string | Locator) {
    const locator = typeof target === 'string' ? this.find(target) : target;
    return expect.poll(async () => (await locator.allTextContents()).join(' | '));
  }

  expectDuty(pin: string) {
    return this.expectText(this.lane(pin).locator('.detail'));
  }

  expectAxis() {
    return this.expectText('.ruler .tick-label');
  }

  async openTab(title: string) {
    const tab = this.find('.tabs').getByRole('button', { name: title });
    if ((await tab.getAttribute('aria-expanded')) !== 'true') await tab.click();
    await this.find(`.drawer-body[aria-label="${title}"]`).waitFor();
    await this.nextFrames();
  }

  async choose(dropdown: string, option: string) {
    await this.vscode.webview.getByRole('combobox', { name: dropdown }).click();
    await this.vscode.webview.getByRole('option', { name: option, exact: true }).click();
  }

  async type(field: string, text: string) {
    const input = this.vscode.webview.getByRole('textbox', { name: field, exact: true });
    await input.fill(text);
    await input.press('Tab');
  }

  /** The place in the window that is `share` of the way along a lane's plot, low in the lane. */
  async pointIn(lane: string, share: number) {
    const drawing = this.lane(lane).locator('.drawing');
    const box = (await drawing.boundingBox())!;
    const gutter = Number(await drawing.locator('.plot').getAttribute('x'));
    return { x: box.x + gutter + (box.width - gutter) * share, y: box.y + box.height * 0.7 };
  }

  async hover(lane: string, share: number) {
    const { x, y } = await this.pointIn(lane, share);
    await this.vscode.page.mouse.move(x, y, { steps: 2 });
  }

  async click(lane: string, share: number, modifier?: string) {
    await this.hover(lane, share);
    await this.holding(modifier, async () => {
      await this.vscode.page.mouse.down();
      await this.vscode.page.mouse.up();
    });
  }

  /** Presses, moves by `dx` and `dy` pixels, runs `meanwhile`, and releases. */
  async drag(
    from: { x: number; y: number },
    dx: number,
    dy: number,
    meanwhile?: () => Promise<void>,
  ) {
    const { mouse } = this.vscode.page;
    await mouse.move(from.x, from.y);
    await mouse.down();
    await mouse.move(from.x + dx, from.y + dy, { steps: 4 });
    await meanwhile?.();
    await mouse.up();
  }

  async holding(key: string | undefined, action: () => Promise<void>) {
    const { keyboard } = this.vscode.page;
    if (key) await keyboard.down(key);
    await action();
    if (key) await keyboard.up(key);
  }

  /** Lets the page draw, measure itself and draw again. */
  async nextFrames() {
    await this.find('main').evaluate(async () => {
      for (let frame = 0; frame < 3; frame++) await new Promise(requestAnimationFrame);
    });
  }

  /** Drags the border between the editor and the panel. */
  async resize(width: number) {
    const box = (await this.vscode.page.locator('iframe.webview:visible').boundingBox())!;
    // Level with the tabs, where the webview cannot take the mouse.
    await this.drag({ x: box.x - 1, y: box.y - 15 }, box.width - width, 0);
    await expect
      .poll(() => this.find('main').evaluate((main) => main.clientWidth))
      .toBeCloseTo(width, -1);
    await this.nextFrames();
  }

  /** What axe-core finds that is serious or critical. */
  async accessibilityFaults() {
    const frame = (await (await this.find('main').elementHandle())!.ownerFrame())!;
    await frame.evaluate(axe.source);
    const { violations } = (await frame.evaluate('axe.run()')) as axe.AxeResults;
    return violations
      .filter(({ impact }) => impact === 'serious' || impact === 'critical')
      .flatMap(({ id, nodes }) =>
        nodes.map((node) => `${id}: ${node.html} ${node.failureSummary}`),
      );
  }
}

export async function middleOf(locator: Locator) {
  const { x, y, width, height } = (await locator.boundingBox())!;
  return { x: x + width / 2, y: y + height / 2 };
}
