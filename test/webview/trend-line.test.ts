import { describe, expect, it } from 'vitest';
import { Viewport } from '../../webview/scope/viewport';
import { drawSeries } from '../../webview/views/trend-line';

/** One value for each cycle, with 100 pixels from 0 to 1. */
function outlines(values: number[], width: number) {
  const series = {
    name: 'EPWM1A',
    cycles: Float64Array.from(values.keys()),
    values: Float64Array.from(values),
    end: values.length,
    minimum: 0,
    maximum: 1,
  };
  const run = new Viewport({ start: 0, end: series.end }, width);
  const shapes = drawSeries(series, run, (value) => 100 - 100 * value, 'line');
  return Object.fromEntries(shapes.map(({ attributes }) => [attributes.class, attributes.d]));
}

describe('a line of the trend', () => {
  it('holds each value for its period, to the end of the last', () => {
    expect(outlines([0.5, 0], 20)).toEqual({ line: 'M0 50H10L10 100H20' });
  });

  it('keeps a glitch of one period among many in a pixel', () => {
    expect(outlines([0.5, 0.5, 1, 0.5, 0.5], 1)).toEqual({ line: 'M0 50L0 0' });
  });

  it('is a band where it swings faster than the pixels', () => {
    expect(outlines([0, 1, 0, 1, 0, 1], 1)).toEqual({ 'line restless': 'M0 0H1V100H0Z' });
  });

  it('has a gap where there is no value', () => {
    expect(outlines([1, NaN, 1], 30)).toEqual({ line: 'M0 0H10M20 0H30' });
  });
});
