import type { Detected } from '../project/types';

export const BASIS_WORDS: Readonly<Record<Detected<unknown>['basis'], string>> = {
  setting: 'set',
  detected: 'detected',
  assumed: 'assumed',
};

/** "detected: CPU_RATE in DSP2833x_Examples.h" */
export function describeBasis({ basis, reason }: Detected<unknown>): string {
  return `${BASIS_WORDS[basis]}: ${reason}`;
}
