/** Lays an axis along the page, with ticks at round numbers. */
import { brief, roundNumber } from "../numbers";
import type { Axis } from "./chart";

const MARGIN = 0.05;
/** Values that differ by a smaller share differ by rounding. */
const LEAST_MARGIN = 1e-7;

export interface Tick {
  value: number;
  label: string;
}

function multiples(step: number, least: number, greatest: number): number[] {
  const first = Math.ceil(least / step - 1e-9);
  const length = Math.floor(greatest / step + 1e-9) - first + 1;
  return Array.from({ length }, (_, index) => (first + index) * step);
}

/** To the digit of `step`, and with an exponent if the axis's `largest` value would need many zeros. */
function label(value: number, step: number, largest: number): string {
  const exponent = (number: number): number => Math.floor(Math.log10(Math.abs(number)) + 1e-9);
  if (value === 0) return "0";
  const digits =
    largest >= 1e-3 && largest < 1e5
      ? value.toFixed(Math.max(0, -exponent(step)))
      : value.toExponential(Math.max(0, exponent(value) - exponent(step)));
  return digits.replace("+", "").replaceAll("-", "−");
}

/** 100 for 2, and 10⁶ for 6. */
function powerLabel(exponent: number): string {
  if (Math.abs(exponent) < 3) return brief(10 ** exponent);
  return `10${String(exponent).replace(/./g, (sign) => "⁰¹²³⁴⁵⁶⁷⁸⁹⁻".charAt("0123456789-".indexOf(sign)))}`;
}

export class Scale {
  /** The ends of the axis, or on a logarithmic one their exponents. */
  private readonly ends: [number, number];

  constructor(
    private readonly axis: Axis,
    values: number[],
    readonly from: number,
    readonly to: number,
  ) {
    const levels = (axis.range ?? values).map((value) => this.level(value)).filter(Number.isFinite);
    const [least, greatest] = levels.length ? [Math.min(...levels), Math.max(...levels)] : [0, 1];
    const leastMargin = (axis.leastMargin ?? LEAST_MARGIN) * Math.abs(greatest);
    const margin = Math.max(axis.range ? 0 : MARGIN * (greatest - least), leastMargin);
    this.ends = least < greatest ? [least - margin, greatest + margin] : this.around(least);
  }

  private around(level: number): [number, number] {
    const margin = this.axis.isLogarithmic ? 0.5 : MARGIN * Math.abs(level) || 1;
    return [this.axis.range ? level : level - margin, level + margin];
  }

  private level(value: number): number {
    return this.axis.isLogarithmic ? Math.log10(value) : value;
  }

  /** Not finite for a value that has no place. */
  place(value: number): number {
    const [least, greatest] = this.ends;
    return this.from + ((this.to - this.from) * (this.level(value) - least)) / (greatest - least);
  }

  /** They are at most `spacing` pixels apart, and at least 0.4 of that. */
  ticks(spacing: number): Tick[] {
    if (this.axis.ticks) return this.axis.ticks.map((value) => ({ value, label: String(value) }));
    const share = Math.min(0.5, spacing / Math.abs(this.to - this.from));
    let [least, greatest] = this.ends;
    if (this.axis.isLogarithmic) {
      const exponents = multiples(Math.ceil(0.5 * share * (greatest - least)), least, greatest);
      if (exponents.length > 1) return exponents.map((own) => ({ value: 10 ** own, label: powerLabel(own) }));
      [least, greatest] = [10 ** least, 10 ** greatest];
      const values = [-2, -1, 0].flatMap((shift) =>
        [1, 2, 5].map((digit) => digit * 10 ** (Math.floor(this.ends[1]) + shift)),
      );
      const within = values.filter((value) => value >= least && value <= greatest);
      if (within.length > 1) return within.map((value) => ({ value, label: label(value, value, value) }));
    }
    const [step, largest] = [roundNumber(share * (greatest - least)), Math.max(-least, greatest)];
    return multiples(step, least, greatest).map((value) => ({ value, label: label(value, step, largest) }));
  }
}
