/** Energy, area error and contact angles over time. */
import { byId } from "../dom";
import type { Session } from "../session";
import type { Measurements } from "../worker/types";
import { addPlot, type Columns, type Line } from "./plot";

type Reading = Line & { of(measurements: Measurements): number | undefined };

const PLOTS: [string, Reading[]][] = [
  ["Energy", [{ colour: "accent", of: (m) => m.energy }]],
  ["Area error, relative", [{ colour: "accent", of: (m) => m.area / m.initial_area - 1 || 0 }]],
  [
    "Angle: left blue, right orange; predicted dashed",
    [0, -1].flatMap((index): Reading[] => [
      { colour: index ? "dry" : "accent", of: (m) => m.contacts.at(index)?.angle },
      { colour: index ? "dry" : "accent", dash: [6, 6], of: (m) => m.contacts.at(index)?.predicted },
    ]),
  ],
];
const REDRAW_MILLISECONDS = 120;

function finiteOrGap(value: number | undefined): number | null {
  return value !== undefined && Number.isFinite(value) ? value : null;
}

export function connectSeries(session: Session): void {
  const section = byId<HTMLDetailsElement>("series");
  let plots: { readings: Reading[]; setData(data: Columns): void }[] | undefined;
  let timer = 0;

  function redraw(): void {
    timer = 0;
    if (!section.open) return;
    plots ??= PLOTS.map(([title, readings]) => ({
      readings,
      setData: addPlot(byId("plots"), title, readings),
    }));
    const series = session.present?.timeline.frames.map((frame) => frame.measurements) ?? [];
    for (const { readings, setData } of plots) {
      const columns = readings.map((reading) => series.map((m) => finiteOrGap(reading.of(m))));
      setData([series.map((m) => m.time), ...columns]);
    }
  }

  session.frameChanged.listen(() => {
    if (section.open && !timer) timer = setTimeout(redraw, REDRAW_MILLISECONDS);
  });
  section.addEventListener("toggle", redraw);
}
