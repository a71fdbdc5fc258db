/** Decides what counts as the set-up of the open file, which takes trying. */
import { expansionChain, outermost } from '../c/source';
import type { TranslationUnit } from '../c/syntax';
import type { Project } from '../project/types';
import type { Callable } from '../interpreter/machine-api';
import type { Isr, Plan, RegisterWrite } from './types';
import { Firmware, type RunOptions } from './firmware';
import { functionsIn, moduleParameters, rootsOf } from './functions';
import { analyseRunTime } from './run-time';

export interface Run {
  readonly firmware: Firmware;
  /** A copy from before the ISRs and the main loop ran. */
  readonly afterSetUp: Firmware;
  readonly isrs: readonly Isr[];
}

export interface ChosenRun extends Run {
  /** The run from `main`, if there is one: it sets the clock, whichever run is shown. */
  readonly fromMain?: Firmware;
}

function runPlan(project: Project, plan: Plan, options: RunOptions): Run {
  const firmware = new Firmware(project, plan, options);
  const afterSetUp = firmware.copy();
  return { firmware, afterSetUp, isrs: analyseRunTime(firmware) };
}

function looseStatementsOf(project: Project): TranslationUnit | undefined {
  return project.unit.statements.length > 0 ? project.unit : undefined;
}

/** A root that takes its module as a parameter is left out: nothing says which module it means. */
function rootFunctions(project: Project, functions: readonly Callable[]): Callable[] {
  return rootsOf(functions, project.device.value).filter(
    ({ node }) => moduleParameters(node).length === 0,
  );
}

function reachesFile({ machine, recorder, project }: Firmware): boolean {
  const isInFile = ({ assignment }: RegisterWrite): boolean =>
    expansionChain(assignment.span).some(({ file }) => file === project.file);
  return (
    [...machine.entered].some(({ span }) => outermost(span).file === project.file) ||
    recorder.writes.some(isInFile)
  );
}

/** Updates change counts, or start and stop a counter. A set-up chooses actions, or mode and period. */
function setsUp({ recorder }: Firmware): boolean {
  const writes = (name: string): boolean =>
    recorder.writes.some(({ phase, register }) => phase === 'setup' && register.name === name);
  return writes('AQCTLA') || writes('AQCTLB') || (writes('TBCTL') && writes('TBPRD'));
}

function writesModulesOf(firmware: Firmware, other: Firmware): boolean {
  const modules = new Set(other.recorder.writes.map(({ module }) => module));
  return firmware.recorder.writes.some(
    ({ phase, module }) => phase === 'setup' && modules.has(module),
  );
}

/** For a file that only updates: the run that sets its modules up, with the updates added. */
function runWithSetupElsewhere(
  own: Firmware,
  fromMain: Firmware | undefined,
  options: RunOptions,
): Run | undefined {
  const { project } = own;
  const updaters = own.plan.entries;
  const fits = (firmware: Firmware): boolean => setsUp(firmware) && writesModulesOf(firmware, own);
  if (fromMain && fits(fromMain)) return runPlan(project, { ...fromMain.plan, updaters }, options);
  for (const unit of project.epwmUnits()) {
    const entries = rootFunctions(project, functionsIn(unit));
    const run = runPlan(project, { kind: 'roots', entries, updaters }, options);
    if (fits(run.firmware)) return run;
  }
  return undefined;
}

function runOwnCode(project: Project, fromMain: Firmware | undefined, options: RunOptions): Run {
  const loose = looseStatementsOf(project);
  const entries = rootFunctions(project, functionsIn(project.unit, project.file));
  const kind = entries.length > 0 ? 'roots' : loose ? 'statements' : 'none';
  const run = runPlan(project, { kind, loose, entries, updaters: [] }, options);
  const onlyUpdates = !loose && run.firmware.recorder.writes.length > 0 && !setsUp(run.firmware);
  return (onlyUpdates && runWithSetupElsewhere(run.firmware, fromMain, options)) || run;
}

/** `main` may only start an operating system, whose tasks then set the ePWM up. */
function runTasks(fromMain: Firmware, options: RunOptions): Run | undefined {
  const { project, recorder } = fromMain;
  if (recorder.writes.length > 0) return undefined;
  if (!recorder.missingCalls.some(({ mayWriteEpwm }) => mayWriteEpwm)) return undefined;
  const notRun = functionsIn(project.unit, project.file).filter(
    ({ node }) => !fromMain.machine.entered.has(node),
  );
  const entries = rootFunctions(project, notRun);
  const run = runPlan(project, { kind: 'roots', entries, updaters: [] }, options);
  return setsUp(run.firmware) ? run : undefined;
}

export function chooseRun(
  project: Project,
  entryName: string | undefined,
  options: RunOptions,
): ChosenRun {
  const entry = entryName ? project.findFunction(entryName, project.unit) : undefined;
  const main = project.findMain();
  const loose = main?.unit === project.unit ? looseStatementsOf(project) : undefined;
  const mainRun =
    main && runPlan(project, { kind: 'main', loose, entries: [main], updaters: [] }, options);
  const fromMain = mainRun?.firmware;
  if (entry && entry.node !== main?.node) {
    const plan: Plan = { kind: 'chosen', entries: [entry], updaters: [] };
    return { ...runPlan(project, plan, options), fromMain };
  }
  if (mainRun && entry) return { ...mainRun, fromMain };
  if (mainRun && reachesFile(mainRun.firmware)) {
    return { ...(runTasks(mainRun.firmware, options) ?? mainRun), fromMain };
  }
  return { ...runOwnCode(project, fromMain, options), fromMain };
}
