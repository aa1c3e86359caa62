/** Energy, area error and contact angles over time. */
import { byId } from "../dom";
import type { Session } from "../session";
import { labelled, unitOf } from "../units";
import type { Measurements, Scene } from "../worker/types";
import { addPlot, type Line } from "./plot";

type Reading = Line & { of(measurements: Measurements): number | undefined };

interface Plot {
  title(scene: Scene): string;
  readings: Reading[];
}

const PLOTS: Plot[] = [
  {
    title: (scene) => labelled("Energy", unitOf("energy", scene)),
    readings: [{ colour: "accent", of: (m) => m.energy }],
  },
  {
    title: () => "Area error, relative",
    readings: [{ colour: "accent", of: (m) => m.area / m.initial_area - 1 || 0 }],
  },
  {
    title: () => "Angle: left blue, right orange; predicted dashed",
    readings: [0, -1].flatMap((index): Reading[] => [
      { colour: index ? "dry" : "accent", of: (m) => m.contacts.at(index)?.angle },
      { colour: index ? "dry" : "accent", dash: [6, 6], of: (m) => m.contacts.at(index)?.predicted },
    ]),
  },
];
const REDRAW_MILLISECONDS = 120;

function finiteOrGap(value: number | undefined): number | null {
  return value !== undefined && Number.isFinite(value) ? value : null;
}

export function connectSeries(session: Session): void {
  const section = byId<HTMLDetailsElement>("series");
  let plots: (Plot & { setData: ReturnType<typeof addPlot> })[] | undefined;
  let timer = 0;

  function redraw(): void {
    timer = 0;
    if (!section.open || !session.present) return;
    const { timeline, setting } = session.present;
    plots ??= PLOTS.map((plot) => ({
      ...plot,
      setData: addPlot(byId("plots"), plot.title(setting.scene), plot.readings),
    }));
    const series = timeline.frames.map((frame) => frame.measurements);
    for (const { title, readings, setData } of plots) {
      const columns = readings.map((reading) => series.map((m) => finiteOrGap(reading.of(m))));
      setData([series.map((m) => m.time), ...columns], title(setting.scene));
    }
    byId("plots-note").textContent = `${labelled("Against time", unitOf("time", setting.scene))}.`;
  }

  session.frameChanged.listen(() => {
    if (section.open && !timer) timer = setTimeout(redraw, REDRAW_MILLISECONDS);
  });
  section.addEventListener("toggle", redraw);
}
