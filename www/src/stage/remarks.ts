/** The words that go with the picture: the comparison, the lens's reading, and the overlays' key. */
import { byId } from "../dom";
import { brief } from "../numbers";
import type { Session } from "../session";
import type { Frame, Setting } from "../worker/types";
import type { Tool } from "./gestures";
import { lensReading } from "./lens";
import { shows } from "./overlays";

function remark(id: string, text: string): void {
  const element = byId(id);
  element.hidden = text === "";
  if (element.textContent !== text) element.textContent = text;
}

function comparison({ snapshot: { rival }, rival: shown }: Frame, { scene }: Setting): string {
  if (!rival) return "";
  if ("stopped" in rival) return `━ ${rival.method} cannot be shown: ${rival.stopped}`;
  const since = rival.since > 0 ? `, since t = ${brief(rival.since)}` : "";
  return `━ ${rival.method} is ${brief(shown?.distance ?? 0)} from ${scene.method} in L1${since}`;
}

function overlayNote(frame: Frame): string {
  const lacksEquilibrium = shows("equilibrium") && frame.watched?.equilibrium.length === 0;
  const notes = [
    shows("angles") && "Angles: measured (predicted).",
    shows("wettability") && "Floor: teal wets, orange repels.",
    lacksEquilibrium && "An equilibrium is predicted only on a flat, uniform floor or none.",
  ];
  return notes.filter(Boolean).join(" ");
}

export function writeRemarks({ frame, setting }: Session, tool: Tool): void {
  if (!frame || !setting) return;
  remark("comparison", comparison(frame, setting));
  remark("lens-reading", tool === "lens" ? lensReading(frame.watched?.lens, setting) : "");
  remark("overlay-note", overlayNote(frame));
}
