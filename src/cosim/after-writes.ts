/** The modules once some run-time writes have happened, as if the set-up had made those too. */
import { moduleWith } from '../analysis/module-states';
import { AFTER_RESET, bitsAfterWrite } from '../firmware/hardware/register-file';
import { Cells } from '../firmware/hardware/cells';
import { quantityOf } from '../analysis/quantities';
import type { WhatIf } from '../analysis/scenario';
import { withRegisters } from '../analysis/simulator-setup';
import { findModule, isRegisterWrite, valueAfterInit } from '../analysis/state';
import type {
  HardwareWrite,
  ModuleState,
  RegisterState,
  RegisterWrite,
  SystemWrite,
} from '../analysis/types';
import { isTimeBaseClock } from '../chip/clocks';
import { linkedModules } from '../chip/links';
import type { Device } from '../chip/types';
import type { Write } from '../sim/stimulus';
import type { LatestWrites } from './latest-writes';
import type { Resolved } from './rerun';

/** Adds modules that only later code writes, as they are after reset. */
export function withModules(resolved: Resolved, numbers: readonly number[]): Resolved {
  const { setup } = resolved;
  const added = [...new Set(numbers)].filter(
    (module) => !setup.modules.includes(module) && module <= setup.device.moduleCount,
  );
  if (added.length === 0) return resolved;
  const afterReset = added.map((module) => moduleWith(setup.device, AFTER_RESET, module));
  const modules = [...resolved.modules, ...afterReset];
  modules.sort((left, right) => left.module - right.module);
  return {
    ...resolved,
    modules,
    setup: { ...setup, modules: modules.map(({ module }) => module) },
  };
}

function written(
  device: Device,
  module: number,
  state: RegisterState,
  write: RegisterWrite,
): RegisterState {
  const cell = Cells.of(device).register(module, state.register);
  const bits = bitsAfterWrite(cell, state.bits, write.mask, write.bits);
  return { ...state, bits, writes: [...state.writes, write] };
}

function statesAfter(
  { modules, setup }: Resolved,
  writes: readonly RegisterWrite[],
): ModuleState[] {
  const { device } = setup;
  const states = new Map(
    modules.map((it) => [it.module, { ...it, registers: new Map(it.registers) }]),
  );
  const linksOf = (module: number): number | undefined =>
    states.get(module)?.registers.get('EPWMXLINK')?.bits.value;
  for (const write of writes) {
    const { name } = write.register;
    for (const module of [
      write.module,
      ...linkedModules(device, write.module, write.register, linksOf),
    ]) {
      const registers = states.get(module)?.registers;
      const state = registers?.get(name);
      if (state) registers?.set(name, written(device, module, state, write));
    }
  }
  return [...states.values()];
}

/** The last write of a clock's enable: TBCLKSYNC, or the clock of the given module. */
export function lastClockWrite(
  writes: readonly SystemWrite[],
  module?: number,
): SystemWrite | undefined {
  const role = module === undefined ? 'timeBaseClockSync' : 'moduleClock';
  return writes
    .filter(({ field, dropped }) => field.role === role && field.index === module && !dropped)
    .filter(({ phase }) => phase === 'setup')
    .at(-1);
}

function timeBasesRun(writes: readonly SystemWrite[]): boolean {
  const global = writes.filter(
    ({ field, dropped, phase }) =>
      field.role === 'globalTimeBaseClockSync' && !dropped && phase === 'setup',
  );
  return global.at(-1)?.value === 1 || lastClockWrite(writes)?.value !== 0;
}

function simulatorWrite({ module, register, mask, bits, id }: RegisterWrite): Write {
  return { module, register: register.name, mask, value: bits.value & mask, cause: id };
}

/** Each register write gets its place in `writes` as its id. */
export function afterWrites(before: Resolved, later: readonly HardwareWrite[]): Resolved {
  if (later.length === 0) return before;
  const resolved = withModules(
    before,
    later.filter(isRegisterWrite).map(({ module }) => module),
  );
  const systemWrites = [
    ...resolved.systemWrites,
    ...later.flatMap((write): SystemWrite[] =>
      isRegisterWrite(write) ? [] : [{ ...write, phase: 'setup' }],
    ),
  ];
  const writes = later
    .filter(isRegisterWrite)
    .map((write, index) => ({ ...write, id: resolved.writes.length + index }));
  const isClocked = (module: number, all: readonly SystemWrite[]): boolean =>
    lastClockWrite(all, module)?.value !== 0;
  // A module keeps its registers while its clock is off.
  const restored = resolved.modules
    .filter(({ module }) => !isClocked(module, resolved.systemWrites))
    .flatMap(({ registers }) => [...registers.values()].flatMap((state) => state.writes))
    .filter(({ dropped }) => !dropped)
    .sort((left, right) => left.id - right.id);
  const clocked = resolved.setup.modules.filter((module) => isClocked(module, systemWrites));
  const replayed = [
    ...resolved.setup.writes,
    ...[...restored, ...writes].map(simulatorWrite),
  ].filter(({ module }) => clocked.includes(module));
  const movesClock = later.some((it) => !isRegisterWrite(it) && isTimeBaseClock(it.field));
  const clockRunning = movesClock ? timeBasesRun(systemWrites) : resolved.setup.clockRunning;
  return {
    modules: statesAfter(resolved, writes),
    setup: { ...resolved.setup, clockRunning, writes: replayed },
    writes: [...resolved.writes, ...writes],
    systemWrites,
  };
}

/** A period or a delay that is 0 until the code computes it is unknown, and not 0. */
function replacesZero(state: Resolved, write: HardwareWrite): write is RegisterWrite {
  if (!isRegisterWrite(write)) return false;
  const { name } = write.register;
  const module = findModule(state, write.module);
  const isTiming = quantityOf(name) === 'period' || quantityOf(name) === 'delay';
  const isUnknown = (write.mask & ~write.bits.known) !== 0;
  return isTiming && isUnknown && module !== undefined && valueAfterInit(module, name) === 0;
}

export function afterRunTime(before: Resolved, latest: LatestWrites): Resolved {
  const state = afterWrites(before, latest.known());
  return afterWrites(
    state,
    latest.unknown().filter((write) => replacesZero(state, write)),
  );
}

/** The same modules, with these registers at these values. */
export function withValues(before: Resolved, values: readonly WhatIf[]): Resolved {
  if (values.length === 0) return before;
  const modules = before.modules.map((state) => {
    const registers = new Map(state.registers);
    for (const { module, register, value } of values) {
      const old = module === state.module ? registers.get(register) : undefined;
      if (old)
        registers.set(register, { ...old, bits: { value, known: 0xffffffff, unknowns: [] } });
    }
    return { ...state, registers };
  });
  return { ...before, modules, setup: withRegisters(before.setup, values) };
}
