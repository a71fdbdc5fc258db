import type { Device } from '../../../chip/types';
import type { Tallies } from '../../limits';
import type { Tally } from '../../record/log';
import type { Reasons } from '../../record/reasons';
import { Remarks } from '../../record/remarks';
import { Registers } from '../registers';
import type { Signals } from '../../peripheral';
import type { Detail } from '../../trace';
import type { TripInputs } from '../trip-inputs';

/** What all the modules of one run share. */
export interface Surroundings {
  readonly device: Device;
  readonly sysclkHz: number;
  /** SYSCLK cycles per EPWMCLK cycle. */
  readonly epwmClockDivider: number;
  readonly detail: Detail;
  readonly tally: Tally;
  readonly most: Tallies;
  /** The first cycle in which any module has a step. */
  readonly agenda: { nextCycle: number };
  readonly reasons: Reasons;
  readonly tripInputs: TripInputs;
  readonly signals: Signals;
  readonly sendSync: (cycle: number, from: number) => void;
}

/** What a submodule is built from. */
export interface Context extends Surroundings {
  readonly module: number;
  readonly registers: Registers;
  readonly remarks: Remarks;
}

/** The objects that are no part of any module's state. */
export function sharedParts({
  device,
  tally,
  reasons,
  signals,
  tripInputs,
}: Surroundings): object[] {
  return [device, device.registerMap.byName, tally, reasons, signals, tripInputs];
}

/** Lists each member: a spread would give each result its own V8 hidden class, which is slower. */
export function contextFor(module: number, shared: Surroundings): Context {
  return {
    module,
    registers: new Registers(shared.device, module),
    remarks: new Remarks(),
    device: shared.device,
    sysclkHz: shared.sysclkHz,
    epwmClockDivider: shared.epwmClockDivider,
    detail: shared.detail,
    tally: shared.tally,
    most: shared.most,
    agenda: shared.agenda,
    reasons: shared.reasons,
    tripInputs: shared.tripInputs,
    signals: shared.signals,
    sendSync: shared.sendSync,
  };
}
