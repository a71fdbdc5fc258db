/**
 * Lists all the state below some objects, by walking their fields. So no submodule has to say what
 * its state is, and none can forget a part. State must lie in plain fields, not in closures.
 */
import { Bits, RegisterState, Word } from '../epwm/registers';
import { Log } from '../record/log';

type Holder = Record<string, unknown>;

export interface Slot {
  readonly holder: Holder;
  readonly key: string;
  /** For an object: its number in the order of the walk. */
  readonly value: unknown;
}

export interface StateList {
  readonly slots: readonly Slot[];
  /** Each with its length. */
  readonly logs: ReadonlyMap<Log, number>;
}

/** The walk does not enter the objects of `apart`. */
export function listState(roots: object, apart: readonly object[]): StateList {
  const slots: Slot[] = [];
  const logs = new Map<Log, number>();
  const labels = new Map<object, string>(apart.map((it) => [it, 'apart']));
  const labelOf = (object: object): string => {
    const known = labels.get(object);
    if (known !== undefined) return known;
    const label = `object ${labels.size}`;
    labels.set(object, label);
    if (object instanceof Log) logs.set(object, object.length);
    else walk(object instanceof Map || object instanceof Set ? [...object.values()] : object);
    return label;
  };
  const valueOf = (field: unknown): unknown => {
    if (typeof field !== 'object' || field === null) return field;
    // Fields are most of the objects. They follow their register, which never holds a time.
    if (field instanceof Bits) return field;
    const word = field instanceof RegisterState ? field.active : field;
    return word instanceof Word ? `bits ${word.value}` : labelOf(word);
  };
  const walk = (object: object): void => {
    const holder = object as Holder;
    for (const key in holder) slots.push({ holder, key, value: valueOf(holder[key]) });
  };
  walk(roots);
  return { slots, logs };
}
