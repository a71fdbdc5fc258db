import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import { Panel, examples } from './panel';

const FILES = ['buck.c', 'dual-inverter.c', 'chopper.c', 'sine-inverter.c'];
const WIDTHS = { narrow: 380, wide: 1100 };
const THEMES = ['light', 'dark', 'high-contrast'] as const;

let panel: Panel;

beforeAll(async () => {
  panel = await Panel.open('buck.c', { files: examples(...FILES) });
});

afterAll(() => panel?.vscode.close());

/** Runs in the page. Names each label that runs into another, or out of its drawing. */
function labelFaults(main: Element): string[] {
  // A line of text is taller than its letters, and each label has some room at its sides.
  const [slackX, slackY] = [1, 3];
  const labels = [...main.querySelectorAll('text, .title, .gutter .detail, .unit, .tab')]
    .filter(({ textContent }) => textContent)
    .map((label) => ({ label, text: label.textContent, box: label.getBoundingClientRect() }));
  return labels.flatMap(({ label, text, box }, index) => {
    const frame = (label.closest('.row, .ruler') ?? main).getBoundingClientRect();
    const isCut =
      box.left < frame.left - slackX ||
      box.right > frame.right + slackX ||
      box.top < frame.top - slackY ||
      box.bottom > frame.bottom + slackY;
    const met = labels
      .slice(0, index)
      .filter((other) => other.label.closest('.scope') === label.closest('.scope'))
      .filter(
        ({ box: other }) =>
          Math.min(box.right, other.right) - Math.max(box.left, other.left) > slackX &&
          Math.min(box.bottom, other.bottom) - Math.max(box.top, other.top) > slackY,
      );
    return [...(isCut ? [`${text} is cut`] : []), ...met.map((it) => `${text} meets ${it.text}`)];
  });
}

describe.each(THEMES)('in the %s theme', (theme) => {
  beforeAll(async () => {
    await panel.vscode.setTheme(theme);
    await panel.find(`body[data-vscode-theme-kind="vscode-${theme}"]`).waitFor();
  });

  it.each(Object.entries(WIDTHS))('a %s panel has room for each label', async (size, width) => {
    await panel.resize(width);
    for (const file of FILES) {
      await panel.follow(file);
      await panel.lane('EPWM1A').locator('.signal').waitFor();
      await panel.nextFrames();
      await panel.vscode.screenshot(`${file.replace('.c', '')}-${theme}-${size}`);
      await expect
        .poll(() => panel.find('main').evaluate(labelFaults), { message: file })
        .toEqual([]);
    }
  });
});
