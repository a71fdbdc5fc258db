/** Shadow registers, and the events that load them: each one's own, or type 4's global load. */
import { ABSENT, Word, type Bits, type Port, type Registers } from '../registers';
import { ON_FORCE } from '../../../chip/registers/global-load';
import { lowestBit } from '../../../util/lowest-bit';
import type { Cause } from '../../stimulus';
import type { LoadObstacle, StuckShadow } from '../../trace';
import type { Context } from './context';
import { CMPC_DOWN, CMPC_UP, CMPD_DOWN, CMPD_UP, loadEvents, PERIOD, SYNC, ZERO } from './events';
import { SHADOW_RULES, type FieldPath, type ShadowRule } from './shadow-rules';

/** Values of a field such as LOADASYNC. */
const ALSO_ON_SYNC = 1;
const ONLY_ON_SYNC = 2;

/** By GLDMODE. */
const GLOBAL_EVENTS = [
  ...[ZERO, PERIOD, ZERO | PERIOD],
  ...[SYNC, SYNC | ZERO, SYNC | PERIOD, SYNC | ZERO | PERIOD],
];
const TYPE_5_GLOBAL_EVENTS = [...GLOBAL_EVENTS, 0, CMPC_UP, CMPC_DOWN, CMPD_UP, CMPD_DOWN];

/** The bits of what `ShadowLoad.load` returns. */
export const NOTHING_LOADED = 0;
const COUNT_LOADED = 1;
/** A force or a setting of the dead band, which can change a pin with no event. */
export const OUTPUTS_LOADED = 2;

/** A bit for each shadow that may hold something that its active register lacks. */
interface Pending {
  shadows: number;
}

class Shadow implements Port {
  /** What its load changes. */
  readonly effect: number;
  private writtenLast = false;
  private readonly word: Word;
  private readonly active: Word;
  private readonly mask: number;
  private readonly mode: Bits;
  private readonly immediateMode: number;
  private readonly loadMode: Bits;
  private readonly syncMode: Bits;
  private readonly full: Bits;
  readonly global: Bits;

  constructor(
    registers: Registers,
    readonly name: string,
    private readonly rule: ShadowRule,
    private readonly atMatch: number,
    private readonly pending: Pending,
    private readonly bit: number,
  ) {
    const field = (path?: FieldPath): Bits => (path ? registers.field(...path) : ABSENT);
    const register = registers.get(name);
    this.active = register.active;
    this.word = new Word(register.fields, register.active.value);
    this.mask = rule.mask ?? -1;
    this.mode = field(rule.immediate[0]);
    this.immediateMode = rule.immediate[1];
    this.loadMode = field(rule.load);
    this.syncMode = field(rule.sync);
    this.full = field(rule.full);
    this.global = registers.field('GLDCFG', rule.global);
    this.effect = rule.actsAtOnce ? OUTPUTS_LOADED : COUNT_LOADED;
    register.port = this;
  }

  get immediate(): boolean {
    return this.mode.value === this.immediateMode;
  }

  get holdsBack(): boolean {
    return this.mask === -1 && !this.immediate;
  }

  get holdsNewValue(): boolean {
    return !this.immediate && ((this.word.value ^ this.active.value) & this.mask) !== 0;
  }

  /** The events that load it, where global load does not. */
  get events(): number {
    const sync = this.syncMode.value;
    if (sync === ONLY_ON_SYNC) return SYNC;
    return (loadEvents(this.loadMode.value) || this.atMatch) | (sync === ALSO_ON_SYNC ? SYNC : 0);
  }

  read(): number {
    const shadowed = this.immediate ? 0 : this.mask;
    return (this.active.value & ~shadowed) | (this.word.value & shadowed);
  }

  write(mask: number, value: number, cause: Cause): void {
    const { immediate } = this;
    const stale = immediate && this.rule.goesStale === true;
    const direct = immediate ? mask : mask & ~this.mask;
    if (direct !== 0) this.active.store(direct, value, cause);
    if ((mask & this.mask) === 0) return;
    if (!stale) this.word.store(mask & this.mask, value, cause);
    if (stale || !immediate) this.pending.shadows |= this.bit;
    this.writtenLast = !immediate;
    this.full.set(Number(!immediate));
  }

  replace(word: Word): void {
    this.word.copy(word, -1);
    this.pending.shadows &= ~this.bit;
  }

  load(): void {
    this.active.copy(this.word, this.mask);
    this.pending.shadows &= ~this.bit;
    this.full.set(0);
  }

  finishSetup(globallyLoaded: boolean): void {
    if (this.writtenLast && (this.immediate || globallyLoaded || this.events !== 0)) this.load();
  }
}

export class ShadowLoad {
  private readonly shadows: Shadow[] = [];
  private readonly pending: Pending = { shadows: 0 };
  private oneShotArmed = false;
  /** OSHTLD or GFRCLD has been written. */
  private everStrobed = false;
  /** As the set-up leaves the chain, no sync pulse can come. */
  private lacksSync = false;
  /** The events that can load any shadow by its own load mode. */
  private readonly loadingEvents: number = ZERO | PERIOD | SYNC;
  private readonly eventsByMode: readonly number[];
  private readonly globalEnabled: Bits;
  private readonly globalMode: Bits;
  private readonly oneShotMode: Bits;
  private readonly prescale: Bits;
  private readonly eventCount: Bits;
  private readonly phaseEnabled: Bits;

