/** The event-trigger submodule (SPRUG04A section 2.8). */
import { Log } from '../record/log';
import type { Bits, Word } from '../registers';
import type { Context } from './context';
import { CMPA_DOWN, CMPA_UP, CMPB_DOWN, CMPB_UP, PERIOD, SYNC, ZERO } from './events';

/** By INTSEL. Selection 0 is the digital compare's, and type 0 lacks selection 3. */
const SELECTIONS = [0, ZERO, PERIOD, ZERO | PERIOD, CMPA_UP, CMPA_DOWN, CMPB_UP, CMPB_DOWN];
const ZERO_OR_PERIOD = 3;
const FIRST_COMPARE = 4;
/** From the events of CMPA and CMPB to those of CMPC and CMPD. */
const SECOND_COMPARES_SHIFT = 4;

type ChannelName = 'INT' | 'SOCA' | 'SOCB';

class Channel {
  readonly log: Log;
  /** The selected events. */
  events = 0;
  private period = 0;
  private count = 0;
  private readonly selection: Bits;
  private readonly secondCompares: Bits;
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
    this.selection = select.field(`${name}SEL`);
    this.secondCompares = select.field(`${name}SELCMP`);
    this.enabled = select.field(`${name}EN`);
    this.flag = registers.field('ETFLG', name);
    this.wide = prescale.field(name === 'INT' ? 'INTPSSEL' : 'SOCPSSEL');
    this.narrowPeriod = prescale.field(`${name}PRD`);
    this.narrowCount = prescale.field(`${name}CNT`);
    this.widePeriod = widePrescale.field(`${name}PRD2`);
    this.wideCount = widePrescale.field(`${name}CNT2`);
    this.presetEnabled = registers.field('ETCNTINITCTL', `${name}INITEN`);
    this.presetCount = registers.field('ETCNTINIT', `${name}INIT`);

    for (const register of [select, prescale, widePrescale])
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

  takeDigitalCompare(): void {
    if (this.selection.value === 0) this.countOne();
  }

  test(cycle: number): void {
    if (this.period === 0 || this.count < this.period || this.enabled.value === 0) return;
    if (this.name === 'INT' && this.flag.value === 1) return;
    this.flag.set(1);
    this.count = 0;
    const { triggers, module } = this.context;
    if (this.log.pulse(cycle)) triggers.push({ cycle, module, kind: this.name });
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
    const selection = this.selection.value;
    const reserved = selection === ZERO_OR_PERIOD && this.context.device.epwmType === 0;
    const shifted = selection >= FIRST_COMPARE && this.secondCompares.value === 1;
    const events = reserved ? 0 : (SELECTIONS[selection] ?? 0);
    this.events = shifted ? events << SECOND_COMPARES_SHIFT : events;
    this.period = (this.wide.value === 1 ? this.widePeriod : this.narrowPeriod).value;
  }
}

export class EventTrigger {
  readonly INT: Channel;
  readonly SOCA: Channel;
  readonly SOCB: Channel;
  /** ETFLG. */
  readonly flags: Word;
  private readonly channels: readonly Channel[];
  /** The events that matter to any channel. */
  private events = 0;

  constructor(context: Context) {
    this.INT = new Channel(context, 'INT');
    this.SOCA = new Channel(context, 'SOCA');
    this.SOCB = new Channel(context, 'SOCB');
    this.channels = [this.INT, this.SOCA, this.SOCB];
    this.flags = context.registers.get('ETFLG').active;
    context.registers.get('ETSEL').onWrite(() => {
      this.events = this.INT.events | this.SOCA.events | this.SOCB.events;
    });
  }

  counts(events: number): boolean {
    return this.channels.some((channel) => channel.counts(events));
  }

  /** Says whether the events were of any concern. */
  take(events: number): boolean {
    if ((events & (this.events | SYNC)) === 0) return false;
    for (const channel of this.channels) channel.take(events);
    return true;
  }

  test(cycle: number): void {
    for (const channel of this.channels) channel.test(cycle);
  }

  /** Brings the counts up to date for the CPU. */
  publish(): void {
    for (const channel of this.channels) channel.publish();
  }
}
