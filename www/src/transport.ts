/** Play, step, reset, speed and the timeline. */
import { brief, byId, onClick } from "./dom";
import type { Playback } from "./playback";

const ICONS = { Play: "M7 4l13 8-13 8z", Pause: "M7 5h3v14H7zM14 5h3v14h-3z" };

export function connectTransport(playback: Playback): void {
  const [play, timeline, speed] = [
    byId("play"),
    byId<HTMLInputElement>("timeline"),
    byId<HTMLSelectElement>("speed"),
  ];
  onClick("play", () => playback.toggle());
  onClick("step", () => playback.step());
  onClick("reset", () => playback.reset());
  timeline.addEventListener("pointerdown", () => playback.setPlaying(false));
  timeline.addEventListener("input", () => playback.seek(timeline.valueAsNumber));
  speed.addEventListener("change", () => {
    playback.speed = Number(speed.value);
  });
  playback.playingChanged.listen(() => {
    const action = playback.isPlaying ? "Pause" : "Play";
    play.setAttribute("aria-label", action);
    play.title = `${action} (Space)`;
    play.querySelector("path")?.setAttribute("d", ICONS[action]);
  });
  playback.frameChanged.listen(() => {
    const time = `t = ${brief(playback.frame?.measurements.time ?? 0)}`;
    byId("clock").textContent = time;
    timeline.max = String(playback.timeline.frames.length - 1);
    timeline.valueAsNumber = playback.timeline.position;
    timeline.setAttribute("aria-valuetext", time);
  });
}
