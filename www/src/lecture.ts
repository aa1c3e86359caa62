/** Lecture mode: the stage alone, in large type, and on the whole screen where the browser allows that. */
import { byId } from "./dom";
import { isPanelShown, showPanel } from "./header";
import { onClick } from "./notice";

let hadPanel = true;

function isLecturing(): boolean {
  return document.body.classList.contains("lecture");
}

export function setLecturing(isOn: boolean): void {
  if (isOn === isLecturing()) return;
  document.body.classList.toggle("lecture", isOn);
  byId("lecture").textContent = isOn ? "Exit" : "Lecture";
  if (isOn) hadPanel = isPanelShown();
  showPanel(hadPanel && !isOn);
  if (!isOn && document.fullscreenElement) document.exitFullscreen();
}

export function connectLecture(): void {
  onClick("lecture", () => {
    setLecturing(!isLecturing());
    // An iPhone has no full screen, and a frame may be refused it. The mode then fills the window.
    if (isLecturing()) document.documentElement.requestFullscreen?.().catch(() => {});
  });
  document.addEventListener("fullscreenchange", () => document.fullscreenElement || setLecturing(false));
  addEventListener("keydown", ({ key }) => {
    if (key === "Escape" && !document.querySelector("dialog[open]")) setLecturing(false);
  });
}
