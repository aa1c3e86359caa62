/** What the stage says of the page itself: that it is loading, that it is busy, and the notice. */
import { byId } from "../dom";
import { clearNotice, onClick } from "../notice";
import type { Session } from "../session";
import { downloadProgress } from "../solver/module";

function busyText({ present, busyWith, isSettling }: Session): string {
  if (isSettling) return "Going to rest…";
  if (!present || !busyWith) return "";
  return busyWith === "step" ? "Working on a long step. Pause ends it." : "Working…";
}

export function connectStatus(session: Session): void {
  downloadProgress.listen((share) => {
    byId<HTMLProgressElement>("loading-progress").value = share;
  });
  session.sceneChanged.listen((change) => {
    byId("loading").hidden = true;
    if (change === "replaced") clearNotice();
  });
  session.statusChanged.listen(() => {
    byId("busy").textContent = busyText(session);
  });
  onClick("dismiss", clearNotice);
}
