/** The stage: drawn on every animation frame while playing, and otherwise only when something changes. */
import { byId } from "../dom";
import { onClick } from "../notice";
import type { Session } from "../session";
import { drawAngles } from "./angles";
import { Camera } from "./camera";
import { circlePath, onAppearance, stroke, surface } from "./canvas";
import { Gestures, type Tool } from "./gestures";
import { drawLens } from "./lens";
import { shows, watchOverlays } from "./overlays";
import { drawPicture, veilImages } from "./picture";
import { writeRemarks } from "./remarks";

export function connectStage(session: Session): void {
  const [canvas, camera] = [byId<HTMLCanvasElement>("canvas"), new Camera()];
  let fitted: Parameters<Camera["fit"]> | undefined;
  let [needsFit, isRequested] = [true, false];

  function draw(): void {
    isRequested = false;
    const { frame, setting, present } = session;
    if (!frame || !setting || !present || canvas.clientWidth === 0) return;
    if (camera.width !== canvas.clientWidth || camera.height !== canvas.clientHeight) needsFit = true;
    Object.assign(camera, { width: canvas.clientWidth, height: canvas.clientHeight });
    if (needsFit && fitted) camera.fit(...fitted);
    needsFit = false;
    const context = surface(canvas);
    const start = shows("start") ? present.timeline.start : [];
    const trail = shows("trails") ? present.timeline.trail() : [];
    const picture = { setting, frame, start, trail, showsWettability: shows("wettability") };
    drawPicture(context, camera, picture);
    veilImages(context, camera, setting.floor.length === 0);
    if (shows("angles")) drawAngles(context, camera, frame);
    const { tool, cursor } = gestures;
    if (tool === "lens" && frame.watched?.lens) drawLens(context, camera, picture, frame.watched.lens);
    if (cursor && tool !== "move" && tool !== "lens") {
      stroke(context, circlePath(cursor, tool === "floor" ? 4 : gestures.radius * camera.scale), {
        colour: "text",
        dash: [4, 4],
      });
    }
    writeRemarks(session, tool);
    // A long step has more use for the processor.
    if (session.isPlaying && !session.busyWith) request();
  }

  function request(viewMoved = false): void {
    if (viewMoved) fitted = undefined;
    if (!isRequested) requestAnimationFrame(draw);
    isRequested = true;
  }

  function fit(): void {
    if (session.setting && session.frame) fitted = [session.setting, session.frame.rings];
    needsFit = true;
    request();
  }

  const gestures = new Gestures(canvas, camera, session, request);
  session.frameChanged.listen(() => request());
  session.statusChanged.listen(() => request());
  session.sceneChanged.listen((change) => change === "replaced" && fit());
  onAppearance(canvas, () => request());
  onClick("zoom-fit", fit);
  for (const [id, factor] of [
    ["zoom-in", 1.5],
    ["zoom-out", 1 / 1.5],
  ] as const) {
    onClick(id, () => {
      camera.zoom(factor);
      request(true);
    });
  }
  byId("tools").addEventListener("change", ({ target }) => {
    if (target instanceof HTMLInputElement && target.name === "tool") gestures.choose(target.value as Tool);
  });
  byId("overlays").addEventListener("change", () => request());
  // A tool may have been chosen before this script arrived.
  gestures.choose(document.querySelector<HTMLInputElement>("[name=tool]:checked")?.value as Tool);
  watchOverlays(session);
}
