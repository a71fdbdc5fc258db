// Makes what has changed since a snapshot unknown, so that the state covers any number of passes.
import { WORD_BITS, sizeOf } from '../../c/types';
import { lowestBit } from '../../util/lowest-bit';
import { elementsAround, type AddressSpace } from '../memory/location';
import { Blank, addressOfCell, joinWords, valueIn, type Cell, type Word } from '../memory/memory';
import { isOnBus, partAt, type DataObject, type Part } from '../memory/objects';
import {
  NO_NAMES,
  bitsOf,
  knownOf,
  numberOf,
  scalarOf,
  uniteNames,
  unknown,
  type Value,
} from '../values/value';
import { insertBits } from '../values/words';
import type { Paths, Snapshot } from './paths';

/** A delay line would take one round for each element, so from here on arrays go as a whole. */
const ROUNDS_BY_ELEMENT = 6;

/** A loop is widened bit by bit at first, and then variable by variable, which is quicker. */
const PASSES_BY_BIT = 8;
const MOST_WIDENED_PASSES = 200;

export interface WideningState extends AddressSpace {
  readonly paths: Paths;
  readonly port: { readonly checksum: number };
  readonly tracer?: { isParticular(word: Word): boolean };
}

/** Widens the state after each pass of one loop, until a pass changes nothing more. */
export class LoopWidening {
  hasConverged = false;
  /** The addresses of the variables that it has made unknown. */
  readonly changes = new Set<number>();
  private names = NO_NAMES;
  private passes = 0;
  private passStart: Snapshot | undefined = undefined;
  private checksum = this.state.port.checksum;
  private lastWrites = 0;

  constructor(
    private readonly state: WideningState,
    public isOn: boolean,
  ) {}

  /** `names` are the unknowns that the number of passes depends on. */
  start(names: readonly string[]): void {
    [this.isOn, this.names] = [true, names];
  }

  /** For exact passes too. True once a pass adds nothing to the state, and repeats the writes. */
  afterPass(): boolean {
    const { checksum } = this.state.port;
    const writes = (checksum - this.checksum) | 0;
    const writesRepeat = writes === this.lastWrites;
    this.checksum = checksum;
    this.lastWrites = writes;
    if (!this.isOn) return false;
    const isCovered = this.passStart && !this.widen(this.passStart);
    this.passStart = this.state.paths.save();
    if (!(isCovered && writesRepeat) && ++this.passes < MOST_WIDENED_PASSES) return false;
    return (this.hasConverged = true);
  }

  private widen(start: Snapshot): boolean {
    const { state, names, passes } = this;
    if (names.length > 0 && passes < PASSES_BY_BIT) return joinChanges(state, start, names);
    const forgotten = forgetChanges(state, start, passes);
    for (const address of forgotten) this.changes.add(address);
    return forgotten.length > 0;
  }
}

interface Change {
  readonly cell: Cell;
  readonly before: Word;
  readonly after: Word;
  /** Those that were known before, and are not known to be the same. */
  readonly bits: number;
}

/** Takes each change back, and lists it. */
function takeChanges(state: WideningState, start: Snapshot): Change[] {
  const { memory } = state;
  const changes: Change[] = [];
  memory.differencesOf(start.memory).forEach((cell, before) => {
    const after = memory.readCell(cell);
    if (before === after || !state.isLive(cell)) return;
    if (state.tracer?.isParticular(before)) {
      changes.push({ cell, before: unknown(NO_NAMES), after, bits: 0xffff });
    } else changes.push({ cell, before, after, bits: changedBits(before, after) });
  });
  for (const { cell, before } of changes) memory.write(cell, before);
  return changes;
}

function changedBits(before: Word, after: Word): number {
  const old = valueIn(before);
  const now = valueIn(after);
  const bits = knownOf(old) & (~knownOf(now) | (bitsOf(old) ^ bitsOf(now)));
  // A value of unknown type need not be a whole number.
  const differs = scalarOf(old) !== undefined && scalarOf(old) !== scalarOf(now);
  return bits & 0xffff || Number(differs);
}

