import { findLegs } from '../legs';
import { MAX_SWEEP_SIMULATIONS } from '../limits';
import { inputNameOf } from '../quantities';
import type { Analysis } from '../types';
import { withLateSetup } from '../waveform/late-setup';
import type { Progress } from '../waveform/types';
import { answerOf } from './answer';
import { findStretches, sampleAt, type Sample, type Stretch } from './boundaries';
import { hazardsIn, type Occurrence } from './hazards';
import { Rig, type Trial } from './rig';
import { stepsBetween } from './steps';
import type { Hazard, SweepResult, SweepTarget } from './types';

/** Each pair of these is tried, so more of them would pass the limit on simulations anyway. */
const MOST_BOUNDARY_VALUES = 150;

/** The ends of each stretch, and the middle of the range. */
function boundarySamples(rig: Rig, stretches: readonly Stretch[]): Sample[] {
  const samples = new Set(stretches.flatMap(({ first, last }) => [first, last]));
  const middle = (rig.target.minimum + rig.target.maximum) >> 1;
  if (![...samples].some(({ value }) => value === middle)) samples.add(sampleAt(rig, middle));
  return [...samples];
}

function whyUnknown(rig: Rig): string | undefined {
  const [pin] = rig.unknownPins;
  if (pin) return pin.reason;
  return rig.periodCycles === 0 ? 'Its counter does not run.' : undefined;
}

function sweepOne(analysis: Analysis, target: SweepTarget, progress: Progress): SweepResult {
  const rig = new Rig(analysis, target);
  const reason = whyUnknown(rig);
  if (reason) {
    const summary = `${inputNameOf(target)} cannot be judged. ${reason}`;
    return { target, verdict: 'unknown', summary, covered: [], counterExamples: [] };
  }
  const mustStop = (): boolean =>
    rig.simulations >= MAX_SWEEP_SIMULATIONS || progress.cancelled?.() === true;
  const found = new Map<Hazard, { trial: Trial; occurrence: Occurrence }>();
  const note = (trial: Trial, occurrences: readonly Occurrence[]): void => {
    for (const occurrence of occurrences) {
      if (!found.has(occurrence.hazard)) found.set(occurrence.hazard, { trial, occurrence });
    }
  };
  const stretches = findStretches(rig, mustStop);
  const all = boundarySamples(rig, stretches);
  for (const { value, hazards } of all) note({ from: value }, hazards);

  const samples = all.slice(0, MOST_BOUNDARY_VALUES);
  const trials = stepsBetween(rig, samples);
  let steps = 0;
  for (const { ends, ...trial } of trials) {
    if (mustStop()) break;
    note(
      trial,
      hazardsIn(
        rig,
        rig.run(trial),
        ends.map(({ trace }) => trace),
      ),
    );
    progress.report?.(++steps / trials.length);
  }
  const complete = !mustStop() && samples.length === all.length;
  return answerOf({ rig, stretches, found, values: samples.length, steps, complete });
}

/** What a sweep judges: the modules as they run, also where only the endless loop sets them up. */
function whenRunning(analysis: Analysis): Analysis {
  const resolved = withLateSetup(analysis);
  return { ...analysis, ...resolved, legs: findLegs(resolved.modules, analysis.comments) };
}

/** Checks each register over its range, and the steps between its values, one register at a time. */
export function sweep(
  analysis: Analysis,
  targets: readonly SweepTarget[],
  { report, cancelled }: Progress = {},
): SweepResult[] {
  const running = whenRunning(analysis);
  return targets.map((target, index) =>
    sweepOne(running, target, {
      cancelled,
      report: (fraction) => report?.((index + fraction) / targets.length),
    }),
  );
}
