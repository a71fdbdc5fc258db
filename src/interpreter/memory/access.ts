// Loads and stores, wherever the address leads: to memory, to the bus or nowhere.
import type { Span } from '../../c/source';
import { UNSIGNED_INT, WORD_BITS, sizeOf, type BitField, type CType } from '../../c/types';
import type { Assignment, CallFrame } from '../bus';
import type { Guide } from '../guide';
import type { ModeView } from '../run-mode';
import { readOpaque, writeOpaque } from '../values/opaque';
import { convertValue } from '../values/operators';
import { readPlain, writePlain, type PlainType } from '../values/plain';
import {
  ALL,
  NO_NAMES,
  bitsOf,
  echoOf,
  knownOf,
  namesOf,
  numberOf,
  overflowOf,
  traced,
  unknown,
  type Value,
} from '../values/value';
import {
  extractBits,
  fromBits,
  fromHalves,
  insertBits,
  isWide,
  toBits,
  toHalves,
} from '../values/words';
import { COST, type Budget } from './budget';
import { wordsOf, type BitRange, type BusPort, type Writer } from './bus-port';
import { Lost, type AddressSpace, type Location } from './location';
import { Blank, type Word } from './memory';
import { ADDRESSES, isOnBus, partAt, storageSize } from './objects';
import type { Variables } from './variables';

export interface Layout {
  readonly type: CType;
  readonly bitField?: BitField;
  /** Set to take the short cut. */
  readonly plain?: PlainType;
}

/** What is loaded or stored. `span` is that of the expression. */
export interface Shape extends Layout {
  readonly span: Span;
}

/** What loads and stores need of the machine. */
export interface Access extends AddressSpace {
  readonly budget: Budget;
  readonly mode: ModeView;
  readonly port: BusPort;
  readonly variables: Variables;
  readonly guide: Guide | undefined;
  readonly watch: { readonly isIdle: boolean; readonly read: LoadFilter };
  readonly explorer?: {
    readonly load: LoadFilter;
    store(address: number, shape: Shape, value: Value, assignment: Assignment): void;
    strayWrite(lost: Lost): void;
  };
  readonly tracer?: AccessTracer;
}

export interface AccessTracer {
  load(location: Location, shape: Shape, value: Value): Value;
  stored(address: number, layout: Layout, value: Value): void;
  assigned(
    address: number,
    shape: Shape,
    value: Value,
    assignment: Assignment,
    frame: CallFrame,
  ): void;
}

/** May replace the value that a load has found. */
type LoadFilter = (address: number, shape: Shape, value: Value) => Value;
type Accessor = Writer & { readonly state: Access };

const LONG_BITS = 2 * WORD_BITS;

export function rangeOf(address: number, { type, bitField }: Layout): BitRange {
  if (!bitField) return { address, shift: 0, width: Math.min(sizeOf(type), 2) * WORD_BITS };
  const shift = bitField.shift % WORD_BITS;
  return {
    address: address + (bitField.shift - shift) / WORD_BITS,
    shift,
    width: Math.min(bitField.width, LONG_BITS - shift),
  };
}

export function load(state: Access, location: Location, shape: Shape): Value {
  const value =
    typeof location === 'number'
      ? loadAt(state, location, shape)
      : loadLost(state, location, shape);
  return state.tracer ? state.tracer.load(location, shape, value) : value;
}

function loadAt(state: Access, location: number, shape: Shape): Value {
  const { plain } = shape;
  const plainValue =
    plain && !state.mode.polling ? readPlain(state.memory, location, plain) : undefined;
  const value = plainValue ?? loadAny(state, location, shape);
  if (state.explorer) return state.explorer.load(location, shape, value);
  if (plainValue !== undefined && state.watch.isIdle) return plainValue;
  return state.watch.read(location, shape, value);
}

function loadAny(state: Access, location: number, shape: Shape): Value {
  const { type, plain } = shape;
  state.budget.used += COST.slowLoad;
  const opaque = plain && !state.mode.polling && readOpaque(state.memory, location, plain);
  if (opaque) return opaque;
  const range = rangeOf(location, shape);
  const isHardware = isOnBus(location);
  if (!isHardware) {
    if (state.mode.polling) poll(state, location, shape);
    const word = state.memory.read(range.address);
    const isBlank =
      word instanceof Blank && state.memory.read(range.address + wordsOf(range) - 1) === word;
    if (isBlank) return readBlank(state, word, range, type);
    // A value of unknown type lies whole in its first word.
    if (type.kind === 'unknown') return wordValue(state, word, location, type);
  }
  const read = isHardware ? readBus : readMemory;
  const bits = read(state, range, shape);
  if (shape.bitField || !isWide(type)) return fromBits(bits, type, range.width);
  return fromHalves(bits, read(state, { ...range, address: location + 2 }, shape), type);
}

