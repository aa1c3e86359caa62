/** The fields for formulas and numbers. Each has the id of its place in the scene. */
import { byId, create } from "../dom";
import { brief } from "../numbers";
import type { SceneTree, Session } from "../session";
import type { Fault, Setting } from "../worker/types";
import { clearFault, showFault } from "./faults";
import { hasTwoAngles } from "./liquid";
import { dropOrphans } from "./rewrite";

type Field = HTMLInputElement | HTMLSelectElement;

const FORMULAS = ["tension", "mobility"].flatMap((group) =>
  ["vl", "ls", "vs"].map((key) => `${group}.${key}`),
);
const DOMAIN = ["width", "height", "sides"].map((key) => `domain.${key}`);
const UNITS = ["length", "tension", "time"].map((key) => `units.${key}`);
const GRAVITY = ["density", "acceleration", "tilt"].map((key) => `gravity.${key}`);
const ANGLES = ["angle", "angle.receding"];
const WALL_TENSIONS = ["tension.ls", "tension.vs"];
const IDS = [
  ...[...FORMULAS, ...DOMAIN, ...UNITS, ...GRAVITY, ...ANGLES, "size", "keep", "volume"],
  ...["crystal.up", "crystal.zone", "rounding"],
  ...["substrate", "title", "method", "grid", "dt", "end", "radii", "samples"],
];
const TYPING_MILLISECONDS = 450;
/** The id of a facet's energy is this, and then its indices as the scene has them. */
export const FACET = "crystal.facets.";

/** The keys that lead to a place such as `solids[0].circle.radius`. */
function keysOf(id: string): string[] {
  if (id.startsWith(FACET)) return ["crystal", "facets", id.slice(FACET.length)];
  return id.match(/\w+/g) ?? [];
}

function isPolygon(id: string): boolean {
  return /\.(polygon|hole)$/.test(id);
}

/** The solver reads numbers from text, so text is passed on as typed. */
function parse(id: string, text: string): unknown {
  if (text.trim() === "" && !FORMULAS.includes(id) && !id.startsWith(FACET)) return null;
  if (id === "radii") return text.trim().split(/,\s+|[\s;]+/);
  if (!isPolygon(id)) return text;
  const vertices = text.split(";").filter((vertex) => vertex.trim() !== "");
  return vertices.map((vertex) => vertex.split(",").map((coordinate) => coordinate.trim()));
}

/** The field `angle` is the advancing one of a pair. With no receding angle, or no other, there is only Young's. */
function writeAngle(scene: SceneTree, id: string, value: unknown, { wettability }: Setting): void {
  const pair = scene.angle instanceof Object ? (scene.angle as SceneTree) : { advancing: scene.angle };
  const advancing = id === "angle" ? value : (pair.advancing ?? (value && Math.round(wettability)));
  const receding = id === "angle" ? pair.receding : value;
  scene.angle = advancing !== null && (receding ?? null) !== null ? { advancing, receding } : advancing;
}

function write(scene: SceneTree, id: string, text: string, setting: Setting): void {
  const [keys, value] = [keysOf(id), parse(id, text)];
  const last = keys.pop() ?? "";
  if (id === "tension.vl" && scene.crystal) {
    if (text.trim() === "") return;
    scene.crystal = null;
  }
  // By the edit's turn, the crystal may be gone.
  if (keys[0] === "crystal" && !scene.crystal) return;
  // An angle and the solid's tensions would say the same thing, so each takes the other's place.
  if (WALL_TENSIONS.includes(id) && scene.angle !== undefined) {
    if (text.trim() === "") return;
    scene.angle = null;
  }
  if (ANGLES.includes(id) && value !== null) Object.assign(scene.tension as SceneTree, { ls: "1", vs: "1" });
  if (ANGLES.includes(id) && value === null && hasTwoAngles(setting)) return;
  if (ANGLES.includes(id)) writeAngle(scene, id, value, setting);
  else if (id === "gravity.density" && value === null) scene.gravity = null;
  else writeAt(scene, keys, last, value);
}

function writeAt(scene: SceneTree, keys: string[], last: string, value: unknown): void {
  let holder = scene;
  for (const key of keys) {
    if (holder[key] === undefined && value === null) return;
    holder[key] ??= {};
    holder = holder[key] as SceneTree;
  }
  holder[last] = value;
}

/** If the scene gives this in another way, the field is empty, and says so. */
function givenOtherwise(id: string, value: unknown, setting: Setting): string | undefined {
  const { scene } = setting;
  if (id === "substrate" && typeof value === "object") return "points; type a formula to replace them";
  if (id === "tension.vl" && scene.crystal) return "a crystal; type to replace it";
  if (WALL_TENSIONS.includes(id) && scene.angle !== undefined) return "set by the angle; type to replace it";
  if (ANGLES.includes(id) && hasTwoAngles(setting)) return "as above; type to replace it";
}

/** What it means to leave a field empty, where that depends on the scene. */
function meaningOfEmpty(id: string, { scene, dt, hasAdaptiveSteps }: Setting): string | undefined {
  return {
    substrate: "none",
    angle: "set by the tensions; type to replace them",
    "angle.receding": "the same",
    "tension.vl": "",
    "tension.ls": "",
    "tension.vs": "",
    rounding: scene.crystal ? "1" : "none",
    dt: hasAdaptiveSteps ? "adapts" : brief(dt),
    end: scene.domain || hasAdaptiveSteps ? "at rest" : "none",
  }[id];
}

