/** Connects the page's parts. */
import { fullAddress } from "./address";
import { byId, describe, notify, onClick } from "./dom";
import { Editor } from "./editor";
import { connectFields } from "./panel/fields";
import { connectGallery } from "./panel/gallery";
import { connectMaterial } from "./panel/material";
import { connectSeries } from "./panel/series";
import { connectSharing } from "./panel/sharing";
import { connectSliders } from "./panel/sliders";
import { connectStudy } from "./panel/study";
import { Playback } from "./playback";
import { connectShortcuts } from "./shortcuts";
import { connectStage } from "./stage";
import { connectTransport } from "./transport";
import type { Fault } from "./worker/types";

declare global {
  interface Window {
    /** Replaces the page with a message. It is defined in index.html. */
    showFatal(message: string): void;
  }
}

async function start(): Promise<void> {
  document.body.classList.toggle("embedded", new URLSearchParams(location.search).has("embed"));
  const playback = new Playback();
  const editor = new Editor(playback);
  for (const connect of [
    connectStage,
    connectTransport,
    connectShortcuts,
    connectSliders,
    connectFields,
    connectSeries,
    connectMaterial,
    connectStudy,
    connectSharing,
    connectGallery,
  ]) {
    connect(playback, editor);
  }

  onClick("undo", () => editor.undo());
  onClick("redo", () => editor.redo());
  onClick("dismiss", () => notify(""));
  onClick("open-help", () => byId<HTMLDialogElement>("help").showModal());
  onClick("toggle-panel", () => {
    byId("toggle-panel").setAttribute("aria-expanded", String(!byId("panel").toggleAttribute("hidden")));
  });
  editor.changed.listen(() => {
    byId<HTMLButtonElement>("undo").disabled = editor.past.length === 0;
    byId<HTMLButtonElement>("redo").disabled = editor.future.length === 0;
    byId<HTMLAnchorElement>("open-full").href = fullAddress(editor.present?.address ?? "");
  });
  editor.replaced.listen(() => {
    notify("");
    playback.setPlaying(!matchMedia("(prefers-reduced-motion: reduce)").matches);
  });
  await editor.openAddress();
}

if (byId("fatal").hidden) start().catch((fault: Fault) => window.showFatal(describe(fault)));
