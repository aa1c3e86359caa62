/** Keys that work anywhere but in a text field or a dialog. Most press a control. */
import { report } from "./notice";
import type { Session } from "./session";
import type { Direction } from "./session/versions";

const CONTROLS: Record<string, string> = {
  " ": "#play",
  ".": "#step",
  t: "#settle",
  r: "#reset",
  o: "#looping",
  f: "#lecture",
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
  s: "[value=solid]",
  l: "[value=lens]",
};

const TAKES_EVERY_KEY = "dialog, input:not([type])";
const TAKES_SPACE = "button, summary, select, [type=checkbox]";

function directionOf(key: string, hasShift: boolean): Direction | undefined {
  if (key === "z") return hasShift ? "redo" : "undo";
  return key === "y" ? "redo" : undefined;
}

export function connectShortcuts(session: Session): void {
  /** Space works a control that was reached by Tab. One that was only clicked leaves it to Play. */
  let isFocusFromPointer = false;
  addEventListener("pointerdown", () => {
    isFocusFromPointer = true;
  });

  addEventListener("keydown", (event) => {
    const target = event.target as HTMLElement;
    const key = event.key?.toLowerCase();
    if (key === "tab") isFocusFromPointer = false;
    if (target.closest(TAKES_EVERY_KEY) || event.altKey) return;
    if (key === " " && target.closest(TAKES_SPACE)) {
      if (!isFocusFromPointer) return;
      // Some browsers press a button as the key comes up, even if its going down was prevented.
      target.blur();
    } else if (target.closest("select")) {
      return;
    }

    if (event.ctrlKey || event.metaKey) {
      // Not by the button, which stays disabled until the edit that is to be undone has been made.
      const direction = directionOf(key, event.shiftKey);
      if (!direction) return;
      session.travel(direction).catch(report);
    } else if (key === ",") {
      session.seek((position) => position - 1).catch(report);
    } else if (CONTROLS[key]) {
      document.querySelector<HTMLElement>(CONTROLS[key])?.click();
    } else {
      return;
    }
    event.preventDefault();
  });
}
