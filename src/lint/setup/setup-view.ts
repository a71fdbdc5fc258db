import { ModuleView } from '../../analysis/module-view';
import { quantityOf } from '../../analysis/quantities';
import {
  fieldState,
  stateOfField,
  touches,
  writtenValue,
  type FieldState,
} from '../../analysis/state';
import type { Analysis, ModuleState, RegisterWrite } from '../../analysis/types';
import { reloadsAtRunTime, setsInUse } from '../../analysis/xcmp-state';
import { pinName } from '../../chip/addresses';
import { FROZEN } from '../../chip/counting';
import { fieldAt } from '../../chip/fields';
import { linkFieldOf } from '../../chip/links';
import { memo } from '../../util/memo';
import type { Field } from '../../chip/types';
import { isReplacedByXcmp, parseSetName } from '../../chip/xcmp';
import type { Output } from '../../sim/trace';
import type { Report, Rule, RuleReport } from '../rule';
import {
  hasUnreachedWrite,
  lacksMainAndHeaders,
  mayReach,
  mayWrite,
  missingCallsAfter,
} from './unseen-code';

interface FieldView extends FieldState {
  readonly register: string;
  /** Set-up and run-time writes, dropped ones too. */
  readonly writes: readonly RegisterWrite[];
  /** All that it may hold once the module is set up; absent if that is not known. */
  readonly values?: readonly number[];
}

/**
 * Root functions are run in the file's order, but may be called in any. So what each leaves in a
 * field is a value that the field may have.
 */
function leftByOtherEntries(writes: readonly RegisterWrite[]): RegisterWrite[] {
  const lastEntry = writes.at(-1)?.entry;
  return writes.filter(
    ({ entry, conditional }, index) =>
      entry !== lastEntry && (conditional || entry !== writes[index + 1]?.entry),
  );
}

function possibleValues(
  field: Field,
  value: number | undefined,
  others: readonly RegisterWrite[],
): number[] | undefined {
  if (value === undefined) return undefined;
  if (others.length === 0) return [value];
  const written = others.map((write) => writtenValue(write, field));
  return written.every((it) => it !== undefined) ? [...new Set([value, ...written])] : undefined;
}

/**
 * One module as the rules see it. A field can be read in three ways, each stricter than the last:
 * `afterInit`, `whileRunning` and `constant`. Each is `undefined` where it would be a guess, or
 * where the device lacks the field.
 */
export class SetupView extends ModuleView {
  readonly module: number;
  readonly name: string;
  private readonly fields = new Map<string, FieldView | null>();
  private readonly openRegisters = new Map<string, boolean>();

  constructor(
    readonly analysis: Analysis,
    readonly state: ModuleState,
    private readonly uncalledWrites: readonly RegisterWrite[],
  ) {
    super();
    this.module = state.module;
    this.name = state.name;
  }

  pinName(output: Output): string {
    return pinName(this.module, output);
  }

  field(path: string): FieldView | undefined {
    let view = this.fields.get(path);
    if (view === undefined) this.fields.set(path, (view = this.describe(path) ?? null));
    return view ?? undefined;
  }

  /** Whether set-up or run-time code writes the register, or tries to. */
  isWritten(register: string): boolean {
    const state = this.state.registers.get(register);
    return Boolean(state?.writes[0] ?? state?.runTimeWrites[0]) || this.isMisspelt(register);
  }

  /** The set-up write that gave the field its value. */
  write(path: string): RegisterWrite | undefined {
    return this.field(path)?.write;
  }

  /** The write that leaves this value at the end of set-up, or else the first one at run time. */
  writeOf(path: string, value: number): RegisterWrite | undefined {
    const view = this.field(path);
    if (view?.write && view.value === value) return view.write;
    return view?.runTimeWrites.find((write) => writtenValue(write, view.field) === value);
  }

  /** The value when set-up ends. */
  afterInit(path: string): number | undefined {
    return this.field(path)?.value;
  }

  /** The value, if no code that runs can change it. */
  whileRunning(path: string): number | undefined {
    const values = this.field(path)?.values;
    return values?.length === 1 ? values[0] : undefined;
  }

  /** The value, if code that is not found or not reached cannot change it either. */
  constant(path: string): number | undefined {
    const value = this.whileRunning(path);
    return value === undefined || this.mayChangeUnseen(path) ? undefined : value;
  }

  value(path: string): number | undefined {
    return this.field(path) ? this.whileRunning(path) : 0;
  }

  /** The one mode in which the counter runs, though code may freeze it and start it again. */
  get countMode(): number | undefined {
    const modes = this.field('TBCTL.CTRMODE')?.values?.filter((mode) => mode !== FROZEN);
    return modes?.length === 1 ? modes[0] : undefined;
  }

