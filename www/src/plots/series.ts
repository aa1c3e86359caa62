/** One quantity of a choice, over time. */
import { byId } from "../dom";
import type { Session } from "../session";
import { isRound, labelled, unitOf } from "../units";
import type { Measurements, Scene } from "../worker/types";
import type { Key, Line, LineChart } from "./chart";
import { Plot, redrawWhileOpen } from "./plot";
import { earlierFrame, timeAxis } from "./time";

type Curves = Pick<LineChart, "y" | "lines" | "legend">;
type Contact = Measurements["contacts"][number];

const PREDICTED: Key = { title: "predicted", colour: "muted", isDashed: true };

function oneLine(title: string, values: number[]): Curves {
  return { y: { title }, lines: [{ title, colour: "accent", values }], legend: [] };
}

function amount(series: Measurements[], scene: Scene): Curves {
  const line = (title: string, read: (own: Measurements) => number): Curves =>
    oneLine(title, series.map(read));
  if (isRound(scene))
    return line(labelled("Volume", unitOf("volume", scene)), (own) => own.volume ?? Number.NaN);
  if (scene.volume === undefined && scene.keep !== "none") {
    return line("Area error, relative", (own) => own.area / own.initial_area - 1 || 0);
  }
  return line(labelled("Area", unitOf("area", scene)), (own) => own.area);
}

/** The first contact and the last, or the only one. */
function contactsOf(series: Measurements[], scene: Scene): (Key & { at: number })[] {
  if (series.every(({ contacts }) => contacts.length < 2))
    return [{ title: "contact", colour: "accent", at: 0 }];
  return [
    { title: isRound(scene) ? "first" : "left", colour: "accent", at: 0 },
    { title: isRound(scene) ? "last" : "right", colour: "dry", at: -1 },
  ];
}

function contactLines(
  series: Measurements[],
  scene: Scene,
  part: Exclude<keyof Contact, "pinned">,
  unit: string,
): Line[] {
  return contactsOf(series, scene).map(({ title, colour, at }) => ({
    title: labelled(`${title} ${part}`, unit),
    colour,
    isDashed: part === "predicted",
    values: series.map(({ contacts }) => contacts.at(at)?.[part] ?? Number.NaN),
  }));
}

function angles(series: Measurements[], scene: Scene): Curves {
  return {
    y: { title: "Contact angle, °", leastMargin: 0.01 },
    lines: [...contactLines(series, scene, "angle", "°"), ...contactLines(series, scene, "predicted", "°")],
    legend: [...contactsOf(series, scene), PREDICTED],
  };
}

function positions(series: Measurements[], scene: Scene, part: "x" | "y"): Curves {
  const [unit, keys] = [unitOf("length", scene), contactsOf(series, scene)];
  return {
    y: { title: labelled(`Contact ${part}`, unit) },
    lines: contactLines(series, scene, part, unit),
    legend: keys.length > 1 ? keys : [],
  };
}

function tallest({ bodies }: Measurements): number {
  return bodies.length ? Math.max(...bodies.map((body) => body.height)) : Number.NaN;
}

/** By the values of the choice's options. */
const QUANTITIES = {
  energy: (series, scene) =>
    oneLine(
      labelled("Energy", unitOf("energy", scene)),
      series.map((own) => own.energy),
    ),
  amount,
  angles,
  x: (series, scene) => positions(series, scene, "x"),
  y: (series, scene) => positions(series, scene, "y"),
  height: (series, scene) => oneLine(labelled("Height", unitOf("length", scene)), series.map(tallest)),
} satisfies Record<string, (series: Measurements[], scene: Scene) => Curves>;

export function connectSeries(session: Session): void {
  const [plot, choice] = [new Plot(byId("plots"), session), byId<HTMLSelectElement>("plotted")];

  function redraw(): void {
    if (!session.present) return;
    const { timeline, setting } = session.present;
    // Steps that adapt span many decades.
    const { frames, axis } = timeAxis(timeline.frames, setting.scene, setting.hasAdaptiveSteps);
    const series = frames.map((frame) => frame.measurements);
    plot.show({
      title: `${choice.selectedOptions[0]?.text} over time`,
      x: axis,
      ...QUANTITIES[choice.value as keyof typeof QUANTITIES](series, setting.scene),
      marked: earlierFrame(frames, timeline),
    });
  }

  choice.addEventListener("change", redraw);
  redrawWhileOpen(byId("series"), session, redraw);
}
