// What an expression comes to. Most values are plain numbers; the rest are `Traced`.
import { isTrue, type Scalar } from '../../c/arithmetic';
import type { Overflow } from '../bus';
import { LIMITS } from '../limits';
import { numberTerm, withinDepth, type Term } from './term';

/** As a mask of known bits: every bit. */
export const ALL = -1;
export const NO_NAMES: readonly string[] = [];

/** The bits of a value that are still just as they were read from the bus. */
export interface Echo {
  /** Where the value's bit 0 came from, counted in bits from address 0. */
  readonly bit: number;
  readonly mask: number;
  /** How many writes the bus had seen. After one more, the register may hold something else. */
  readonly writes: number;
}

/**
 * A value with unknown bits, or with a history. `known` covers 32 bits, to which a 16-bit value is
 * extended as its type demands. A float or a 64-bit integer is either known or wholly unknown.
 */
export class Traced {
  constructor(
    /** Unknown bits are 0. */
    readonly value: Scalar,
    readonly known: number,
    readonly names: readonly string[],
    readonly overflow?: Overflow,
    readonly echo?: Echo,
    readonly term?: Term,
  ) {}
}

export type Value = Scalar | Traced;

export function unknown(names: readonly string[], overflow?: Overflow): Traced {
  return new Traced(0, 0, names, overflow);
}

/** The simplest value that says all this. */
export function traced(
  value: Scalar,
  known: number,
  names: readonly string[],
  overflow?: Overflow,
  echo?: Echo,
): Value {
  const liveEcho = echo?.mask ? echo : undefined;
  if (known !== ALL) return new Traced(Number(value) & known, known, names, overflow, liveEcho);
  return overflow || liveEcho ? new Traced(value, ALL, NO_NAMES, overflow, liveEcho) : value;
}

export function scalarOf(value: Value): Scalar | undefined {
  if (typeof value !== 'object') return value;
  return value.known === ALL ? value.value : undefined;
}

export function numberOf(value: Value): number | undefined {
  const scalar = scalarOf(value);
  return typeof scalar === 'bigint' ? Number(scalar) : scalar;
}

/** The low 32 bits of an integer. */
export function bitsOf(value: Value): number {
  const scalar = typeof value === 'object' ? value.value : value;
  return typeof scalar === 'bigint' ? Number(BigInt.asIntN(32, scalar)) : scalar | 0;
}

export function knownOf(value: Value): number {
  return typeof value === 'object' ? value.known : ALL;
}

export function namesOf(value: Value): readonly string[] {
  return typeof value === 'object' ? value.names : NO_NAMES;
}

export function overflowOf(value: Value): Overflow | undefined {
  return typeof value === 'object' ? value.overflow : undefined;
}

export function echoOf(value: Value): Echo | undefined {
  return typeof value === 'object' ? value.echo : undefined;
}

export function hasTerm(value: Value): boolean {
  return typeof value === 'object' && value.term !== undefined;
}

export function termOf(value: Value): Term {
  const known = numberOf(value);
  if (known !== undefined) return numberTerm(known);
  return (typeof value === 'object' && value.term) || { kind: 'open' };
}

/** A known value needs no term. */
export function withTerm(value: Value, term: Term): Value {
  if (typeof value !== 'object' || value.known === ALL) return value;
  const { known, names, overflow, echo } = value;
  return new Traced(value.value, known, names, overflow, echo, withinDepth(term));
}

/** One known bit that is set is enough to make a value true. */
export function truthOf(value: Value): boolean | undefined {
  if (typeof value !== 'object') return isTrue(value);
  return isTrue(value.value) || (value.known === ALL ? false : undefined);
}

/** 0 or 1, and not known which. */
export function unknownTruth(names: readonly string[]): Traced {
  return new Traced(0, ~1, names);
}

export function lowMask(width: number): number {
  return width >= 32 ? ALL : ~(ALL << width);
}

export function uniteNames(left: readonly string[], right: readonly string[]): readonly string[] {
  if (left.length === 0) return right;
  if (left === right || left.length >= LIMITS.names) return left;
  let united: string[] | undefined;
  for (let at = 0; at < right.length && (united ?? left).length < LIMITS.names; at++) {
    const name = right[at] ?? '';
    if (!left.includes(name)) (united ??= left.slice()).push(name);
  }
  return united ?? left;
}

export function namesOfAll(values: readonly Value[]): readonly string[] {
  return values.map(namesOf).reduce(uniteNames, NO_NAMES);
}

/** One of the two, and it depends on `names` which. The bits that they agree on stay known. */
export function either(left: Value, right: Value, names: readonly string[]): Value {
  if (left === right) return left;
  const overflow = overflowOf(left) ?? overflowOf(right);
  const scalar = scalarOf(left);
  if (scalar !== undefined && scalar === scalarOf(right)) {
    return traced(scalar, ALL, NO_NAMES, overflow);
  }
  const allNames = uniteNames(names, uniteNames(namesOf(left), namesOf(right)));
  const known = knownOf(left) & knownOf(right) & ~(bitsOf(left) ^ bitsOf(right));
  if (known === ALL || !isBitPattern(left) || !isBitPattern(right)) {
    return unknown(allNames, overflow);
  }
  return traced(bitsOf(left), known, allNames, overflow);
}

function isBitPattern(value: Value): boolean {
  return Number.isInteger(typeof value === 'object' ? value.value : value);
}
