import { describe, expect, it } from 'vitest';
import { axisOf, secondsUnit, tbclkUnit } from '../../webview/scope/axis';
import { Viewport, confine, zoomed } from '../../webview/scope/viewport';

function labels(start: number, end: number, unit = secondsUnit(100e6)) {
  const axis = axisOf(new Viewport({ start, end }, 420), unit);
  return [axis.origin, ...axis.ticks.map(({ label }) => label)];
}

describe('the axis', () => {
  it('has round times', () => {
    expect(labels(0, 2200)).toEqual([undefined, '0', '5 µs', '10 µs', '15 µs', '20 µs']);
  });

  it('counts from an origin where a label would need many digits', () => {
    const expected = ['3 s', '+100 ns', '+110 ns', '+120 ns', '+130 ns', '+140 ns'];
    expect(labels(3e8 + 9.5, 3e8 + 14.5)).toEqual(expected);
  });

  it('counts whole TBCLK periods only', () => {
    expect(labels(40, 48, tbclkUnit(4))).toEqual([undefined, '10', '11', '12']);
  });
});

describe('the view', () => {
  it('zooms around its anchor', () => {
    expect(zoomed({ start: 0, end: 1000 }, 2, 200)).toEqual({ start: 100, end: 600 });
  });

  it('stops zooming at four SYSCLK cycles, without drifting', () => {
    expect(zoomed({ start: 10, end: 14 }, 2, 11)).toEqual({ start: 10, end: 14 });
  });

  it('stays within the run', () => {
    expect(confine({ start: -50, end: 50 }, 1000)).toEqual({ start: 0, end: 100 });
    expect(confine({ start: 950, end: 1050 }, 1000)).toEqual({ start: 900, end: 1000 });
    expect(confine({ start: -500, end: 5000 }, 1000)).toEqual({ start: 0, end: 1000 });
  });
});
