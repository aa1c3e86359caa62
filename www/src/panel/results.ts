/** The bodies of liquid at the frame on show, and the changes of topology that led to them. */
import { byId, create } from "../dom";
import { brief, withUnit } from "../numbers";
import type { Session } from "../session";
import { labelled, unitOf } from "../units";
import type { Measurements, Scene } from "../worker/types";

const MOST_ROWS = 12;
const COLUMNS = [
  ["area", "Area", "area"],
  ["height", "Height", "length"],
  ["base", "Base", "length"],
  ["pressure", "Pressure", "pressure"],
] as const;

function showBodies({ bodies }: Measurements, scene: Scene): void {
  const heads = COLUMNS.map(([, name, dimension]) =>
    create("th", {}, labelled(name, unitOf(dimension, scene))),
  );
  const rows = bodies.slice(0, MOST_ROWS).map((body) => {
    const cells = COLUMNS.map(([key]) => body[key]).map((value) => (value === null ? "–" : brief(value)));
    return create("tr", {}, ...cells.map((cell) => create("td", {}, cell)));
  });
  byId("body-heads").replaceChildren(...heads);
  byId("body-rows").replaceChildren(...rows);
  const count = bodies.length === 1 ? "One body of liquid." : `${bodies.length} bodies, from left to right.`;
  byId("body-count").textContent =
    bodies.length > MOST_ROWS ? `${count} These are the first ${MOST_ROWS}.` : count;
}

function showEvents({ events }: Measurements, scene: Scene): void {
  const items = events.slice(-MOST_ROWS).map(({ time, kind, x, y }) => {
    const place = `(${brief(x)}, ${brief(y)}) ${unitOf("length", scene)}`.trim();
    return create("li", {}, `${kind} at t = ${withUnit(time, unitOf("time", scene))}, ${place}`);
  });
  const list = byId<HTMLOListElement>("events");
  list.start = events.length - items.length + 1;
  list.replaceChildren(...items);
  byId("event-count").textContent = `Changes of topology so far: ${events.length || "none"}.`;
}

export function connectResults(session: Session): void {
  const section = byId<HTMLDetailsElement>("results");
  const redraw = (): void => {
    const { frame, setting } = session;
    if (!section.open || !frame || !setting) return;
    showBodies(frame.measurements, setting.scene);
    showEvents(frame.measurements, setting.scene);
  };
  session.frameChanged.listen(redraw);
  section.addEventListener("toggle", redraw);
}
