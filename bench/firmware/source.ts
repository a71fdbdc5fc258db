// A six-leg inverter at 20 kHz with dead band and a sine-table handler. Control loops, each with
// its set-up, its step in the handler and its supervisor in the main loop, make up the length.
import { LineIndex, type Position } from '../../src/c/source';
import { times } from '../../src/chip/registers/build';
import { banner, DEVICE_HEADER } from './headers';

const MODULES = 6;
/** SYSCLK cycles of one carrier period. */
export const PERIOD_CYCLES = 7500;

/** The line that the benchmarks edit and hover over, without its value. */
const EDITED_LINE = 'EPwm4Regs.DBRED = ';

const PREAMBLE = `${banner('A six-leg inverter')}
#include "${DEVICE_HEADER}"

#define PERIOD ${PERIOD_CYCLES / 2} // 20 kHz
#define TABLE_SIZE 256
#define CLAMP(value, low, high) ((value) < (low) ? (low) : (value) > (high) ? (high) : (value))

typedef enum { IDLE, STARTING, RUNNING, FAULT } Stage;

typedef struct {
    float32 reference;
    float32 proportionalGain;
    float32 integralGain;
    float32 integral;
    float32 output;
    Uint16 ticks;
    Stage stage;
} Loop;

extern double sin(double);

Uint16 compareTable[TABLE_SIZE];
Uint16 angle;

void fillTable(void)
{
    Uint16 i;

    for (i = 0; i < TABLE_SIZE; i++) {
        compareTable[i] = (Uint16)(PERIOD * (0.5f - 0.4f * sin(6.2831853f * i / TABLE_SIZE)));
    }
}
`;

function legSetup(module: number): string {
  const regs = `EPwm${module}Regs`;
  const isMaster = module === 1;
  return `void setUpLeg${module}(void)
{
    ${regs}.TBPRD = PERIOD;
    ${regs}.TBPHS.half.TBPHS = ${isMaster ? 0 : 2};
    ${regs}.TBCTL.bit.CTRMODE = TB_COUNT_UPDOWN;
    ${regs}.TBCTL.bit.HSPCLKDIV = TB_DIV1; // TBCLK = SYSCLK
    ${regs}.TBCTL.bit.CLKDIV = TB_DIV1;
    ${regs}.TBCTL.bit.PHSEN = ${isMaster ? 'TB_DISABLE' : 'TB_ENABLE'};
    ${regs}.TBCTL.bit.PHSDIR = TB_UP;
    ${regs}.TBCTL.bit.SYNCOSEL = ${isMaster ? 'TB_CTR_ZERO' : 'TB_SYNC_IN'};

    // New compares wait for the counter's next zero.
    ${regs}.CMPCTL.bit.SHDWAMODE = CC_SHADOW;
    ${regs}.CMPCTL.bit.LOADAMODE = CC_CTR_ZERO;
    ${regs}.CMPA.half.CMPA = ${1000 + 250 * module};
    ${regs}.AQCTLA.bit.CAU = AQ_SET;
    ${regs}.AQCTLA.bit.CAD = AQ_CLEAR;

    // B is the inverse of A, and each turns on late.
    ${regs}.DBCTL.bit.OUT_MODE = DB_FULL_ENABLE;
    ${regs}.DBCTL.bit.POLSEL = DB_ACTV_HIC;
    ${regs}.DBRED = 150;
    ${regs}.DBFED = 150;
}
`;
}

