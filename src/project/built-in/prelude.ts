import type { SourceFile } from '../../c/options';
import { BUILT_IN } from '../../c/source';
import type { Device } from '../../chip/types';
import { basename } from '../paths';
import { defineAll } from './c-text';
import { epwmDeclarations } from './epwm';
import { languageDeclarations } from './language';
import { systemDeclarations } from './system';

const preludes = new WeakMap<Device, string>();

/** Declarations that count only where the project has none of its own. */
export function preludeFor(device: Device): string {
  const prelude =
    preludes.get(device) ??
    `${languageDeclarations()}\n${epwmDeclarations(device)}\n${systemDeclarations(device)}\n`;
  preludes.set(device, prelude);
  return prelude;
}

/** SysConfig writes board.h at build time. Code relies on it to bring in driverlib. */
export const UNGENERATED_BOARD: SourceFile = {
  path: `${BUILT_IN}board.h`,
  text: '#include "driverlib.h"\n#include "device.h"\n',
};

/**
 * For one of TI's main headers that is missing: the switches that code tests with `#if`. They
 * cannot be in the prelude, since beside the real header a switch that it lacks must read as 0.
 */
export function standInHeader(name: string, device: Device): SourceFile | undefined {
  const macros: [string, string | number][] = [];
  if (device.epwmType <= 1 && /_(?:Device|Project)\.h$/i.test(name)) {
    for (const index of device.moduleBases.keys()) macros.push([`DSP28_EPWM${index + 1}`, 1]);
  }
  if (/_(?:Examples|Project)\.h$/i.test(name)) {
    // As TI ships the header, it states the highest clock.
    const megahertz = device.maxSysclkHz / 1e6;
    macros.push([`CPU_FRQ_${megahertz}MHZ`, 1], ['CPU_RATE', `${(1000 / megahertz).toFixed(3)}L`]);
  }
  if (macros.length === 0) return undefined;
  const text = macros.map((macro) => `#ifndef ${macro[0]}\n${defineAll([macro])}\n#endif\n`);
  return { path: `${BUILT_IN}${device.name}/${basename(name)}`, text: text.join('') };
}
