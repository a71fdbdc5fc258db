import assert from 'node:assert/strict';
import { median } from '../timing';
import type { Editor } from './editor';

/** Twelve pins at 20 kHz. */
const EDGES_PER_SECOND = 12 * 2 * 20_000;
/** The run is this much longer than the view, which needs room to move. */
const SLACK = 1.1;
/** Turns of the wheel, in pixels, that zoom in by `SLACK`. */
const ZOOM_DELTA = -24;
const FRAMES = 120;

export interface FrameTimes {
  /** From one frame to the next. It is never less than the display's own period. */
  readonly interval: number;
  /** Of that, the page's script, layout and painting. */
  readonly work: number;
}

/** Sets the run's length, and waits until that run fills the view. */
export async function simulateEdges(editor: Editor, edges: number): Promise<void> {
  const { webview } = editor.workbench;
  const tab = webview.locator('.tabs').getByRole('button', { name: 'Set-up' });
  if ((await tab.getAttribute('aria-expanded')) !== 'true') await tab.click();
  const milliseconds = (1000 * SLACK * edges) / EDGES_PER_SECOND;
  const length = webview.getByRole('textbox', { name: 'Run length', exact: true });
  const fit = webview.getByRole('button', { name: 'Fit the whole run' });
  const labels = webview.locator('.ruler .tick-label');
  await fit.click();
  const before = String(await labels.allTextContents());
  await length.fill(`${milliseconds.toFixed(3)}ms`);
  await length.press('Tab');
  do {
    await editor.panelDrawn();
    await fit.click();
  } while (String(await labels.allTextContents()) === before);
  await tab.click();
}

/** Runs in the page, and turns the wheel once a frame. */
async function pan(
  scope: Element,
  [frames, zoomDelta]: readonly [number, number],
): Promise<(FrameTimes & { moved: boolean })[]> {
  const { x, width } = scope.getBoundingClientRect();
  scope.dispatchEvent(
    new WheelEvent('wheel', { ctrlKey: true, deltaY: zoomDelta, clientX: x + width / 2 }),
  );
  const ruler = scope.querySelector('.ruler');
  const samples = [];
  let lastStart = performance.now();
  for (let frame = 0; frame < frames; frame++) {
    const before = ruler?.innerHTML;
    // Asked for before the page asks for its own, so it is called first.
    const started = new Promise<number>((resolve) => {
      requestAnimationFrame(() => resolve(performance.now()));
    });
    scope.dispatchEvent(new WheelEvent('wheel', { deltaX: frame % 10 < 5 ? 2 : -2 }));
    const start = await started;
    // A task that is posted during a frame runs once that frame is painted.
    await new Promise((resolve) => {
      const { port1, port2 } = new MessageChannel();
      port1.onmessage = resolve;
      port2.postMessage(0);
    });
    const work = performance.now() - start;
    samples.push({ interval: start - lastStart, work, moved: ruler?.innerHTML !== before });
    lastStart = start;
  }
  return samples;
}

export async function panningTimes(editor: Editor, edges: number): Promise<FrameTimes> {
  await simulateEdges(editor, edges);
  const scope = editor.workbench.webview.locator('.scope');
  const samples = await scope.evaluate(pan, [FRAMES, ZOOM_DELTA] as const);
  assert(
    samples.every(({ moved }) => moved),
    'Each frame must move the view.',
  );
  return {
    interval: median(samples.map(({ interval }) => interval)),
    work: median(samples.map(({ work }) => work)),
  };
}