/**
 * For a loop with an unknown condition: joins the present with the start of its last pass, bit by
 * bit. Returns whether that start did not cover it yet.
 */
function joinChanges(state: WideningState, start: Snapshot, names: readonly string[]): boolean {
  const changes = takeChanges(state, start);
  for (const { cell, before, after, bits } of changes) {
    const object = bits !== 0 && cell >= 0 ? state.objectAt(cell) : undefined;
    const part = object && partAt(object, cell, 0, 1);
    const ownNames = part && notePointer(state, part) ? [part.name] : NO_NAMES;
    state.memory.write(cell, joinWords(before, after, uniteNames(names, ownNames)));
  }
  state.paths.mergeBus(start, names);
  return changes.some(({ bits }) => bits !== 0);
}

/**
 * Makes each variable that has changed wholly unknown, under its own name. Returns the addresses
 * of those that were not so already.
 */
export function forgetChanges(state: WideningState, start: Snapshot, round: number): number[] {
  const forgotten: number[] = [];
  for (const change of takeChanges(state, start)) {
    const { cell, before, after, bits } = change;
    const current = state.memory.readCell(cell);
    const isSame = bits === 0 && scalarOf(valueIn(before)) !== undefined;
    if (isSame || (current instanceof Blank && current.kind === 'run-time')) continue;
    const address = addressOfCell(cell);
    const object = before === undefined ? undefined : state.objectAt(address);
    if (object && cell >= 0) {
      const variable = forgetVariable(state, object, change, round >= ROUNDS_BY_ELEMENT);
      if (variable !== undefined) forgotten.push(variable);
    } else {
      const word = object ? new Blank(object, 'run-time') : joinWords(before, after, NO_NAMES);
      state.memory.write(cell, word);
      if (bits !== 0) forgotten.push(address);
    }
  }
  state.paths.mergeBus(start, NO_NAMES);
  return forgotten;
}

/** Returns the address of the variable, or nothing if it is as it was. */
function forgetVariable(
  state: AddressSpace,
  object: DataObject,
  { cell, before, bits }: Change,
  takesArray: boolean,
): number | undefined {
  const lowest = Math.max(lowestBit(bits), 0);
  const part = partAt(object, cell, lowest, 1);
  if (part.bitField && !(before instanceof Blank)) {
    forgetFields(state, object, cell, bits);
    return bits === 0 ? undefined : cell;
  }
  notePointer(state, part);
  const { array, type } = part;
  const isScalar = type.kind !== 'record' && type.kind !== 'array' && !part.bitField;
  let [address, size] = isScalar ? [part.address, sizeOf(type)] : [cell, 1];
  if (takesArray && array?.stride === size) [address, size] = [array.address, array.count * size];
  state.forget(object, address, size, 'run-time');
  return address;
}

/** The other bit-fields of the word keep their values. */
function forgetFields(
  state: AddressSpace,
  object: DataObject,
  address: number,
  bits: number,
): void {
  const names = Array.from({ length: WORD_BITS }, (_, bit) => partAt(object, address, bit, 1).name);
  const changed = new Set(names.filter((_, bit) => (bits >> bit) & 1));
  let word = valueIn(state.memory.read(address));
  names.forEach((name, bit) => {
    if (changed.has(name)) word = insertBits(word, unknown([name]), bit, 1);
  });
  state.memory.write(address, word);
}

/** A pointer that is about to become unknown is taken to stay within the array that it is in. */
function notePointer(state: AddressSpace, { name, type, address }: Part): boolean {
  if (type.kind !== 'pointer') return false;
  const wordAt = (at: number): Value => valueIn(state.memory.read(at));
  const target = numberOf(insertBits(wordAt(address), wordAt(address + 1), WORD_BITS, WORD_BITS));
  if (target === undefined || isOnBus(target)) return false;
  const elements = elementsAround(state, target, sizeOf(type.target));
  if (elements) state.unknowns.ranges.set(name, elements);
  return elements !== undefined;
}