  constructor({ registers, device }: Context) {
    this.eventsByMode = device.epwmType >= 5 ? TYPE_5_GLOBAL_EVENTS : GLOBAL_EVENTS;
    for (const rule of SHADOW_RULES) {
      const present = rule.registers.filter((name) => registers.get(name).exists);
      const atMatch = device.epwmType >= 5 ? (rule.atMatch ?? 0) : 0;
      this.loadingEvents |= atMatch;
      for (const name of present) {
        const bit = 1 << this.shadows.length;
        this.shadows.push(new Shadow(registers, name, rule, atMatch, this.pending, bit));
      }
    }
    const control = registers.get('GLDCTL');
    this.globalEnabled = control.field('GLD');
    this.globalMode = control.field('GLDMODE');
    this.oneShotMode = control.field('OSHTMODE');
    this.prescale = control.field('GLDPRD');
    this.eventCount = control.field('GLDCNT');
    this.phaseEnabled = registers.field('TBCTL', 'PHSEN');
    registers.get('GLDCTL2').onWrite((_, ones) => (this.everStrobed ||= ones !== 0));
    registers.get('GLDCTL2').onStrobe('OSHTLD', () => (this.oneShotArmed = true));
    registers.get('GLDCTL2').onStrobe('GFRCLD', () => this.loadAll(0, this.countGlobalEvent()));
  }

  get usesGlobalLoad(): boolean {
    return this.globalEnabled.value === 1;
  }

  /** `isFixed` says that no later code removes an obstacle to a load. */
  finishSetup(isFixed: boolean, lacksSync: boolean): void {
    this.lacksSync = lacksSync;
    for (const shadow of this.shadows) {
      if (!isFixed || !this.obstacleOf(shadow)) shadow.finishSetup(this.isGlobal(shadow));
    }
  }

  stuckShadows(): StuckShadow[] {
    return this.shadows.flatMap((shadow) => {
      const obstacle = shadow.holdsNewValue && this.obstacleOf(shadow);
      return obstacle ? { register: shadow.name, obstacle } : [];
    });
  }

  /** Whether `load` may have anything to do with these events. */
  awaits(events: number): boolean {
    return this.pending.shadows !== 0 || (events & SYNC) !== 0 || this.usesGlobalLoad;
  }

  load(events: number): number {
    if (events & SYNC) this.lacksSync = false;
    if ((events & (this.loadingEvents | this.globalEvents)) === 0) return NOTHING_LOADED;
    return this.loadAll(events, (events & this.globalEvents) !== 0 && this.countGlobalEvent());
  }

  private get globalEvents(): number {
    return this.usesGlobalLoad ? (this.eventsByMode[this.globalMode.value] ?? 0) : 0;
  }

  private isGlobal(shadow: Shadow): boolean {
    return this.usesGlobalLoad && shadow.global.value === 1;
  }

  private obstacleOf(shadow: Shadow): LoadObstacle | undefined {
    if (shadow.immediate) return undefined;
    const isGlobal = this.isGlobal(shadow);
    const events = isGlobal ? this.globalEvents : shadow.events;
    if (events === SYNC && this.phaseEnabled.value === 0) return 'PHSEN';
    if (events === SYNC && this.lacksSync) return 'SYNC';
    if (!isGlobal) return undefined;
    if (this.oneShotMode.value === 1) return this.everStrobed ? undefined : 'OSHTLD';
    if (this.prescale.value === 0) return 'GLDPRD';
    return this.globalMode.value === ON_FORCE && !this.everStrobed ? 'GFRCLD' : undefined;
  }

  private loadAll(events: number, globalStrobe: boolean): number {
    let loaded = NOTHING_LOADED;
    for (let left = this.pending.shadows; left !== 0; left &= left - 1) {
      const shadow = this.shadows[lowestBit(left)];
      if (shadow === undefined || shadow.immediate) continue;
      if (this.isGlobal(shadow) ? globalStrobe : events & shadow.events) {
        shadow.load();
        loaded |= shadow.effect;
      }
    }
    return loaded;
  }

  /** Says whether the event gets through the prescaler and the one-shot latch. */
  private countGlobalEvent(): boolean {
    // With GLDPRD = 0 nothing loads, but TI's example epwm_ex14 relies on it in one-shot mode.
    const isCounting = this.prescale.value !== 0 || this.oneShotMode.value === 1;
    if (!this.usesGlobalLoad || !isCounting) return false;
    const count = this.eventCount.value + 1;
    const reached = count >= this.prescale.value;
    this.eventCount.set(reached ? 0 : count);
    if (!reached || this.oneShotMode.value === 0) return reached;
    const armed = this.oneShotArmed;
    this.oneShotArmed = false;
    return armed;
  }
}
