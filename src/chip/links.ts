import { memo } from '../util/memo';
import { fieldValue, findField } from './fields';
import type { Device, Field, Register, RegisterMap } from './types';

export const LINK_REGISTERS: readonly string[] = ['EPWMXLINK', 'EPWMXLINK2', 'EPWMXLINKXLOAD'];

type Link = readonly [Register, Field] | readonly [];

/** A run asks at each write. */
const knownLinks = memo<RegisterMap, Map<string, Link>>(() => new Map());

/** The field by which a module follows another's writes to the register of this name. */
export function linkFieldOf(map: RegisterMap, name: string): Link {
  const known = knownLinks(map);
  let link = known.get(name);
  if (!link) known.set(name, (link = findLink(map, name)));
  return link;
}

function findLink({ byName }: RegisterMap, name: string): Link {
  for (const linkName of LINK_REGISTERS) {
    const links = byName.get(linkName);
    // A high-resolution half follows the link of its main half.
    const field = links && findField(links, `${name.replace(/HR$/, '')}LINK`);
    if (field) return [links, field];
  }
  return [];
}

/**
 * The other modules that also take a write to this register of `module`. `linksOf` gives a
 * module's link register, or undefined where it was never written.
 */
export function linkedModules(
  device: Device,
  module: number,
  register: Register,
  linksOf: (module: number, links: Register) => number | undefined,
): number[] {
  const [links, field] = linkFieldOf(device.registerMap, register.mirrorOf ?? register.name);
  if (!links || !field) return [];
  const followers: number[] = [];
  for (let other = 1; other <= device.moduleCount; other++) {
    const value = other === module ? undefined : linksOf(other, links);
    if (value !== undefined && fieldValue(field, value) === module - 1) followers.push(other);
  }
  return followers;
}
