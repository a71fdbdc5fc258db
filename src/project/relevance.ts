const SIGNS = [
  // Instances, their type and pointer table, also where a macro pastes the name together.
  /EPwm\w*Regs|EPwm\s*##|EPWM_REGS|\bePWM\s*\[|\bEPWM\d+_BASE/,
  // Registers, through any pointer or renamed instance.
  /(?:\.|->)\s*(?:TB(?:CTL|PRD|PHS|CTR)|CMP(?:[AB]|CTL|AHR)|AQ(?:CTL[AB]|C?SFRC))\b/,
  /(?:\.|->)\s*(?:DB(?:CTL|RED|FED)|TZ(?:SEL|CTL|CLR|FRC|EINT)|ET(?:SEL|PS|CLR)|PCCTL|HRCNFG)\b/,
  // Driverlib, and the older library of handles.
  /\b(?:E|HR)PWM_(?:[a-z]\w*\s*\(|O_)/,
  /\bPWM_(?:Handle\b|(?:set|enable|disable|force|clear|write)[A-Z_]\w*\s*\()/,
  /\bepwm-(?:leg|expect|disable)/,
];
const ANY_SIGN = new RegExp(SIGNS.map((sign) => sign.source).join('|'));

/** A cheap test of whether a text has anything to do with the ePWM. It errs towards yes. */
export function mentionsEpwm(text: string): boolean {
  return ANY_SIGN.test(text);
}
