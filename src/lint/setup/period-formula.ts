/** Reads a period that the code works out as "clock / frequency". */
import type { Analysis, CallFrame, RegisterWrite } from '../../analysis/types';
import { fold } from '../../c/fold';
import type { Span } from '../../c/source';
import type { Expression, FunctionDefinition, Statement } from '../../c/syntax';
import { walk } from '../../c/walk';
import { memo } from '../../util/memo';
import type { SetupView } from './setup-view';

export interface PeriodFormula {
  /** The frequency that it divides the clock by. */
  readonly wantedHz: number;
  /** What it adds to the quotient: −1 in `clock / frequency - 1`. */
  readonly offset: number;
}

/** Below this, a divisor is a prescaler or a unit, and no frequency. */
const LOWEST_FREQUENCY = 40;
const DEEPEST_FORMULA = 24;

interface Place {
  readonly node: Expression;
  readonly frame: CallFrame;
}

/** A factor that is no constant is NaN. */
interface Terms {
  readonly above: number[];
  readonly below: number[];
  offset: number;
}

function functionOf({ project }: Analysis, frame: CallFrame): FunctionDefinition | undefined {
  return project.units.map((unit) => unit.functions.get(frame.functionName)).find(Boolean);
}

/** Of those that share a span, the outermost. */
const expressionsIn = memo((statement: Statement): ReadonlyMap<Span, Expression> => {
  const bySpan = new Map<Span, Expression>();
  walk(statement, (node) => bySpan.set(node.span, bySpan.get(node.span) ?? node));
  return bySpan;
});

function placeOf(analysis: Analysis, span: Span | undefined, frame?: CallFrame): Place | undefined {
  if (!span || !frame) return undefined;
  const body = functionOf(analysis, frame)?.body;
  for (const statement of body ? [body] : analysis.project.unit.statements) {
    const node = expressionsIn(statement).get(span);
    if (node) return { node, frame };
  }
  return undefined;
}

/** Where a variable gets its value: at its declaration, or from the caller. */
function originOf(analysis: Analysis, { node, frame }: Place): Place | undefined {
  const declaration = node.kind === 'identifier' ? node.declaration : undefined;
  if (declaration?.scope === 'parameter') {
    const index = functionOf(analysis, frame)?.parameters.indexOf(declaration) ?? -1;
    return placeOf(analysis, frame.arguments[index]?.span, frame.caller);
  }
  const initializer = declaration?.initializer;
  return initializer && initializer.kind !== 'initializerList'
    ? { node: initializer, frame }
    : undefined;
}

function collect(analysis: Analysis, place: Place, terms: Terms, isBelow = false, depth = 0): void {
  const { node, frame } = place;
  const into = (next: Place, below = isBelow): void =>
    collect(analysis, next, terms, below, depth + 1);
  const part = (operand: Expression, below?: boolean): void =>
    into({ node: operand, frame }, below);
  const factors = isBelow ? terms.below : terms.above;
  if (depth > DEEPEST_FORMULA || factors.length > DEEPEST_FORMULA) return void factors.push(NaN);
  if (node.kind === 'cast') return part(node.operand);
  if (node.kind === 'binary') {
    const { operator, left, right } = node;
    const amount = Number(fold(right)?.value);
    if (operator === '*' || operator === '/') {
      part(left);
      return part(right, isBelow !== (operator === '/'));
    }
    if (operator === '>>' && !isBelow) terms.below.push(2 ** amount);
    else if (operator === '-' && amount === 1 && !isBelow) terms.offset -= 1;
    else return void factors.push(Number(fold(node)?.value));
    return part(left);
  }
  const origin = originOf(analysis, place);
  return origin ? into(origin) : void factors.push(Number(fold(node)?.value));
}

/** In a library, the user's own argument is the last one of the call that they wrote. */
function valueOf(analysis: Analysis, write: RegisterWrite): Place | undefined {
  if (!write.inLibrary) return placeOf(analysis, write.assignment.source?.span, write.frame);
  const { arguments: values, caller } = write.frame;
  return placeOf(analysis, values.at(-1)?.span, caller);
}

/** Whether the value is worked out with a division or a fraction, and so may be rounded down. */
export function isQuotient(analysis: Analysis, write: RegisterWrite): boolean {
  const place = valueOf(analysis, write);
  const terms: Terms = { above: [], below: [], offset: 0 };
  if (place) collect(analysis, place, terms);
  const { above, below } = terms;
  return !above.includes(0) && (below.length > 0 || above.some((it) => it > 0 && it < 1));
}

function product(factors: readonly number[]): number {
  return factors.reduce((all, factor) => all * factor, 1);
}

/** Absent unless the formula starts from one of the module's clocks, and gives the value that was written. */
export const periodFormulaOf = memo((view: SetupView): PeriodFormula | undefined => {
  const { analysis, tickCycles } = view;
  const [write, value] = [view.write('TBPRD'), view.whileRunning('TBPRD')];
  const place = write && value && tickCycles ? valueOf(analysis, write) : undefined;
  if (!place || !value || !tickCycles) return undefined;
  const terms: Terms = { above: [], below: [], offset: 0 };
  collect(analysis, place, terms);
  const { above, below, offset } = terms;
  if (!(Math.abs(product(above) / product(below) + offset - value) < 1)) return undefined;
  const dividers = [1, analysis.setup.epwmClockDivider, tickCycles];
  const dividend = product(above.filter((factor) => factor >= LOWEST_FREQUENCY));
  const isClock = dividers.some((divider) => dividend * divider === analysis.sysclkHz.value);
  const divisors = below.filter((factor) => factor >= LOWEST_FREQUENCY);
  // In `20 * 1000`, the small factor is part of the frequency.
  const small = below.filter((factor) => factor < LOWEST_FREQUENCY && ![1, 2, 4].includes(factor));
  if (!isClock || divisors.length === 0) return undefined;
  return { wantedHz: product([...divisors, ...small]), offset };
});
