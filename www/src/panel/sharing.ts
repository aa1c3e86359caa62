/** Links, scene files and exports. */
import { fullAddress } from "../address";
import { byId, create, download, notify, onClick, report } from "../dom";
import type { Editor } from "../editor";
import type { Playback } from "../playback";

/** More than any scene may be, so that the solver can say what the limit is. */
const MOST_BYTES_READ = 5 << 20;
const VIDEO_TYPES = ["video/webm", "video/mp4"];

async function copy(text: string, what: string): Promise<void> {
  try {
    await navigator.clipboard.writeText(text);
    notify(`${what} copied.`, true);
  } catch {
    notify(`Copy this by hand: ${text}`);
  }
}

function connectVideo(playback: Playback, name: (extension: string) => string): void {
  let recorder: MediaRecorder | undefined;
  onClick("record", async () => {
    if (recorder) return recorder.stop();
    const mimeType = VIDEO_TYPES.find((type) => window.MediaRecorder?.isTypeSupported(type));
    if (!mimeType) return notify("This browser cannot record a video.");
    const stream = byId<HTMLCanvasElement>("canvas").captureStream(60);
    recorder = new MediaRecorder(stream, { mimeType, videoBitsPerSecond: 8e6 });
    recorder.ondataavailable = ({ data }) => download(name(mimeType.slice("video/".length)), data);
    recorder.onstop = () => {
      for (const track of stream.getTracks()) track.stop();
      recorder = undefined;
      byId("record").textContent = "Record video";
    };
    recorder.start();
    byId("record").textContent = "Stop and save";
    if (!playback.isPlaying) await playback.toggle();
  });
}

function connectOpening(editor: Editor): void {
  const open = async (file: File | undefined): Promise<void> => {
    if (file) await editor.open(new Uint8Array(await file.slice(0, MOST_BYTES_READ).arrayBuffer()));
  };
  const chooser = byId<HTMLInputElement>("file");
  onClick("open-scene", () => chooser.click());
  chooser.addEventListener("change", () => {
    open(chooser.files?.[0]).catch(report);
    chooser.value = "";
  });
  for (const type of ["dragover", "drop"] as const) {
    addEventListener(type, (event) => {
      if (!event.dataTransfer?.types.includes("Files")) return;
      event.preventDefault();
      if (type === "drop") open(event.dataTransfer.files[0]).catch(report);
    });
  }
}

export function connectSharing(playback: Playback, editor: Editor): void {
  const name = (extension: string): string => {
    const words = playback.setting?.scene.title?.toLowerCase().match(/[\p{L}\d]+/gu) ?? ["dewet"];
    return `${words.join("-").slice(0, 60)}.${extension}`;
  };
  onClick("copy-link", async () => copy(fullAddress(await editor.settled()), "Link"));
  onClick("copy-embed", async () => {
    const frame = create("iframe", {
      src: fullAddress(await editor.settled(), true),
      title: "dewet",
      width: "720",
      height: "540",
    });
    await copy(frame.outerHTML, "Embed code");
  });
  for (const [id, kind, extension, type] of [
    ["save-scene", "sceneJson", "json", "application/json"],
    ["save-svg", "svg", "svg", "image/svg+xml"],
    ["save-outline", "outlineCsv", "outline.csv", "text/csv"],
  ] as const) {
    onClick(id, async () => download(name(extension), await playback.solver.call("text", kind), type));
  }
  onClick("save-series", async () => {
    const series = playback.timeline.frames.map((frame) => frame.measurements);
    download(name("series.csv"), await playback.solver.call("seriesCsv", series), "text/csv");
  });
  onClick("save-png", () =>
    byId<HTMLCanvasElement>("canvas").toBlob((blob) => blob && download(name("png"), blob)),
  );
  connectVideo(playback, name);
  connectOpening(editor);
}
