import { isClaFile } from '../c/options';
import type { FunctionDefinition } from '../c/syntax';
import type { Device, InterruptVector } from '../chip/types';
import type { Callable } from '../interpreter/machine-api';
import { groupBy } from '../util/group-by';
import { memo } from '../util/memo';
import { VECTOR_TABLE_WORDS } from './hardware/cells';
import { SystemState } from './hardware/system-state';
import type { Firmware } from './firmware';
import { functionsIn, isrsAmong } from './functions';

export interface InstalledIsr {
  readonly callable: Callable;
  readonly vectors: InterruptVector[];
}

const vectorsByAddress = memo(({ vectors }: Device) => groupBy(vectors, ({ address }) => address));

/** The ISRs of the open file, and of the files that set the ePWM up or use it. */
function declaredIsrs({ project, plan }: Firmware): Callable[] {
  const others = new Set([...plan.entries.map(({ unit }) => unit), ...project.epwmUnits()]);
  others.delete(project.unit);
  return [functionsIn(project.unit, project.file), ...[...others].map((unit) => functionsIn(unit))]
    .flatMap((functions) => isrsAmong(functions, project.device.value))
    .filter(({ unit }) => !isClaFile(unit.file));
}

/** What the vector table holds now, the ISRs that it does not list, and the CLA's tasks. */
export function findIsrs(firmware: Firmware): InstalledIsr[] {
  const { machine, bus } = firmware;
  const device = firmware.project.device.value;
  const { vectors } = device;
  const system = new SystemState(device, (cell) => bus.registers.get(cell));
  const isrs = new Map<FunctionDefinition, InstalledIsr>();
  const add = (callable: Callable): InstalledIsr => {
    const isr = isrs.get(callable.node) ?? { callable, vectors: [] };
    isrs.set(callable.node, isr);
    return isr;
  };
  for (let offset = 0; offset < VECTOR_TABLE_WORDS; offset += 2) {
    const address = bus.cells.vectorTable + offset;
    const target = system.vector(address);
    const callable = target === undefined ? undefined : machine.functionAt(target);
    if (callable) add(callable).vectors.push(...(vectorsByAddress(device).get(address) ?? []));
  }
  const unset = vectors.filter(({ address }) => system.vector(address) === undefined);
  for (const callable of firmware.withinLimit(declaredIsrs(firmware))) {
    const byName = unset.filter((vector) => vector.defaultIsrs.includes(callable.node.name));
    add(callable).vectors.push(...byName);
  }
  for (const task of firmware.cla.triggered()) add(task.callable).vectors.push(...task.vectors);
  return [...isrs.values()];
}
