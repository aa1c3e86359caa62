/** The contact angle against the base, as a drop is fed and drained. With hysteresis it goes round a loop. */
import { byId } from "../dom";
import type { Session } from "../session";
import { labelled, unitOf } from "../units";
import { Plot, redrawWhileOpen } from "./plot";
import { timesOf } from "./time";

/** Wide enough that the noise in a steady value does not fill the plot. */
const LEAST_MARGIN = 0.03;

export function connectLoop(session: Session): void {
  const section = byId<HTMLDetailsElement>("loop");
  const plot = new Plot(byId("loop-plot"), session);

  function redraw(): void {
    if (!session.present) return;
    const { timeline, setting } = session.present;
    const frames = timeline.frames.slice(0, timeline.position + 1);
    const bases = frames.map(({ measurements }) => measurements.bodies.at(-1)?.base ?? Number.NaN);
    const angles = frames.map(({ measurements }) => measurements.contacts.at(-1)?.angle ?? Number.NaN);
    const title = "Contact angle, °";
    plot.show({
      title: "Angle against base",
      x: {
        title: labelled("Base", unitOf("length", setting.scene)),
        values: bases,
        leastMargin: LEAST_MARGIN,
      },
      y: { title, leastMargin: LEAST_MARGIN },
      lines: [{ title, colour: "accent", values: angles }],
      legend: [],
      along: timesOf(frames, setting.scene),
      marked: frames.length - 1,
    });
  }

  // It heads the panel while the volume changes. With one plain angle it has little to show, and starts folded.
  session.sceneChanged.listen((change) => {
    const { volume, angle } = session.setting?.scene ?? {};
    if (section.hidden || change === "replaced") section.open = typeof angle !== "number";
    section.hidden = volume === undefined;
    if (section.hidden) section.open = false;
  });
  redrawWhileOpen(section, session, redraw);
}
