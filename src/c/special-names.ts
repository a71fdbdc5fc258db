// What the name of a function or a peripheral is taken to mean, where its code cannot tell.

const SUPPORT_VERBS = 'Init|Config|Enable|Disable|Service|Kick|Start|Stop|Reload';
const SUPPORT_NOUNS = 'Sys(tem|ctr?l|clk)?|Pie|Pll|Flash|Cpu|Dog|Periph(erals?)?|Interrupts|Xintf';

/** A pattern must match whole words of a name: `adc` is in `InitAdc`, and not in `LoadCompare`. */
export const SPECIAL_NAMES = [
  // Instructions. The upper-case names are both mnemonics and macros.
  ['eallow', 'C28x', /^M?EALLOW$/],
  ['edis', 'C28x', /^M?EDIS$/],
  ['eint', 'C28x', /^EINT$/],
  ['dint', 'C28x', /^DINT$/],
  ['estop', 'C28x', /^ESTOP[01]$/],
  ['doesNothing', 'C28x', /^(_*nop|estop\d|idle)$/i],
  ['mayChangeEallow', 'user code', /eallow|edis|(un)?protect(ed|ion|s)?/i],
  // The flow of the program.
  ['exits', 'C library', /^(abort|_?exit|_abort_msg)$/],
  ['handlesError', 'user code', /errors?|fail(ed|ure)?|fault(s|ed)?|assert(ion)?|panic/i],
  ['mayHalt', 'user code', /estop|abort|errors?|fail(ed|ure)?|fatal|halt|panic|trap/i],
  ['startsScheduler', 'TI-RTOS', /^BIOS_start$/],
  ['startsScheduler', 'FreeRTOS', /^vTaskStartScheduler$/],
  ['startsScheduler', 'uC/OS, CMSIS-RTOS, ThreadX', /^(OSStart|osKernelStart|tx_kernel_enter)$/],
  ['createsTask', 'TI-RTOS', /^(Task_(create|construct)|TSK_create)$/],
  ['createsTask', 'FreeRTOS, uC/OS', /^(x|OS)TaskCreate/],
  ['createsTask', 'CMSIS-RTOS, ThreadX', /^(osThread(New|Create)|tx_thread_create)$/],
  ['takesTask', 'any scheduler', /(add|create)?(task|p?thread)s?|spawn|^TSK_create$/i],
  // Interrupts.
  ['isIsr', 'user code', /(_isr|Isr|[A-Z]*ISR)\d*$|^isr_/],
  ['enablesInterrupts', 'device support', /^(EnableInterrupts|(PIE|CPU)_enable)/],
  ['enablesInterrupts', 'driverlib, TI-RTOS', /^(Interrupt_enable|BIOS_start)/],
  ['acknowledgesInterrupt', 'driverlib, user code', /(pie)?ack(nowledge)?/i],
  ['acknowledgesInterrupt', 'device support', /PIE_clearInt/i],
  ['configuresCpuTimer', 'device support', /^ConfigCpuTimer$/],
  // What may write the ePWM.
  ['setsUpBoard', 'SysConfig', /^Board_init$/i],
  ['isEpwmDriver', 'driverlib', /^EPWM_[a-z]+/],
  ['isPwmDriver', 'driverlib, device support', /^(E|HR)?PWM_[a-z]+/],
  ['hasDriverlibPrefix', 'driverlib', /^(E|HR)PWM_/],
  ['namesEpwmDelay', 'user code', /dead(band|time|zone)?|db|red|fed|edge|rising|falling|phase/i],
  // The library that would define a call whose source is not found.
  ['comesFromDriverlib', 'driverlib', /^(E|HR)PWM_(?!init$)[a-z]+/],
  ['comesFromPwmDriver', 'device support', /^PWM_(set|enable|disable|force|clear)(?=[A-Z])/],
  ['comesFromSysConfig', 'SysConfig', /^(Board|EPWM)_init$/],
  ['comesFromMotorLibrary', 'controlSUITE', /^(PWM(DAC)?|BLDCPWM)(_INIT)?_MACRO$/],
  ['comesFromPowerLibrary', 'controlSUITE', /^PWM_\w+_CNF$/],
  // These count anywhere in a name, as in `initpwm`: a match too many only makes us claim less.
  ['namesPwm', 'any', /^.*pwm.*/i],
  ['reconfigures', 'any', /^.*(pwm|init|config|set_?up|start|enable|mode).*/i],
  ['mayEnableClocks', 'any', /^.*(sys|clock|clk|periph|device).*/i],
  ['mayMuxPads', 'any', /^.*(gpio|pin|mux|pad|device|periph|board).*|^.*sys(?!ctr?l|pll).*/i],
  ['mayRouteTrips', 'any', /^.*(xbar|gpio|device|board|trip|protect).*/i],
  ['maySetComparators', 'any', /^.*(cmpss|comp|device|board|analog|protect).*/i],
  ['maySetAdc', 'any', /^.*adc.*/i],
  ['mayStartAdc', 'driverlib, device support', /^.*(ADCTrigger|(enable|force)Soc).*/i],
  // What sets none of those up, even with such a word in its name.
  ['onlyUsesPeripheral', 'driverlib', /^(GPIO|ADC|CMPSS|XBAR)_(read|write|toggle|get|cal).*/i],
  ['onlyUsesPeripheral', 'driverlib', /^GPIO_set(High|Low|Dir|Pad|Qual|Pull).*|^SysCtl_delay$/],
  ['onlyUsesPeripheral', 'driverlib', /^(CMPSS|XBAR)_(clear|setDAC).*/],
  // Its arguments choose the pad, route or clock that it writes.
  ['choosesByArgument', 'any', /^.*(Pin(Mux|Config)|GPIO_setMode|XBAR_|enablePeripheral).*/i],
  // What does not write the ePWM, even with "pwm" in its name.
  ['routesPins', 'any', /^.*gpio.*|pinconfig(ure)?|(epwm|input|output|clb|cmpss)?xbar/i],
  ['calibratesHrpwm', 'SFO library', /^SFO/i],
  // What does not write the ePWM otherwise.
  ['waits', 'any', /(u|m|us|ms)?(delay|sleep)(s|us|ms)?/i],
  ['harmless', 'compiler, IQmath, C++ library', /^(_|std::)/],
  ['harmless', 'C library', /^(mem(cpy|Copy|move|set|cmp|chr)|strn?(cpy|cat|len|r?chr))/],
  ['harmless', 'C library', /^str(n?(case)?cmp|str|to[a-z]+|c?spn|dup|error)|^.*printf$/],
  ['harmless', 'C library', /^(puts|putchar|malloc|calloc|free|l?abs|s?rand|assert)$/],
  ['harmless', 'C library', /^(a?(sin|cos|tan)h?2?|sqrt|exp|log(10|2)?|pow|c(exp|arg|abs))f?$/],
  ['harmless', 'C library', /^(fabs|floor|ceil|round|fmod|fmin|fmax)f?$/],
  ['harmless', 'QMath, FPUfastRTS', /^(q(sin|cos|sqrt)|sincos)$/],
  ['harmless', 'control and DSP libraries', /^(DCL|CNTL|SFRA|DLOG|[RC]FFT|FIR|IIR|SGEN|CLAmath)_/],
  ['harmless', 'device support', new RegExp(`^(${SUPPORT_VERBS})(${SUPPORT_NOUNS})`, 'i')],
  ['harmless', 'device support', /^(PIE|CLK|PLL|CPU|WDOG|Csm)(?=_?[a-zA-Z])|^SetDBGIER$/],
  ['harmless', 'driverlib', /^(Interrupt|SysCtl|Device|CMPSS(LITE)?|DAC[A-D]?)(?=_?[a-zA-Z])/],
  ['harmless', 'driverlib', /^(ASysCtl|CLA|CLB|DCC|DCSM|ECAP|EMIF|ERAD|FSI|IPC|LIN|MCAN)_/],
  ['harmless', 'driverlib', /^(MemCfg|PGA|PMBus|SDFM|USB)_/],
  ['harmless', 'other peripherals', /(adc|uart|i2c|eqep|hrcap|ecap(ture)?|ecan|mcbsp)[a-ds]?/i],
  [
    'harmless',
    'other peripherals',
    /(adc|uart|i2c|lcd)(init|int|soc|read|write|fifo|rx|tx)|^cputimer/i,
  ],
  ['harmless', 'other peripherals', /lcd|oled|eeprom|flash|(cpu)?timer[012]|globalInterrupts?/i],
  ['harmless', 'other peripherals', /(^|_|Init)(sci|spi|can|leds?|key)[a-d]?(_|$)/i],
  [
    'harmless',
    'uC/OS',
    /^OS_(CPU|ENTER|EXIT)|^OS(Sem|Q|Mbox|Mutex|Flag|Mem|Int|Time|Sched)(?=[A-Z])/,
  ],
  ['harmless', 'FreeRTOS', /^(u?x|p?v)(Queue|Semaphore|EventGroup|Port|Task(Notify|Get))/],
  ['harmless', 'FreeRTOS', /^(task|port)(ENTER|EXIT|YIELD)/],
  ['harmless', 'TI-RTOS', /^(Semaphore|Mailbox|Queue|Log|SEM|MBX|LOG)_/],
  ['harmless', 'user code', /^(read|get|is|measure)(?=[A-Z_])/],
  // Peripherals, and symbols of the linker command file.
  ['isRegisterFile', 'bit-field headers', /Regs\d*$|^Adc\w*(Result|Mirror)$|^CsmPwl$/],
  ['isRegisterSection', 'bit-field headers', /Regs\w*File$/],
  ['endsInRegs', 'bit-field headers', /Regs$/],
  ['isSectionBound', 'linker', /(ramfuncs?)?(load|run)_?(start|end|size)/i],
] as const satisfies readonly (readonly [trait: string, library: string, pattern: RegExp])[];

