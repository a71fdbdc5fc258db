// How a caller learns which conditions lead to a statement, and steers a run through them.
import type { Span } from '../c/source';
import type { Assignment, CallFrame } from './bus';
import type { Fact } from './values/term';

/** 1 or 0 for a condition, the position of a `case`, or the function that a pointer leads to. */
export type Arm = number | string;

/** One decision on the way to a statement. */
export interface Guard {
  readonly kind: 'if' | 'loop' | 'switch' | 'pointer';
  /** Stands for the place in the code. It is the same in every machine. */
  readonly point: object;
  readonly arm: Arm;
  readonly span: Span;
  /** The variables and unknowns that decide it. */
  readonly names: readonly string[];
  readonly frame: CallFrame;
  /** Set while a tracer follows the run. */
  readonly fact?: Fact;
  /** The decision before it. */
  readonly outer: Guard | undefined;
  readonly depth: number;
}

/** What must change for a decision to go the wanted way. */
export interface Repair {
  /** Of the comparison. */
  readonly span: Span;
  /** The variable to set. Absent for a local, and where a result is assumed. */
  readonly variable?: string;
  /** Of the variable, or else of what is tested. */
  readonly value: number;
  /** Whether the comparison is to hold. Absent for a `switch` and for a pointer. */
  readonly holds?: boolean;
  /** The function that a pointer is to lead to. */
  readonly callee?: string;
  /** The value that it has now, if that is known. */
  readonly before?: number;
  /** Whether another value of the variable would do as well. */
  readonly accepts: (value: number) => boolean;
}

/** Each method is asked as the run comes to its matter. */
export interface Guide {
  /** The arm to take at a decision, if the guide cares. */
  armAt(point: object, frame: CallFrame): Arm | undefined;
  /** The value to use for the repair, or nothing to leave the decision to the code. */
  grant(repair: Repair, point: object): number | undefined;
  /** Whether a known variable keeps its value if the assignment runs under an unknown condition. */
  mayKeep(assignment: Assignment): boolean;
  /** Told each time that this has made a difference. */
  kept(assignment: Assignment, variable: string): void;
}

/** An assignment to a variable that an exploration came to. */
export interface ExploredStore {
  readonly variable: string;
  /** Absent where it depends on `names`. */
  readonly value?: number;
  readonly names: readonly string[];
  readonly assignment: Assignment;
}

/** An exploration takes every variable as unknown, and so runs all the code that any value reaches. */
export interface Exploration {
  /** These keep their values, since they choose a module. The run adds those that it finds. */
  readonly addressing: Set<string>;
  onStore(store: ExploredStore): void;
}

/** The decisions from the first to the last. */
export function guardList(last: Guard | undefined): Guard[] {
  const guards: Guard[] = [];
  for (let guard = last; guard; guard = guard.outer) guards.push(guard);
  return guards.reverse();
}

/** The decisions that two paths have in common. */
export function commonGuards(
  first: Guard | undefined,
  second: Guard | undefined,
): Guard | undefined {
  let [left, right] = [first, second];
  while (left && right && left !== right) {
    if (left.depth >= right.depth) left = left.outer;
    else right = right.outer;
  }
  return left === right ? left : undefined;
}

export function isSameCall(left: CallFrame | undefined, right: CallFrame | undefined): boolean {
  if (!left || !right) return left === right;
  const isSame = left.call === right.call && left.functionName === right.functionName;
  return isSame && isSameCall(left.caller, right.caller);
}

export function withGuard(outer: Guard | undefined, guard: Omit<Guard, 'outer' | 'depth'>): Guard {
  // A guard from another path brings its own `outer` and `depth`, which must not carry over.
  const { kind, point, arm, span, names, frame, fact } = guard;
  return { kind, point, arm, span, names, frame, fact, outer, depth: (outer?.depth ?? 0) + 1 };
}
