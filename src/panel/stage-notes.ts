import { reasonChain } from '../sim/signal';
import type { Output, PinTrace, Reason, Signal } from '../sim/trace';
import type { PinModel } from './model';

/** The action-qualifier outputs behind the edges of a signal. */
function sourcesOf(reasons: readonly Reason[], signal: Signal): Output[] {
  const sources = [...new Set(signal.reasons)]
    .flatMap((index) => reasonChain(reasons, index))
    .flatMap((reason) => (reason.stage === 'actionQualifier' ? reason.output : []));
  return [...new Set(sources)].sort();
}

/** Says where a stage does not simply work on the one before it. */
export function stageNotes(
  reasons: readonly Reason[],
  { actionQualifier, deadBand, chopper, pin }: PinTrace,
  output: Output,
): PinModel['stageNotes'] {
  const idle = (input: Signal, result: Signal): string | undefined =>
    input === result ? 'no effect' : undefined;
  const sources = sourcesOf(reasons, deadBand);
  return {
    deadBand: sources.some((source) => source !== output)
      ? `from ${sources.join(', ')}`
      : idle(actionQualifier, deadBand),
    chopper: idle(deadBand, chopper),
    pin: idle(chopper, pin),
  };
}
