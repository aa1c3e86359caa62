/** A number as people read it, to so many significant digits. */
export function brief(value: number, digits = 3): string {
  const isPlain = value === 0 || (Math.abs(value) >= 1e-3 && Math.abs(value) < 1e5);
  return isPlain ? String(Number(value.toPrecision(digits))) : value.toExponential(digits - 1);
}

/** "12.5 µm", or the bare number if its unit has no name. */
export function withUnit(value: number, unit: string | undefined): string {
  return unit ? `${brief(value)} ${unit}` : brief(value);
}

/** With a decimal point or comma, and with its `unit` or without. Anything else is not a number. */
export function numberIn(text: string, unit: RegExp): number {
  const bare = text.replace(unit, "").trim();
  // 1,000 could be either of two numbers.
  return bare === "" || /^[1-9]\d*,\d{3}$/.test(bare) ? Number.NaN : Number(bare.replace(",", "."));
}

/** The greatest of 1, 2 and 5 times a power of ten that is at most `limit`. */
export function roundNumber(limit: number): number {
  const exponent = Math.floor(Math.log10(limit));
  const candidates = [5, 2, 1].map((digit) => Number(`${digit}e${exponent}`));
  return candidates.find((candidate) => candidate <= limit) ?? limit;
}
