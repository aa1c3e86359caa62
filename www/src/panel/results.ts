/** The bodies of liquid at the frame on show, and the changes of topology that led to them. */
import { byId, create } from "../dom";
import { brief, withUnit } from "../numbers";
import type { Session } from "../session";
import { type Dimension, diffuses, isRound, labelled, unitOf } from "../units";
import type { LiquidBody, Measurements, Scene, Setting } from "../worker/types";

const MOST_ROWS = 12;

interface Column {
  name: string;
  unit: string;
  of(body: LiquidBody): number | null | undefined;
}

/** What is said of each body. */
export function columnsFor({ scene, pascals }: Setting): Column[] {
  const column = (name: string, dimension: Dimension, of: Column["of"]): Column => ({
    name,
    unit: unitOf(dimension, scene),
    of,
  });
  const pressure = column("Pressure", "pressure", (body) => body.pressure && body.pressure * (pascals ?? 1));
  return [
    isRound(scene)
      ? column("Volume", "volume", (body) => body.volume)
      : column("Area", "area", (body) => body.area),
    column("Height", "length", (body) => body.height),
    column("Base", "length", (body) => body.base),
    pascals ? { ...pressure, unit: "Pa" } : pressure,
  ];
}

function showBodies({ bodies }: Measurements, setting: Setting): void {
  const columns = columnsFor(setting);
  if (bodies.some((body) => body.sliding_tilt !== undefined))
    columns.push({ name: "Slides at", unit: "°", of: (body) => body.sliding_tilt });
  const heads = columns.map(({ name, unit }) => create("th", {}, labelled(name, unit)));
  const rows = bodies.slice(0, MOST_ROWS).map((body) => {
    const cells = columns
      .map(({ of }) => of(body))
      .map((value) => (typeof value === "number" ? brief(value) : "–"));
    return create("tr", {}, ...cells.map((cell) => create("td", {}, cell)));
  });
  byId("body-heads").replaceChildren(...heads);
  byId("body-rows").replaceChildren(...rows);
  const count = bodies.length === 1 ? "One body of liquid." : `${bodies.length} bodies, from left to right.`;
  byId("body-count").textContent =
    bodies.length > MOST_ROWS ? `${count} These are the first ${MOST_ROWS}.` : count;
  byId("body-shape").textContent = isRound(setting.scene)
    ? "These results are for a round drop, or another body of revolution. Its base is a diameter."
    : "These results are for a ridge: a long body, seen end on. They are not those of a round drop.";
  byId("body-physics").textContent = diffuses(setting.scene)
    ? "Under surface diffusion, the time course is physical too."
    : "A liquid’s rest shapes, pinning and thresholds are physical; its time course is not.";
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
    showBodies(frame.measurements, setting);
    showEvents(frame.measurements, setting.scene);
  };
  session.frameChanged.listen(redraw);
  section.addEventListener("toggle", redraw);
}
