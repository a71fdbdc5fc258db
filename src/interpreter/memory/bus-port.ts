// The machine's side of the bus: it turns values into masked writes, and reads into values.
import { WORD_BITS } from '../../c/types';
import type { Assignment, Bus, CallFrame, MissingMember } from '../bus';
import type { Cpu } from '../machine-api';
import {
  NO_NAMES,
  bitsOf,
  echoOf,
  knownOf,
  lowMask,
  namesOf,
  overflowOf,
  traced,
  type Value,
} from '../values/value';
import type { Budget } from './budget';

/** Some bits of one word or of two. */
export interface BitRange {
  readonly address: number;
  readonly shift: number;
  readonly width: number;
}

/** The call that makes a write, and the conditions under which it does. */
export interface Writer {
  readonly call: CallFrame;
  readonly state: { readonly cpu: Cpu; readonly paths: { readonly waiting: number } };
}

export function wordsOf(range: BitRange): 1 | 2 {
  return range.shift + range.width > WORD_BITS ? 2 : 1;
}

export class BusPort {
  /** Counts the writes, and also whatever else may have changed a register. */
  writes = 0;
  /** Adds up what was written, to tell whether two passes of a loop did the same. */
  checksum = 0;
  /** Once a bit of these registers is unknown, all are: a count that has begun to move goes on. */
  counts: ReadonlySet<number> | undefined = undefined;
  /** During a dry run nothing reaches the bus. These addresses would have been written. */
  private withheld: Set<number> | undefined = undefined;
  private readonly kept = new Map<number, boolean>();

  constructor(
    readonly bus: Bus,
    private readonly budget: Budget,
  ) {}

  /** Keeps writes from the bus. The function that it returns ends that, and forgets them. */
  withhold(): () => void {
    const { withheld, writes, checksum } = this;
    this.withheld = new Set(withheld);
    return () => Object.assign(this, { withheld, writes, checksum });
  }

  /** The word or words that hold the range. Unknown bits may have no name yet. */
  read(range: BitRange): Value {
    const { address } = range;
    const words = wordsOf(range);
    const isWithheld = this.withheld?.has(address) || this.withheld?.has(address + words - 1);
    const bits = isWithheld ? undefined : this.bus.read(address, words);
    const mask = lowMask(words * WORD_BITS);
    const echo = { bit: address * WORD_BITS, mask, writes: this.writes };
    const isMoving = this.counts?.has(address) && words === 1 && bits?.known !== mask;
    const known = (isMoving ? 0 : (bits?.known ?? 0)) | ~mask;
    return traced(bits?.value ?? 0, known, bits?.unknowns ?? NO_NAMES, undefined, echo);
  }

  write(
    { call, state }: Writer,
    range: BitRange,
    value: Value,
    requested: number | undefined,
    assignment: Assignment,
  ): void {
    const { address, shift } = range;
    const words = wordsOf(range);
    const echo = echoOf(value);
    const isWrittenBack = echo?.writes === this.writes && echo.bit === address * WORD_BITS + shift;
    const mask = ((lowMask(range.width) & ~(isWrittenBack ? echo.mask : 0)) << shift) >>> 0;
    const known = ((knownOf(value) << shift) & mask) >>> 0;
    const bits = ((bitsOf(value) << shift) & known) >>> 0;
    this.writes++;
    this.budget.tally[this.keeps(address) ? 'registers' : 'otherHardware']++;
    this.checksum = (this.checksum + Math.imul(address ^ known, 0x9e3779b1) + bits) | 0;
    if (this.withheld) {
      this.withheld.add(address).add(address + words - 1);
      return;
    }
    this.bus.write({
      address,
      words,
      mask,
      bits: { value: bits, known, unknowns: known === mask ? NO_NAMES : namesOf(value) },
      // After a read-modify-write, the whole word is not the value that a field was given.
      requested: isWrittenBack ? undefined : requested,
      overflow: overflowOf(value),
      assignment,
      frame: call,
      eallow: state.cpu.eallow,
      conditional: state.paths.waiting > 0,
    });
  }

  missingMember(access: MissingMember): void {
    if (!this.withheld) this.bus.missingMember(access);
  }

  private keeps(address: number): boolean {
    let isKept = this.kept.get(address);
    if (isKept === undefined) this.kept.set(address, (isKept = !!this.bus.read(address, 1)));
    return isKept;
  }
}
