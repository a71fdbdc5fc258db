// Makes a decision go the way that the guide wants, by the smallest change: a variable gets a value
// that the code compares it with. Where no variable decides, the comparison's result is assumed.
import { isComparison } from '../../c/arithmetic';
import type { Span } from '../../c/source';
import type { Condition, Frame, Instruction, LValue, Operand } from '../code';
import type { Guide, Repair } from '../guide';
import { load, storeInMemory } from '../memory/access';
import { isOnBus } from '../memory/objects';
import { convertValue, toTruth } from '../values/operators';
import { bitsOf, either, namesOf, numberOf, truthOf, type Value } from '../values/value';

/** One decision in hand. */
interface Decision {
  readonly frame: Frame;
  readonly guide: Guide;
  readonly point: object;
}

/** One side of a comparison, and the result of the comparison if that side had another value. */
interface Side {
  readonly operand: Operand;
  readonly against: number | undefined;
  readonly resultWith: (value: Value) => Value;
}

export function steerCondition(
  decision: Decision,
  { operand, span }: Condition,
  wanted: boolean,
): Value {
  const { frame } = decision;
  const { form } = operand;
  if (form?.kind === 'not') {
    return toTruth(steerCondition(decision, form.condition, !wanted), true);
  }
  if (form?.kind === 'logical') return steerLogical(decision, form.isAnd, form.parts, wanted);
  if (form?.kind === 'binary' && isComparison(form.operator)) {
    const { left, right, apply } = form;
    const first = left.evaluate(frame);
    const second = right.evaluate(frame);
    return steerComparison(decision, span, apply(first, second), wanted, [
      { operand: left, against: numberOf(second), resultWith: (value) => apply(value, second) },
      { operand: right, against: numberOf(first), resultWith: (value) => apply(first, value) },
    ]);
  }
  const side: Side = { operand, against: 0, resultWith: toTruth };
  return steerComparison(decision, span, operand.evaluate(frame), wanted, [side]);
}

function steerLogical(
  decision: Decision,
  isAnd: boolean,
  [left, right]: readonly [Condition, Condition],
  wanted: boolean,
): Value {
  if (isAnd === wanted) {
    const first = steerCondition(decision, left, wanted);
    if (truthOf(first) === !wanted) return Number(!wanted);
    const second = toTruth(steerCondition(decision, right, wanted));
    return truthOf(first) === wanted ? second : either(second, Number(!wanted), namesOf(first));
  }
  // One part is enough. An unknown one is the smaller assumption.
  const first = truthOf(left.operand.evaluate(decision.frame));
  if (first === wanted) return Number(wanted);
  const second = truthOf(right.operand.evaluate(decision.frame));
  if (second === wanted) return Number(wanted);
  const part = second === undefined && first !== undefined ? right : left;
  return steerCondition(decision, part, wanted);
}

function steerComparison(
  decision: Decision,
  span: Span,
  result: Value,
  wanted: boolean,
  sides: readonly Side[],
): Value {
  if (truthOf(result) === wanted) return result;
  for (const side of sides) {
    const holds = (value: Value): boolean => truthOf(side.resultWith(value)) === wanted;
    const outcome = setVariable(decision, { span, holds: wanted }, side, holds);
    if (outcome === 'refused') return result;
    if (outcome !== undefined) return side.resultWith(outcome);
  }
  const actual = truthOf(result);
  const before = actual === undefined ? undefined : Number(actual);
  const repair = { span, value: Number(wanted), holds: wanted, before, accepts: () => false };
  return decision.guide.grant(repair, decision.point) ?? result;
}

/** The variable that an operand reads, and the bits of it that count: `flags & RUN`. */
function variableOf({ form }: Operand): { place: LValue; mask?: number } | undefined {
  if (form?.kind === 'variable') return { place: form.place };
  if (form?.kind !== 'binary' || form.operator !== '&') return undefined;
  const { constant } = form.right;
  const whole = constant === undefined ? undefined : variableOf(form.left);
  return whole && { place: whole.place, mask: bitsOf(constant ?? 0) };
}

function valuesNear(against: number, isFloat: boolean, mask: number | undefined): number[] {
  if (mask !== undefined) return [against, 0, mask & -mask, mask];
  const step = isFloat ? Number((Math.abs(against) / 10 || 0.1).toPrecision(1)) : 1;
  return [against, against + step, against - step];
}

/** Gives the operand's new value, or nothing if it is no variable that a value can be found for. */
function setVariable(
  { frame, guide, point }: Decision,
  test: Pick<Repair, 'span' | 'holds'>,
  { operand, against }: Side,
  holds: (value: Value) => boolean,
): Value | 'refused' | undefined {
  const { state } = frame;
  const { place, mask } = variableOf(operand) ?? {};
  const address = place?.locate(frame);
  if (!place || typeof address !== 'number' || isOnBus(address) || against === undefined) return;
  const old = load(state, address, place);
  const asRead = (value: number): Value => {
    const stored = convertValue(value, place.type);
    if (mask !== undefined) return bitsOf(stored) & mask;
    return place.bitField ? bitsOf(stored) % 2 ** place.bitField.width : stored;
  };
  // A flag that must merely differ from 1 becomes 0, and not 2.
  const [plain] = holds(against + 1) && holds(against - 1) ? [0, 1].filter(holds) : [];
  const near = plain ?? valuesNear(against, place.type.kind === 'float', mask);
  const found = [near].flat().find((value) => holds(asRead(value)));
  if (found === undefined) return undefined;
  const value = mask === undefined ? found : (bitsOf(old) & ~mask) | (found & mask);
  const variable = state.variables.nameAt(address, place);
  const accepts = (other: number): boolean => holds(asRead(other));
  const repair: Repair = { ...test, variable, value, before: numberOf(old), accepts };
  const granted = guide.grant(repair, point);
  if (granted === undefined) return 'refused';
  storeInMemory(state, address, place, granted);
  return asRead(granted);
}

/** The value with which a `switch` goes to the case at `position`, as far as the guide allows. */
export function steerSwitch(
  decision: Decision,
  { condition, cases }: Instruction & { kind: 'switch' },
  position: number,
): Value {
  const { frame } = decision;
  const { operand, span } = condition;
  const value = operand.evaluate(frame);
  const labels = cases.map((each) => ({ ...each, label: numberOf(each.label(frame)) }));
  const own = labels.filter(({ target }) => target.position === position);
  const leadsThere = (other: Value): boolean => {
    const known = numberOf(other);
    const match = labels.find(({ label }) => label === known);
    return known !== undefined && (match ? own.includes(match) : own.length === 0);
  };
  if (leadsThere(value)) return value;
  const against = own[0]?.label ?? Math.max(0, ...labels.map(({ label }) => label ?? 0)) + 1;
  const side: Side = { operand, against, resultWith: (other) => other };
  const outcome = setVariable(decision, { span }, side, leadsThere);
  if (outcome !== undefined) return outcome === 'refused' ? value : outcome;
  const repair: Repair = { span, value: against, before: numberOf(value), accepts: leadsThere };
  const granted = decision.guide.grant(repair, decision.point);
  return granted ?? value;
}
