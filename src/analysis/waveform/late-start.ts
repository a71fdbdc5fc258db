/** Firmware often holds its outputs back at set-up, and lets the endless loop release them. */
import type { Setup, Write } from '../../sim/stimulus';
import { fieldMask } from '../../chip/fields';
import { fieldState, writtenValue } from '../state';
import type { Analysis, ModuleState, RegisterWrite } from '../types';
import type { Resolved } from './rerun';

const FROZEN = 3;

interface Release {
  readonly write: RegisterWrite;
  readonly mask: number;
  readonly what: string;
}

type Accepts = (value: number) => boolean;

function findRelease(
  module: ModuleState,
  [register, name]: readonly [string, string],
  accepts: Accepts,
  what: string,
): Release[] {
  const state = fieldState(module, register, name);
  const write = state?.runTimeWrites.find((candidate) => {
    const value = writtenValue(candidate, state.field);
    return value !== undefined && accepts(value);
  });
  return state && write ? [{ write, mask: fieldMask(state.field), what }] : [];
}

function startsTripped(module: ModuleState): boolean {
  const forced = fieldState(module, 'TZFRC', 'OST');
  const cleared = fieldState(module, 'TZCLR', 'OST')?.write;
  if (!forced?.write || writtenValue(forced.write, forced.field) !== 1) return false;
  return (cleared?.order ?? -1) < forced.write.order;
}

function releasesOf(module: ModuleState): Release[] {
  const releases: Release[] = [];
  if (fieldState(module, 'TBCTL', 'CTRMODE')?.value === FROZEN) {
    const runs: Accepts = (mode) => mode !== FROZEN;
    releases.push(...findRelease(module, ['TBCTL', 'CTRMODE'], runs, 'starts the counter of'));
  }
  if (startsTripped(module)) {
    const clears: Accepts = (bit) => bit === 1;
    releases.push(...findRelease(module, ['TZCLR', 'OST'], clears, 'clears the trip of'));
  }
  return releases;
}

/**
 * The set-up once the code that has no timing has released the outputs, with a note for each step.
 * `timed` names the handlers that run in the loop, and so do their part themselves.
 */
export function withLateStart(
  analysis: Analysis,
  { setup, modules }: Resolved,
  timed: ReadonlySet<string>,
): { setup: Setup; notes: string[] } {
  const releases = modules.flatMap(releasesOf).filter(({ write }) => !timed.has(write.entry));
  const writes = releases.map(({ write, mask }): Write => {
    const { module, register, bits, id } = write;
    return { module, register: register.name, mask, value: bits.value & mask, cause: id };
  });
  const clockStart = analysis.systemWrites.find(
    ({ phase, field, value, entry }) =>
      (phase === 'loop' || phase === 'handler') &&
      !timed.has(entry) &&
      field.role === 'timeBaseClockSync' &&
      value === 1,
  );
  const steps = releases.map(({ write, what }) => `${write.entry} ${what} EPwm${write.module}`);
  if (!setup.clockRunning && clockStart) steps.push(`${clockStart.entry} sets TBCLKSYNC`);
  return {
    setup: {
      ...setup,
      writes: [...setup.writes, ...writes],
      clockRunning: setup.clockRunning || clockStart !== undefined,
    },
    notes: steps.length > 0 ? [`Assumed to have happened already: ${steps.join('; ')}.`] : [],
  };
}
