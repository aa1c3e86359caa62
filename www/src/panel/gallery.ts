/** The gallery of presets, with thumbnails that the solver makes when it is first opened. */
import { byId, create } from "../dom";
import { onClick, report } from "../notice";
import type { Session } from "../session";
import { Solver } from "../solver";
import { automaticStretch, Camera, leftEdge } from "../stage/camera";
import { onAppearance, surface } from "../stage/canvas";
import { drawPicture, type Picture } from "../stage/picture";
import { drawSides } from "../stage/scenery";
import { isRound } from "../units";
import type { GalleryEntry, Lines, Point, Scene } from "../worker/types";

/** A domain that is flatter than this would be a slit in its card. */
const FLAT = 0.35;
const MOST_ZOOM = 2.5;

/** Moves in on the liquid, with the floor low in the card. Returns the picture with its ceiling out of sight. */
function closeUp(camera: Camera, picture: Picture): Picture {
  const { setting, frame } = picture;
  const xs = frame.rings.flatMap((ring) => [...ring.filter((_, k) => k % 2 === 0)]);
  const [left, right] = [isRound(setting.scene) ? -Math.max(...xs) : Math.min(...xs), Math.max(...xs)];
  const closest = Math.min(MOST_ZOOM * camera.scale, (0.8 * camera.width) / (right - left));
  if (closest > camera.scale) [camera.scale, camera.centre[0]] = [closest, (left + right) / 2];
  const inView = camera.height / (camera.scale * camera.stretch);
  camera.centre[1] = 0.25 * inView;
  const { fluid, height } = setting.scenery;
  const raised = fluid.map((ring) => ring.map(([x, y]): Point => [x, y < 0.999 * height ? y : inView]));
  return {
    ...picture,
    setting: { ...setting, scenery: { ...setting.scenery, fluid: raised, height: inView } },
  };
}

function drawThumbnail(canvas: HTMLCanvasElement, picture: Picture, rings: Lines): void {
  if (canvas.clientWidth === 0) return;
  const camera = Object.assign(new Camera(), { width: canvas.clientWidth, height: canvas.clientHeight });
  const { scenery } = picture.setting;
  camera.stretch = automaticStretch(picture.setting, picture.frame);
  camera.fit(scenery, rings);
  const isFlat = !scenery.wrapsInY && scenery.height < FLAT * (1 - leftEdge(scenery));
  const shown = isFlat ? closeUp(camera, picture) : picture;
  const context = surface(canvas);
  drawPicture(context, camera, shown);
  drawSides(context, camera, shown.setting.scenery);
}

interface Thumbnail {
  canvas: HTMLCanvasElement;
  scene: Scene;
}

function addCard(entry: GalleryEntry, choose: (name: string) => void): Thumbnail {
  const canvas = create("canvas", { ariaHidden: "true" });
  const text = [create("strong", {}, entry.scene.title ?? entry.name), create("span", {}, entry.description)];
  byId(`${entry.group}-presets`).append(
    create("button", { type: "button", onclick: () => choose(entry.name) }, canvas, ...text),
  );
  return { canvas, scene: entry.scene };
}

/** Takes each from `blank` once it is drawn, so that after a failure the rest can be tried again. */
async function drawAll(blank: Set<Thumbnail>): Promise<void> {
  const solver = new Solver();
  try {
    for (const thumbnail of blank) {
      const { canvas, scene } = thumbnail;
      const { setting, frame, start } = await solver.call({}, "preview", scene);
      onAppearance(canvas, () =>
        drawThumbnail(
          canvas,
          { setting, frame, start: start.curves, showsWettability: setting.wetting === "patterned" },
          start.rings,
        ),
      );
      blank.delete(thumbnail);
    }
  } finally {
    solver.close();
  }
}

export function connectGallery(session: Session): void {
  const dialog = byId<HTMLDialogElement>("gallery");
  let blank: Set<Thumbnail> | undefined;
  let drawing: Promise<void> | undefined;
  const choose = (name: string): void => {
    dialog.close();
    session.openPreset(name).catch(report);
  };
  onClick("open-gallery", async () => {
    dialog.showModal();
    const entries = await session.presets;
    blank ??= new Set(entries.map((entry) => addCard(entry, choose)));
    drawing ??= drawAll(blank).finally(() => {
      drawing = undefined;
    });
    await drawing;
  });
}
