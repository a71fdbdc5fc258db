/** The actions of a module, and their way through the dead band to the pins. */
import { pinDependencies, type Dependency } from '../../analysis/dependencies';
import { OUTPUTS } from '../../analysis/pins';
import { quantityOf } from '../../analysis/quantities';
import type { Analysis, RegisterWrite } from '../../analysis/types';
import { memo } from '../../util/memo';
import { measurePin, type PinMeasurement } from '../../sim/measure';
import { QUALIFIERS, type Qualifier } from '../../sim/epwm/submodules/outputs/action-priority';
import { ACTIONS, type Action, type Output } from '../../sim/trace';
import { viewOf, type SetupView } from './setup-view';

export type Delay = 'DBRED' | 'DBFED';
export const DELAYS: readonly Delay[] = ['DBRED', 'DBFED'];

export interface Route {
  /** The action-qualifier output that drives the pin. */
  readonly source: Output;
  readonly delay?: Delay;
  readonly inverted: boolean;
}

/** Type 5's minimum dead band and tables come after the dead band, and can change what it gives. */
export function usesOutputLogic(view: SetupView): boolean {
  return OUTPUTS.some(
    (pin) =>
      !view.isOff(`MINDBCFG.ENABLE${pin}`) ||
      (view.isWritten(`LUTCTL${pin}`) && view.value(`LUTCTL${pin}.BYPASS`) !== 1),
  );
}

/** The polarity may change while the rest of the route holds. */
type Path = Omit<Route, 'inverted'>;

function findPath(view: SetupView, pin: Output): Path | undefined {
  if (!['DBCTL.DEDB_MODE', 'HRCNFG.SELOUTB', 'HRCNFG.SWAPAB'].every((path) => view.isOff(path))) {
    return undefined;
  }
  if (usesOutputLogic(view)) return undefined;
  const swap = view.value('DBCTL.OUTSWAP');
  const outMode = view.whileRunning('DBCTL.OUT_MODE');
  if (swap === undefined || outMode === undefined) return undefined;
  // OUT_MODE and OUTSWAP have path A in the high bit; IN_MODE and POLSEL have it in the low one.
  const isPathA = pin === 'A' ? (swap & 2) === 0 : (swap & 1) !== 0;
  if ((outMode & (isPathA ? 2 : 1)) === 0) return { source: isPathA ? 'A' : 'B' };
  const inMode = view.whileRunning('DBCTL.IN_MODE');
  if (inMode === undefined) return undefined;
  return { source: inMode & (isPathA ? 1 : 2) ? 'B' : 'A', delay: isPathA ? 'DBRED' : 'DBFED' };
}

const pathsOf = memo((view: SetupView) => ({ A: findPath(view, 'A'), B: findPath(view, 'B') }));

function findRoute(view: SetupView, pin: Output): Route | undefined {
  const path = pathsOf(view)[pin];
  if (!path?.delay) return path && { ...path, inverted: false };
  const polarity = view.whileRunning('DBCTL.POLSEL');
  if (polarity === undefined) return undefined;
  return { ...path, inverted: (polarity & (path.delay === 'DBRED' ? 1 : 2)) !== 0 };
}

const routesOf = memo((view: SetupView) => ({ A: findRoute(view, 'A'), B: findRoute(view, 'B') }));

/** Absent where the switches are unknown, may change, or put both delays in a row. */
export function routeOf(view: SetupView, pin: Output): Route | undefined {
  return routesOf(view)[pin];
}

/** The pins that an action-qualifier output drives. */
export function pinsOf(view: SetupView, source: Output): Output[] {
  return OUTPUTS.filter((pin) => (pathsOf(view)[pin]?.source ?? pin) === source);
}

/** SYSCLK cycles in one count of DBRED or DBFED. */
export function delayCountCycles(view: SetupView): number | undefined {
  const { tickCycles } = view;
  if (view.isOff('DBCTL.HALFCYCLE')) return tickCycles;
  return tickCycles && view.whileRunning('DBCTL.HALFCYCLE') === 1 ? tickCycles / 2 : undefined;
}

export interface SetAction {
  readonly source: Output;
  readonly event: Qualifier;
  /** "AQCTLA.CAU" */
  readonly path: string;
  readonly action: Action;
  readonly write: RegisterWrite;
}

function actionFields(source: Output): { register: string; event: Qualifier; path: string }[] {
  return QUALIFIERS.map((event) => {
    const register = `AQCTL${source}${event.extended ? '2' : ''}`;
    return { register, event, path: `${register}.${event.field}` };
  });
}

const ACTION_FIELDS = { A: actionFields('A'), B: actionFields('B') };

function findActions(view: SetupView, source: Output): SetAction[] {
  const actions: SetAction[] = [];
  for (const { register, event, path } of ACTION_FIELDS[source]) {
    if (!view.isWritten(register)) continue;
    const action = ACTIONS[view.afterInit(path) ?? 0] ?? 'none';
    const write = view.write(path);
    if (write && action !== 'none') actions.push({ source, event, path, action, write });
  }
  return actions;
}

const allActionsOf = memo((view: SetupView) =>
  OUTPUTS.filter((output) => pinsOf(view, output).length > 0)
    .flatMap((output) => findActions(view, output))
    .sort((left, right) => left.write.order - right.write.order),
);

/** The actions that set-up leaves and that reach a pin, in the order of their writes. */
export function actionsOf(view: SetupView, source?: Output): readonly SetAction[] {
  const all = allActionsOf(view);
  return source ? all.filter((action) => action.source === source) : all;
}

export function hasFixedActions(view: SetupView, source: Output): boolean {
  return ACTION_FIELDS[source].every(
    ({ register, path }) => !view.isWritten(register) || view.whileRunning(path) !== undefined,
  );
}

/** Other code often changes counts, so a count must be `constant`. */
export function isFixed(analysis: Analysis, { module, register }: Dependency): boolean {
  const view = viewOf(analysis, module);
  if (quantityOf(register.name)) return view?.constant(register.name) !== undefined;
  if (!view?.isWritten(register.name)) return true;
  return register.fields.every(
    ({ name, access }) =>
      access !== 'read-write' || view.whileRunning(`${register.name}.${name}`) !== undefined,
  );
}

/** The registers that the pin depends on, and that are unknown or may change. */
export function varyingDependencies({ analysis, state }: SetupView, pin: Output): Dependency[] {
  return pinDependencies(analysis, state, pin).filter((it) => !isFixed(analysis, it));
}

/** What the action qualifier puts out, ahead of the dead band and of any trip. */
export function measureSource(view: SetupView, source: Output): PinMeasurement | undefined {
  const { steady } = view;
  if (!steady?.measurement.counter) return undefined;
  const stages = steady.moduleTrace[source];
  if (stages.envelope === stages.actionQualifier) return steady.measurement[source];
  return measurePin(steady.trace, { ...stages, envelope: stages.actionQualifier });
}

/** A pin that is seen to switch needs no closer look by the rules about stuck outputs. */
export function isSwitching(view: SetupView, pin: Output): boolean {
  return view.steady?.measurement[pin].frequencyHz !== undefined;
}

/** The pins that some action drives. */
export function drivenPins(view: SetupView): Output[] {
  return OUTPUTS.filter((pin) =>
    actionsOf(view).some(({ source }) => pinsOf(view, source).includes(pin)),
  );
}
