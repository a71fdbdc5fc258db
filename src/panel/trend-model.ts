/** The trend view's charts: one value for each counter period, over the whole run. */
import { OUTPUTS, type Pin, nameOfPin, samePin } from '../analysis/pins';
import { referenceOf } from '../analysis/waveform/summary';
import type { Waveform } from '../analysis/waveform/types';
import { periodStarts } from '../sim/pulses';
import type { ModuleTrace } from '../sim/trace';
import { averaged, oddPulses, trend } from '../sim/trend';
import { MAX_ODD_PULSES } from './limits';
import { type TrendChart, type TrendModel, type TrendSeries, moduleLabel } from './model';

const AVERAGE_POINTS = 400;

function extentOf(values: Float64Array): { minimum: number; maximum: number } {
  let [minimum, maximum] = [Infinity, -Infinity];
  for (const value of values) {
    if (value < minimum) minimum = value;
    if (value > maximum) maximum = value;
  }
  return { minimum, maximum };
}

function chart(title: string, unit: TrendChart['unit'], all: readonly TrendSeries[]): TrendChart[] {
  const series = all.filter(({ values }) => values.some(Number.isFinite));
  if (series.length === 0) return [];
  const extents = series.map(({ values }) => extentOf(values));
  // The first periods differ while the pins and the sync chain settle.
  const settled = series.map(({ values }) => extentOf(values.subarray(2)));
  return [
    {
      title,
      unit,
      minimum: Math.min(...extents.map(({ minimum }) => minimum)),
      maximum: Math.max(...extents.map(({ maximum }) => maximum)),
      varies: settled.some(({ minimum, maximum }) => maximum - minimum > 1e-9),
      series,
    },
  ];
}

/** Each point spans whole counter periods, or the carrier would show as ripple. */
function averageOf(module: ModuleTrace, pin: Pin): TrendSeries {
  const starts = periodStarts(module);
  const stride = Math.max(1, Math.ceil(starts.length / AVERAGE_POINTS));
  const bounds = starts.filter((_, index) => index % stride === 0);
  const cycles = bounds.slice(0, -1);
  const values = cycles.map(
    (from, index) => averaged(module[pin.output].pin, from, bounds[index + 1] ?? from, 1)[0] ?? 0,
  );
  return { name: nameOfPin(pin), module: pin.module, cycles, values };
}

function knownPins({ unknownPins }: Waveform, { module }: ModuleTrace): Pin[] {
  return OUTPUTS.map((output) => ({ module, output })).filter(
    (pin) => !unknownPins.some((other) => samePin(other, pin)),
  );
}

/** A pin that never switches says nothing, and the second pin of a leg only mirrors the first. */
function isWorthCharting({ legs }: Waveform, module: ModuleTrace, pin: Pin): boolean {
  return module[pin.output].pin.cycles.length > 1 && !legs.some((leg) => samePin(leg.second, pin));
}

export function trendModel(waveform: Waveform): TrendModel {
  const { trace } = waveform;
  const perModule = trace.modules.map((module) => {
    const values = trend(trace, module, referenceOf(waveform, module));
    const base = { name: moduleLabel(module.module), module: module.module, cycles: values.cycles };
    const pins = knownPins(waveform, module);
    const charted = pins.filter((pin) => isWorthCharting(waveform, module, pin));
    return {
      duty: charted.map((pin) => ({
        ...base,
        name: nameOfPin(pin),
        values: pin.output === 'A' ? values.dutyA : values.dutyB,
      })),
      average: charted.map((pin) => averageOf(module, pin)),
      period: { ...base, values: values.periods },
      phase: values.phases ? [{ ...base, values: values.phases }] : [],
      odd: pins.flatMap((pin) =>
        oddPulses(trace, module, pin.output).map((pulse) => ({ ...pin, ...pulse })),
      ),
    };
  });
  const odd = perModule.flatMap(({ odd }) => odd).sort((left, right) => left.start - right.start);
  return {
    charts: [
      ...chart(
        'Duty',
        'fraction',
        perModule.flatMap(({ duty }) => duty),
      ),
      ...chart(
        'Averaged output',
        'fraction',
        perModule.flatMap(({ average }) => average),
      ),
      ...chart(
        'Period',
        'cycles',
        perModule.map(({ period }) => period),
      ),
      ...chart(
        'Phase lag',
        'degrees',
        perModule.flatMap(({ phase }) => phase),
      ),
    ],
    oddPulses: odd.slice(0, MAX_ODD_PULSES),
    oddPulseCount: odd.length,
  };
}
