/** The scene's name, and the buttons beside it. */
import { byId } from "./dom";
import { onClick } from "./notice";
import type { Session } from "./session";
import { fullAddress } from "./session/address";
import type { GalleryEntry } from "./worker/types";

export function isPanelShown(): boolean {
  return !byId("panel").hidden;
}

export function showPanel(isShown: boolean): void {
  byId("panel").hidden = !isShown;
  byId("toggle-panel").setAttribute("aria-expanded", String(isShown));
}

export function connectHeader(session: Session): void {
  let presets: GalleryEntry[] = [];
  // They arrive before any scene does. If they cannot, the page says so as it starts.
  session.presets.then(
    (entries) => {
      presets = entries;
    },
    () => {},
  );
  session.sceneChanged.listen(() => {
    if (!session.present) return;
    const { address, options, setting } = session.present;
    const title = setting.scene.title || "Untitled scene";
    document.title = `${title} · dewet`;
    byId("scene-title").textContent = title;
    byId("scene-description").textContent =
      presets.find(({ name }) => address === `#preset=${name}`)?.description ?? "";
    byId<HTMLAnchorElement>("open-full").href = fullAddress(address + options);
  });
  onClick("open-help", () => byId<HTMLDialogElement>("help").showModal());
  onClick("toggle-panel", () => showPanel(!isPanelShown()));
}