function controlLoop(index: number): string {
  const loop = `loop${index}`;
  const control = `Unit0Regs.CTL${index % 16}`;
  return `${banner(`Control loop ${index}`)}
Loop ${loop};

void setUpLoop${index}(void)
{
    ${loop}.reference = ${12 + index}.0f;
    ${loop}.proportionalGain = 0.25f;
    ${loop}.integralGain = 0.01f;
    ${loop}.stage = IDLE;

    ${control}.bit.MODE0 = 1; // Sample on the carrier's zero
    ${control}.bit.MODE2 = ${index % 8};
}

// A PI step, whose integral stops at the rails.
void stepLoop${index}(void)
{
    float32 error = ${loop}.reference - UNIT0_READ(${index}) * (3.0f / 4096);

    if (${loop}.stage == RUNNING) {
        ${loop}.integral += ${loop}.integralGain * error;
        ${loop}.integral = CLAMP(${loop}.integral, -1.0f, 1.0f);
    }
    ${loop}.output = ${loop}.integral + ${loop}.proportionalGain * error;
    ${loop}.ticks++;
}

void superviseLoop${index}(void)
{
    switch (${loop}.stage) {
    case IDLE:
        if (${control}.bit.MODE1) ${loop}.stage = STARTING;
        break;
    case STARTING:
        // Let the supply settle first.
        if (${loop}.ticks > 2000) ${loop}.stage = RUNNING;
        break;
    case RUNNING:
        if (${loop}.output > 1.5f || ${loop}.output < -1.5f) {
            ${loop}.stage = FAULT;
        }
        break;
    default:
        ${loop}.integral = 0;
    }
}
`;
}

function handlerAndMain(loops: number): string {
  const calls = (name: string, indent: string): string =>
    times(loops, (index) => `${indent}${name}${index}();\n`).join('');
  const compares = times(
    MODULES,
    (index) =>
      `    EPwm${index + 1}Regs.CMPA.half.CMPA = compareTable[(angle + ${43 * index}) % TABLE_SIZE];\n`,
  );
  return `interrupt void onCarrierPeriod(void)
{
${compares.join('')}    angle = (angle + 1) % TABLE_SIZE;
${calls('stepLoop', '    ')}
    EPwm1Regs.ETCLR.bit.INT = 1;
    PieCtrlRegs.PIEACK.all = PIEACK_GROUP3;
}

int main(void)
{
    DINT;
    EALLOW;
    PieVectTable.EPWM1_INT = &onCarrierPeriod;
    SysCtrlRegs.PCLKCR0.bit.TBCLKSYNC = 0; // Hold the counters during set-up
    EDIS;

    fillTable();
${times(MODULES, (index) => `    setUpLeg${index + 1}();\n`).join('')}${calls('setUpLoop', '    ')}
    EPwm1Regs.ETSEL.bit.INTSEL = ET_CTR_ZERO;
    EPwm1Regs.ETPS.bit.INTPRD = ET_1ST;
    EPwm1Regs.ETSEL.bit.INTEN = 1;

    EALLOW;
    SysCtrlRegs.PCLKCR0.bit.TBCLKSYNC = 1;
    EDIS;

    PieCtrlRegs.PIEIER3.bit.INTx1 = 1;
    IER |= M_INT3;
    EINT;

    for (;;) {
${calls('superviseLoop', '        ')}    }
}
`;
}

/** The legs lie in the middle, between the control loops. */
function withLoops(count: number): string {
  const loops = times(count, controlLoop);
  const legs = times(MODULES, (index) => legSetup(index + 1));
  const half = Math.ceil(count / 2);
  const parts = [PREAMBLE, ...loops.slice(0, half), ...legs, ...loops.slice(half)];
  return [...parts, handlerAndMain(count)].join('\n');
}

export function countLines(text: string): number {
  return text.split('\n').length;
}

/** As near to that length as whole loops allow. With no length, the inverter alone. */
export function generateSource(lines = 0): string {
  const bare = countLines(withLoops(0));
  const perLoop = countLines(withLoops(1)) - bare;
  return withLoops(Math.max(0, Math.round((lines - bare) / perLoop)));
}

/** Another source of the same program, which leaves the ePWM alone. */
export function generateOtherSource(index: number): string {
  const types = PREAMBLE.slice(0, PREAMBLE.indexOf('extern double'));
  return `${types}${controlLoop(1000 + index)}`;
}

/** The same source with another dead time in one leg. */
export function withDeadTime(source: string, ticks: number): string {
  return source.replace(new RegExp(`(?<=${EDITED_LINE})\\d+`), String(ticks));
}

/** Where the value that `withDeadTime` changes begins. */
export function editedPosition(source: string): Position {
  return new LineIndex(source).positionAt(source.indexOf(EDITED_LINE) + EDITED_LINE.length);
}
