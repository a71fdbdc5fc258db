// Headers in the manner of a chip vendor's: a union of a word and its bit-fields for each register,
// with a comment on most lines. At about 75 tokens a KiB they are as dense as TI's for the F28335.
import { DEFAULT_DEVICE } from '../../src/chip/devices';
import { times } from '../../src/chip/registers/build';
import { headerOf } from '../../src/project/built-in/declarations';
import { epwmDeclarations } from '../../src/project/built-in/epwm';
import { systemDeclarations } from '../../src/project/built-in/system';

export type Files = Record<string, string>;

export const DEVICE_HEADER = 'DSP2833x_Device.h';

const RULE = `//${'-'.repeat(77)}`;
const REGISTERS_PER_PERIPHERAL = 16;
const PERIPHERAL_BYTES = 13_750;
const FIELD_WIDTHS = [2, 1, 3, 1, 1, 4, 2, 2];

const BASICS = `typedef int int16;
typedef long int32;
typedef unsigned int Uint16;
typedef unsigned long Uint32;
typedef float float32;

extern cregister volatile unsigned int IER;
extern cregister volatile unsigned int IFR;

#define EINT asm(" clrc INTM")
#define DINT asm(" setc INTM")
#define EALLOW asm(" EALLOW")
#define EDIS asm(" EDIS")
#define M_INT3 0x0004
#define PIEACK_GROUP3 0x0004
`;

export function banner(title: string): string {
  return `${RULE}\n// ${title}\n${RULE}\n`;
}

function guarded(name: string, title: string, body: string): string {
  const guard = name.toUpperCase().replace('.', '_');
  return `${banner(`${name}: ${title}`)}
#ifndef ${guard}
#define ${guard}

#ifdef __cplusplus
extern "C" {
#endif

${body}

#ifdef __cplusplus
}
#endif

#endif // ${guard}
`;
}

function registerUnion(name: string): string {
  let lsb = 0;
  const fields = FIELD_WIDTHS.map((width, index) => {
    const bits = `${lsb + width - 1}:${lsb}`;
    lsb += width;
    const declaration = `    Uint16 MODE${index}:${width};`;
    return `${declaration.padEnd(30)}// ${bits.padEnd(6)} Chooses how stage ${index} behaves`;
  });
  return `//
// The bits of ${name}
//
struct ${name}_BITS {
${fields.join('\n')}
};

union ${name}_REG {
    Uint16 all;
    struct ${name}_BITS bit;
};

#define ${name}_RESET 0x0000   // Its value after a reset
`;
}

function peripheral(number: number): string {
  const tag = `UNIT${number}`;
  const registers = times(REGISTERS_PER_PERIPHERAL, (index) => `CTL${index}`);
  const members = registers.map(
    (name) => `    union ${tag}_${name}_REG ${name};`.padEnd(40) + '// A control register',
  );
  return `${registers.map((name) => registerUnion(`${tag}_${name}`)).join('\n')}
${banner('The register file')}struct ${tag}_REGS {
${members.join('\n')}
    Uint16 RESULT[16];                  // The last conversions
};

#define ${tag}_READ(channel) (Unit${number}Regs.RESULT[(channel) & 15] >> 4)

extern volatile struct ${tag}_REGS Unit${number}Regs;
extern void InitUnit${number}(void);`;
}

export function sizeOf(files: Files): number {
  return Object.values(files).reduce((sum, text) => sum + text.length, 0);
}

/** The ePWM's and the system's registers, and as many other peripherals as it takes. */
export function generateHeaders(kibibytes: number): Files {
  const files: Files = {};
  const add = (part: string, title: string, body: string): void => {
    const name = `DSP2833x_${part}.h`;
    files[name] = guarded(name, title, body);
  };
  add('EPwm', 'the ePWM', headerOf(epwmDeclarations(DEFAULT_DEVICE)));
  add('SysCtrl', 'clocks and interrupts', headerOf(systemDeclarations(DEFAULT_DEVICE)));
  const count = Math.round((kibibytes * 1024 - sizeOf(files)) / PERIPHERAL_BYTES);
  times(Math.max(1, count), (number) => add(`Unit${number}`, 'a peripheral', peripheral(number)));
  const includes = Object.keys(files).map((name) => `#include "${name}"`);
  files[DEVICE_HEADER] = guarded(DEVICE_HEADER, 'the chip', `${BASICS}\n${includes.join('\n')}`);
  return files;
}
