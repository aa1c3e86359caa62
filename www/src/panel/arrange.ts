/** Brings the controls that the open scene uses to the head of the panel. The rest stay under Everything else. */
import { byId } from "../dom";
import type { Session } from "../session";
import { diffuses, isRound } from "../units";
import type { Setting } from "../worker/types";
import { filmOf } from "./film";
import { ownParameters } from "./parameters";

/** The `data-part`s that a scene uses, the most useful first. */
function partsUsed(setting: Setting): string[] {
  const { scene, liquid, anisotropy } = setting;
  const isLikeThePaper = !scene.domain && scene.end !== undefined;
  const hasPaperMethod = scene.method !== "median" && scene.method !== "front";
  const uses = {
    liquid,
    film: filmOf(setting),
    metal: scene.crystal || (diffuses(scene) && scene.units?.length),
    angle: true,
    parameters: ownParameters(setting).length > 0,
    size: scene.size !== undefined && !liquid?.plate,
    volume: scene.volume !== undefined,
    gravity: scene.gravity && !liquid,
    tilt: scene.gravity && (liquid?.plate || !isRound(scene) || scene.gravity.tilt),
    reading: liquid,
    tension: !scene.crystal && (!scene.domain || anisotropy > 0.005),
    rounding: scene.rounding !== undefined,
    method: isLikeThePaper || hasPaperMethod,
    mobility: scene.mobility.vl !== "1",
    substrate: typeof scene.substrate === "string" && Number.isNaN(Number(scene.substrate)),
  };
  const names = Object.entries(uses).flatMap(([name, isUsed]) => (isUsed ? name : []));
  return isLikeThePaper && uses.tension ? [...new Set(["tension", ...names])] : names;
}

/** The control in use keeps the focus, and its place on the screen as far as scrolling allows. */
function keepingFocus(move: () => void): void {
  const [panel, focused] = [byId("panel"), document.activeElement as HTMLElement];
  if (!panel.contains(focused)) {
    move();
    return;
  }
  const before = focused.getBoundingClientRect().top;
  move();
  panel.scrollTop += focused.getBoundingClientRect().top - before;
  focused.focus();
}

export function connectArrangement(session: Session): void {
  const [head, more] = [byId("used"), byId<HTMLDetailsElement>("more")];
  const homes = [...more.querySelectorAll("section")].map((home) => ({ home, own: [...home.children] }));
  let shown: string[] = [];

  function arrange(names: string[]): void {
    if (String(names) === String(shown)) return;
    shown = names;
    keepingFocus(() => {
      const parts = names.flatMap((name) => document.querySelector(`[data-part=${name}]`) ?? []);
      for (const part of [...head.children]) {
        if (parts.includes(part)) continue;
        const place = homes.find(({ own }) => own.includes(part));
        const next = place?.own.slice(place.own.indexOf(part)).find((own) => own.parentNode === place.home);
        place?.home.insertBefore(part, next ?? null);
      }
      head.append(...parts);
    });
  }

  // An edit moves nothing, unless it has made the scene another thing: a real liquid or a film.
  session.sceneChanged.listen((change) => {
    if (!session.setting) return;
    const names = partsUsed(session.setting);
    const isNew = (kind: string): boolean => names.includes(kind) && !shown.includes(kind);
    const isGone = (kind: string): boolean => !names.includes(kind) && shown.includes(kind);
    const changesKind = ["liquid", "film"].some(
      (kind) => isNew(kind) || (change === "reverted" && isGone(kind)),
    );
    if (change === "replaced" || changesKind) arrange(names);
  });
  // What was added there would otherwise go out of sight.
  more.addEventListener("toggle", () => {
    if (!more.open && session.setting) arrange(partsUsed(session.setting));
  });
}
