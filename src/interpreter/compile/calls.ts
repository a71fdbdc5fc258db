// Compiles a call, and decides at run time whether its function is defined, built in or missing.
import { hasTrait } from '../../c/special-names';
import type { Call, Expression } from '../../c/syntax';
import { UNSIGNED_LONG, sizeOf, type CType, type FunctionType } from '../../c/types';
import { effectOfName } from '../builtins/instructions';
import { findBuiltin } from '../builtins/library';
import type { Builtin, CallSite, Compiler, Frame, Invocation, LValue, Operand } from '../code';
import { withGuard } from '../guide';
import type { Callable } from '../machine-api';
import { copy, load, storeInMemory } from '../memory/access';
import { isFunctionPointer } from '../memory/function-pointers';
import type { FunctionName } from '../memory/linker';
import {
  NOWHERE,
  Lost,
  elementsAround,
  follow,
  type AddressSpace,
  type Location,
} from '../memory/location';
import { isOnBus, storageSize } from '../memory/objects';
import { termOfCall } from '../terms/formulas';
import { UNTYPED, convertValue } from '../values/operators';
import {
  NO_NAMES,
  namesOf,
  numberOf,
  termOf,
  unknown,
  withTerm,
  type Value,
} from '../values/value';
import { describeValue } from './assignments';
import { compileLValue } from './lvalues';
import { compileVariadic } from './variadics';

export function compileCall(compiler: Compiler, node: Call, isUsed: boolean): Operand {
  compiler.effects++;
  const { callee } = node;
  const named = callee.kind === 'identifier' && !callee.declaration ? callee : undefined;
  const name = named?.name;
  const variadic = name === undefined ? undefined : compileVariadic(compiler, name, node);
  if (variadic) return variadic;
  const pointer = compiler.operand(callee);
  const signature = signatureOf(pointer.type);
  const builtin = name === undefined ? undefined : findBuiltin(name);
  const returns = signature?.returns ?? builtin?.returns(compiler.eabi) ?? UNTYPED;
  const operands = node.arguments.map((argument, index) => {
    const wanted = signature?.parameters?.[index]?.kind ?? 'record';
    const takesRecord = wanted === 'record' || wanted === 'unknown';
    return takesRecord ? compiler.operand(argument) : compiler.scalar(argument);
  });
  const site: CallSite = {
    span: node.span,
    sources: node.arguments.map(describeValue),
    types: operands.map(({ type }) => type),
    parameters: signature?.parameters,
    returns,
    result: returns.kind === 'record' ? compiler.temporary('', returns, node.span) : undefined,
    isUsed,
  };
  const invocation = (frame: Frame): Invocation => {
    return { frame, site, values: operands.map((each) => each.evaluate(frame)) };
  };
  const holder = name === undefined ? pointerVariable(compiler, callee) : undefined;
  const evaluate = (frame: Frame): Value => {
    if (named) return callByName(invocation(frame), named, builtin);
    const location = holder?.locate(frame) ?? NOWHERE;
    const value = holder ? load(frame.state, location, holder) : pointer.evaluate(frame);
    const call = invocation(frame);
    return holder ? callHeld(call, location, value) : callPointer(call, value);
  };
  return { type: returns, evaluate };
}

/** Where `task()`, `(*task)()` or `tasks[n]()` takes its pointer from. */
function pointerVariable(compiler: Compiler, callee: Expression): LValue | undefined {
  const node = callee.kind === 'dereference' ? callee.operand : callee;
  if (node.kind !== 'identifier' && node.kind !== 'member' && node.kind !== 'index') return;
  const place = compileLValue(compiler, node);
  return isFunctionPointer(place.type) ? place : undefined;
}

/** A pointer that is unknown leads to each function that it has held. */
function callHeld(call: Invocation, location: Location, pointer: Value): Value {
  const { frame, site } = call;
  const { state } = frame;
  const targets = (): (number | undefined)[] => state.functionPointers.targetsAt(location);
  const steered = steeredTarget(call, location, pointer);
  if (steered !== undefined) return callPointer(call, steered);
  const isExplored = state.explorer !== undefined && targets().length > 1;
  if ((numberOf(pointer) !== undefined && !isExplored) || targets().length === 0) {
    return callPointer(call, pointer);
  }
  const { guards } = state.paths;
  // One task sets the pointer to the next, so the list grows on the way.
  const callFrom = (index: number): Value => {
    if (index >= targets().length) return state.paths.end();
    const target = targets()[index];
    const callTarget = (): Value => {
      const arm = state.explorer && state.linker.functionAt(target ?? 0)?.name;
      const guard = { kind: 'pointer', point: site, span: site.span, frame: frame.call } as const;
      if (arm) state.paths.guards = withGuard(guards, { ...guard, arm, names: namesOf(pointer) });
      const result = callPointer(call, target ?? pointer);
      state.paths.guards = guards;
      return result;
    };
    return state.paths.bothWays(frame, callTarget, () => callFrom(index + 1), namesOf(pointer));
  };
  return callFrom(0);
}

