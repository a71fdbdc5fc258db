/** The actions of a module, and their way through the dead band to the pins. */
import { pinDependencies, type Dependency } from '../../analysis/dependencies';
import { OUTPUTS } from '../../analysis/pins';
import { quantityOf } from '../../analysis/quantities';
import type { Analysis, RegisterWrite } from '../../analysis/types';
import { QUALIFIERS, type Qualifier } from '../../sim/submodules/action-priority';
import { ACTIONS, type Action, type Output } from '../../sim/trace';
import { tickCyclesOf } from './counter';
import { viewOf, type ModuleView } from './module-view';

export type Delay = 'DBRED' | 'DBFED';
export const DELAYS: readonly Delay[] = ['DBRED', 'DBFED'];

export interface Route {
  /** The action-qualifier output that drives the pin. */
  readonly source: Output;
  readonly delay?: Delay;
  readonly inverted: boolean;
}

/** Absent where the switches are unknown, may change, or put both delays in a row. */
export function routeOf(view: ModuleView, pin: Output): Route | undefined {
  if (!['DBCTL.DEDB_MODE', 'HRCNFG.SELOUTB', 'HRCNFG.SWAPAB'].every((path) => view.isOff(path))) {
    return undefined;
  }
  const swap = view.isOff('DBCTL.OUTSWAP') ? 0 : view.settled('DBCTL.OUTSWAP');
  const outMode = view.settled('DBCTL.OUT_MODE');
  if (swap === undefined || outMode === undefined) return undefined;
  // OUT_MODE and OUTSWAP have path A in the high bit; IN_MODE and POLSEL have it in the low one.
  const isPathA = pin === 'A' ? (swap & 2) === 0 : (swap & 1) !== 0;
  if ((outMode & (isPathA ? 2 : 1)) === 0) return { source: isPathA ? 'A' : 'B', inverted: false };
  const inMode = view.settled('DBCTL.IN_MODE');
  const polarity = view.settled('DBCTL.POLSEL');
  if (inMode === undefined || polarity === undefined) return undefined;
  const bit = isPathA ? 1 : 2;
  return {
    source: inMode & bit ? 'B' : 'A',
    delay: isPathA ? 'DBRED' : 'DBFED',
    inverted: (polarity & bit) !== 0,
  };
}

/** The pins that an action-qualifier output drives. */
export function pinsOf(view: ModuleView, source: Output): Output[] {
  return OUTPUTS.filter((pin) => (routeOf(view, pin)?.source ?? pin) === source);
}

/** SYSCLK cycles in one count of DBRED or DBFED. */
export function delayCountCycles(view: ModuleView): number | undefined {
  const tickCycles = tickCyclesOf(view);
  if (view.isOff('DBCTL.HALFCYCLE')) return tickCycles;
  return tickCycles && view.settled('DBCTL.HALFCYCLE') === 1 ? tickCycles / 2 : undefined;
}

export interface SetAction {
  readonly source: Output;
  readonly event: Qualifier;
  /** "AQCTLA.CAU" */
  readonly path: string;
  readonly action: Action;
  readonly write: RegisterWrite;
}

function pathOf(source: Output, { extended, field }: Qualifier): string {
  return `AQCTL${source}${extended ? '2' : ''}.${field}`;
}

function findActions(view: ModuleView, source: Output): SetAction[] {
  return QUALIFIERS.flatMap((event) => {
    const path = pathOf(source, event);
    const action = ACTIONS[view.known(path) ?? 0] ?? 'none';
    const write = view.write(path);
    return write && action !== 'none' ? [{ source, event, path, action, write }] : [];
  });
}

const actions = new WeakMap<ModuleView, readonly SetAction[]>();

/** The actions that set-up leaves and that reach a pin, in the order of their writes. */
export function actionsOf(view: ModuleView, source?: Output): readonly SetAction[] {
  const all =
    actions.get(view) ??
    OUTPUTS.filter((output) => pinsOf(view, output).length > 0)
      .flatMap((output) => findActions(view, output))
      .sort((left, right) => left.write.order - right.write.order);
  actions.set(view, all);
  return source ? all.filter((action) => action.source === source) : all;
}

export function hasSettledActions(view: ModuleView, source: Output): boolean {
  return QUALIFIERS.map((event) => pathOf(source, event)).every(
    (path) => !view.field(path) || view.settled(path) !== undefined,
  );
}

/** Counts are what other code is likely to change, so they must hold for good. */
export function isFirm(analysis: Analysis, { module, register }: Dependency): boolean {
  const view = viewOf(analysis, module);
  if (quantityOf(register.name)) return view?.forGood(register.name) !== undefined;
  return register.fields.every(
    ({ name, access }) =>
      access !== 'read-write' || view?.settled(`${register.name}.${name}`) !== undefined,
  );
}

/** The registers that keep the simulated pin from being the whole truth. */
export function doubtsAbout({ analysis, state }: ModuleView, pin: Output): Dependency[] {
  return pinDependencies(analysis, state, pin).filter((it) => !isFirm(analysis, it));
}
