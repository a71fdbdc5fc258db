export function rounded(value: number): string {
  return value.toLocaleString('en-US', { maximumSignificantDigits: value < 1 ? 2 : 3 });
}

export function milliseconds(value: number): string {
  return `${rounded(value)} ms`;
}

export function mebibytes(bytes: number): string {
  return `${rounded(bytes / 2 ** 20)} MiB`;
}
