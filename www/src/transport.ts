/** Play, step, settle, reset, looping, speed and the timeline. */
import { byId } from "./dom";
import { onClick, report } from "./notice";
import { withUnit } from "./numbers";
import type { Session } from "./session";

const ICONS = { Play: "M7 4l13 8-13 8z", Pause: "M7 5h3v14H7zM14 5h3v14h-3z" };

function connectPlay(session: Session): void {
  const button = byId("play");
  onClick("play", () => (session.isPlaying ? session.pause() : session.play()));
  session.statusChanged.listen(() => {
    const action = session.isPlaying ? "Pause" : "Play";
    button.setAttribute("aria-label", action);
    button.title = `${action} (Space)`;
    button.querySelector("path")?.setAttribute("d", ICONS[action]);
  });
}

function connectSettle(session: Session): void {
  onClick("settle", () => (session.isSettling ? session.pause() : session.settle()));
  session.statusChanged.listen(() => {
    byId("settle").textContent = session.isSettling ? "Stop" : "Settle";
  });
}

function connectSpeed(session: Session): void {
  const select = byId<HTMLSelectElement>("speed");
  const apply = (): void => {
    session.playback.speed = Number(select.value);
  };
  select.addEventListener("change", apply);
  apply();
}

function connectLooping(session: Session): void {
  const box = byId<HTMLInputElement>("looping");
  const apply = (): void => session.playback.setLooping(box.checked);
  box.addEventListener("change", apply);
  apply();
}

function connectTimeline(session: Session): void {
  const slider = byId<HTMLInputElement>("timeline");
  slider.addEventListener("pointerdown", () => session.pause());
  slider.addEventListener("input", () => {
    const position = slider.valueAsNumber;
    session.seek(() => position).catch(report);
  });
  session.frameChanged.listen(() => {
    if (!session.present || !session.frame) return;
    const { frames, position } = session.present.timeline;
    const time = `t = ${withUnit(session.frame.measurements.time, session.setting?.scene.units?.time)}`;
    byId("clock").textContent = time;
    slider.max = String(frames.length - 1);
    slider.valueAsNumber = position;
    slider.setAttribute("aria-valuetext", time);
  });
}

export function connectTransport(session: Session): void {
  connectPlay(session);
  connectSettle(session);
  connectLooping(session);
  connectSpeed(session);
  connectTimeline(session);
  onClick("step", () => session.step());
  onClick("reset", () => session.reset());
}
