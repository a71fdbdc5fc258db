/** What the user must know to read a waveform rightly. */
import { certaintyOf, pinDependencies } from '../dependencies';
import { OUTPUTS } from '../pins';
import { inputNameOf } from '../quantities';
import type { Analysis } from '../types';
import type { Bench } from './bench';
import type { Resolved } from './rerun';
import type { Assumption, UnknownPin } from './types';

export function findUnknownPins(
  resolved: Resolved,
  assumptions: readonly Assumption[],
): UnknownPin[] {
  const assumed = new Set(assumptions.map(inputNameOf));
  return resolved.modules.flatMap((state) =>
    OUTPUTS.flatMap((output) => {
      const [open] = certaintyOf(pinDependencies(resolved, state, output))
        .unknown.map(({ module, register, bits }) => ({
          name: inputNameOf({ module, register: register.name }),
          from: bits.unknowns.join(', ') || 'an unknown value',
        }))
        .filter(({ name }) => !assumed.has(name));
      const { module } = state;
      return open ? [{ module, output, reason: `${open.name} comes from ${open.from}.` }] : [];
    }),
  );
}

function listed(names: readonly string[]): string {
  const shown = names.slice(0, 6).join(', ');
  return names.length > 6 ? `${shown} and ${names.length - 6} more` : shown;
}

export function codeNotes(analysis: Analysis): string[] {
  const notes = analysis.reading.skipped.filter(({ limit }) => limit).map(({ reason }) => reason);
  if (analysis.unsupportedDevice) {
    notes.push(
      `The ${analysis.unsupportedDevice} is not supported. This is what an ${analysis.device.value.name} would do.`,
    );
  }
  const inLoop = analysis.writes
    .filter(({ phase }) => phase === 'loop')
    .map(({ module, register }) => inputNameOf({ module, register: register.name }));
  if (inLoop.length > 0) {
    const names = listed([...new Set(inLoop)]);
    notes.push(`Writes to ${names} in the endless loop have no timing: their values are inputs.`);
  }
  return notes;
}

export function handlerNotes({ loop, handlerWrites }: Bench): string[] {
  if (!loop || !handlerWrites) return [];
  const notes = loop.controller.lines.flatMap(({ pending, blockedBy, callable, calls }) => {
    const why = pending ? blockedBy() : undefined;
    return why ? [`${callable.node.name} ${calls ? 'stops running' : 'never runs'}: ${why}.`] : [];
  });
  const { unknown } = handlerWrites;
  if (unknown.length > 0) {
    notes.push(`Handlers' writes to ${listed(unknown)} rest on unknown values, and are left out.`);
  }
  return loop.stopped ? [...notes, loop.stopped] : notes;
}
