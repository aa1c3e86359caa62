/** Energy, the amount of liquid and contact angles over time. */
import { byId } from "../dom";
import type { Session } from "../session";
import { isRound, labelled, unitOf } from "../units";
import type { Measurements, Scene } from "../worker/types";
import { addPlot, type Line, redrawWhileOpen, timeAxis } from "./plot";

type Reading = Line & { of(measurements: Measurements, scene: Scene): number | undefined };

interface Plot {
  title(scene: Scene): string;
  readings: Reading[];
}

function keepsArea({ volume, keep }: Scene): boolean {
  return volume === undefined && keep !== "none";
}

function amountTitle(scene: Scene): string {
  if (isRound(scene)) return labelled("Volume", unitOf("volume", scene));
  return keepsArea(scene) ? "Area error, relative" : labelled("Area", unitOf("area", scene));
}

function amount({ volume, area, initial_area }: Measurements, scene: Scene): number {
  return volume ?? (keepsArea(scene) ? area / initial_area - 1 || 0 : area);
}

const PLOTS: Plot[] = [
  {
    title: (scene) => labelled("Energy", unitOf("energy", scene)),
    readings: [{ colour: "accent", of: (m) => m.energy }],
  },
  {
    title: amountTitle,
    readings: [{ colour: "accent", of: amount }],
  },
  {
    title: (scene) =>
      `Angle: ${isRound(scene) ? "outermost orange" : "left blue, right orange"}; predicted dashed`,
    readings: [0, -1].flatMap((index): Reading[] => [
      { colour: index ? "dry" : "accent", of: (m) => m.contacts.at(index)?.angle },
      { colour: index ? "dry" : "accent", dash: [6, 6], of: (m) => m.contacts.at(index)?.predicted },
    ]),
  },
];

function finiteOrGap(value: number | undefined): number | null {
  return value !== undefined && Number.isFinite(value) ? value : null;
}

export function connectSeries(session: Session): void {
  let plots: (Plot & { setData: ReturnType<typeof addPlot> })[] | undefined;

  function redraw(): void {
    if (!session.present) return;
    const { timeline, setting } = session.present;
    plots ??= PLOTS.map((plot) => ({
      ...plot,
      setData: addPlot(byId("plots"), plot.title(setting.scene), plot.readings),
    }));
    // Steps that adapt span many decades.
    const isLogarithmic = setting.hasAdaptiveSteps;
    const { frames, times } = timeAxis(timeline.frames, isLogarithmic);
    const series = frames.map((frame) => frame.measurements);
    for (const { title, readings, setData } of plots) {
      const columns = readings.map((reading) => series.map((m) => finiteOrGap(reading.of(m, setting.scene))));
      setData([times, ...columns], title(setting.scene), isLogarithmic);
    }
    byId("plots-note").textContent =
      `${labelled("Against time", unitOf("time", setting.scene))}${isLogarithmic ? ", on a logarithmic axis" : ""}.`;
  }

  redrawWhileOpen(byId("series"), session, redraw);
}
