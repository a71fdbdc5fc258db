/** Plays a plan for one scenario, without what the user has dropped and with what they have changed. */
import type { Repair } from '../interpreter/guide';
import type { Firmware } from '../firmware/firmware';
import { inputNameOf, parseRegisterInput, quantityOf } from '../analysis/quantities';
import { groupBy } from '../util/group-by';
import type { Scenario } from '../analysis/scenario';
import type { Analysis } from '../analysis/types';
import type { Resolved } from '../cosim/rerun';
import { assess } from './assess';
import { itemOfRepairs, nameOfRepair, type Item } from './describe';
import { DryRun, type Move, type Situation } from './search/dry-run';
import type { Entry } from './search/entries';
import type { StartPlan } from './search/plan';
import { POWER_UP } from './search/search';
import { Steering } from './search/steering';

export const NO_FAULT = 'no-fault';
const MAIN_LOOP = 'main-loop';
const ISRS = 'interrupts';

export interface Replay {
  /** The registers at cycle 0. */
  readonly state: Resolved;
  /** Run-time code has run before cycle 0. */
  readonly isUnderWay: boolean;
  /** What the code comes to by itself, from that state. */
  readonly outlook: Situation;
  readonly steering: Steering;
  readonly items: readonly Item[];
}

export interface ReplayParts {
  readonly analysis: Analysis;
  readonly plan: StartPlan;
  readonly scenario: Scenario;
  /** At the end of its set-up. It is left at cycle 0. */
  readonly firmware: Firmware;
  readonly setUp: Resolved;
  /** The ISRs run in the timed run too, so they need not have run before it. */
  readonly hasTimedIsrs: boolean;
}

function repairItems({ analysis, plan }: ReplayParts): Item[] {
  const listed = plan.repairs.filter(({ callee }) => !callee || !plan.calledAnyway.has(callee));
  const groups = groupBy(listed, (repair) => nameOfRepair(analysis.project, repair));
  return [...groups].flatMap(([name, [first, ...rest]]) => {
    return first ? itemOfRepairs(name, [first, ...rest], plan.reachable.isCounter(name)) : [];
  });
}

function callItem({ name, span }: Entry): Item {
  const reason = `The pins switch only after ${name} has run, and no simulated event leads to it.`;
  return { name, kind: 'call', text: `${name} has run`, reason, span };
}

/** Plays the moves, and gives the functions that ran only because a move went there. */
function play(run: DryRun, moves: readonly Move[], dropped: readonly string[]): Entry[] {
  const called = new Map<string, Entry>();
  for (const move of moves) {
    const entry = move.kind === 'reach' ? move.goal.entry : undefined;
    const isPeriodic = run.situation.interrupts.periodic.some(({ name }) => name === entry?.name);
    const isEvent = entry && entry.kind !== 'loop' && !isPeriodic;
    if (isEvent) called.set(entry.name, entry);
    if (!isEvent || !dropped.includes(entry.name)) run.play([move]);
  }
  return [...called.values()];
}

/** `free` names the compares that have no known value anyway. They get a middle duty in either case. */
function fingerprint(situation: Situation, free: readonly string[]): string {
  const { state, open, modulated, interrupts } = situation;
  const values = state.modules.flatMap(({ module, registers }) =>
    [...registers].map(([register, { bits }]) =>
      free.includes(inputNameOf({ module, register })) ? 'free' : bits.value,
    ),
  );
  const movable = new Set([...free, ...open, ...modulated]);
  const { switching } =
    free.length > 0
      ? assess(state, (name) => movable.has(inputNameOf(name)))
      : situation.assessment;
  const isrs = interrupts.periodic.map(({ name }) => name);
  return [values, [...new Set([...open, ...free])].sort(), isrs, switching.length].join();
}

function isCompare(name: string): boolean {
  return quantityOf(parseRegisterInput(name)?.register ?? '') === 'compare';
}

/** With no move to make, the code need only have run before cycle 0 if a timed run would miss something. */
function itemOfRounds(run: DryRun, outlook: Situation, hasTimedIsrs: boolean): Item | undefined {
  const [loop] = run.loops;
  const byIsrs = !loop ? outlook : run.attempt(() => ((run.loops = []), run.play([POWER_UP])));
  const free = [...outlook.open].filter(isCompare);
  if (loop && fingerprint(byIsrs, free) !== fingerprint(outlook, free)) {
    const reason = 'It changes the registers, and nothing in the code says when.';
    return {
      name: MAIN_LOOP,
      kind: 'call',
      text: 'the main loop has run',
      reason,
      span: loop.span,
    };
  }
  const [isr] = outlook.interrupts.periodic;
  const count = ({ assessment }: Situation): number => assessment.switching.length;
  const setsPeriod = outlook.state.modules.some(({ module, registers }) => {
    const before = run.situation.state.modules
      .find((it) => it.module === module)
      ?.registers.get('TBPRD');
    return before?.bits.unknowns.length && registers.get('TBPRD')?.bits.unknowns.length === 0;
  });
  if (!isr || !(setsPeriod || (!hasTimedIsrs && count(outlook) > count(run.situation))))
    return undefined;
  const reason = 'They start the pins, and this run has no timing for them.';
  return { name: ISRS, kind: 'call', text: 'the ISRs have run', reason, span: isr.span };
}

export function replay(parts: ReplayParts): Replay {
  const { analysis, plan, scenario, firmware, setUp } = parts;
  const { dropped = [], inputs = {} } = scenario;
  const steering = new Steering(firmware, dropped.includes(NO_FAULT) ? undefined : plan.faults);
  const nameOf = (repair: Repair): string => nameOfRepair(analysis.project, repair);
  const planned = new Set(plan.repairs.map(nameOf));
  steering.permission = (repair) => {
    const name = nameOf(repair);
    if (!planned.has(name) || dropped.includes(name)) return undefined;
    return repair.variable === undefined ? repair.value : (inputs[name] ?? repair.value);
  };
  const run = new DryRun({ firmware, analysis, setUp, reachable: plan.reachable, steering });
  const started = (items: readonly Item[]): Replay => {
    const outlook = run.situation;
    return { state: outlook.state, isUnderWay: true, outlook, steering, items };
  };
  if (plan.moves.length > 1) {
    const calls = play(run, plan.moves, dropped);
    return started([...repairItems(parts), ...calls.map(callItem)]);
  }
  const unaided = dropped.includes(NO_FAULT) ? undefined : plan.unaided;
  const outlook =
    unaided?.setUp === setUp ? unaided.situation : run.attempt(() => run.play([POWER_UP]));
  const item = itemOfRounds(run, outlook, parts.hasTimedIsrs);
  if (!item || dropped.includes(item.name)) {
    return { state: setUp, isUnderWay: false, outlook, steering, items: item ? [item] : [] };
  }
  run.play([POWER_UP]);
  return started([item]);
}
