/** The page inside someone else's, and the rule that time passes only while it can be seen. */
import { byId } from "./dom";
import type { Session } from "./session";

export const isEmbedded = new URLSearchParams(location.search).has("embed");

export function connectEmbedding(session: Session): void {
  document.body.classList.toggle("embedded", isEmbedded);
  let isInView = true;
  const update = (): void => session.playback.setSeen(isInView && !document.hidden);
  document.addEventListener("visibilitychange", update);
  // The whole page and not the stage, as a phone may show the plots alone.
  new IntersectionObserver((entries) => {
    isInView = entries.at(-1)?.isIntersecting ?? true;
    update();
  }).observe(byId("app"));
  update();
}