function fill(field: Field, setting: Setting): void {
  const { scene } = setting;
  const place = field.id === "angle" && scene.angle instanceof Object ? "angle.advancing" : field.id;
  const found = keysOf(place).reduce<unknown>(
    (holder, key) => (holder as SceneTree | undefined)?.[key],
    scene,
  );
  const value = found ?? (field.id === "domain.sides" ? "periodic" : "");
  const otherwise = givenOtherwise(field.id, value, setting);
  if (otherwise) field.value = "";
  else if (!Array.isArray(value)) field.value = String(value);
  else if (field.id.startsWith("crystal.")) field.value = value.join(" ");
  else field.value = (isPolygon(field.id) ? value : [value]).map((numbers) => numbers.join(", ")).join("; ");
  const placeholder = otherwise ?? meaningOfEmpty(field.id, setting);
  if (placeholder !== undefined) field.setAttribute("placeholder", placeholder);
}

/** Text that is not in the scene. Each keystroke and each try makes a new one, so that a late answer can be ignored. */
interface Draft {
  field: Field;
  text: string;
}

/** A field shows the scene's value, unless it has a draft: one that is on its way, or one that was refused. */
export class Fields {
  private all: Field[] = [];
  private readonly drafts = new Map<Field, Draft>();

  constructor(private readonly session: Session) {
    this.add(IDS.map((id) => byId<Field>(id)));
    session.sceneChanged.listen((change) => {
      if (change === "replaced") this.discard([...this.drafts.keys()]);
      // An undo takes back what was refused too. What is still on its way came after it.
      if (change === "reverted") this.discard(this.all.filter((field) => field.hasAttribute("aria-invalid")));
      for (const field of this.all) this.refresh(field);
    });
  }

  add(fields: Field[]): void {
    this.all.push(...fields);
    for (const field of fields) {
      this.connect(field);
      this.refresh(field);
    }
  }

  remove(fields: Field[]): void {
    this.discard(fields);
    this.all = this.all.filter((field) => !fields.includes(field));
  }

  /** Shows the scene's values again, in place of any drafts. */
  revert(fields: Field[]): void {
    this.discard(fields);
    for (const field of fields) this.refresh(field);
  }

  async retry(): Promise<void> {
    for (const field of [...this.drafts.keys()]) await this.apply(field);
  }

  private connect(field: Field): void {
    let timer = 0;
    field.addEventListener("input", () => {
      this.drafts.set(field, { field, text: field.value });
      clearTimeout(timer);
      timer = setTimeout(() => this.apply(field), TYPING_MILLISECONDS);
    });
    field.addEventListener("change", async () => {
      clearTimeout(timer);
      await this.apply(field);
      // Only now, as text must not be tidied while it is being typed.
      this.refresh(field);
    });
  }

  private refresh(field: Field): void {
    const setting = this.session.present?.setting;
    if (setting && !this.drafts.has(field)) fill(field, setting);
  }

  private discard(fields: Field[]): void {
    for (const field of fields) {
      this.drafts.delete(field);
      clearFault(field);
    }
  }

  private isCurrent(draft: Draft): boolean {
    return this.drafts.get(draft.field) === draft;
  }

  /** All drafts are tried together first, as a step may only suit a grid that is also new. */
  private async apply(field: Field): Promise<void> {
    if (!this.drafts.has(field)) return;
    const draft = { field, text: field.value };
    this.drafts.set(field, draft);
    const all = [...this.drafts.values()];
    let fault = await this.attempt(field, all);
    if (fault && all.length > 1 && this.isCurrent(draft)) fault = await this.attempt(field, [draft]);
    if (!fault || !this.isCurrent(draft)) return;
    if (fault.field === "rounding" && field.id === "tension.vl") this.offerRounding(field, fault);
    else showFault(field, fault);
  }

  /** A formula that is too strong, or has a cusp, needs only a rounding. Its draft is then tried with that. */
  private offerRounding(formula: Field, fault: Fault): void {
    const button = create("button", { type: "button" }, "Set Rounding to 1°");
    button.addEventListener("click", () => {
      const rounding = byId<HTMLInputElement>("rounding");
      rounding.value = "1";
      formula.focus();
      this.drafts.set(rounding, { field: rounding, text: rounding.value });
      this.apply(rounding);
    });
    showFault(formula, { ...fault, field: formula.id }).append(button);
  }

  private async attempt(field: Field, drafts: Draft[]): Promise<Fault | undefined> {
    const change = (scene: SceneTree, setting: Setting): void => {
      // By the edit's turn, another scene may be open that the text was not meant for.
      for (const draft of drafts.filter(({ field }) => this.drafts.has(field))) {
        write(scene, draft.field.id, draft.text, setting);
      }
      dropOrphans(scene, setting.scene, setting.sliderParameters);
    };
    try {
      await this.session.edit(change, field.id);
      this.discard(drafts.filter((draft) => this.isCurrent(draft)).map((draft) => draft.field));
    } catch (fault) {
      return fault as Fault;
    }
  }
}
