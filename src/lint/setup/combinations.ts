/** Rules that are tables of settings which do not go together. */
import type { Severity } from '../finding';
import { at, type Rule } from '../rule';
import { eachModule, type SetupView } from './setup-view';

export interface Combination {
  /** For each field: the values at fault, or a test of its value. The finding goes to the first that is written. */
  readonly when: Readonly<Record<string, readonly number[] | ((value: number) => boolean)>>;
  readonly severity?: Severity;
  readonly message: string;
  /** TI states most of them from type 4 on. */
  readonly fromType?: number;
}

export const ON = (value: number): boolean => value !== 0;
export const OFF = [0];

function holds(view: SetupView, { when }: Combination): boolean {
  return Object.entries(when).every(([path, test]) => {
    const value = view.whileRunning(path);
    if (value === undefined) return false;
    const isAtFault = typeof test === 'function' ? test(value) : test.includes(value);
    return isAtFault && !view.mayChangeUnseen(path);
  });
}

export function eachCombination(list: (view: SetupView) => Combination[]): Rule['check'] {
  return eachModule((view) =>
    (view.analysis.device.value.epwmType === 0 ? [] : list(view)).flatMap(
      (combination, variant) => {
        const { when, severity, message, fromType = 4 } = combination;
        if (view.analysis.device.value.epwmType < fromType || !holds(view, combination)) return [];
        const [write, ...evidence] = Object.keys(when).flatMap((path) => view.write(path) ?? []);
        return write ? { ...at(write), severity, variant, message, evidence } : [];
      },
    ),
  );
}
