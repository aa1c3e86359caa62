/** Whether the run on show is the one that its link would give. */
import type { Session } from "../session";
import type { Snapshot } from "../worker/types";

/** The function that it returns says no once the scene has been edited under a liquid that had already moved. */
export function watchEdits(session: Session): () => boolean {
  const madeUnder = new WeakMap<Snapshot, string>();
  session.frameChanged.listen(() => {
    const { present } = session;
    const snapshot = present?.timeline.current.snapshot;
    if (snapshot && !madeUnder.has(snapshot)) madeUnder.set(snapshot, present.link);
  });
  return () => {
    if (!session.present) return true;
    const { timeline, link } = session.present;
    const past = timeline.frames.slice(0, timeline.position + 1);
    return (
      past[0]?.measurements.steps === 0 && past.every(({ snapshot }) => madeUnder.get(snapshot) === link)
    );
  };
}
