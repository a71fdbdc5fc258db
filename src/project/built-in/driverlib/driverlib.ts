// The model of C2000Ware's driverlib, which stands in where a project's own copy is not found.
import { findDevice } from '../../../chip/devices';
import { memo } from '../../../util/memo';
import { since } from '../../../chip/peripherals/generations';
import type { Device } from '../../../chip/types';
import { defineAll } from '../c-text';
import { LibraryModel } from '../model/library-model';
import { adcModule } from './adc';
import { claModule } from './cla';
import { analogModule, cmpssModule } from './cmpss';
import { deviceModule } from './device';
import { epwmModule } from './epwm/epwm';
import { hrpwmModule } from './epwm/hrpwm';
import { gpioModule } from './gpio';
import { cpuTimerModule, interruptModule } from './interrupt';
import { memoryMapModule } from './memory-map';
import { clockMacros, sysctlModule } from './sysctl';
import { xbarModule } from './xbar';

export function hasDriverlib(device: Device): boolean {
  return since(device, 'F2807x');
}

const modelFor = memo(
  (device: Device) =>
    new LibraryModel('driverlib', `${device.family}/driverlib`, [
      [/^EPWM_/, () => epwmModule(device)],
      [/^HRPWM_/, () => hrpwmModule(device)],
      [/^(?:SysCtl|SYSCTL)_/, () => sysctlModule(device)],
      [/^Device_/, () => deviceModule(device)],
      [/^(?:Interrupt|INTERRUPT|INT)_/, () => interruptModule(device)],
      [/^CPUT(?:imer|IMER)_/, cpuTimerModule],
      [/^GPIO_/, () => gpioModule(device)],
      [/^XBAR_(?!BASE)/, () => xbarModule(device)],
      [/^CMPSS_/, () => cmpssModule(device)],
      [/^(?:ASysCtl|ASYSCTL)_/, () => analogModule(device)],
      [/^ADC_/, () => adcModule(device)],
      [/^CLA_/, () => claModule(device)],
      [/^[A-Z\d]+_BASE$/, () => memoryMapModule(device)],
    ]),
);

/** As TI's, it is one for a whole family, and so that of the family's largest part. */
export const driverlibFor = memo((device: Device): LibraryModel | undefined =>
  hasDriverlib(device) ? modelFor(findDevice(device.family) ?? device) : undefined,
);

/** The macros that are no numbers. The preprocessor must know these from the start. */
export function driverlibMacros(device: Device): string {
  if (!hasDriverlib(device)) return '';
  const bit = (word: string): [string, string][] => [
    [`HWREGBIT${word}R(address, bit)`, `((HWREG${word}(address) >> (bit)) & 1)`],
    [
      `HWREGBIT${word}W(address, bit, value)`,
      `(HWREG${word}(address) = (HWREG${word}(address) & ~(1UL << (bit))) | ((uint32_t)(value) << (bit)))`,
    ],
  ];
  return defineAll([
    ...clockMacros(device),
    ...bit(''),
    ...bit('H'),
    ['HWREGB(address)', '__byte((int *)(address), 0)'],
    ['HWREG_BP(address)', 'HWREG(address)'],
    ['ASSERT(condition)', '((void)0)'],
  ]);
}
