// The short cut for what a control loop mostly computes: numbers of which no bit is known, and
// that have no history. Each function gives nothing where the general way must be taken.
import type { PlainType, Words } from './plain';
import { Traced, uniteNames, unknown, type Value } from './value';

const WORD = 0xffff;

function isOpaque(value: unknown, mask: number): value is Traced {
  return value instanceof Traced && (value.known & mask) === 0 && !value.overflow && !value.echo;
}

export function readOpaque(memory: Words, address: number, type: PlainType): Value | undefined {
  const low = memory.read(address);
  if (!isOpaque(low, WORD)) return undefined;
  if (type === 'int16') return unknown(low.names);
  if (type === 'uint16') return new Traced(0, ~WORD, low.names);
  const high = memory.read(address + 1);
  return isOpaque(high, WORD) ? unknown(uniteNames(high.names, low.names)) : undefined;
}

/** The value already has the type. Tells whether it was written. */
export function writeOpaque(
  memory: Words,
  address: number,
  type: PlainType,
  value: Value,
): boolean {
  const isShort = type === 'int16' || type === 'uint16';
  if (!isOpaque(value, isShort ? WORD : ~0)) return false;
  const word = new Traced(0, ~WORD, value.names);
  memory.write(address, word);
  if (!isShort) memory.write(address + 1, word);
  return true;
}
