import type { ParseOptions } from '../../c/options';
import { lazy } from '../../util/lazy';
import { memo } from '../../util/memo';
import type { Device } from '../../chip/types';
import { byName } from './declarations';
import { driverlibFor, driverlibMacros } from './driverlib/driverlib';
import { epwmDeclarations } from './epwm';
import { languageDeclarations } from './language';
import { claMacros, systemDeclarations } from './system';

/**
 * Declarations that count only where the project has none of its own. Registers and library models
 * cost nothing until a name leads to them: only that name is declared, and each called function is
 * parsed alone.
 */
export const preludeFor = memo(
  (device: Device): Required<Pick<ParseOptions, 'prelude' | 'declarationOf'>> => {
    const parts = [
      // The front end keeps a prelude by its text, so that must tell the devices apart.
      `// ${device.name}`,
      languageDeclarations(),
      ...claMacros(device),
      driverlibMacros(device),
    ];
    const library = driverlibFor(device);
    const registers = lazy(() =>
      byName([...epwmDeclarations(device), ...systemDeclarations(device)]),
    );
    return {
      prelude: `${parts.join('\n')}\n`,
      declarationOf: (name) => library?.declarationOf(name) ?? registers().get(name)?.text(),
    };
  },
);
