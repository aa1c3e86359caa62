/** The metals and orientations on offer. docs/scenes.md has the source of the energies in full. */
import type { SceneTree } from "../session";
import type { Scene } from "../worker/types";

/** Calculated, in J/m². */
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

/** The first is the usual one, and the only one whose outline leans. */
export const ORIENTATIONS = [
  { up: [1, 1, 1], zone: [1, -1, 0] },
  { up: [1, 1, 1], zone: [1, 1, -2] },
  { up: [1, 0, 0], zone: [0, 0, 1] },
  { up: [1, 0, 0], zone: [0, 1, 1] },
  { up: [1, 1, 0], zone: [0, 0, 1] },
  { up: [1, 1, 0], zone: [1, -1, 0] },
];

/** The same for an orientation however its indices are written. */
export function keyOf(orientation: unknown): string {
  const { up, zone } = (orientation ?? {}) as SceneTree;
  return `${up}/${zone}`.replace(/[\s,()[\]]/g, "");
}

/** A body of revolution cannot lean, so the usual orientation is seen from the side. */
export function turnUpright(scene: SceneTree): void {
  const [leaning, upright] = ORIENTATIONS;
  if (keyOf(scene.crystal) === keyOf(leaning)) scene.crystal = { ...(scene.crystal as object), ...upright };
}
