const PREFIXES: readonly (readonly [number, string])[] = [
  [1e9, 'G'],
  [1e6, 'M'],
  [1e3, 'k'],
  [1, ''],
  [1e-3, 'm'],
  [1e-6, 'µ'],
  [1e-9, 'n'],
  [1e-12, 'p'],
];

function rounded(value: number, digits: number): number {
  return Number(value.toPrecision(digits));
}

function withPrefix(value: number, unit: string, digits: number): string {
  // Round first, so that 999.99 kHz becomes 1 MHz and not 1000 kHz.
  const size = rounded(Math.abs(value), digits);
  const [scale, prefix] = PREFIXES.find(([step]) => size >= step) ?? [1, ''];
  return `${rounded(value / scale, digits)} ${prefix}${unit}`;
}

export function formatFrequency(hertz: number, digits = 4): string {
  return withPrefix(hertz, 'Hz', digits);
}

export function formatTime(seconds: number, digits = 3): string {
  return withPrefix(seconds, 's', digits);
}

/** A duty next to 0 or 1 keeps enough digits to tell it from a pin that never switches. */
export function formatDuty(fraction: number): string {
  const nearLimit = Math.min(fraction, 1 - fraction) < 0.001;
  return `${Number((fraction * 100).toFixed(nearLimit ? 3 : 1))} %`;
}

export function formatHex(value: number, digits = 4): string {
  return `0x${(value >>> 0).toString(16).toUpperCase().padStart(digits, '0')}`;
}

const UNIT_SCALES: Readonly<Record<string, number>> = {
  s: 1,
  ms: 1e-3,
  us: 1e-6,
  µs: 1e-6,
  μs: 1e-6,
  ns: 1e-9,
  ps: 1e-12,
  hz: 1,
  khz: 1e3,
  mhz: 1e6,
};

function parseQuantity(text: string, units: RegExp): number | undefined {
  const [, number, unit] = /^(\d+\.?\d*|\.\d+)\s*(\S+)$/.exec(text.trim()) ?? [];
  if (unit === undefined || !units.test(unit)) return undefined;
  const scale = UNIT_SCALES[unit.toLowerCase()];
  return scale === undefined ? undefined : Number(number) * scale;
}

/** "2ms" or "500 ns", in seconds. */
export function parseTime(text: string): number | undefined {
  return parseQuantity(text, /^[mnpu\u00b5\u03bc]?s$/i);
}

/** "20kHz", in hertz. */
export function parseFrequency(text: string): number | undefined {
  return parseQuantity(text, /^[km]?hz$/i);
}