/** The registers that library calls write, for those that some rule asks "does anything?" of. */
const LIBRARY_CALLS: readonly (readonly [RegExp, readonly string[]])[] = [
  [/setCounterCompareValue|(set|write)_?Cmp/, ['CMPA', 'CMPB', 'CMPC', 'CMPD']],
  [/CounterMode|PhaseShiftLoad|CounterLoad|forceSync/, ['TBCTL']],
  [/set(TimeBase)?Period/, ['TBPRD']],
  [/setPhase/, ['TBPHS']],
  [/setActionQual/, ['AQCTLA', 'AQCTLB', 'AQCSFRC']],
  [/EdgeDelay/, ['DBRED', 'DBFED']],
  [/clearEventTriggerInterruptFlag|clearIntFlag/, ['ETCLR']],
  [/EventCount|EventPrescale|PulseSrc|Period$/, ['ETPS']],
  [/enableInterrupt|enableInt$/, ['ETSEL']],
  [/TripZone(Adv\w*)?Action|setTripZoneState/, ['TZCTL']],
  [/enableTripZoneS/, ['TZSEL']],
  [/enableTripZoneInt/, ['TZEINT']],
  [/forceTripZone|setOneShotTrip/, ['TZFRC']],
  [/DigitalCompareEventCondition|DCEventSelect/, ['TZDCSEL']],
  [/GlobalLoadOneShot/, ['GLDCTL2']],
];

