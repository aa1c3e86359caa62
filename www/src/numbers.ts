/** A number as people read it, to so many significant digits. */
export function brief(value: number, digits = 3): string {
  const isPlain = value === 0 || (Math.abs(value) >= 1e-3 && Math.abs(value) < 1e5);
  return isPlain ? String(Number(value.toPrecision(digits))) : value.toExponential(digits - 1);
}
