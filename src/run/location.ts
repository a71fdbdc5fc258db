// Where an lvalue is: at an address, or lost.
import type { Core } from './core';
import { NO_NAMES, namesOf, numberOf, unknown, type Value } from './value';

/** The places, evenly spaced, of which an unknown index picks one. */
export interface Elements {
  readonly address: number;
  readonly stride: number;
  readonly count: number;
  /** Set after a second unknown index: the words of each element that may be meant. */
  readonly size?: number;
}

/** Reached through NULL, an unknown pointer or an unknown index. */
export class Lost {
  constructor(
    /** The unknowns that its address depends on. */
    readonly names: readonly string[],
    /** Set where it is an unknown in its own right: "p->period". */
    readonly name?: string,
    readonly elements?: Elements,
  ) {}
}

export type Location = number | Lost;

export const NOWHERE = new Lost(NO_NAMES);

export function follow(core: Core, pointer: Value): Location {
  const address = numberOf(pointer);
  if (address !== undefined) return address > 0 && Number.isInteger(address) ? address : NOWHERE;
  const names = namesOf(pointer);
  return new Lost(names, core.unknowns.targetName(names));
}

export function pointerAt(location: Location): Value {
  if (typeof location === 'number') return location;
  const { name } = location;
  if (name === undefined) return unknown(location.names);
  return unknown([name.startsWith('*') ? name.slice(1) : `&${name}`]);
}

/** A part of a lost object, `offset` words into it. */
export function lostPart(whole: Lost, offset: number, rename: (name: string) => string): Lost {
  const { names, name, elements } = whole;
  const moved = elements && !elements.size && { ...elements, address: elements.address + offset };
  return new Lost(names, name && rename(name), moved || elements);
}

/** Where to copy a struct from, when all there is is a value of another type, or of none. */
export function lostValue(value: Value): Lost {
  const names = namesOf(value);
  return new Lost(names, names.length === 1 ? names[0] : undefined);
}
