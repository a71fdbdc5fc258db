export function repeat(count: number, line: (index: number) => string) {
  return Array.from({ length: count }, (_, index) => line(index)).join('\n');
}

/** Sets ePWM1 up before the statements, and ePWM2 after them. */
export const around = (above: string, statements: string) => `${above}
void main(void) {
  EPwm1Regs.TBCTL.all = 0; EPwm1Regs.TBPRD = 600; EPwm1Regs.AQCTLA.all = 3;
  ${statements}
  EPwm2Regs.TBPRD = 700;
}`;

export const enable = (handler: string) => `EALLOW; PieVectTable.EPWM1_INT = &${handler}; EDIS;
  EPwm1Regs.ETPS.all = 1; EPwm1Regs.ETSEL.all = 9;`;
