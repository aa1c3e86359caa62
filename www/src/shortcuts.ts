/** Keys that work anywhere but in a text field or a dialog. Most press a control. */
import type { Playback } from "./playback";

const CONTROLS: Record<string, string> = {
  " ": "#play",
  ".": "#step",
  r: "#reset",
  g: "#open-gallery",
  "?": "#open-help",
  "+": "#zoom-in",
  "=": "#zoom-in",
  "-": "#zoom-out",
  "0": "#zoom-fit",
  m: "[value=move]",
  a: "[value=add]",
  e: "[value=erase]",
  d: "[value=floor]",
  l: "[value=lens]",
};

export function connectShortcuts(playback: Playback): void {
  addEventListener("keydown", (event) => {
    const [target, key] = [event.target as Element, event.key?.toLowerCase()];
    const ownsSpace = key === " " && target.closest("button, summary, [type=checkbox]");
    if (target.closest("dialog, select, input:not([type])") || ownsSpace || event.altKey) return;
    const history = { z: event.shiftKey ? "#redo" : "#undo", y: "#redo" }[key];
    const control = event.ctrlKey || event.metaKey ? history : CONTROLS[key];
    if (control) {
      event.preventDefault();
      document.querySelector<HTMLElement>(control)?.click();
    } else if (key === ",") {
      playback.seek(playback.timeline.position - 1);
    }
  });
}
