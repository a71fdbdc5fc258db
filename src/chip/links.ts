import { fieldValue, findField } from './fields';
import type { Device, Register } from './types';

/**
 * The other modules that also take a write to this register of `module`. `linksOf` gives a
 * module's EPWMXLINK, or undefined where it was never written.
 */
export function linkedModules(
  device: Device,
  module: number,
  register: Register,
  linksOf: (module: number) => number | undefined,
): number[] {
  const links = device.registerMap.byName.get('EPWMXLINK');
  // A high-resolution half follows the link of its main half.
  const mainName = (register.mirrorOf ?? register.name).replace(/HR$/, '');
  const field = links && findField(links, `${mainName}LINK`);
  if (!field) return [];
  const followers: number[] = [];
  for (let other = 1; other <= device.moduleCount; other++) {
    const value = other === module ? undefined : linksOf(other);
    if (value !== undefined && fieldValue(field, value) === module - 1) followers.push(other);
  }
  return followers;
}
