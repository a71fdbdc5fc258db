// Makes what has changed since a snapshot unknown, so that the state covers any number of passes.
import { WORD_BITS, sizeOf } from '../c/types';
import { COST } from './budget';
import { joinWords, valueIn, type Core, type Snapshot } from './core';
import { Blank, addressOfCell, type Cell, type Word } from './memory';
import { partAt, type DataObject } from './objects';
import { bitsOf, knownOf, scalarOf, unknown } from './value';
import { insertBits } from './words';

/** The bits that were known in `before`, and are no longer known to be the same. */
function changedBits(before: Word, after: Word): number {
  const [old, now] = [valueIn(before), valueIn(after)];
  const bits = knownOf(old) & (~knownOf(now) | (bitsOf(old) ^ bitsOf(now)));
  // A value of unknown type need not be a whole number.
  const differs = scalarOf(old) !== undefined && scalarOf(old) !== scalarOf(now);
  return bits & 0xffff || Number(differs);
}

/**
 * For a loop with an unknown condition: joins the present with the start of its last pass.
 * Returns whether that start did not cover it yet.
 */
export function joinChanges(core: Core, start: Snapshot, names: readonly string[]): boolean {
  let changed = false;
  for (const [cell, before] of liveDifferences(core, start)) {
    const after = core.memory.readCell(cell);
    changed ||= changedBits(before, after) !== 0;
    core.memory.write(cell, joinWords(before, after, names));
  }
  core.mergeBus(start, names);
  return changed;
}

/**
 * Makes each variable that has changed wholly unknown, under its own name. Returns the addresses
 * of those that were not so already.
 */
export function forgetChanges(core: Core, start: Snapshot): number[] {
  const forgotten: number[] = [];
  const changes = liveDifferences(core, start).map(([cell, before]) => {
    const after = core.memory.readCell(cell);
    core.memory.write(cell, before);
    return { cell, before, after };
  });
  for (const { cell, before, after } of changes) {
    const address = addressOfCell(cell);
    const object = core.objectAt(address);
    const current = core.memory.readCell(cell);
    if (!object || before === undefined) {
      core.memory.write(cell, joinWords(before, after, []));
      if (changedBits(before, after) !== 0) forgotten.push(address);
    } else if (!(current instanceof Blank && current.kind === 'run-time')) {
      const part = forgetVariable(core, object, cell, before, after);
      if (part !== undefined) forgotten.push(part);
    }
  }
  core.mergeBus(start, []);
  return forgotten;
}

/** Returns the address of the variable, or nothing if it is as it was. */
function forgetVariable(
  core: Core,
  object: DataObject,
  cell: Cell,
  before: Word,
  after: Word,
): number | undefined {
  const bits = changedBits(before, after);
  const wasKnown = scalarOf(valueIn(before)) !== undefined;
  if (cell < 0) {
    core.memory.write(cell, new Blank(object, 'run-time'));
    return addressOfCell(cell);
  }
  const lowest = Math.max(31 - Math.clz32(bits & -bits), 0);
  const part = partAt(object, cell, lowest, 1);
  if (!part.bitField || before instanceof Blank) {
    if (wasKnown && bits === 0) return undefined;
    const isScalar = part.type.kind !== 'record' && part.type.kind !== 'array' && !part.bitField;
    core.forget(
      object,
      isScalar ? part.address : cell,
      isScalar ? sizeOf(part.type) : 1,
      'run-time',
    );
    return isScalar ? part.address : cell;
  }
  forgetFields(core, object, cell, bits);
  return bits === 0 ? undefined : cell;
}

/** The other bit-fields of the word keep their values. */
function forgetFields(core: Core, object: DataObject, address: number, bits: number): void {
  const nameAt = (bit: number): string => partAt(object, address, bit, 1).name;
  const names = Array.from({ length: WORD_BITS }, (_, bit) => nameAt(bit));
  const changed = new Set(names.filter((_, bit) => (bits >> bit) & 1));
  let word = valueIn(core.memory.read(address));
  names.forEach((name, bit) => {
    if (changed.has(name)) word = insertBits(word, unknown([name]), bit, 1);
  });
  core.memory.write(address, word);
}

function liveDifferences(core: Core, start: Snapshot): [Cell, Word][] {
  const differences = [...core.memory.differencesOf(start.memory)];
  core.budget.used += differences.length * COST.word;
  return differences.filter(
    ([cell, before]) => core.isLive(cell) && before !== core.memory.readCell(cell),
  );
}
