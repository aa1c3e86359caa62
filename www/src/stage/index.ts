/** The stage: drawn on every animation frame while playing, and otherwise only when something changes. */
import { byId } from "../dom";
import { onClick } from "../notice";
import type { Session } from "../session";
import { drawAngles } from "./angles";
import { circlePath, magnification, onAppearance, stroke, surface } from "./canvas";
import { Gestures, type Tool } from "./gestures";
import { drawGravity } from "./gravity";
import { drawLens } from "./lens";
import { shows, watchOverlays } from "./overlays";
import { drawPicture } from "./picture";
import { writeRemarks } from "./remarks";
import { drawScale, SCALE_HEIGHT } from "./scale";
import { drawSides, nameMirrors } from "./scenery";
import { camera, view } from "./view";

export function connectStage(session: Session): void {
  const canvas = byId<HTMLCanvasElement>("canvas");
  let isRequested = false;

  /** How far an element reaches down over the canvas, in the camera's pixels. */
  function reachOf(id: string): number {
    const [box, stage] = [byId(id).getBoundingClientRect(), canvas.getBoundingClientRect()];
    return box.top < stage.bottom - 1 ? Math.max(0, box.bottom - stage.top) / magnification(canvas) : 0;
  }

  function draw(): void {
    isRequested = false;
    const { frame, setting, present } = session;
    if (!frame || !setting || !present || canvas.clientWidth === 0) return;
    const unit = magnification(canvas);
    const { tool, cursor } = gestures;
    writeRemarks(session, tool);
    const toolsHeight = reachOf("tools");
    view.resize(canvas.clientWidth / unit, canvas.clientHeight / unit, toolsHeight);
    // The picture must not move under a brush.
    if (!session.drawing.isUnderWay) view.keepInSight(frame, setting.scenery);
    const context = surface(canvas, unit);
    const start = shows("start") ? present.timeline.start : [];
    const trail = shows("trails") ? present.timeline.trail() : [];
    const picture = { setting, frame, start, trail, showsWettability: shows("wettability") };
    drawPicture(context, camera, picture);
    drawSides(context, camera, setting.scenery);
    nameMirrors(context, camera, setting.scenery);
    if (shows("angles")) drawAngles(context, camera, frame, setting.scenery);
    drawScale(context, camera, setting, toolsHeight === 0);
    if (frame.tilt !== undefined) drawGravity(context, camera, frame.tilt, toolsHeight || SCALE_HEIGHT);
    if (tool === "lens" && frame.watched?.lens)
      drawLens(context, camera, picture, frame.watched.lens, reachOf("remarks"));
    if (cursor && tool !== "move" && tool !== "lens") {
      stroke(context, circlePath(cursor, tool === "floor" ? 4 : gestures.radius * camera.scale), {
        colour: "text",
        dash: [4, 4],
      });
    }
    // A long step has more use for the processor.
    if (session.isPlaying && !session.busyWith && !frame.measurements.at_rest) request();
  }

  function request(viewMoved = false): void {
    if (viewMoved) view.keep();
    if (!isRequested) requestAnimationFrame(draw);
    isRequested = true;
  }

  function fit(): void {
    const { setting, frame } = session;
    if (!setting || !frame) return;
    view.fit(setting, frame, Number(byId<HTMLSelectElement>("stretch").value));
    request();
  }

  /** That of the domain for which the view was last fitted. */
  let shape = "";
  const gestures = new Gestures(canvas, camera, session, request);
  session.frameChanged.listen(() => request());
  session.statusChanged.listen(() => request());
  session.sceneChanged.listen((change) => {
    const before = shape;
    const { width, height, sides, wrapsInY } = session.setting?.scenery ?? {};
    shape = String([width, height, sides, wrapsInY]);
    // A stretch that suited one scene would distort the next.
    if (change === "replaced") byId<HTMLSelectElement>("stretch").value = "";
    if (change === "replaced" || shape !== before) fit();
  });
  byId("stretch").addEventListener("change", fit);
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
