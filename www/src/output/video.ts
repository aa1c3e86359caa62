/** Records the stage, until the user stops it or the run can go no further. */
import { byId, download } from "../dom";
import { notify, onClick } from "../notice";
import type { Session } from "../session";
import { fileName } from "./files";

const VIDEO_TYPES = ["video/webm", "video/mp4"];
/** Time for the last frame to be drawn and taken. */
const LAST_FRAME_MILLISECONDS = 200;

export function connectVideo(session: Session): void {
  let stopRecording: (() => void) | undefined;

  function save(chunks: Blob[], type: string): void {
    const video = new Blob(chunks, { type });
    if (video.size > 0) download(fileName(session, type.slice("video/".length)), video);
    else notify("This browser recorded nothing, so no video was saved. Try another browser.");
  }

  function startRecording(mimeType: string): () => void {
    const stream = byId<HTMLCanvasElement>("canvas").captureStream(60);
    const recorder = new MediaRecorder(stream, { mimeType, videoBitsPerSecond: 8e6 });
    const chunks: Blob[] = [];
    recorder.ondataavailable = ({ data }) => chunks.push(data);
    // A recorder that fails stops too.
    recorder.onstop = () => {
      for (const track of stream.getTracks()) track.stop();
      stopRecording = undefined;
      byId("record").textContent = "Record video";
      save(chunks, mimeType);
    };
    recorder.start();
    byId("record").textContent = "Stop and save";
    return () => recorder.state !== "inactive" && recorder.stop();
  }

  onClick("record", () => {
    if (stopRecording) return stopRecording();
    const mimeType = VIDEO_TYPES.find((type) => window.MediaRecorder?.isTypeSupported(type));
    if (!mimeType) return notify("This browser cannot record a video.");
    stopRecording = startRecording(mimeType);
    session.play();
  });
  session.statusChanged.listen(() => {
    const isOver = !session.isPlaying && (session.frame?.finished || session.frame?.stopped);
    if (isOver && stopRecording) setTimeout(stopRecording, LAST_FRAME_MILLISECONDS);
  });
}
