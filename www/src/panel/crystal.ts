/** The law of motion, and a crystal: its metal, its orientation and its facets' energies. */
import { byId, create } from "../dom";
import { report } from "../notice";
import type { SceneTree, Session } from "../session";
import { onAppearance } from "../stage/canvas";
import { diffuses, isRound } from "../units";
import type { Fault, Scene, Setting } from "../worker/types";
import { connectChoice } from "./control";
import { clearFault, showFault } from "./faults";
import { FACET, type Fields } from "./fields";
import { filmOf } from "./film";
import { facetsOf, keyOf, METALS, METALS_SOURCE, metalOf, ORIENTATIONS, turnUpright } from "./metals";
import { dropOrphans, remove } from "./rewrite";
import { drawFacets } from "./wulff";

/** Times under one law say nothing of the other. Diffusion keeps each body's amount. */
function setMotion(scene: SceneTree, motion: string): void {
  remove(scene, "dt", "end", "keep", "volume");
  Object.assign(scene, { motion, method: "front" });
}

/** The solid's tensions become one angle, as calculated energies must not be set against measured ones. */
function setMetal(scene: SceneTree, name: string, { scene: before, wetting, wettability }: Setting): void {
  const orientation = facetsOf(before) ? before.crystal : ORIENTATIONS[0];
  Object.assign(scene, { crystal: { ...orientation, facets: METALS[name] }, tension: {}, method: "front" });
  if (wetting) scene.angle ??= Math.round(wettability);
  if (before.units?.length || before.units?.tension) scene.units = { ...before.units, tension: "J/m²" };
  // Those were another material's.
  if (!before.crystal) remove(scene, "gravity", "dt");
  const former = metalOf(before);
  const alike = (word: string): string =>
    word === former ? name : name.charAt(0).toUpperCase() + name.slice(1);
  if (former) scene.title = before.title?.replace(new RegExp(`\\b${former}\\b`, "i"), alike);
  if (isRound(before)) turnUpright(scene);
  dropOrphans(scene, before);
}

function chosenMetal({ scene }: Setting): string {
  if (!scene.crystal) return "none";
  return metalOf(scene) ?? (facetsOf(scene) ? "facets" : "table");
}

function metalNote(scene: Scene): string {
  if (metalOf(scene)) return METALS_SOURCE;
  return scene.crystal ? "" : "A metal takes the place of σ(θ), and keeps the contact angle.";
}

/** The orientation and the energies, which only a crystal with facets has. */
class FacetRows {
  private names = "";
  private inputs: HTMLInputElement[] = [];

  constructor(
    private readonly session: Session,
    private readonly fields: Fields,
  ) {
    session.sceneChanged.listen(() => this.refresh());
    const input = byId<HTMLInputElement>("new-facet");
    input.addEventListener("change", () => this.add(input));
  }

  /** Forgets text that was typed for another crystal, and refused. */
  discardDrafts(): void {
    const others = ["crystal.up", "crystal.zone", "tension.vl"].map((id) => byId<HTMLInputElement>(id));
    this.fields.revert([...others, ...this.inputs]);
  }

  /** Rows are made again only when facets come or go, so that typing in one is not disturbed. */
  private refresh(): void {
    const scene = this.session.present?.setting.scene;
    const names = Object.keys((scene && facetsOf(scene)) ?? {});
    if (JSON.stringify(names) === this.names) return;
    this.names = JSON.stringify(names);
    this.fields.remove(this.inputs);
    this.inputs = [];
    byId("facet-rows").replaceChildren(...names.map((name) => this.row(name)));
    this.fields.add(this.inputs);
  }

  private row(name: string): HTMLElement {
    const id = FACET + name;
    const input = create("input", {
      id,
      ariaLabel: `Energy of ${name}`,
      spellcheck: false,
      autocapitalize: "off",
      autocomplete: "off",
    });
    const button = create("button", { type: "button", ariaLabel: `Remove the facet ${name}` }, "×");
    button.addEventListener("click", () => this.edit((facets) => delete facets[name]).catch(report));
    this.inputs.push(input);
    return create("div", { className: "facet" }, create("label", { htmlFor: id }, name), input, button);
  }

  private async add(input: HTMLInputElement): Promise<void> {
    const [name = "", energy = ""] = input.value.split(/[=:]/).map((part) => part.trim());
    clearFault(input);
    if (name === "") return;
    try {
      if (energy === "") throw { field: input.id, message: "give its energy too, as in 210 = 0.95" };
      await this.edit((facets) => Object.assign(facets, { [name]: energy }));
      input.value = "";
    } catch (fault) {
      showFault(input, fault as Fault);
    }
  }

  private edit(change: (facets: SceneTree) => void): Promise<void> {
    // By the edit's turn, the scene may have no facets.
    return this.session.edit((scene) => change(facetsOf(scene as unknown as Scene) ?? {}));
  }
}

function connectMetal(session: Session, rows: FacetRows): void {
  for (const name of Object.keys(METALS)) byId("metal").append(create("option", {}, name));
  const choose = (name: string): Promise<void> => {
    rows.discardDrafts();
    return session.edit((scene, setting) => {
      if (name in METALS) setMetal(scene, name, setting);
      else if (setting.scene.crystal) remove(scene, "crystal", "rounding");
    });
  };
  connectChoice(session, "metal", choose, chosenMetal);
}

function connectOrientation(session: Session, rows: FacetRows): void {
  for (const orientation of ORIENTATIONS) {
    const text = `(${orientation.up.join(" ")}) up, seen along [${orientation.zone.join(" ")}]`;
    byId("orientation").append(create("option", { value: keyOf(orientation) }, text));
  }
  const find = (key: string): object | undefined => ORIENTATIONS.find((own) => keyOf(own) === key);
  const choose = (key: string): Promise<void> => {
    rows.discardDrafts();
    return session.edit((scene, { scene: before }) => {
      if (facetsOf(before)) scene.crystal = { ...before.crystal, ...find(key) };
    });
  };
  const shown = ({ scene }: Setting): string => {
    const key = keyOf(scene.crystal);
    return find(key) ? key : "";
  };
  connectChoice(session, "orientation", choose, shown);
}

export function connectCrystal(session: Session, fields: Fields): void {
  const [section, canvas] = [byId<HTMLDetailsElement>("crystal"), byId<HTMLCanvasElement>("facet-shape")];
  const rows = new FacetRows(session, fields);
  connectMetal(session, rows);
  connectOrientation(session, rows);
  connectChoice(
    session,
    "motion",
    (motion) => session.startAgain((scene) => setMotion(scene, motion)),
    ({ scene }) => scene.motion ?? "curvature",
  );
  const redraw = (): void => {
    if (section.open && session.setting?.scene.crystal) drawFacets(canvas, session.setting);
  };
  onAppearance(canvas, redraw);
  section.addEventListener("toggle", redraw);
  session.sceneChanged.listen((change) => {
    if (!session.setting) return;
    const { scene, facets } = session.setting;
    // A film's own plot matters more than its facets.
    if (change === "replaced") section.open = Boolean(scene.crystal) && !filmOf(session.setting);
    byId("motion-note").hidden = !diffuses(scene);
    byId("metal-note").textContent = metalNote(scene);
    section.hidden = !scene.crystal;
    for (const id of ["oriented", "directions", "facet-list", "facet-note"])
      byId(id).hidden = !facetsOf(scene);
    const names = [...new Set(facets.map(({ name }) => name))].join(", ");
    canvas.ariaLabel = `The Wulff shape${names && `, with the facets ${names}`}`;
    redraw();
  });
}
