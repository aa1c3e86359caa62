/** Sliders for the contact angle, the anisotropy and each named parameter. They act on the running drop. */
import { byId, create, newestOnly } from "../dom";
import type { Editor } from "../editor";
import type { Playback } from "../playback";
import type { Fault } from "../worker/types";
import { clearFault, showFault } from "./faults";

/** The first two sliders keep their values in these parameters. */
const DIAL_PARAMETERS = { wetting: "max(wetting, 0)", anisotropy: "+ anisotropy*" };

/** Controls that are being moved, which a reply must not move back. */
const inUse = new Set<HTMLInputElement>();

function drive(
  control: HTMLInputElement,
  event: "input" | "change",
  change: (value: string) => Promise<void>,
): void {
  const send = newestOnly(async (value: string) => {
    try {
      await change(value);
      clearFault(control);
      if (control.value === value) inUse.delete(control);
    } catch (fault) {
      showFault(control, fault as Fault);
    }
  });
  control.addEventListener("input", () => inUse.add(control));
  control.addEventListener(event, () => send(control.value));
}

function set(control: HTMLInputElement, value: number): void {
  if (!inUse.has(control)) control.value = String(value);
}

/** A slider from 0 to about twice the value, and a box for any other. */
function parameterRow(name: string, editor: Editor): { row: HTMLElement; show(value: number): void } {
  const slider = create("input", { type: "range", id: `parameters.${name}` });
  const box = create("input", { id: `value-of-${name}`, ariaLabel: `Value of ${name}`, autocomplete: "off" });
  const change = (value: string): Promise<void> =>
    editor.edit(slider.id, (scene) => Object.assign(scene.parameters as object, { [name]: value }));
  drive(slider, "input", change);
  drive(box, "change", change);
  let isScaled = false;
  const show = (value: number): void => {
    if (!isScaled || value < Number(slider.min) || value > Number(slider.max)) {
      const span = Number((2 * Math.abs(value) || 1).toPrecision(1));
      Object.assign(slider, { min: value > 0 ? 0 : -span, max: span, step: (span / 200).toPrecision(2) });
      isScaled = true;
    }
    set(slider, value);
    set(box, value);
  };
  return {
    row: create("div", { className: "slider" }, create("label", { htmlFor: slider.id }, name), box, slider),
    show,
  };
}

export function connectSliders(playback: Playback, editor: Editor): void {
  const [wettability, anisotropy] = [
    byId<HTMLInputElement>("wettability"),
    byId<HTMLInputElement>("anisotropy"),
  ];
  drive(wettability, "input", (value) => editor.dial("wettability", Number(value)));
  drive(anisotropy, "input", (value) => editor.dial("anisotropy", Number(value)));
  const rows = new Map<string, ReturnType<typeof parameterRow>>();

  function refresh(): void {
    const { setting } = playback;
    if (!setting) return;
    const angles = [...new Set(setting.angles?.map((angle) => `${angle.toFixed(0)}°`))];
    const angleText =
      angles.length === 2 ? `${angles[0]} left, ${angles[1]} right` : (angles[0] ?? "no solid");
    const strengthText =
      setting.anisotropy < 0.005 ? "none" : `${(100 * setting.anisotropy).toFixed(0)}% of faceting`;
    wettability.disabled = !setting.angles;
    for (const [slider, value, text] of [
      [wettability, setting.wettability, angleText],
      [anisotropy, setting.anisotropy, strengthText],
    ] as const) {
      set(slider, value);
      slider.setAttribute("aria-valuetext", text);
      byId(`${slider.id}-value`).textContent = text;
    }

    const formulas = Object.values(setting.scene.tension).join();
    const isDials = (name: string): boolean =>
      Object.entries(DIAL_PARAMETERS).some(([own, use]) => own === name && formulas.includes(use));
    const parameters = new Map(Object.entries(setting.scene.parameters).filter(([name]) => !isDials(name)));
    for (const [name, { row }] of rows) {
      if (!parameters.has(name) && rows.delete(name)) row.remove();
    }
    for (const [name, value] of parameters) {
      const entry = rows.get(name) ?? parameterRow(name, editor);
      if (!rows.has(name)) byId("parameters").append(entry.row);
      rows.set(name, entry);
      entry.show(value);
    }
  }

  playback.settingChanged.listen(refresh);
  editor.replaced.listen(() => {
    inUse.clear();
    rows.clear();
    byId("parameters").replaceChildren();
    [wettability, anisotropy].forEach(clearFault);
    refresh();
  });
}
