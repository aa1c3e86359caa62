/** The gallery of presets, with thumbnails that the solver makes when it is first opened, and the caption. */
import { byId, create, onClick, report } from "../dom";
import type { Editor } from "../editor";
import type { Playback } from "../playback";
import { Solver } from "../solver";
import { Camera } from "../stage/camera";
import { onAppearance, surface } from "../stage/canvas";
import { drawPicture, type Picture, veilImages } from "../stage/picture";
import type { GalleryEntry, Lines } from "../worker/types";

function drawThumbnail(canvas: HTMLCanvasElement, picture: Picture, rings: Lines): void {
  if (canvas.clientWidth === 0) return;
  const camera = Object.assign(new Camera(), { width: canvas.clientWidth, height: canvas.clientHeight });
  camera.fit(picture.setting, rings);
  const context = surface(canvas);
  drawPicture(context, camera, picture);
  veilImages(context, camera, picture.setting.floor.length === 0);
}

async function fill(entries: GalleryEntry[], choose: (name: string) => void): Promise<void> {
  const canvases = entries.map((entry) => {
    const canvas = create("canvas", { ariaHidden: "true" });
    const text = [
      create("strong", {}, entry.scene.title ?? entry.name),
      create("span", {}, entry.description),
    ];
    byId(entry.paper ? "paper-presets" : "presets").append(
      create("button", { type: "button", onclick: () => choose(entry.name) }, canvas, ...text),
    );
    return { canvas, scene: entry.scene };
  });
  const solver = new Solver();
  try {
    for (const { canvas, scene } of canvases) {
      const { setting, frame, start } = await solver.call("preview", scene);
      onAppearance(canvas, () => drawThumbnail(canvas, { setting, frame, start: start.curves }, start.rings));
    }
  } finally {
    solver.close();
  }
}

export function connectGallery(playback: Playback, editor: Editor): void {
  const dialog = byId<HTMLDialogElement>("gallery");
  const entries = playback.solver.call("gallery").catch((): GalleryEntry[] => []);
  let filled: Promise<void> | undefined;
  const choose = (name: string): void => {
    dialog.close();
    editor.open(`#preset=${name}`, `#preset=${name}`).catch(report);
  };
  onClick("open-gallery", () => {
    dialog.showModal();
    filled ??= entries.then((all) => fill(all, choose));
    return filled;
  });
  editor.changed.listen(async () => {
    const entry = (await entries).find(({ name }) => editor.present?.address === `#preset=${name}`);
    const title = editor.present?.scene.title || "Untitled scene";
    byId("scene-title").textContent = title;
    byId("scene-description").textContent = entry?.description ?? "";
    document.title = `${title} · dewet`;
  });
}