/** The function that the guide wants the pointer to lead to, if it leads elsewhere. */
function steeredTarget(call: Invocation, location: Location, pointer: Value): number | undefined {
  const { frame, site } = call;
  const { state } = frame;
  const callee = state.mode.is('dryRun') ? undefined : state.guide?.armAt(site, frame.call);
  if (typeof callee !== 'string') return undefined;
  const value = (
    state.linker.functionNamed(callee) ?? state.linker.function(frame.links, { name: callee })
  ).address;
  const before = numberOf(pointer);
  if (value === before) return undefined;
  const repair = { span: site.span, value, callee, before, accepts: () => false };
  if (state.guide?.grant(repair, site) === undefined) return undefined;
  if (typeof location === 'number') storeInMemory(state, location, { type: UNSIGNED_LONG }, value);
  return value;
}

function signatureOf(type: CType): FunctionType | undefined {
  const target = type.kind === 'pointer' ? type.target : type;
  return target.kind === 'function' ? target : undefined;
}

function callByName(call: Invocation, named: FunctionName, builtin: Builtin | undefined): Value {
  const { name } = named;
  const { state, links } = call.frame;
  const isIntrinsic = builtin !== undefined && name.startsWith('__');
  const callable = isIntrinsic ? undefined : state.linker.function(links, named).callable;
  announce(call, name, (callable ?? builtin) !== undefined);
  if (callable) return callDefined(call, callable);
  if (builtin) return callBuiltin(call, name, builtin);
  return callMissing(call, name);
}

function callBuiltin(call: Invocation, name: string, builtin: Builtin): Value {
  const { span, returns } = call.site;
  const result = builtin.run(call);
  if (!call.frame.state.tracer) return convertValue(result, returns);
  const compute = (other: string, numbers: readonly number[]): number | undefined =>
    numberOf(findBuiltin(other)?.run({ ...call, values: [...numbers] }) ?? unknown(NO_NAMES));
  const term = termOfCall({ name, span, returns, operands: call.values.map(termOf), compute });
  return convertValue(withTerm(result, term), returns);
}

function callPointer(call: Invocation, pointer: Value): Value {
  const symbol = call.frame.state.linker.functionAt(numberOf(pointer) ?? 0);
  if (symbol?.callable) {
    announce(call, symbol.name, true);
    return callDefined(call, symbol.callable);
  }
  if (symbol) return callByName(call, symbol.named, findBuiltin(symbol.name));
  const [name] = namesOf(pointer);
  if (name !== undefined) announce(call, name, false);
  return callMissing(call, name);
}

function announce({ frame, site, values }: Invocation, name: string, found: boolean): void {
  if (frame.state.mode.is('dryRun')) return;
  const { span } = site;
  const numbers = values.map(numberOf);
  frame.state.options.onCall?.({ name, span, arguments: numbers, found, frame: frame.call });
}

function callDefined(call: Invocation, callable: Callable): Value {
  const { frame, site, values } = call;
  const { result, returns } = site;
  const value = frame.state.invoke(callable, values, site, frame);
  if (value === undefined) return assumeAnything(call, callable.node.name);
  if (!result) return convertValue(value, returns);
  // A struct must be fetched from the frame that has returned before another call reuses that.
  copy(frame, frame.base + result.address, follow(frame.state, value), result);
  return frame.base + result.address;
}

function callMissing(call: Invocation, name: string | undefined): Value {
  const { frame, site } = call;
  const { state } = frame;
  if (name !== undefined) {
    if (hasTrait(name, 'startsScheduler')) state.paths.end({ span: site.span, frame });
    if (hasTrait(name, 'exits')) state.paths.end();
    effectOfName(name)(state);
  }
  return assumeAnything(call, name);
}

/** For a call that is not followed: its result is unknown, and so is what it was given to write. */
function assumeAnything({ frame, site, values }: Invocation, name: string | undefined): Value {
  const { state } = frame;
  const { returns, result } = site;
  site.types.forEach((type, index) => {
    const address = numberOf(values[index] ?? 0) ?? 0;
    const parameter = site.parameters?.[index];
    const isReadOnly = parameter?.kind === 'pointer' && parameter.target.const;
    if (type.kind === 'pointer' && !isReadOnly) forgetTarget(state, address, type.target);
  });
  const resultName = name && `${name}()`;
  if (result) {
    copy(frame, frame.base + result.address, new Lost(NO_NAMES, resultName), result);
    return frame.base + result.address;
  }
  if (!resultName || !site.isUsed || returns.kind === 'void') return unknown(NO_NAMES);
  const value = state.unknowns.value(resultName, returns, 'call');
  return state.tracer ? convertValue(withTerm(value, { kind: 'open' }), returns) : value;
}

/** A pointer to a number may stand for the rest of its array, and `void *` for anything. */
function forgetTarget(state: AddressSpace, address: number, target: CType): void {
  const object = isOnBus(address) || target.const ? undefined : state.objectAt(address);
  if (!object || object.type.const) return;
  const objectEnd = object.address + storageSize(object.type);
  let end = address + sizeOf(target);
  if (target.kind === 'void' || target.kind === 'unknown') end = objectEnd;
  else if (target.kind !== 'record') {
    const array = elementsAround(state, address, sizeOf(target));
    if (array) end = array.address + array.count * array.stride;
  }
  state.forget(object, address, Math.min(end, objectEnd) - address, 'call');
}
