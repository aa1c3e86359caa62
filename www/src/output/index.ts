/** What a run is checked with, and what is taken away from it. */
import type { Session } from "../session";
import { connectCheck } from "./check";
import { watchEdits } from "./edits";
import { connectFigure } from "./figure";
import { connectFiles } from "./files";
import { connectStudy } from "./study";
import { connectVideo } from "./video";

export function connectOutput(session: Session): void {
  const isAsLinked = watchEdits(session);
  connectCheck(session, isAsLinked);
  connectFigure(session, isAsLinked);
  connectStudy(session);
  connectFiles(session);
  connectVideo(session);
}
