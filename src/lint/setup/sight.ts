/** What code that the run did not see, or did not come to, may still do. */
import type { Analysis, MissingCall, RegisterWrite } from '../../analysis/types';
import { textAt } from '../source-text';

/** The calls out of sight that may come after this point of the set-up. */
export function missingCallsAfter({ missingCalls }: Analysis, order: number): MissingCall[] {
  return missingCalls.filter((call) => call.phase !== 'setup' || call.order > order);
}

/** A function that nothing calls is run on the first module, whichever its callers would pass. */
export function mayReach(write: RegisterWrite, module: number, analysis: Analysis): boolean {
  return write.module === module || !/EPwm\d+Regs|EPWM\d+_BASE/.test(textAt(analysis, write.site));
}

export function hasUnreachedWrite(analysis: Analysis, module: number, register: string): boolean {
  return analysis.unreachedWrites.some(
    (write) => write.register === register && (write.module ?? module) === module,
  );
}

/** The texts of the project's other C sources that were read. */
export function otherSources({ sources, file }: Analysis): string[] {
  return [...sources].flatMap(([path, text]) =>
    path !== file && /\.c(pp|c|xx)?$/i.test(path) ? [text] : [],
  );
}
