/** The event-trigger submodule (SPRUG04A section 2.8). */
import {
  COMPARES,
  MIXED_DIGITAL_EVENT,
  selectedEvents,
  ZERO_OR_PERIOD,
  type Channel as ChannelName,
  type CountEvent,
} from '../../../chip/counting';
import { Log } from '../../record/log';
import type { Bits, Word } from '../registers';
import { moduleSignal, type Wire } from '../../peripheral';
import type { Context } from './context';
import { CMPA_DOWN, CMPA_UP, PERIOD, SYNC, ZERO } from './events';

function bitOf({ register, up }: CountEvent): number {
  const compare = COMPARES.findIndex((name) => name === register);
  if (compare < 0) return register ? PERIOD : ZERO;
  return (up ? CMPA_UP : CMPA_DOWN) << (2 * compare);
}

class Channel {
  readonly log: Log;
  private readonly wire: Wire;
  /** The selected events. */
  events = 0;
  private period = 0;
  private count = 0;
  private readonly selection: Bits;
  private readonly secondCompares: Bits;
  private readonly mix: Word;
  private readonly enabled: Bits;
  private readonly flag: Bits;
  /** Chooses the 4-bit prescaler over the 2-bit one. */
  private readonly wide: Bits;
  private readonly narrowPeriod: Bits;
  private readonly narrowCount: Bits;
  private readonly widePeriod: Bits;
  private readonly wideCount: Bits;
  private readonly presetEnabled: Bits;
  private readonly presetCount: Bits;

  constructor(
    private readonly context: Context,
    private readonly name: ChannelName,
  ) {
    const { registers } = context;
    const select = registers.get('ETSEL');
    const prescale = registers.get('ETPS');
    const widePrescale = registers.get(name === 'INT' ? 'ETINTPS' : 'ETSOCPS');
    this.log = new Log(context.tally);
    this.wire = context.signals.wire(moduleSignal(context.module, name));
    this.selection = select.field(`${name}SEL`);
    this.secondCompares = select.field(`${name}SELCMP`);
    const mix = registers.get(`ET${name}MIXEN`);
    this.mix = mix.active;
    this.enabled = select.field(`${name}EN`);
    this.flag = registers.field('ETFLG', name);
    this.wide = prescale.field(name === 'INT' ? 'INTPSSEL' : 'SOCPSSEL');
    this.narrowPeriod = prescale.field(`${name}PRD`);
    this.narrowCount = prescale.field(`${name}CNT`);
    this.widePeriod = widePrescale.field(`${name}PRD2`);
    this.wideCount = widePrescale.field(`${name}CNT2`);
    this.presetEnabled = registers.field('ETCNTINITCTL', `${name}INITEN`);
    this.presetCount = registers.field('ETCNTINIT', `${name}INIT`);

    for (const register of [select, prescale, widePrescale, mix])
      register.onWrite(() => this.configure());
    registers.get('ETCLR').onStrobe(name, () => this.flag.set(0));
    registers.get('ETFRC').onStrobe(name, () => this.countOne());
    registers.get('ETCNTINITCTL').onStrobe(`${name}INITFRC`, () => this.preset());
  }

  get presetsOnSync(): boolean {
    return this.presetEnabled.value === 1 && this.wide.value === 1;
  }

  /** Whether these events would change its count. */
  counts(events: number): boolean {
    return (events & this.events) !== 0 && this.count < this.period;
  }

  take(events: number): void {
    if (events & SYNC) this.preset();
    if (events & this.events) this.countOne();
  }

  /** `startsAdc` is the event's EVT1SOCE, which selection 0 needs. */
  takeDigitalCompare(startsAdc: boolean): void {
    const { value } = this.selection;
    const isMixedIn = value === ZERO_OR_PERIOD && (this.mix.value & MIXED_DIGITAL_EVENT) !== 0;
    if (isMixedIn || (value === 0 && startsAdc)) this.countOne();
  }

  test(cycle: number): void {
    if (this.period === 0 || this.count < this.period || this.enabled.value === 0) return;
    if (this.name === 'INT' && this.flag.value === 1) return;
    this.flag.set(1);
    this.count = 0;
    if (this.log.pulse(cycle)) this.wire.send(cycle);
  }

  publish(): void {
    const wide = this.wide.value === 1;
    this.narrowCount.set(wide ? 0 : this.count);
    this.wideCount.set(wide ? this.count : 0);
  }

  private countOne(): void {
    if (this.count < this.period) this.count++;
  }

  private preset(): void {
    if (this.presetsOnSync) this.count = this.presetCount.value;
  }

  private configure(): void {
    const { epwmType } = this.context.device;
    const events = selectedEvents(
      epwmType,
      this.selection.value,
      this.secondCompares.value,
      this.mix.value,
    );
    this.events = events.reduce((bits, event) => bits | bitOf(event), 0);
    this.period = (this.wide.value === 1 ? this.widePeriod : this.narrowPeriod).value;
  }
}

export class EventTrigger {
  readonly INT: Channel;
  readonly SOCA: Channel;
  readonly SOCB: Channel;
  private readonly channels: readonly Channel[];
  /** The events that matter to any channel. A sync pulse may preset its count. */
  private events = 0;

  constructor(context: Context) {
    this.INT = new Channel(context, 'INT');
    this.SOCA = new Channel(context, 'SOCA');
    this.SOCB = new Channel(context, 'SOCB');
    this.channels = [this.INT, this.SOCA, this.SOCB];
    const presets = context.registers.get('ETCNTINITCTL');
    for (const name of ['ETSEL', 'ETINTMIXEN', 'ETSOCAMIXEN', 'ETSOCBMIXEN', 'ETCNTINITCTL']) {
      context.registers.get(name).onWrite(() => {
        const sync = presets.active.value === 0 ? 0 : SYNC;
        this.events = this.INT.events | this.SOCA.events | this.SOCB.events | sync;
      });
    }
  }

  get usesSync(): boolean {
    return (this.events & SYNC) !== 0;
  }

  counts(events: number): boolean {
    return this.channels.some((channel) => channel.counts(events));
  }

  /** Says whether any channel selects one of the events. */
  take(events: number): boolean {
    if ((events & this.events) === 0) return false;
    this.INT.take(events);
    this.SOCA.take(events);
    this.SOCB.take(events);
    return true;
  }

  test(cycle: number): void {
    this.INT.test(cycle);
    this.SOCA.test(cycle);
    this.SOCB.test(cycle);
  }

  /** Brings the counts up to date for the CPU. */
  publish(): void {
    for (const channel of this.channels) channel.publish();
  }
}
