import type { CType } from '../../c/types';
import type { UnknownOrigin } from '../machine-api';
import type { ModeView } from '../run-mode';
import { convertValue } from '../values/operators';
import { unknown, type Value } from '../values/value';
import type { Elements } from './objects';

/** Where unknown values begin, and the numbers that the user has put in their place. */
export class Unknowns {
  readonly origins = new Map<string, UnknownOrigin>();
  readonly inputs: Map<string, number>;
  /** For pointers that have been widened: the arrays that they were going through. */
  readonly ranges = new Map<string, Elements>();
  private readonly pointers = new Set<string>();

  constructor(
    inputs: ReadonlyMap<string, number> | undefined,
    private readonly mode: ModeView,
  ) {
    this.inputs = new Map(inputs);
  }

  /** The input of that name if there is one, and else a new unknown. */
  value(name: string, type: CType, kind: UnknownOrigin['kind'], address?: number): Value {
    if (type.kind === 'pointer' || type.kind === 'unknown') this.pointers.add(name);
    if (!this.mode.is('dryRun') && !this.origins.has(name)) {
      this.origins.set(name, { name, kind, isFloat: type.kind === 'float', address });
    }
    return convertValue(this.inputs.get(name) ?? unknown([name]), type);
  }

  /** The name of what an unknown pointer points at, unless the pointer was worked out. */
  targetName(names: readonly string[]): string | undefined {
    const [name] = names;
    if (name === undefined || names.length > 1) return undefined;
    if (name.startsWith('&')) return name.slice(1);
    return this.pointers.has(name) ? `*${name}` : undefined;
  }

  rangeOf(names: readonly string[]): Elements | undefined {
    if (this.ranges.size === 0) return undefined;
    return names.map((name) => this.ranges.get(name)).find(Boolean);
  }

  /** What is reached through an unknown pointer is unknown for the pointer's reason. */
  kindBehind(name: string): UnknownOrigin['kind'] {
    const end = name.search(/->|\[|$/);
    const pointer = name.slice(name.startsWith('*') ? 1 : 0, end);
    return this.origins.get(pointer)?.kind ?? 'undeclared';
  }
}
