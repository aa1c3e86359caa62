/** The preview of a table, which becomes a scene only when it is accepted. It has a worker of its own. */
import { create } from "../dom";
import { describe, report } from "../notice";
import type { Session } from "../session";
import { ABANDONED, Solver } from "../solver";
import type { Fault, Point, TablePreview } from "../worker/types";
import { OPTIONS, ROLE } from "./options";
import { OptionRow } from "./row";
import { Sketch, type Sketched } from "./sketch";

/** In characters; well under a scene's limit. */
const LONGEST_TITLE = 200;

/** What the preview needs of a scene that the solver has written. */
interface ImportedScene {
  title?: string;
  units?: { length?: string; tension?: string };
  substrate: { points: Point[] };
  drops: [{ polygon: Point[] }];
  crystal: { table: Point[] };
}

const ring = (points: Point[]): Point[] => [...points, ...points.slice(0, 1)];

function onPolarPlot([degrees, sigma]: Point): Point {
  const theta = (degrees * Math.PI) / 180;
  return [sigma * Math.cos(theta), sigma * Math.sin(theta)];
}

function importedPart(scene: ImportedScene, role: string, wulff: Point[]): Sketched {
  if (role === "tension") {
    const points = scene.crystal.table.map(onPolarPlot);
    return { points, unit: scene.units?.tension ?? "", role, wulff: ring(wulff) };
  }
  const points = role === "drop" ? ring(scene.drops[0].polygon) : scene.substrate.points;
  return { points, unit: scene.units?.length ?? "", role };
}

export class ImportDialog {
  private readonly solver = new Solver();
  private readonly role = new OptionRow(ROLE, () => this.refresh());
  private readonly rows = OPTIONS.map((option) => new OptionRow(option, () => this.refresh()));
  private readonly into = create(
    "select",
    { id: "import-into", autocomplete: "off", onchange: () => this.refresh() },
    new Option("a new scene", ""),
    new Option("the present scene", "present"),
  );
  private readonly showsAll = create("input", {
    id: "import-all",
    type: "checkbox",
    autocomplete: "off",
    onchange: () => this.showRows(),
  });
  private readonly heading = create("h2", { id: "import-title" });
  private readonly status = create("p", { id: "import-status", role: "status" });
  private readonly accept = create(
    "button",
    { id: "import-accept", type: "button", onclick: () => this.apply() },
    "Import",
  );
  private readonly asRead = new Sketch("import-read", "As read");
  private readonly inScene = new Sketch("import-result", "In the scene");
  private readonly dialog = this.build();

  private table?: File;
  private preview?: TablePreview;
  /** The scene for the options as they stand, once it is known. There is none after a fault. */
  private outcome?: Promise<ImportedScene | undefined>;

  constructor(private readonly session: Session) {
    session.sceneChanged.listen(() => this.into.value && this.dialog.open && this.refresh());
  }

  open(table: File): void {
    this.table = table;
    this.heading.textContent = table.name || "Pasted table";
    for (const row of [this.role, ...this.rows]) row.clear();
    this.into.value = "";
    this.show(undefined, undefined);
    if (!this.dialog.open) this.dialog.showModal();
    this.refresh();
  }

  close(): void {
    this.dialog.close();
  }

  private build(): HTMLDialogElement {
    const cancel = create("button", { id: "import-cancel", type: "submit" }, "Cancel");
    const intoLabel = create("label", { htmlFor: this.into.id }, "Put it in");
    const choices = [this.role.element, create("div", { className: "field" }, intoLabel, this.into)];
    const dialog = create(
      "dialog",
      { id: "import", onclose: () => this.forget() },
      create("form", { method: "dialog" }, this.heading, cancel, this.accept),
      create("div", { className: "sketches" }, this.asRead.element, this.inScene.element),
      this.status,
      create("div", { className: "options" }, ...choices, ...this.rows.map((row) => row.element)),
      create("label", {}, this.showsAll, " Show every option"),
    );
    dialog.setAttribute("aria-labelledby", this.heading.id);
    document.body.append(dialog);
    return dialog;
  }

  /** The worker goes too, as its memory has grown to hold the table. */
  private forget(): void {
    // The event comes late, and another table may have been opened since.
    if (this.dialog.open) return;
    this.solver.close();
    this.table = this.outcome = undefined;
  }

  private refresh(): void {
    if (this.table) this.outcome = this.read(this.table);
  }

  private async read(table: File): Promise<ImportedScene | undefined> {
    const given = [this.role, ...this.rows].filter((row) => row.value !== "");
    const options = given.flatMap((row) => [row.option.name, row.value]);
    const into = this.into.value ? this.session.present?.setting.scene : undefined;
    this.setStatus("Reading…", "note");
    this.dialog.ariaBusy = "true";
    let preview: TablePreview;
    try {
      preview = await this.solver.call({}, "previewTable", table, options, into);
    } catch (fault) {
      if (fault === ABANDONED) return undefined;
      preview = {
        assumptions: [],
        points: [],
        unit: "",
        wulff: [],
        json: "",
        fault: fault as TablePreview["fault"],
      };
    }
    const scene: ImportedScene | undefined = preview.json ? JSON.parse(preview.json) : undefined;
    if (scene && !into) scene.title = [...table.name.replace(/\.\w+$/, "")].slice(0, LONGEST_TITLE).join("");
    this.show(preview, scene);
    return scene;
  }

  private show(preview: TablePreview | undefined, scene: ImportedScene | undefined): void {
    const role = preview?.assumptions.find(({ option }) => option === "as")?.value ?? this.role.value;
    this.preview = preview;
    this.asRead.show(preview && { points: preview.points, unit: preview.unit, role });
    this.inScene.show(scene && importedPart(scene, role, preview?.wulff ?? []));
    this.setStatus(preview?.fault ? describe(preview.fault as Fault) : "", "fault");
    this.dialog.ariaBusy = "false";
    this.accept.disabled = !scene;
    this.showRows();
  }

  private showRows(): void {
    const { assumptions = [], fault } = this.preview ?? {};
    // A message may offer other remedies than its field.
    const isNamed = (name: string): boolean => fault?.message.includes(`--${name} `) ?? false;
    for (const row of [this.role, ...this.rows]) {
      const { name } = row.option;
      const isWanted = row === this.role || this.showsAll.checked || isNamed(name);
      row.show(assumptions, fault?.field === `--${name}`, isWanted);
    }
  }

  private setStatus(text: string, className: string): void {
    Object.assign(this.status, { textContent: text, className });
  }

  /** Leaving a field for this button starts a new reading, so it waits for the latest. */
  private async apply(): Promise<void> {
    const awaited = this.outcome;
    const scene = await awaited;
    if (!scene || awaited !== this.outcome) return;
    this.outcome = undefined;
    this.close();
    await this.session.openFile(new Blob([JSON.stringify(scene)])).catch(report);
  }
}