  /** SYSCLK cycles in one TBCLK. */
  get tickCycles(): number | undefined {
    return this.prescale && this.prescale * this.analysis.setup.epwmClockDivider;
  }

  /** Whether any write, even a temporary one, may give the field another value. */
  isEverOtherThan(path: string, value: number): boolean {
    const view = this.field(path);
    return view?.writes.some((write) => writtenValue(write, view.field) !== value) ?? false;
  }

  /** The module whose writes to this register also land here. */
  linkOf(register: string): number | undefined {
    const [links, field] = linkFieldOf(this.analysis.device.value.registerMap, register);
    const link = links && field && fieldState(this.state, links.name, field.name);
    return link?.write && link.value !== this.module - 1 ? (link.value ?? -1) + 1 : undefined;
  }

  mayChangeUnseen(path: string): boolean {
    const { analysis, module } = this;
    const view = this.field(path);
    if (!view) return false;
    const changes = (write: RegisterWrite): boolean =>
      write.register.name === view.register &&
      touches(write, view.field) &&
      writtenValue(write, view.field) !== view.value &&
      mayReach(write, module, analysis);
    const isStartAndStop = view.field.name === 'CTRMODE' && view.write !== undefined;
    const isRoutine =
      quantityOf(view.register) !== undefined || view.field.access === 'strobe' || isStartAndStop;
    return (
      (isStartAndStop && view.value === FROZEN && lacksMainAndHeaders(analysis)) ||
      hasUnreachedWrite(analysis, module, view.register) ||
      this.uncalledWrites.some(changes) ||
      missingCallsAfter(analysis, view.write?.order ?? -1).some((call) => mayWrite(call, isRoutine))
    );
  }

  private describe(path: string): FieldView | undefined {
    const [definition, field] = fieldAt(this.analysis.device.value.registerMap, path);
    const register = definition?.name ?? '';
    const whole = this.state.registers.get(register);
    if (!field || !whole) return undefined;
    if (this.isOverriddenByXcmp(register))
      return { field, register, writes: [], runTimeWrites: [] };
    const { value, write, runTimeWrites } = stateOfField(whole, field);
    const isOwn = (it: RegisterWrite): boolean => touches(it, field);
    const setupWrites = whole.writes.filter(isOwn);
    const writes = [...setupWrites, ...whole.runTimeWrites.filter(isOwn)];
    const others = [
      ...leftByOtherEntries(setupWrites),
      ...runTimeWrites,
      ...writes.filter(({ dropped }) => dropped),
    ];
    const values = this.isOpen(register) ? undefined : possibleValues(field, value, others);
    return { field, value, write, runTimeWrites, register, writes, values };
  }

  /** Whether the register may get values from elsewhere than its own writes. */
  private isOpen(register: string): boolean {
    const isOpen =
      this.openRegisters.get(register) ??
      (this.linkOf(register) !== undefined ||
        this.isMisspelt(register) ||
        (parseSetName(register) !== undefined && reloadsAtRunTime(this.state)));
    this.openRegisters.set(register, isOpen);
    return isOpen;
  }

  /** The shadow sets also bring their own CMPC and CMPD. */
  private isOverriddenByXcmp(register: string): boolean {
    if (!this.usesXcmp) return false;
    return (
      isReplacedByXcmp(register) || (/^CMP[CD]$/.test(register) && setsInUse(this.state).length > 1)
    );
  }

  /** A write with a misspelt name may have been meant for this register. */
  private isMisspelt(register: string): boolean {
    return this.analysis.unknownMembers.some(
      ({ module, path }) => module === this.module && (path[0]?.name ?? register) === register,
    );
  }
}

/** Empty if a syntax error or a limit hid part of the set-up, as findings could then be false. */
export const viewsOf = memo((analysis: Analysis): readonly SetupView[] => {
  const uncalled = analysis.writes.filter(({ phase }) => phase === 'uncalled');
  const modules = analysis.reading.intact ? analysis.modules : [];
  return modules.map((state) => new SetupView(analysis, state, uncalled));
});

export function viewOf(analysis: Analysis, module: number): SetupView | undefined {
  return viewsOf(analysis).find((view) => view.module === module);
}

/** The check of a rule that judges each module's set-up. */
export function eachModule(
  judge: (view: SetupView, earlier: readonly RuleReport[]) => Report | Report[] | undefined,
): Rule['check'] {
  return (analysis, earlier) => viewsOf(analysis).flatMap((view) => judge(view, earlier) ?? []);
}
