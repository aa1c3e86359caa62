/** The stage: drawn on every animation frame while playing, and otherwise only when something changes. */
import { brief, byId, onClick } from "../dom";
import type { Editor } from "../editor";
import type { Playback } from "../playback";
import { drawAngles } from "./angles";
import { Camera } from "./camera";
import { circlePath, onAppearance, stroke, surface } from "./canvas";
import { Gestures, type Tool } from "./gestures";
import { drawLens, lensReading } from "./lens";
import { drawPicture, veilImages } from "./picture";

const shows = (overlay: string): boolean => byId<HTMLInputElement>(`show-${overlay}`).checked;

function remark(id: string, text: string | false | undefined): void {
  const element = byId(id);
  element.hidden = !text;
  if (element.textContent !== (text || "")) element.textContent = text || "";
}

function writeRemarks({ frame, setting, rival }: Playback, tool: Tool): void {
  if (!frame || !setting) return;
  const { method, grid } = setting.scene;
  const distance = frame.rival && `is ${brief(frame.rival.distance)} from ${method} in L1`;
  remark(
    "comparison",
    rival && `━ ${rival} ${distance ?? `cannot be shown: ${frame.rivalStopped ?? "it had not started"}`}`,
  );
  remark(
    "lens-reading",
    tool === "lens" && lensReading(frame.watched?.lens, grid, method !== "front" && method !== "threshold"),
  );
  const lacksEquilibrium = shows("equilibrium") && frame.watched?.equilibrium.length === 0;
  const notes = [
    shows("angles") && "Angles: measured (predicted).",
    shows("wettability") && "Floor: teal wets, orange repels.",
    lacksEquilibrium && "An equilibrium is predicted only on a flat, uniform floor or none.",
  ];
  remark("overlay-note", notes.filter(Boolean).join(" "));
}

export function connectStage(playback: Playback, editor: Editor): void {
  const [canvas, camera] = [byId<HTMLCanvasElement>("canvas"), new Camera()];
  let fitted: Parameters<Camera["fit"]> | undefined;
  let [needsFit, isRequested] = [true, false];

  function draw(): void {
    isRequested = false;
    const { frame, setting } = playback;
    if (!frame || !setting || canvas.clientWidth === 0) return;
    if (camera.width !== canvas.clientWidth || camera.height !== canvas.clientHeight) needsFit = true;
    Object.assign(camera, { width: canvas.clientWidth, height: canvas.clientHeight });
    if (needsFit && fitted) camera.fit(...fitted);
    needsFit = false;
    const context = surface(canvas);
    const start = shows("start") ? playback.start : [];
    const trail = shows("trails") ? playback.timeline.trail() : [];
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
    writeRemarks(playback, tool);
    if (playback.isPlaying) request();
  }

  function request(viewMoved = false): void {
    if (viewMoved) fitted = undefined;
    if (!isRequested) requestAnimationFrame(draw);
    isRequested = true;
  }

  function fit(): void {
    if (playback.setting && playback.frame) fitted = [playback.setting, playback.frame.rings];
    needsFit = true;
    request();
  }

  const gestures = new Gestures(canvas, camera, playback, editor, request);
  playback.frameChanged.listen(request);
  playback.playingChanged.listen(request);
  editor.replaced.listen(fit);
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
  byId("overlays").addEventListener("change", () => {
    playback.watch({ equilibrium: shows("equilibrium"), levels: shows("levels") });
  });
}
