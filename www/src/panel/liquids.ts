/** Measured values for the liquids on offer. docs/page.md has the sources in full. */

export interface Liquid {
  name: string;
  celsius: number;
  /** Against air, in mN/m. */
  tension: number;
  tensionFrom: string;
  /** In kg/m³, less air's 1.2. */
  density: number;
  densityFrom: string;
}

function liquid(
  name: string,
  celsius: number,
  [tension, tensionFrom]: [number, string],
  [density, densityFrom]: [number, string],
): Liquid {
  return { name, celsius, tension, tensionFrom, density, densityFrom };
}

const CRC = "CRC Handbook";
const JASPER = "Jasper, 1972";
const JIKAN = "Jikan’s table of test liquids";

export const LIQUIDS = [
  liquid("water", 25, [71.97, "IAPWS"], [995.9, "IAPWS-95"]),
  liquid("glycerol", 20, [64, JIKAN], [1260.1, CRC]),
  liquid("mercury", 25, [485.5, "Adamson and Gast"], [13532.4, CRC]),
  liquid("ethanol", 20, [22.39, JASPER], [788.1, CRC]),
  liquid("ethylene glycol", 20, [48.43, JASPER], [1112.3, CRC]),
  liquid("diiodomethane", 20, [50.8, JIKAN], [3319.9, CRC]),
  liquid("hexadecane", 25, [27.05, JASPER], [768.9, CRC]),
];
