// Follows runs that begin in a widened state, and gives each unknown value its term.
import type { Span } from '../../c/source';
import {
  UNSIGNED_INT,
  UNSIGNED_LONG,
  WORD_BITS,
  isArithmetic,
  sizeOf,
  type ArithmeticType,
} from '../../c/types';
import type { Assignment, CallFrame } from '../bus';
import type { Evaluate, Frame, Runtime } from '../code';
import { commonGuards, guardList, withGuard, type Guard } from '../guide';
import { load, rangeOf, type Layout, type Shape } from '../memory/access';
import type { Location, Lost } from '../memory/location';
import { Blank, joinWords, valueIn, type Cell, type Version, type Word } from '../memory/memory';
import { isOnBus } from '../memory/objects';
import { readPlain } from '../values/plain';
import {
  binaryTerm,
  choiceTerm,
  convertTerm,
  numberTerm,
  withinDepth,
  type Fact,
  type Term,
  type Variable,
} from '../values/term';
import {
  NO_NAMES,
  Traced,
  bitsOf,
  knownOf,
  namesOf,
  numberOf,
  termOf,
  unknown,
  withTerm,
  type Value,
} from '../values/value';
import type { TracedRun, TracedStore } from './traced-run';
import { WordTerms } from './word-terms';

const LONGEST_TABLE = 8192;
/** A field this wide at the bottom of a register is its count: DBRED has 10 or 14 bits. */
const NARROWEST_COUNT = 10;

/** What was decided on the way to `guard`, after `outer`. */
function factsOf(guard: Guard | undefined, outer?: Guard): Fact[] {
  return guardList(guard)
    .slice(outer?.depth ?? 0)
    .flatMap(({ fact }) => fact ?? []);
}

/** Unlike a value, a word keeps its term even if it is known, since the other words may not be. */
function marked(word: Word, term: Term): Traced {
  const value = valueIn(word);
  return new Traced(
    bitsOf(value),
    knownOf(value),
    namesOf(value),
    undefined,
    undefined,
    withinDepth(term),
  );
}

export class Tracer {
  private readonly words = new WordTerms();
  private meetings = 0;
  private stores = new Map<number, TracedStore[]>();

  /** The 16-bit registers at the `watched` addresses are followed as variables are. */
  constructor(
    private readonly state: Runtime,
    private readonly watched: ReadonlySet<number>,
  ) {}

  /** The run that began at `start` has ended. */
  finish(start: Version): TracedRun {
    const { memory } = this.state;
    const { stores, words } = this;
    this.stores = new Map();
    const changed = new Map(
      memory.differencesOf(start).cells.map((cell) => [cell, memory.readCell(cell)]),
    );
    // A page that was filled as a whole does not list its words.
    const fillsPage = [...changed.keys()].some((cell) => cell < 0 && this.state.isLive(cell));
    const read = (address: number): Word =>
      changed.has(address) ? changed.get(address) : fillsPage ? unknown(NO_NAMES) : undefined;
    return { stores, endOf: (variable) => words.valueOf(variable, read) };
  }

  load(location: Location, shape: Shape, value: Value): Value {
    const { type } = shape;
    if (numberOf(value) !== undefined) return value;
    if (!isArithmetic(type)) {
      // A peripheral whose header was not found is only a name.
      const name = (typeof location === 'number' ? this.state.objectAt(location) : location)?.name;
      return withTerm(value, { kind: 'open', read: { name: name ?? '', span: shape.span } });
    }
    if (typeof location !== 'number') return withTerm(value, this.element(location, shape, type));
    const term = isOnBus(location)
      ? this.hardware(location, shape, type, value)
      : this.variable(location, shape, type);
    const width = shape.bitField?.width ?? type.bits;
    const isMasked =
      type.kind === 'integer' &&
      !type.signed &&
      width < type.bits &&
      term.kind === 'convert' &&
      term.operands[0].kind === 'open';
    return withTerm(
      value,
      isMasked ? binaryTerm('&', term, numberTerm(2 ** width - 1), type) : term,
    );
  }

  /** After memory has taken a value. */
  stored(address: number, { type, bitField }: Layout, value: Value): void {
    if (bitField || !isArithmetic(type) || numberOf(value) !== undefined) return;
    this.mark(address, convertTerm(termOf(value), type), type);
  }

  assigned(
    address: number,
    shape: Shape,
    value: Value,
    assignment: Assignment,
    frame: CallFrame,
  ): void {
    const { type } = shape;
    if (!isArithmetic(type)) return;
    const note = (at: number, term: Term): void => {
      if (this.state.mode.is('dryRun')) return;
      const stores = this.stores.get(at) ?? [];
      stores.push({ term, facts: factsOf(this.state.paths.guards), assignment, frame });
      this.stores.set(at, stores);
    };
    const whole = convertTerm(termOf(value), type);
    if (!isOnBus(address)) {
      if (this.state.variables.nameAt(address, shape) !== undefined) note(address, whole);
      return;
    }
    const { address: first, shift, width } = rangeOf(address, shape);
    for (let word = 0; word * WORD_BITS < shift + width; word++) {
      if (!this.watched.has(first + word)) continue;
      const isCount = shift === 0 && width >= NARROWEST_COUNT && type.kind === 'integer';
      const part =
        word === 0 ? whole : binaryTerm('>>', whole, numberTerm(WORD_BITS), UNSIGNED_LONG);
      const term = convertTerm(isCount ? part : { kind: 'open' }, UNSIGNED_INT);
      note(first + word, term);
      // Memory has no other use for the addresses of the bus.
      this.mark(first + word, term, UNSIGNED_INT);
    }
  }

