/** The names of the units that results are in. One is empty unless the scene names all that it is made of. */
import type { Scene } from "./worker/types";

export type Dimension = "length" | "area" | "time" | "energy" | "pressure";

export function unitOf(dimension: Dimension, { units }: Scene): string {
  const { length = "", tension = "", time = "" } = units ?? {};
  return {
    length,
    time,
    area: length && `${length}²`,
    energy: length && tension && `${tension}·${length}`,
    pressure: length && tension && `${tension} per ${length}`,
  }[dimension];
}

/** "Area, µm²". */
export function labelled(name: string, unit: string): string {
  return unit ? `${name}, ${unit}` : name;
}
