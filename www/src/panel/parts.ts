/** The lists of a scene's drops and solids: a row of fields for each, and buttons that add and remove them. */
import { byId, create } from "../dom";
import { onClick, report } from "../notice";
import type { SceneTree, Session } from "../session";
import type { Scenery } from "../worker/types";
import type { Fields } from "./fields";
import { filmOf } from "./film";

type List = "drops" | "solids";
/** An entry of either list: its kind, and what that holds. */
type Part = Record<string, unknown>;

const MOST_ROWS = 24;
/** A polygon with more was drawn or imported, and nobody would edit it as text. */
const MOST_TYPED_VERTICES = 16;

/** For each kind, its fields: where each is within the entry, its label, and what it means if left empty. */
const FIELDS: Record<string, [path: string, label: string, placeholder?: string][]> = {
  circle: [
    [".center[0]", "x"],
    [".center[1]", "y"],
    [".radius", "Radius"],
  ],
  cap: [
    [".x", "x", "middle"],
    [".size", "Area or volume"],
  ],
  film: [
    [".thickness", "Thickness"],
    [".from", "From", "0"],
    [".to", "To", "width"],
  ],
};

/** What each button adds, in a domain of this width and height. */
function newParts(width: number, height: number, isRound = false): Record<string, [List, Part]> {
  const short = (value: number): number => Number(value.toPrecision(2));
  const size = Math.min(width, height);
  const [left, right, top] = [0.2 * width - 0.04 * size, 0.2 * width + 0.04 * size, 0.4 * height];
  // Enough digits to keep the two sides of a narrow block apart.
  const corners = [left, right, right, left].map((x, k) => [
    Number(x.toPrecision(5)),
    k < 2 ? 0 : short(top),
  ]);
  const cap = isRound
    ? { size: short(0.05 * size ** 3) }
    : { x: short(width / 2), size: short(0.05 * size * size) };
  return {
    "add-cap": ["drops", { cap }],
    "add-film": ["drops", { film: { thickness: short(0.05 * size) } }],
    "add-disc": [
      "solids",
      { circle: { center: [0.8 * width, 0.6 * height].map(short), radius: short(0.08 * size) } },
    ],
    "add-block": ["solids", { polygon: corners }],
  };
}

/** Commas and semicolons part the vertices, so a formula that has one cannot be shown that way. */
function canBeTyped(vertices: unknown[]): boolean {
  return (
    vertices.length <= MOST_TYPED_VERTICES && !vertices.flat().some((value) => /[,;]/.test(String(value)))
  );
}

/** All that decides which controls an entry has. */
function layoutOf(part: Part): { kind: string; vertices?: number } {
  const [kind = "", value] = Object.entries(part)[0] ?? [];
  return Array.isArray(value) && !canBeTyped(value) ? { kind, vertices: value.length } : { kind };
}

class Rows {
  private layout = "";
  private inputs: HTMLInputElement[] = [];

  constructor(
    private readonly list: List,
    private readonly session: Session,
    private readonly fields: Fields,
  ) {
    session.sceneChanged.listen(() => this.refresh());
  }

  /** Rows are made again only when entries come or go, so that typing in one is not disturbed. */
  private refresh(): void {
    const parts: Part[] = this.session.present?.setting.scene[this.list] ?? [];
    const layouts = parts.map(layoutOf);
    if (JSON.stringify(layouts) === this.layout) return;
    this.layout = JSON.stringify(layouts);
    this.fields.remove(this.inputs);
    this.inputs = [];
    const rows = layouts.slice(0, MOST_ROWS).map((layout, index) => this.row(index, layout));
    if (parts.length > MOST_ROWS) {
      rows.push(
        create("p", { className: "note" }, `${parts.length - MOST_ROWS} more are in the JSON below.`),
      );
    }
    byId(`${this.list}-rows`).replaceChildren(...rows);
    this.fields.add(this.inputs);
  }

  private row(index: number, { kind, vertices }: ReturnType<typeof layoutOf>): HTMLElement {
    const name = `${index + 1}. ${kind}${vertices ? ` of ${vertices} vertices` : ""}`;
    const remove = create(
      "button",
      { type: "button", ariaLabel: `Remove ${name} from the ${this.list}` },
      "Remove",
    );
    remove.addEventListener("click", () => this.remove(index).catch(report));
    const row = create("fieldset", { className: "part" }, create("legend", {}, name), remove);
    for (const [path, label, placeholder = ""] of vertices
      ? []
      : (FIELDS[kind] ?? [["", "Vertices: x, y; x, y; …"]])) {
      const id = `${this.list}[${index}].${kind}${path}`;
      const input = create("input", {
        id,
        placeholder,
        spellcheck: false,
        autocapitalize: "off",
        autocomplete: "off",
      });
      this.inputs.push(input);
      row.append(create("div", { className: "field" }, create("label", { htmlFor: id }, label), input));
    }
    return row;
  }

  private remove(index: number): Promise<void> {
    const { layout } = this;
    return this.session.edit((scene) => {
      // By the edit's turn, another entry may have this place.
      if (layout !== this.layout) return;
      (scene[this.list] as Part[]).splice(index, 1);
      // With no liquid left, there is nothing to give a size to.
      if ((scene.drops as Part[]).every((part) => "hole" in part)) delete scene.size;
    });
  }
}

function add(button: string, scene: SceneTree, { width, height, sides }: Scenery): void {
  const [list, part] = newParts(width, height * width, sides === "axis")[button] as [List, Part];
  scene[list] = [...((scene[list] as Part[] | undefined) ?? []), part];
}

export function connectParts(session: Session, fields: Fields): void {
  new Rows("drops", session, fields);
  new Rows("solids", session, fields);
  session.sceneChanged.listen(() => {
    const [{ setting }, rows] = [session, byId("drops-rows")];
    // A drop on a plate and a plain film have their sizes above. Fields that are being typed in stay.
    if (setting && !rows.querySelector("input:focus"))
      rows.classList.toggle("set-above", Boolean(setting.liquid?.plate || filmOf(setting)));
  });
  for (const button of Object.keys(newParts(1, 1))) {
    onClick(button, () =>
      session.edit((scene) => session.present && add(button, scene, session.present.setting.scenery)),
    );
  }
}
