/** The pins for which any drawing would be a guess. */
import type { Output } from '../../sim/trace';
import { certaintyOf, pinDependencies } from '../dependencies';
import { OUTPUTS } from '../pins';
import { inputNameOf } from '../quantities';
import type { Analysis, ModuleState } from '../types';
import type { Resolved } from './rerun';
import type { Assumption, UnknownPin } from './types';

const SETS_UP_PWM = /pwm|^Board_init$/i;

function isWritten({ registers }: ModuleState, ...names: string[]): boolean {
  return names.some((name) => {
    const state = registers.get(name);
    return Boolean(state?.writes[0] ?? state?.runTimeWrites[0]);
  });
}

/** Registers that are still as after reset say nothing while their set-up lies out of sight. */
function whySetupIsUnseen(analysis: Analysis, state: ModuleState): string | undefined {
  const hasActions = isWritten(state, 'AQCTLA', 'AQCTLB', 'AQCSFRC');
  if (hasActions && isWritten(state, 'TBCTL')) return undefined;
  const call = analysis.missingCalls.find(
    ({ name, phase, mayWriteEpwm }) => phase === 'setup' && mayWriteEpwm && SETS_UP_PWM.test(name),
  );
  if (call) return `${call.name}, which may set ${state.name} up, was not found.`;
  const onlyUpdates = !hasActions && !isWritten(state, 'TBCTL') && isWritten(state, 'CMPA', 'CMPB');
  const isPart = !['main', 'statements'].includes(analysis.reading.entryKind);
  return onlyUpdates && isPart ? `The code that sets ${state.name} up was not found.` : undefined;
}

export function findUnknownPins(
  analysis: Analysis,
  resolved: Resolved,
  assumptions: readonly Assumption[],
): UnknownPin[] {
  const assumed = new Set(assumptions.map(inputNameOf));
  const whyOpen = (state: ModuleState, output: Output): string | undefined =>
    certaintyOf(pinDependencies(resolved, state, output))
      .unknown.map(({ module, register, bits }) => ({
        name: inputNameOf({ module, register: register.name }),
        from: bits.unknowns.join(', ') || 'an unknown value',
      }))
      .filter(({ name }) => !assumed.has(name))
      .map(({ name, from }) => `${name} comes from ${from}.`)[0];
  return resolved.modules.flatMap((state) =>
    OUTPUTS.flatMap((output) => {
      const reason = whySetupIsUnseen(analysis, state) ?? whyOpen(state, output);
      return reason ? [{ module: state.module, output, reason }] : [];
    }),
  );
}
