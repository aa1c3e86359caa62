/** Sliders for the contact angle, the anisotropy and each named parameter. They act on the running drop. */
import { byId, create } from "../dom";
import type { SceneTree, Session } from "../session";
import type { MaterialProperty, Setting } from "../worker/types";
import { NumberControl } from "./control";

function angleText({ angles, wettability, receding }: Setting): string {
  if (!angles) return "no solid";
  if (receding < wettability) return `${wettability.toFixed(0)}°, receding ${receding.toFixed(0)}°`;
  const [left, right] = angles.map((angle) => `${angle.toFixed(0)}°`);
  return left === right ? `${left}` : `${left} left, ${right} right`;
}

function anisotropyText({ scene, anisotropy }: Setting): string {
  if (scene.crystal) return "set by the crystal";
  const percent = Math.round(100 * anisotropy);
  if (percent >= 100) return `${percent}%, faceted`;
  return percent > 0 ? `${percent}% of faceting` : "none";
}

function connectProperty(
  session: Session,
  property: MaterialProperty,
  describe: (setting: Setting) => string,
): void {
  const control = new NumberControl(byId(property), (text) => session.adjust(property, Number(text)));
  session.sceneChanged.listen(() => {
    if (!session.setting) return;
    const text = describe(session.setting);
    control.show(session.setting[property]);
    control.input.setAttribute("aria-valuetext", text);
    byId(`${property}-value`).textContent = text;
  });
}

/** A slider from 0 to about twice the value, and a box for any other. */
class ParameterRow {
  readonly element: HTMLElement;
  private readonly slider: NumberControl;
  private readonly box: NumberControl;

  constructor(session: Session, name: string, value: number) {
    const id = `parameters.${name}`;
    const change = (text: string): Promise<void> =>
      session.edit((scene) => {
        const parameters = scene.parameters as SceneTree;
        // By the edit's turn, the scene may be one without this parameter.
        if (Object.hasOwn(parameters, name)) parameters[name] = text;
      }, id);
    this.slider = new NumberControl(create("input", { type: "range", id, autocomplete: "off" }), change);
    this.box = new NumberControl(
      create("input", { id: `value-of-${name}`, ariaLabel: `Value of ${name}`, autocomplete: "off" }),
      change,
    );
    const label = create("label", { htmlFor: id }, name);
    this.element = create("div", { className: "slider" }, label, this.box.input, this.slider.input);
    this.scaleTo(value);
  }

  show(value: number): void {
    const { min, max } = this.slider.input;
    if (value < Number(min) || value > Number(max)) this.scaleTo(value);
    this.slider.show(value);
    this.box.show(value);
  }

  private scaleTo(value: number): void {
    const span = Number((2 * Math.abs(value) || 1).toPrecision(1));
    Object.assign(this.slider.input, {
      min: value > 0 ? 0 : -span,
      max: span,
      step: (span / 200).toPrecision(2),
    });
  }
}

function connectParameters(session: Session): void {
  const rows = new Map<string, ParameterRow>();
  session.sceneChanged.listen((change) => {
    if (!session.present) return;
    const { setting } = session.present;
    const parameters = new Map(Object.entries(setting.scene.parameters));
    for (const name of setting.sliderParameters) parameters.delete(name);
    for (const [name, row] of rows) {
      if (change !== "replaced" && parameters.has(name)) continue;
      row.element.remove();
      rows.delete(name);
    }
    for (const [name, value] of parameters) {
      if (!rows.has(name)) {
        const row = new ParameterRow(session, name, value);
        rows.set(name, row);
        byId("parameters").append(row.element);
      }
      rows.get(name)?.show(value);
    }
  });
}

export function connectSliders(session: Session): void {
  connectProperty(session, "wettability", angleText);
  connectProperty(session, "anisotropy", anisotropyText);
  connectParameters(session);
  session.sceneChanged.listen(() => {
    byId<HTMLInputElement>("wettability").disabled = !session.setting?.angles;
    byId<HTMLInputElement>("anisotropy").disabled = Boolean(session.setting?.scene.crystal);
  });
}
