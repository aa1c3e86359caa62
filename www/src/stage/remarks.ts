/** The words that go with the picture: doubts, rest, the comparison, the lens's reading, and the overlays' key. */
import { byId } from "../dom";
import { withUnit } from "../numbers";
import type { Session } from "../session";
import { unitOf } from "../units";
import type { Frame, Setting } from "../worker/types";
import type { Tool } from "./gestures";
import { lensReading } from "./lens";
import { shows } from "./overlays";

const NARROW_STAGE = 600;

function remark(id: string, text: string): void {
  const element = byId(id);
  element.hidden = text === "";
  if (element.textContent !== text) element.textContent = text;
}

function comparison({ snapshot: { rival }, rival: shown }: Frame, { scene }: Setting): string {
  if (!rival) return "";
  if ("stopped" in rival) return `━ ${rival.method} cannot be shown: ${rival.stopped}`;
  const since = rival.since > 0 ? `, since t = ${withUnit(rival.since, unitOf("time", scene))}` : "";
  return `━ ${rival.method} is ${withUnit(shown?.distance ?? 0, unitOf("area", scene))} from ${scene.method} in L1${since}`;
}

function overlayNote(frame: Frame): string {
  const lacksEquilibrium = shows("equilibrium") && frame.watched?.equilibrium.length === 0;
  const notes = [
    shows("wettability") && "Solid: teal wets, orange repels.",
    lacksEquilibrium &&
      "An equilibrium is predicted only on a flat, uniform floor or none, away from solids and mirrors, and not for a drop that leans or falls.",
  ];
  return notes.filter(Boolean).join(" ");
}

/** They come unfolded, unless that would hide most of the stage. */
function writeDoubts(notes: string[]): void {
  const section = byId<HTMLDetailsElement>("doubts");
  if (section.hidden) section.open = byId("stage").clientWidth > NARROW_STAGE;
  section.hidden = notes.length === 0;
  remark(
    "doubt-count",
    notes.length === 1 ? "A note on this result" : `${notes.length} notes on this result`,
  );
  remark("doubt-text", notes.map((note) => `${note.charAt(0).toUpperCase()}${note.slice(1)}.`).join("\n"));
}

export function writeRemarks({ frame, setting }: Session, tool: Tool): void {
  if (!frame || !setting) return;
  const { notes, at_rest } = frame.measurements;
  writeDoubts(notes);
  remark("at-rest", at_rest && frame.curves.length > 0 ? "At rest" : "");
  remark("comparison", comparison(frame, setting));
  if (tool === "lens") remark("lens-reading", lensReading(frame.watched?.lens, setting));
  byId("lens-remark").hidden = tool !== "lens";
  byId("lens-legend").hidden = !frame.watched?.lens;
  remark("overlay-note", overlayNote(frame));
}
