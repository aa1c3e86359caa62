/** Energy, area error and contact angles over time. */
import { byId, report } from "../dom";
import type { Playback } from "../playback";
import type { Measurements } from "../worker/types";
import type { Line } from "./plot";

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

export function connectSeries(playback: Playback): void {
  const section = byId<HTMLDetailsElement>("series");
  async function start(): Promise<void> {
    const { addPlot } = await import("./plot");
    const plots = PLOTS.map(([title, readings]) => ({
      readings,
      setData: addPlot(byId("plots"), title, readings),
    }));
    let timer = 0;
    const redraw = (): void => {
      timer = 0;
      const series = playback.timeline.frames.map((frame) => frame.measurements);
      for (const { readings, setData } of plots) {
        setData([
          series.map((m) => m.time),
          ...readings.map((reading) => series.map((m) => reading.of(m) ?? null)),
        ]);
      }
    };
    playback.frameChanged.listen(() => {
      if (section.open && !timer) timer = setTimeout(redraw, REDRAW_MILLISECONDS);
    });
    section.addEventListener("toggle", redraw);
    redraw();
  }
  section.addEventListener("toggle", () => start().catch(report), { once: true });
}
