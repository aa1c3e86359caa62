/** The names of the units that results are in. One is empty unless the scene names all that it is made of. */
import type { Scene } from "./worker/types";

export type Dimension = "length" | "area" | "volume" | "time" | "energy" | "pressure";

/** Whether the liquid is a body of revolution, and not a ridge. */
export function isRound({ domain }: Scene): boolean {
  return domain?.sides === "axis";
}

/** Whether it is a solid that moves by surface diffusion. */
export function diffuses({ motion }: Scene): boolean {
  return motion === "diffusion";
}

export function unitOf(dimension: Dimension, scene: Scene): string {
  const { length = "", tension = "", time = "" } = scene.units ?? {};
  return {
    length,
    time,
    area: length && `${length}²`,
    volume: length === "mm" ? "µL" : length && `${length}³`,
    // A ridge's is that of a unit of its length.
    energy: length && tension && `${tension}·${length}${isRound(scene) ? "²" : ""}`,
    pressure: length && tension && `${tension} per ${length}`,
  }[dimension];
}

/** "Area, µm²". */
export function labelled(name: string, unit: string): string {
  return unit ? `${name}, ${unit}` : name;
}
