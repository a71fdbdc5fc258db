import { describe, expect, it } from 'vitest';
import { stepOutlines } from '../../webview/lanes/step-line';
import { Viewport } from '../../webview/scope/viewport';

const LENGTH = 100_000;

/** One value for each cycle, on 100 pixels, with one pixel for each count. */
function outlines(valueAt: (cycle: number) => number) {
  const cycles = Float64Array.from({ length: LENGTH }, (_, index) => index);
  const steps = { cycles, values: Uint16Array.from(cycles, valueAt) };
  const viewport = new Viewport({ start: 0, end: LENGTH - 2 }, 100);
  const { line, band } = stepOutlines(steps, viewport, (count) => 100 - count);
  const boxes = [...band.matchAll(/ ([\d.]+)H[\d.]+V([\d.]+)/g)];
  return { line, spans: boxes.map(([, top, bottom]) => `${top} to ${bottom}`) };
}

describe('the line of a compare that changes faster than the pixels', () => {
  it('is one even band for a fast swing', () => {
    const { spans } = outlines((cycle) => 20 + (cycle % 61));
    expect(new Set(spans)).toEqual(new Set(['20 to 80']));
  });

  it('stays a line for a slow ramp', () => {
    const { line, spans } = outlines((cycle) => cycle / 1000);
    expect(spans).toEqual([]);
    expect(line).toMatch(/^M0 100L.*L50 50L.* 1(\.5)?(H[\d.]+)?$/);
  });

  it('shows one stray value', () => {
    expect(outlines((cycle) => (cycle === 54_321 ? 90 : 50)).line).toContain('L54 50L54 10L55 50');
  });
});
