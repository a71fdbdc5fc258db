// Compiles a call, and settles at run time whether its function is in sight, built in or missing.
import type { Call } from '../c/syntax';
import { sizeOf, type CType, type FunctionType } from '../c/types';
import { copy } from './access';
import { describeValue } from './assignments';
import type { Builtin, CallSite, Compiler, Frame, Operand } from './code';
import type { Core } from './core';
import { runNamedInstruction } from './instructions';
import { invoke } from './invoke';
import { findBuiltin } from './library';
import { Lost, elementsAround, follow } from './location';
import type { Callable } from './machine-api';
import { isOnBus, storageSize } from './objects';
import { UNTYPED, convertValue } from './operators';
import { NO_NAMES, namesOf, numberOf, unknown, type Value } from './value';
import { compileVariadic } from './variadics';

/** These start an operating system's scheduler, and do not return. */
const SCHEDULERS = /^(BIOS_start|vTaskStartScheduler|OSStart|osKernelStart|tx_kernel_enter)$/;
const EXITS = /^(abort|_?exit|_abort_msg)$/;

export function compileCall(compiler: Compiler, node: Call, isUsed: boolean): Operand {
  compiler.effects++;
  const { callee } = node;
  const name = callee.kind === 'identifier' && !callee.declaration ? callee.name : undefined;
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
  const evaluateArguments = (frame: Frame): Value[] => operands.map((each) => each.evaluate(frame));
  return {
    type: returns,
    evaluate:
      name === undefined
        ? (frame) => callPointer(frame, site, pointer.evaluate(frame), evaluateArguments(frame))
        : (frame) => callByName(frame, site, name, builtin, evaluateArguments(frame)),
  };
}

function signatureOf(type: CType): FunctionType | undefined {
  const target = type.kind === 'pointer' ? type.target : type;
  return target.kind === 'function' ? target : undefined;
}

function callByName(
  frame: Frame,
  site: CallSite,
  name: string,
  builtin: Builtin | undefined,
  values: Value[],
): Value {
  const isIntrinsic = builtin !== undefined && name.startsWith('__');
  const callable = isIntrinsic ? undefined : frame.core.linker.function(frame.links, name).callable;
  announce(frame, site, name, values, (callable ?? builtin) !== undefined);
  if (callable) return callInSight(frame, site, callable, values);
  if (builtin) return convertValue(builtin.run(values, frame, site), site.returns);
  return callMissing(frame, site, name, values);
}

function callPointer(frame: Frame, site: CallSite, pointer: Value, values: Value[]): Value {
  const symbol = frame.core.linker.functionAt(numberOf(pointer) ?? 0);
  if (symbol?.callable) {
    announce(frame, site, symbol.name, values, true);
    return callInSight(frame, site, symbol.callable, values);
  }
  if (symbol) return callByName(frame, site, symbol.name, findBuiltin(symbol.name), values);
  const [name] = namesOf(pointer);
  if (name !== undefined) announce(frame, site, name, values, false);
  return callMissing(frame, site, name, values);
}

function announce(
  frame: Frame,
  { span }: CallSite,
  name: string,
  values: readonly Value[],
  found: boolean,
): void {
  if (frame.core.isRehearsing) return;
  frame.core.options.onCall?.({
    name,
    span,
    arguments: values.map(numberOf),
    found,
    frame: frame.call,
  });
}

function callInSight(frame: Frame, site: CallSite, callable: Callable, values: Value[]): Value {
  const { result, returns } = site;
  const value = invoke(frame.core, callable, values, site, frame);
  if (value === undefined) return assumeAnything(frame, site, callable.node.name, values);
  if (!result) return convertValue(value, returns);
  // A struct must be fetched from the frame that has returned before another call reuses that.
  copy(frame, frame.base + result.address, follow(frame.core, value), result);
  return frame.base + result.address;
}

function callMissing(
  frame: Frame,
  site: CallSite,
  name: string | undefined,
  values: readonly Value[],
): Value {
  const { core } = frame;
  if (name !== undefined) {
    if (SCHEDULERS.test(name)) core.endPath({ span: site.span, frame });
    if (EXITS.test(name)) core.endPath();
    runNamedInstruction(core, name);
  }
  return assumeAnything(frame, site, name, values);
}

/** For a call that is not followed: its result is unknown, and so is what it was given to write. */
function assumeAnything(
  frame: Frame,
  site: CallSite,
  name: string | undefined,
  values: readonly Value[],
): Value {
  const { core } = frame;
  const { returns, result, span } = site;
  site.types.forEach((type, index) => {
    const address = numberOf(values[index] ?? 0) ?? 0;
    const parameter = site.parameters?.[index];
    const isReadOnly = parameter?.kind === 'pointer' && parameter.target.const;
    if (type.kind === 'pointer' && !isReadOnly) forgetTarget(core, address, type.target);
  });
  const resultName = name && `${name}()`;
  if (result) {
    copy(frame, frame.base + result.address, new Lost(NO_NAMES, resultName), result);
    return frame.base + result.address;
  }
  if (!resultName || !site.isUsed || returns.kind === 'void') return unknown(NO_NAMES);
  return core.unknowns.value(resultName, returns, 'call', span);
}

/** A pointer to a number may stand for the rest of its array, and `void *` for anything. */
function forgetTarget(core: Core, address: number, target: CType): void {
  const object = isOnBus(address) || target.const ? undefined : core.objectAt(address);
  if (!object || object.type.const) return;
  const objectEnd = object.address + storageSize(object.type);
  let end = address + sizeOf(target);
  if (target.kind === 'void' || target.kind === 'unknown') end = objectEnd;
  else if (target.kind !== 'record') {
    const array = elementsAround(core, address, sizeOf(target));
    if (array) end = array.address + array.count * array.stride;
  }
  core.forget(object, address, Math.min(end, objectEnd) - address, 'call');
}
