import { OUTPUTS } from '../../analysis/pins';
import { measurePin } from '../../sim/measure';
import type { Output } from '../../sim/trace';
import { at, type Report, type Rule, type RuleReport } from '../rule';
import { eachModule, type ModuleView } from '../setup/module-view';
import { actionsOf, doubtsAbout, pinsOf } from '../setup/outputs';

const VERBS = ['sets it', 'clears it'];

/** Whether an earlier finding on the module may be the reason. */
function isExplained(view: ModuleView, earlier: readonly RuleReport[]): boolean {
  return earlier.some(
    ({ module, severity, rule }) =>
      module === view.module &&
      (severity === 'error' || severity === 'warning' || rule === 'masked-action'),
  );
}

/** The level at which the actions leave their output. A force or a trip is meant to hold it. */
function stuckLevel(view: ModuleView, source: Output): number | undefined {
  const steady = view.analysis.steady.find(({ module }) => module === view.module);
  if (!steady?.measurement.counter || view.settled(`AQCSFRC.CSF${source}`) !== 0) return undefined;
  const stages = steady.moduleTrace[source];
  return measurePin(steady.trace, { ...stages, envelope: stages.actionQualifier }).stuck;
}

function judge(view: ModuleView, source: Output): Report | undefined {
  const actions = actionsOf(view, source);
  const [first] = actions;
  const [pin] = pinsOf(view, source);
  if (!first || !pin || actions.some(({ event }) => event.extended)) return undefined;
  const level = stuckLevel(view, source);
  if (level === undefined || doubtsAbout(view, pin).length > 0) return undefined;
  const compares = [...new Set(actions.map(({ event }) => event.register))].filter((register) =>
    register.startsWith('CMP'),
  );
  // A compare that set-up does not write waits for code elsewhere, and so may a one-time force.
  const isForced = view.isEverOtherThan(`AQSFRC.OTSF${source}`, 0);
  if (isForced || !compares.every((register) => view.write(register))) return undefined;
  const hasOpposite = actions.some(({ action }) => action === (level ? 'clear' : 'set'));
  const values = compares.map((register) => `${register} at ${view.known(register)}`).join(' and ');
  const reason = hasOpposite
    ? `with ${values}, the action that ${VERBS[level]} never happens`
    : `no action ${VERBS[level]}`;
  return {
    ...at((hasOpposite && view.write(compares[0] ?? '')) || first.write),
    message: `${view.pinName(pin)} never switches: ${reason}.`,
    evidence: actions.map(({ write }) => write),
  };
}

export const outputStuck: Rule = {
  id: 'output-stuck',
  severity: 'info',
  summary: 'An output with actions never switches, and no other rule says why.',
  check: eachModule((view, earlier) =>
    isExplained(view, earlier) ? [] : OUTPUTS.flatMap((source) => judge(view, source) ?? []),
  ),
};
