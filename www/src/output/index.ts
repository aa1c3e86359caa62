/** What a run is checked with, and what is taken away from it. */
import type { Session } from "../session";
import { connectFiles } from "./files";
import { connectStudy } from "./study";
import { connectVideo } from "./video";

export function connectOutput(session: Session): void {
  connectStudy(session);
  connectFiles(session);
  connectVideo(session);
}