function loadLost(state: Access, { name, names }: Lost, { type }: Shape): Value {
  if (name === undefined) return convertValue(unknown(names), type);
  const { unknowns } = state;
  return unknowns.value(name, type, unknowns.origins.get(name)?.kind ?? unknowns.kindBehind(name));
}

/** In a wait, a variable that the condition reads is one that something else will change. */
function poll(state: Access, address: number, { type }: Shape): void {
  const object = state.objectAt(address);
  if (!object || object.type.const || type.const || type.kind === 'pointer') return;
  const isVolatile = type.volatile || object.type.volatile;
  const mayChange =
    isVolatile || (state.mode.polling === 'globals' && address >= ADDRESSES.globals);
  if (mayChange && !(state.memory.read(address) instanceof Blank)) {
    state.forget(object, address, sizeOf(type), 'run-time');
  }
}

function readBlank(state: Access, { object, kind }: Blank, range: BitRange, type: CType): Value {
  const { name } = partAt(object, range.address, range.shift, range.width);
  const value = state.unknowns.value(name, type, kind);
  const isField = type.kind === 'integer' && range.width < Math.min(type.bits, LONG_BITS);
  return isField ? fromBits(extractBits(value, 0, range.width), type, range.width) : value;
}

function wordValue(state: Access, word: Word, address: number, type: CType = UNSIGNED_INT): Value {
  if (word instanceof Blank) {
    return readBlank(state, word, { address, shift: 0, width: WORD_BITS }, type);
  }
  return word ?? unknown(NO_NAMES);
}

function readWords(state: Access, range: BitRange): Value {
  const { address } = range;
  const low = wordValue(state, state.memory.read(address), address);
  if (wordsOf(range) === 1) return low;
  const high = wordValue(state, state.memory.read(address + 1), address + 1);
  return insertBits(low, high, WORD_BITS, WORD_BITS);
}

function readMemory(state: Access, range: BitRange): Value {
  return extractBits(readWords(state, range), range.shift, range.width);
}

function readBus(state: Access, range: BitRange, { type }: Shape): Value {
  const { address, shift, width } = range;
  const bits = extractBits(state.port.read(range), shift, width);
  if (!state.mode.polling && (knownOf(bits) === ALL || namesOf(bits).length > 0)) return bits;
  const name = hardwareName(state, range);
  const value = state.unknowns.value(name, type, 'hardware', address);
  const input = extractBits(toBits(value, type), 0, width);
  if (state.mode.polling || knownOf(input) === ALL) return input;
  return traced(bitsOf(bits), knownOf(bits), [name], undefined, echoOf(bits));
}

function hardwareName(state: Access, range: BitRange): string {
  const { address, shift, width } = range;
  const object = state.objectAt(address);
  const part = object && partAt(object, address, shift, width);
  if (part && part.type.kind !== 'record') return part.name;
  const name = wordsOf(range) === 1 ? state.port.bus.nameAt?.(address) : undefined;
  if (name !== undefined) return name;
  const macro = wordsOf(range) === 1 ? 'HWREGH' : 'HWREG';
  return `${macro}(0x${address.toString(16).toUpperCase()})`;
}

/** Returns the value as it is stored. Without an `assignment`, nothing reaches the bus. */
export function store(
  frame: Accessor,
  location: Location,
  shape: Shape,
  value: Value,
  assignment?: Assignment,
): Value {
  const { state } = frame;
  if (state.tracer && assignment && typeof location === 'number') {
    state.tracer.assigned(location, shape, value, assignment, frame.call);
  }
  if (typeof location === 'number' && !isOnBus(location)) {
    if (assignment) state.explorer?.store(location, shape, value, assignment);
    if (assignment && isSkipped(frame, location, shape, value, assignment)) return value;
    return storeInMemory(state, location, shape, value);
  }
  const converted = convertValue(value, shape.type);
  if (typeof location !== 'number') storeLost(state, location, sizeOf(shape.type));
  else if (assignment) {
    const requested = requestedOf(value, converted);
    state.budget.used += COST.busWrite;
    encode(location, shape, converted, (range, bits) =>
      state.port.write(frame, range, bits, requested, assignment),
    );
  }
  return cutToField(converted, shape);
}

/** Whether the guide keeps a known variable from a change under an unknown condition. */
function isSkipped(
  { state }: Accessor,
  address: number,
  shape: Shape,
  value: Value,
  assignment: Assignment,
): boolean {
  if (state.paths.waiting === 0 || !state.guide?.mayKeep(assignment)) return false;
  const variable = state.variables.nameAt(address, shape);
  const old = numberOf(load(state, address, shape));
  if (variable === undefined || old === undefined || old === numberOf(value)) return false;
  state.guide.kept(assignment, variable);
  return true;
}

