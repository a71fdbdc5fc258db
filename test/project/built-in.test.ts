import { describe, expect, it } from 'vitest';
import type { CType } from '../../src/c/types';
import { devices } from '../../src/chip/devices';
import { FrontEnd } from '../../src/c/front-end';
import { headerOf } from '../../src/project/built-in/declarations';
import { epwmDeclarations } from '../../src/project/built-in/epwm';
import { preludeFor } from '../../src/project/built-in/prelude';
import { systemDeclarations } from '../../src/project/built-in/system';
import { open, openText } from './open';

/** The word offset of "EPwm1Regs.TBCTL.bit.PHSEN", then the shift and width of a bit-field. */
function placeOf(device: string, path: string): number[] | undefined {
  const [instance, ...names] = path.split('.');
  let type: CType | undefined = openText('', { device }).unit.variable(instance!)?.type;
  let place = [0];
  for (const name of names) {
    const members = type?.kind === 'record' ? type.layout.members : [];
    const member = members.find((candidate) => candidate.name === name);
    if (!member) return undefined;
    const { offset, bitField } = member;
    place = [place[0]! + offset, ...(bitField ? [bitField.shift, bitField.width] : [])];
    type = member.type;
  }
  return place;
}

describe('the built-in declarations', () => {
  it.each([...new Map(devices.map((device) => [device.family, device]))])(
    'are valid C for the %s',
    (_, device) => {
      const registers = headerOf([...epwmDeclarations(device), ...systemDeclarations(device)]);
      const text = preludeFor(device).prelude + registers;
      const unit = new FrontEnd().parse({ path: '/prelude.c', text });
      expect(unit.skipped).toEqual([]);
    },
  );

  it.each([
    ['F28335', 'EPwm1Regs.TBCTL.bit.CLKDIV', [0x00, 10, 3]],
    ['F28335', 'EPwm1Regs.TBPHS.half.TBPHS', [0x03]],
    ['F28335', 'EPwm1Regs.CMPA.all', [0x08]],
    ['F28335', 'EPwm16Regs.CMPA.half.CMPAHR', [0x08]],
    ['F28335', 'EPwm1Regs.DBFED', [0x11]],
    ['F28335', 'EPwm1Regs.HRCNFG.bit.HRLOAD', [0x20, 3, 1]],
    ['F28335', 'SysCtrlRegs.PCLKCR0.bit.TBCLKSYNC', [0x0c, 2, 1]],
    ['F28335', 'CpuTimer1Regs.TCR.bit.TIE', [0x04, 14, 1]],
    ['F28335', 'PieVectTable.EPWM1_INT', [0x60]],
    ['F28069', 'EPwm1Regs.TBPRD', [0x05]],
    ['F28069', 'EPwm1Regs.TBPRDHR', [0x06]],
    ['F28069', 'EPwm1Regs.CMPAM.half.CMPA', [0x2d]],
    ['F28069', 'EPwm1Regs.DBCTL.bit.HALFCYCLE', [0x0f, 15, 1]],
    ['F28379D', 'EPwm1Regs.CMPB.bit.CMPB', [0x6d, 0, 16]],
    ['F28379D', 'EPwm1Regs.DBRED.bit.DBRED', [0x51, 0, 14]],
    ['F28379D', 'EPwm1Regs.TBPRD', [0x63]],
  ])('on the %s put %s where the guide has it', (device, path, place) => {
    expect(placeOf(device, path)).toEqual(place);
  });

  it.each(['TBPRD.all', 'CMPB.half', 'DBRED.bit', 'CMPA.bit', 'CMPAHR', 'DBCTL.bit.HALFCYCLE'])(
    'lack %s on type 0, as its headers do',
    (path) => {
      expect(placeOf('F28335', `EPwm1Regs.${path}`)).toBeUndefined();
    },
  );

  it("give way to the project's own", () => {
    const { unit } = open(
      {
        'main.c': '#include "types.h"\nUint16 own; uint16_t builtIn;',
        'types.h': 'typedef long Uint16;',
      },
      'main.c',
    );
    expect(unit.variable('own')!.type).toMatchObject({ bits: 32 });
    expect(unit.variable('builtIn')!.type).toMatchObject({ bits: 16 });
  });

  it("stand in for TI's and the standard headers, but not for the user's or for driverlib", () => {
    const names = ['DSP28x_Project.h', 'math.h', 'IQmathLib.h', 'mine.h', 'driverlib.h'];
    const project = openText(names.map((name) => `#include "${name}"\n`).join(''));
    expect(project.unresolvedIncludes.map(({ builtIn }) => builtIn)).toEqual([
      true,
      true,
      true,
      false,
      false,
    ]);
  });

  it("set the switches of TI's examples header where it is missing", () => {
    const text = '#include "DSP2833x_Examples.h"\n#if CPU_FRQ_150MHZ\n#define PERIOD 7500\n#endif';
    expect(openText(text).unit.constantValue('PERIOD')).toBe(7500);
  });

  it.each([
    ['F2837xD_device.h', 'F28_2837xD'],
    ['F2837xS_device.h', 'F28_2837xS'],
    ['F2807x_device.h', 'F2807x_DEVICE_H'],
    ['f28004x_device.h', 'F28004X_DEVICE_H'],
    ['DSP2803x_Device.h', 'DSP2803x_DEVICE_H'],
    ['F2806x_Device.h', 'F2806x_DEVICE_H'],
    ['DSP2833x_Device.h', 'DSP28_28335'],
    ['F2837xD_device.h', 'CPU1'],
  ])('define for a missing %s the macro %s', (header, macro) => {
    const text = `#include "${header}"\n#if ${macro} == 1\n#define SEEN 1\n#endif`;
    expect(openText(text).unit.constantValue('SEEN')).toBe(1);
  });

  it("define no other family's macro, and no CPU1 for the second core", () => {
    const { unit } = openText('#include "F2837xD_device.h"', { defines: ['CPU2'] });
    expect(['DSP2803x_DEVICE_H', 'F28_2837xS', 'CPU1'].filter((name) => unit.macro(name))).toEqual(
      [],
    );
  });

  it('give the timer periods of the type 1 headers in SYSCLK cycles', () => {
    expect(openText('#include "DSP2803x_Device.h"').unit.constantValue('mSec0_5')).toBe(
      60e6 * 0.5e-3,
    );
  });

  it('do not shut a real device header out with its include guard', () => {
    const tree = {
      'main.c': '#include "DSP28x_Project.h"\n#include "DSP2833x_Device.h"',
      'DSP2833x_Device.h': '#ifndef DSP2833x_DEVICE_H\n#define REAL 1\n#endif',
    };
    expect(open(tree, 'main.c').unit.constantValue('REAL')).toBe(1);
  });

  it('define the pointer table for code that only declares it', () => {
    const project = openText('extern volatile struct EPWM_REGS *ePWM[];');
    expect(project.findVariable('ePWM', project.unit)?.node.type).toMatchObject({ length: 17 });
  });
});
