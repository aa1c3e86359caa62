/** The scene's named parameters: a row for each, and the field that adds one. */
import { byId, create } from "../dom";
import { notifyBriefly } from "../notice";
import type { SceneTree, Session } from "../session";
import type { Fault, Method, Setting } from "../worker/types";
import { NumberBox, Slider } from "./control";
import { clearFault, showFault } from "./faults";
import type { Fields } from "./fields";
import { filmOf } from "./film";
import { fieldsUsing, formulasIn } from "./rewrite";

/** Those that no other control stands for, as a built-in slider or a film's size does. */
export function ownParameters(setting: Setting): string[] {
  const { scene, sliderParameters } = setting;
  const isFilmSize = (name: string): boolean => {
    const fields = fieldsUsing(scene, name);
    return fields.length > 0 && fields.every((field) => field.startsWith("drops"));
  };
  const names = Object.keys(scene.parameters).filter((name) => !sliderParameters.includes(name));
  return filmOf(setting) ? names.filter((name) => !isFilmSize(name)) : names;
}

/**
 * Its value takes its place wherever it stands between signs. Elsewhere a number could be read another way, as in
 * `cos a θ`, so that is refused. Says whether it was in use.
 */
function removeParameter(scene: SceneTree, name: string): boolean {
  const parameters = scene.parameters as Record<string, number>;
  const value = parameters[name];
  if (value === undefined) return false;
  const isUsed = fieldsUsing(scene, name).length > 0;
  const betweenSigns = new RegExp(`((?:^|[-+*/^(,<>=])\\s*)${name}(?=\\s*(?:$|[-+*/^),<>]))`, "g");
  for (const { text, replace } of formulasIn(scene)) {
    replace(text.replace(betweenSigns, (_, before) => before + (value < 0 ? `(${value})` : value)));
  }
  delete parameters[name];
  const [field] = fieldsUsing(scene, name);
  if (!field) return isUsed;
  throw { field, message: `it uses ${name} with no sign beside it; write a * there, or take it out` };
}

/** A slider from 0 to about twice the value, a box for any other, and a button that removes it. */
class ParameterRow {
  readonly element: HTMLElement;
  private readonly slider: Slider;
  private readonly box: NumberBox;
  /** The method from before the slider took σ(θ) into facets. */
  private smoothMethod?: Method;
  private moves = 0;

  constructor(
    private readonly session: Session,
    private readonly name: string,
    value: number,
  ) {
    const id = `parameters.${name}`;
    const range = create("input", { type: "range", id, autocomplete: "off" });
    const box = create("input", {
      id: `value-of-${name}`,
      ariaLabel: `Value of ${name}`,
      autocomplete: "off",
    });
    const label = `Remove the parameter ${name}`;
    const button = create(
      "button",
      { type: "button", id: `remove-${name}`, ariaLabel: label, title: label },
      "×",
    );
    button.addEventListener("click", () => this.remove().catch((fault) => showFault(box, fault)));
    this.slider = new Slider(session, range, (text) => this.slide(text));
    this.box = new NumberBox(box, (text) => this.set(text));
    this.element = create(
      "div",
      { className: "slider" },
      create("label", { htmlFor: id }, name),
      box,
      button,
      range,
    );
    this.scaleTo(value);
  }

  show(value: number): void {
    const { min, max } = this.slider.input;
    if (value < Number(min) || value > Number(max)) this.scaleTo(value);
    this.slider.show(value);
    this.box.show(value);
  }

  private set(text: string, others: SceneTree = {}): Promise<void> {
    return this.session.edit((scene) => {
      // By the edit's turn, another scene may be open, or the parameter gone.
      if (!this.element.isConnected) return;
      Object.assign(scene, others, { parameters: { ...(scene.parameters as SceneTree), [this.name]: text } });
    }, this.slider.input.id);
  }

  /** As with the Anisotropy slider, a σ(θ) that gets too strong is rounded and tracked, until it comes back. */
  private async slide(text: string): Promise<void> {
    const move = ++this.moves;
    try {
      await this.set(text, this.smoothMethod && { method: this.smoothMethod, rounding: null });
      this.smoothMethod = undefined;
    } catch (fault) {
      const scene = this.session.setting?.scene;
      const lacksRounding = (fault as Fault).field === "rounding" && scene?.rounding === undefined;
      if (!lacksRounding && !(this.smoothMethod && (fault as Fault).field)) throw fault;
      // A later move is on its way, and must not be overtaken.
      if (move !== this.moves) throw fault;
      this.smoothMethod ??= scene?.method;
      await this.set(text, { method: "front", rounding: scene?.rounding ?? 1 });
    }
  }

  private async remove(): Promise<void> {
    let wasUsed = false;
    await this.session.edit((scene) => {
      if (this.element.isConnected) wasUsed = removeParameter(scene, this.name);
    });
    if (wasUsed) notifyBriefly(`The value of ${this.name} is now written where it was used.`);
    byId("add-parameter").querySelector("summary")?.focus();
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

function connectRows(session: Session): void {
  const rows = new Map<string, ParameterRow>();
  session.sceneChanged.listen((change) => {
    if (!session.present) return;
    const { setting } = session.present;
    const names = ownParameters(setting);
    for (const [name, row] of rows) {
      if (change !== "replaced" && names.includes(name)) continue;
      row.element.remove();
      rows.delete(name);
    }
    for (const name of names) {
      const value = setting.scene.parameters[name] ?? 0;
      if (!rows.has(name)) {
        const row = new ParameterRow(session, name, value);
        rows.set(name, row);
        byId("parameters").append(row.element);
      }
      rows.get(name)?.show(value);
    }
  });
}

function connectNewParameter(session: Session, fields: Fields): void {
  const input = byId<HTMLInputElement>("new-parameter");
  input.addEventListener("change", async () => {
    const [name = "", value = "1"] = input.value.split("=").map((part) => part.trim());
    clearFault(input);
    if (name === "") return;
    try {
      await session.edit((scene) => Object.assign(scene.parameters as SceneTree, { [name]: value }));
      input.value = "";
      // A formula may have been waiting for this name.
      await fields.retry();
    } catch (fault) {
      showFault(input, fault as Fault);
    }
  });
}

export function connectParameters(session: Session, fields: Fields): void {
  connectRows(session);
  connectNewParameter(session, fields);
}
