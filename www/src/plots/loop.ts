/** The contact angle against the base, as a drop is fed and drained. With hysteresis it goes round a loop. */
import { byId } from "../dom";
import type { Session } from "../session";
import { labelled, unitOf } from "../units";
import { addPathPlot, redrawWhileOpen } from "./plot";

export function connectLoop(session: Session): void {
  const section = byId<HTMLDetailsElement>("loop");
  let setPath: ReturnType<typeof addPathPlot> | undefined;

  function redraw(): void {
    if (!session.present) return;
    const { timeline, setting } = session.present;
    const [bases, angles]: [number[], number[]] = [[], []];
    for (const { measurements } of timeline.frames.slice(0, timeline.position + 1)) {
      const [body, contact] = [measurements.bodies.at(-1), measurements.contacts.at(-1)];
      if (!body || !contact) continue;
      bases.push(body.base);
      angles.push(contact.angle);
    }
    const title = `Contact angle, °, against ${labelled("base", unitOf("length", setting.scene))}`;
    setPath ??= addPathPlot(byId("loop-plot"), title);
    setPath(bases, angles, title);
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