  /** How to join the words of the path that runs with those of another. */
  joiner(
    own: Guard | undefined,
    other: Guard | undefined,
    names: readonly string[],
  ): (cell: Cell, left: Word, right: Word) => Word {
    const common = commonGuards(own, other);
    const [ownFacts, otherFacts] = [factsOf(own, common), factsOf(other, common)];
    const meeting = ++this.meetings;
    return (cell, left, right) => {
      if (left === right) return left;
      if (left instanceof Blank && right instanceof Blank)
        return left.serial > right.serial ? left : right;
      if (cell < 0) return joinWords(left, right, names);
      const arms = [
        { facts: ownFacts, term: this.words.termOf(left, cell) },
        { facts: otherFacts, term: this.words.termOf(right, cell) },
      ];
      return marked(joinWords(left, right, names), { kind: 'choice', arms, meeting });
    };
  }

  /** Whether a word stands for one pass of a loop, and not for all of them. */
  isParticular(word: Word): boolean {
    return word instanceof Traced
      ? word.term !== undefined
      : word !== undefined && this.words.isUnchanged(word);
  }

  /** `condition ? whenTrue : whenFalse`, where the condition is unknown. */
  choose(
    frame: Frame,
    condition: Value,
    span: Span,
    whenTrue: Evaluate,
    whenFalse: Evaluate,
  ): Value {
    const { paths } = this.state;
    const [test, names] = [termOf(condition), namesOf(condition)];
    const results: Term[] = [];
    const arm = (evaluate: Evaluate, holds: boolean) => (): Value => {
      const guard = {
        kind: 'if',
        point: span,
        arm: Number(holds),
        span,
        names,
        frame: frame.call,
      } as const;
      paths.guards = withGuard(paths.guards, { ...guard, fact: { test, holds, span } });
      const value = evaluate(frame);
      results.push(termOf(value));
      return value;
    };
    const value = paths.bothWays(frame, arm(whenTrue, true), arm(whenFalse, false), names);
    const [first, second] = results;
    return first && second ? withTerm(value, choiceTerm(test, span, first, second)) : value;
  }

  private mark(address: number, term: Term, type: ArithmeticType): void {
    const { memory } = this.state;
    for (let index = 0; index < sizeOf(type); index++) {
      const word = isOnBus(address) ? undefined : memory.read(address + index);
      memory.write(address + index, marked(word, { kind: 'word', operands: [term], index, type }));
    }
  }

  private variable(address: number, shape: Shape, type: ArithmeticType): Term {
    const { state } = this;
    if (shape.bitField) return convertTerm({ kind: 'open' }, type);
    const isVolatile = type.volatile === true || state.objectAt(address)?.type.volatile === true;
    const name = state.variables.nameAt(address, shape) ?? '';
    const variable: Variable = {
      kind: 'variable',
      address,
      type,
      name,
      span: shape.span,
      isVolatile,
    };
    return this.words.valueOf(variable, (at) => state.memory.read(at) ?? unknown(NO_NAMES));
  }

  private hardware(location: number, shape: Shape, type: ArithmeticType, value: Value): Term {
    const { address, shift, width } = rangeOf(location, shape);
    const { span } = shape;
    const [name = ''] = namesOf(value);
    if (shift !== 0 || width < NARROWEST_COUNT || width > WORD_BITS)
      return convertTerm({ kind: 'open' }, type);
    if (!this.watched.has(address))
      return convertTerm({ kind: 'open', read: { name, address, span } }, type);
    const variable: Variable = {
      kind: 'variable',
      address,
      type: UNSIGNED_INT,
      name: '',
      span,
      isVolatile: false,
    };
    return convertTerm(
      this.words.valueOf(variable, (at) => this.state.memory.read(at)),
      type,
    );
  }

  /** An unknown index is taken to lie within its table. */
  private element({ elements }: Lost, { span, plain }: Shape, type: ArithmeticType): Term {
    const open = convertTerm({ kind: 'open' }, type);
    if (!elements || elements.size || !plain || elements.count > LONGEST_TABLE) return open;
    const values = new Set<number>();
    for (let index = 0; index < elements.count; index++) {
      const value = readPlain(this.state.memory, elements.address + index * elements.stride, plain);
      if (value === undefined) return open;
      values.add(value);
    }
    this.state.budget.used += elements.count;
    return { kind: 'among', source: 'table', ranges: [...values].map((it) => [it, it]), span };
  }
}

/** What a variable holds now, if that is known. */
export function valueNow(state: Runtime, variable: Variable): number | undefined {
  return numberOf(load(state, variable.address, variable));
}
