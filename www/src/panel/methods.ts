/** The choice of method, and of another to compare it with. */
import { byId } from "../dom";
import { report } from "../notice";
import type { Session } from "../session";
import type { Method } from "../worker/types";

const METHOD_NOTES: Record<Method, string> = {
  median: "Our variant of the median filter, with mirrored contact points. First order.",
  vectorial: "The paper’s fast median filter. Order ½, with a false angle very near the wall.",
  sorted: "The paper’s Algorithm 3 as printed, which sorts its samples. Slow.",
  threshold: "The paper’s Algorithm 2, by FFT. It pins when a step moves less than half a cell.",
  front: "Front tracking: the most accurate, but it stops when drops merge or split.",
};

function connectRival(session: Session): void {
  const select = byId<HTMLSelectElement>("rival");
  let unanswered = 0;
  const refresh = (): void => {
    if (unanswered === 0) select.value = session.rival ?? "";
  };
  select.addEventListener("change", async () => {
    unanswered++;
    await session.compare((select.value || undefined) as Method | undefined).catch(report);
    unanswered--;
    refresh();
  });
  // Undo may bring back a run that had another rival.
  session.sceneChanged.listen(refresh);
}

export function connectMethods(session: Session): void {
  session.sceneChanged.listen(() => {
    if (!session.setting) return;
    const { method } = session.setting.scene;
    byId("method-note").textContent = METHOD_NOTES[method];
    byId("radii").parentElement?.toggleAttribute("hidden", method !== "vectorial" && method !== "sorted");
    byId("samples").parentElement?.toggleAttribute("hidden", method !== "sorted");
  });
  connectRival(session);
}
