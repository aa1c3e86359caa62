/** Calculated facet energies of the metals on offer, in J/m². docs/page.md has the source in full. */
import type { Scene } from "../worker/types";

export const METALS: Record<string, Record<string, number>> = {
  gold: { 111: 0.7104, 100: 0.8606, 110: 0.9086, 311: 0.8696 },
  silver: { 111: 0.773, 100: 0.81, 110: 0.866 },
  copper: { 111: 1.314, 100: 1.468, 110: 1.561 },
  nickel: { 111: 1.9235, 100: 2.2084, 110: 2.2862, 311: 2.3039 },
  platinum: { 111: 1.479, 100: 1.842, 110: 1.681 },
};

export const METALS_SOURCE =
  "In J/m², calculated by DFT: Tran et al., Sci. Data 3, 160080 (2016), and the Materials Project. Published sets disagree by up to 10%.";

export function facetsOf({ crystal }: Scene): Record<string, number | string> | undefined {
  return crystal && "facets" in crystal ? crystal.facets : undefined;
}

/** The metal whose energies the scene has, all and unchanged. */
export function metalOf(scene: Scene): string | undefined {
  const listed = (facets: object = {}): string => String(Object.entries(facets).sort());
  return Object.keys(METALS).find((name) => listed(METALS[name]) === listed(facetsOf(scene)));
}