export function storeInMemory(state: Access, address: number, layout: Layout, value: Value): Value {
  const { plain } = layout;
  if (plain && typeof value === 'number' && Number.isFinite(value)) {
    return writePlain(state.memory, address, plain, value);
  }
  const converted = convertValue(value, layout.type);
  if (layout.type.kind === 'unknown') state.fill(address, sizeOf(layout.type), converted);
  else if (!plain || !writeOpaque(state.memory, address, plain, converted)) {
    encode(address, layout, converted, (range, bits) => writeMemory(state, range, bits));
  }
  state.tracer?.stored(address, layout, converted);
  return cutToField(converted, layout);
}

function cutToField(value: Value, { type, bitField }: Layout): Value {
  if (!bitField) return value;
  const width = Math.min(bitField.width, LONG_BITS);
  return fromBits(extractBits(value, 0, width), type, width);
}

/** Hands over the bits of a value, at most 32 at a time. */
function encode(
  address: number,
  layout: Layout,
  value: Value,
  write: (range: BitRange, bits: Value) => void,
): void {
  const range = rangeOf(address, layout);
  if (layout.bitField || !isWide(layout.type)) return write(range, toBits(value, layout.type));
  const [low, high] = toHalves(value);
  write(range, low);
  write({ ...range, address: address + 2 }, high);
}

function requestedOf(value: Value, converted: Value): number | undefined {
  const isRightAgain = overflowOf(value) && !overflowOf(converted);
  const requested = numberOf(isRightAgain ? converted : value);
  return requested !== undefined && Number.isFinite(requested)
    ? Math.trunc(requested) + 0
    : undefined;
}

function writeMemory(state: Access, range: BitRange, value: Value): void {
  const { address, shift, width } = range;
  const words = wordsOf(range);
  const isWhole = width === words * WORD_BITS;
  const bits = isWhole ? value : insertBits(readWords(state, range), value, shift, width);
  state.memory.write(address, extractBits(bits, 0, WORD_BITS));
  if (words === 2) state.memory.write(address + 1, extractBits(bits, WORD_BITS, WORD_BITS));
}

/** A write at an unknown index may have hit any element. Other lost writes change nothing. */
function storeLost(state: Access, lost: Lost, written: number): void {
  const { elements } = lost;
  if (!elements) state.explorer?.strayWrite(lost);
  state.budget.tally[elements ? 'unknownElements' : 'unknownPointers']++;
  const object = elements && state.objectAt(elements.address);
  if (!object) return;
  const { address, stride, count } = elements;
  const size = elements.size ?? written;
  const blank = new Blank(object, 'run-time');
  const end = Math.min(address + count * stride, object.address + storageSize(object.type));
  if (size >= stride) state.fill(address, end - address, blank);
  else for (let at = address; at < end; at += stride) state.fill(at, size, blank);
}

/** Copies a struct, a union or an array word by word. */
export function copy(
  frame: Accessor,
  to: Location,
  from: Location,
  shape: Shape,
  assignment?: Assignment,
): void {
  const { state } = frame;
  const size = sizeOf(shape.type);
  if (typeof to !== 'number') return storeLost(state, to, size);
  state.budget.spend(size * COST.word);
  const wordShape = { type: UNSIGNED_INT, span: shape.span };
  readBlock(state, from, to, shape).forEach((word, offset) => {
    const address = to + offset;
    if (!isOnBus(address)) state.memory.write(address, word);
    else store(frame, address, wordShape, wordValue(state, word, address), assignment);
  });
}

/** Blank words keep their names at the place that they are going `to`. */
function readBlock(state: Access, from: Location, to: number, { type, span }: Shape): Word[] {
  const words = new Array<Word>(sizeOf(type));
  if (from instanceof Lost) {
    const { name } = from;
    if (name === undefined) return words.fill(unknown(from.names));
    return words.fill(
      new Blank({ name, type, span, address: to }, state.unknowns.kindBehind(name)),
    );
  }
  let original: Blank | undefined;
  let moved: Blank | undefined;
  for (let offset = 0; offset < words.length; offset++) {
    const address = from + offset;
    const word = isOnBus(address)
      ? load(state, address, { type: UNSIGNED_INT, span })
      : state.memory.read(address);
    if (word instanceof Blank && word !== original) {
      original = word;
      moved = new Blank({ ...word.object, address: word.object.address + to - from }, word.kind);
    }
    words[offset] = word instanceof Blank ? moved : (word ?? unknown(NO_NAMES));
  }
  return words;
}
