/** What the search has found for one analysis. Each scenario plays it again, with the user's changes. */
import type { Analysis } from '../../analysis/types';
import type { InputValues, Rerun, Resolved } from '../../cosim/rerun';
import { memo } from '../../util/memo';
import { nameOfRepair } from '../describe';
import { DryRun, type Situation } from './dry-run';
import { FaultPaths } from './fault-paths';
import { findReachable, Reachable } from './reachable';
import { POWER_UP, Search, type SearchResult } from './search';
import { Steering } from './steering';

export interface StartPlan extends Omit<SearchResult, 'situation'> {
  readonly reachable: Reachable;
  readonly faults: FaultPaths;
  /** The functions that run with nothing assumed. */
  readonly calledAnyway: ReadonlySet<string>;
  /** What the code comes to by itself, from the set-up that the search began with. */
  readonly unaided?: { readonly setUp: Resolved; readonly situation: Situation };
}

const NOTHING = new Reachable();
export const NO_PLAN: StartPlan = {
  reachable: NOTHING,
  faults: new FaultPaths(NOTHING),
  calledAnyway: new Set(),
  moves: [POWER_UP],
  repairs: [],
  otherModePins: [],
  isCutShort: false,
};

function makePlan(rerun: Rerun, values: InputValues): StartPlan {
  const { analysis } = rerun;
  const firmware = rerun.start(values);
  const reachable = findReachable(firmware, analysis);
  if (reachable.writes.length === 0) return NO_PLAN;
  const faults = new FaultPaths(reachable);
  const steering = new Steering(firmware, faults);
  const setUp = rerun.resolve(values);
  const run = new DryRun({ firmware, analysis, setUp, reachable, steering });
  const search = new Search(run, (repair) => nameOfRepair(analysis.project, repair), rerun);
  const first = search.trial([POWER_UP]);
  const calledAnyway = new Set(run.called);
  const unaided = { setUp, situation: first.situation };
  return { ...search.from(first), reachable, faults, calledAnyway, unaided };
}

const plansOf = memo<Analysis, Map<string, StartPlan>>(() => new Map());

function shapeOf({ setup }: Resolved): string {
  return setup.writes.map(({ module, register }) => module + register).join();
}

/**
 * The search runs with the `guessed` values of the inputs, so that a slider does not start it anew.
 * The user's `values` count only where they lead the set-up another way.
 */
export function planFor(rerun: Rerun, guessed: InputValues, values: InputValues): StartPlan {
  const { analysis } = rerun;
  if (!analysis.hasRunTimeCode) return NO_PLAN;
  const shape = shapeOf(rerun.resolve(values));
  const known = plansOf(analysis);
  const plan =
    known.get(shape) ??
    makePlan(rerun, shape === shapeOf(rerun.resolve(guessed)) ? guessed : values);
  if (!rerun.cancelled?.()) known.set(shape, plan);
  return plan;
}
