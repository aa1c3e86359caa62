/** The plots of the run on show. */
import type { Session } from "../session";
import { connectLoop } from "./loop";
import { connectSeries } from "./series";
import { connectSpaceTime } from "./spacetime";

export function connectPlots(session: Session): void {
  connectSeries(session);
  connectLoop(session);
  connectSpaceTime(session);
}
