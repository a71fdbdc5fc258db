import { firstOfEachLimit, type Skipped } from '../c/source';
import { constantsFor } from '../chip/constants';
import { detectClock } from '../project/detect/clock';
import type { ClockEvidence, FileSystem, Project } from '../project/types';
import { Workspace } from '../project/workspace';
import { InternalErrors } from './internal-errors';
import { chooseRun } from '../firmware/choose-run';
import type { Firmware } from '../firmware/firmware';
import { functionsIn } from '../firmware/functions';
import { analyseUncalled } from '../firmware/run-time';
import { modulesWithFixedLoads } from './fixed-loads';
import { findLegs } from './legs';
import { moduleStates } from './module-states';
import { findNotSimulated } from './gaps/not-simulated';
import { commentsOf, coverageOf, isWholeProgram, lexedOf, skippedBy, sourcesOf } from './coverage';
import { clocksLeftOff } from './path/clocks';
import { SystemSettings } from './path/system-settings';
import { simulatorSetup } from './simulator-setup';
import { steadyModules } from './steady-state';
import type { Analysis, AnalysisOptions, FunctionInfo, Isr } from './types';
import { findUnreachedWrites } from './gaps/unreached-writes';

/** Takes what was written even under a condition: PLL code first tests bits that cannot be known. */
function clockEvidence({ recorder }: Firmware): ClockEvidence {
  const writes = recorder.systemWrites.filter(
    ({ phase, dropped, field }) => phase === 'setup' && !dropped && field.role === 'clockTree',
  );
  const calls = [...recorder.setupCalls.values()];
  return {
    field: (registerName, fieldName) =>
      writes
        .filter(({ register, field }) => register.name === registerName && field.name === fieldName)
        .at(-1)?.value,
    lastCall: (name) => calls.filter((call) => call.name === name).at(-1)?.arguments,
    placesOf: (names) => [
      ...new Map(writes.map(({ field, assignment }) => [field, assignment.span])).values(),
      ...names.flatMap((name) => calls.filter((call) => call.name === name).at(-1)?.span ?? []),
    ],
  };
}

function constantsOf({ unit, device }: Project): Map<string, number> {
  return new Map(
    constantsFor(device.value.epwmType).map(({ name, value }) => [
      name,
      unit.constantValue(name) ?? value,
    ]),
  );
}

function functionsOf(project: Project, isrs: readonly Isr[]): FunctionInfo[] {
  return functionsIn(project.unit, project.file).map(({ node }) => ({
    name: node.name,
    span: node.span,
    nameSpan: node.nameSpan,
    isIsr: node.interrupt || isrs.some(({ name }) => name === node.name),
  }));
}

function hasRunTimeCode({ loops, plan }: Firmware, isrs: readonly Isr[]): boolean {
  const hasLoop = [...loops.values()].some(({ isEmpty, isScheduler }) => !isEmpty || isScheduler);
  return hasLoop || isrs.length > 0 || plan.entries.length + plan.updaters.length > 1;
}

function tellLimits(skipped: readonly Skipped[], { onLimits }: AnalysisOptions): void {
  const limits = firstOfEachLimit(skipped);
  if (limits.length > 0) onLimits?.(limits);
}

function analyseProject(
  project: Project,
  options: AnalysisOptions,
  errors: InternalErrors,
): Analysis {
  const { cancelled, entry } = options;
  tellLimits(project.skipped, options);
  const { firmware, afterSetUp, isrs, fromMain } = chooseRun(project, entry, { cancelled });
  tellLimits(skippedBy(firmware), options);
  const modules = moduleStates(firmware);
  const notAnalysed = errors.attempt('running the functions that nothing calls', () =>
    analyseUncalled(firmware),
  );

  const { recorder, machine } = firmware;
  const system = new SystemSettings(
    firmware,
    notAnalysed?.length === 0 && isWholeProgram(firmware),
  );
  const leftOff = clocksLeftOff(
    system,
    modules.map(({ module }) => module),
  );
  const { writes, missingCalls } = recorder;
  const unreachedWrites =
    errors.attempt('looking for writes that never run', () =>
      findUnreachedWrites(project, recorder.reached),
    ) ?? [];
  const isWhole = skippedBy(firmware).length === 0;
  const fixedLoads = isWhole
    ? modulesWithFixedLoads({ modules, writes, missingCalls, unreachedWrites })
    : [];
  const setup = { ...simulatorSetup(firmware, modules, leftOff), fixedLoads };
  const sysclkHz = detectClock(project, clockEvidence(fromMain ?? firmware), options);
  const comments = commentsOf(project, recorder.writes);
  const steady = errors.attempt('simulating the set-up', () =>
    steadyModules({ modules, setup }, sysclkHz.value),
  );
  return {
    file: project.file,
    device: project.device,
    unsupportedDevice: project.unsupportedDevice,
    sysclkHz,
    configuration: project.configuration,
    unreachedWrites,
    reading: coverageOf(firmware, entry, [...errors.skipped, ...(notAnalysed ?? [])]),
    project,
    plan: firmware.plan,
    afterSetUp,
    script: project.script,
    sources: sourcesOf(project),
    lexed: lexedOf(project),
    comments,
    functions: functionsOf(project, isrs),
    constants: constantsOf(project),
    writes,
    systemWrites: recorder.systemWrites,
    system,
    clocksLeftOff: leftOff,
    unknownMembers: recorder.unknownMembers,
    missingCalls,
    handlers: isrs,
    hasRunTimeCode: hasRunTimeCode(firmware, isrs),
    modules,
    unknowns: machine.unknowns,
    setup,
    steady: steady ?? [],
    legs: findLegs(modules, { comments, system }),
    notSimulated: findNotSimulated(modules, setup),
  };
}

/** A project with nothing in it, whose analysis can still carry a message. */
function emptyProject(file: string): Project {
  const nothing = (): undefined => undefined;
  const noDisk: FileSystem = {
    readFile: nothing,
    readDirectory: nothing,
    realPath: nothing,
    sizeOf: nothing,
  };
  const workspace = new Workspace(noDisk);
  workspace.setText(file, '');
  return workspace.open(file, {});
}

/** Reads, runs and simulates one version of a file. It never throws. */
export function analyse(workspace: Workspace, file: string, options: AnalysisOptions): Analysis {
  const errors = new InternalErrors();
  const whole = (): Analysis => analyseProject(workspace.open(file, options), options, errors);
  return (
    errors.attempt('reading the code', whole) ?? analyseProject(emptyProject(file), {}, errors)
  );
}