/** TI's functions that take the multiplier as an argument. */
export const PLL_CALLS = ['InitSysPll', 'InitPll', 'PLLset', 'PLL_setup', 'SysCtl_setClock'];

/** The calls on whose lines people note the clock. */
export const CLOCK_CALLS = [...PLL_CALLS, 'XtalOscSel', 'ExtOscSel', 'InitSysCtrl', 'Device_init'];

export type Trait = (typeof SPECIAL_NAMES)[number][0];

/** Words part at an underscore, round a number, and before the capital in `initAdc` or `ADCInit`. */
const EDGE = /(?<![A-Za-z])|(?![A-Za-z])|(?<=[a-z])(?=[A-Z])|(?=[A-Z][a-z])/.source;
/** A word in capitals also ends where lower case follows, as in `ADCinit`. */
const END = `${EDGE}|(?<=[A-Z]{2})(?=[a-z])`;

/** The `i` flag would blind the edges to capitals, so each letter is spelled in both cases. */
function sourceOf({ source, ignoreCase }: RegExp): string {
  const inBothCases = (part: string): string =>
    `[${(part.toLowerCase() + part.toUpperCase()).replace(/[[\]]/g, '')}]`;
  return ignoreCase ? source.replace(/\[.*?\]|(?<!\\)[a-z]/gi, inBothCases) : source;
}

interface Matcher {
  readonly pattern: RegExp;
  /** A run asks about the same names at each call. */
  readonly answers: Map<string, boolean>;
}

const matchers = new Map<Trait, Matcher>();
const MOST_ANSWERS = 5_000;

function addMatcher(trait: Trait): Matcher {
  const sources = SPECIAL_NAMES.filter((row) => row[0] === trait).map((row) => sourceOf(row[2]));
  const pattern = new RegExp(`(?:${EDGE})(?:${sources.join('|')})(?:${END})`);
  const matcher: Matcher = { pattern, answers: new Map() };
  matchers.set(trait, matcher);
  return matcher;
}

export function hasTrait(name: string, trait: Trait): boolean {
  const { pattern, answers } = matchers.get(trait) ?? addMatcher(trait);
  let answer = answers.get(name);
  if (answer !== undefined) return answer;
  if (answers.size > MOST_ANSWERS) answers.clear();
  answers.set(name, (answer = pattern.test(name)));
  return answer;
}

export function setsUpPwm(name: string): boolean {
  return hasTrait(name, 'namesPwm') || hasTrait(name, 'setsUpBoard');
}

/** Of a function whose source is not found. A name that says nothing may. */
export function mayWriteEpwm(name: string): boolean {
  if (hasTrait(name, 'routesPins') || hasTrait(name, 'calibratesHrpwm')) return false;
  const onlyWaits = hasTrait(name, 'waits') && !hasTrait(name, 'namesEpwmDelay');
  return setsUpPwm(name) || !(onlyWaits || hasTrait(name, 'harmless'));
}

export function libraryRegisters(name: string): string[] {
  if (!hasTrait(name, 'isPwmDriver')) return [];
  return LIBRARY_CALLS.flatMap(([pattern, registers]) => (pattern.test(name) ? registers : []));
}
