/** The overlays' check boxes. */
import { byId } from "../dom";
import type { Session } from "../session";

export const OVERLAYS = ["start", "trails", "equilibrium", "angles", "levels", "wettability"];

export function shows(overlay: string): boolean {
  return byId<HTMLInputElement>(`show-${overlay}`).checked;
}

/** Has the solver work out the costly overlays only while they are chosen. */
export function watchOverlays(session: Session): void {
  const watch = (): void => session.watch({ equilibrium: shows("equilibrium"), levels: shows("levels") });
  byId("overlays").addEventListener("change", watch);
  watch();
}
