import { constantsFor } from '../chip/constants';
import { detectClock } from '../project/clock';
import type { ClockEvidence, Project } from '../project/types';
import type { Workspace } from '../project/workspace';
import { chooseRun } from './firmware/choose-run';
import type { Firmware } from './firmware/firmware';
import { functionsIn } from './firmware/functions';
import { surveyUncalled } from './firmware/survey';
import { findLegs } from './legs';
import { moduleStates } from './module-states';
import { findNotSimulated } from './not-simulated';
import { commentsOf, readingOf, sourcesOf } from './reading';
import { simulatorSetup } from './simulator-setup';
import { steadyModules } from './steady-state';
import type { Analysis, AnalysisOptions, FunctionInfo, Handler } from './types';
import { findUnreachedWrites } from './unreached-writes';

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

function functionsOf(project: Project, handlers: readonly Handler[]): FunctionInfo[] {
  return functionsIn(project.unit, project.file).map(({ node }) => ({
    name: node.name,
    span: node.span,
    nameSpan: node.nameSpan,
    isHandler: node.interrupt || handlers.some(({ name }) => name === node.name),
  }));
}

/** Reads, runs and simulates one version of a file. */
export function analyse(workspace: Workspace, file: string, options: AnalysisOptions): Analysis {
  const project = workspace.open(file, options);
  const { cancelled, entry } = options;
  const { firmware, handlers, fromMain } = chooseRun(project, entry, { cancelled });
  const modules = moduleStates(firmware);
  surveyUncalled(firmware);

  const { recorder, machine } = firmware;
  const setup = simulatorSetup(firmware, modules);
  const sysclkHz = detectClock(project, clockEvidence(fromMain ?? firmware), options);
  const comments = commentsOf(project, recorder.writes);
  return {
    file: project.file,
    device: project.device,
    unsupportedDevice: project.unsupportedDevice,
    sysclkHz,
    unreachedWrites: findUnreachedWrites(project, recorder.reached),
    reading: readingOf(firmware, entry),
    sources: sourcesOf(project),
    comments,
    functions: functionsOf(project, handlers),
    constants: constantsOf(project),
    writes: recorder.writes,
    systemWrites: recorder.systemWrites,
    unknownMembers: recorder.unknownMembers,
    missingCalls: recorder.missingCalls,
    handlers,
    modules,
    unknowns: machine.unknowns,
    setup,
    steady: steadyModules({ modules, setup }, sysclkHz.value),
    legs: findLegs(modules, comments),
    notSimulated: findNotSimulated(modules),
  };
}
