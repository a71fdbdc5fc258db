/** The converters that a set-up can be generated for. The extension host reads this file alone. */

export type TopologyId =
  'single' | 'half-bridge' | 'full-bridge' | 'three-phase' | 'interleaved' | 'phase-shifted';

export interface Topology {
  readonly id: TopologyId;
  readonly label: string;
  readonly description: string;
  readonly hasDeadTime: boolean;
  /** It takes the modules from 1 to this. */
  readonly modules: number;
  readonly functionName: string;
}

export const TOPOLOGIES: readonly Topology[] = [
  {
    id: 'single',
    label: 'Single output',
    description: 'One pin, EPWM1A, as for a buck or boost converter with a diode.',
    hasDeadTime: false,
    modules: 1,
    functionName: 'setUpPwm',
  },
  {
    id: 'half-bridge',
    label: 'Complementary half bridge',
    description: 'One leg on EPwm1: B is the complement of A, with dead time between them.',
    hasDeadTime: true,
    modules: 1,
    functionName: 'setUpHalfBridge',
  },
  {
    id: 'full-bridge',
    label: 'Full bridge',
    description: 'Two legs on EPwm1 and EPwm2, whose diagonal switches conduct together.',
    hasDeadTime: true,
    modules: 2,
    functionName: 'setUpFullBridge',
  },
  {
    id: 'three-phase',
    label: 'Three-phase inverter',
    description: 'Three legs on EPwm1 to EPwm3, in phase, with centred pulses.',
    hasDeadTime: true,
    modules: 3,
    functionName: 'setUpInverter',
  },
  {
    id: 'interleaved',
    label: 'Interleaved phases',
    description: 'Three legs on EPwm1 to EPwm3, each 120° behind the one before.',
    hasDeadTime: true,
    modules: 3,
    functionName: 'setUpInterleavedPhases',
  },
  {
    id: 'phase-shifted',
    label: 'Phase-shifted full bridge',
    description: 'Two square-wave legs on EPwm1 and EPwm2. The duty sets their lag: 100 % is 180°.',
    hasDeadTime: true,
    modules: 2,
    functionName: 'setUpPhaseShiftedBridge',
  },
];
