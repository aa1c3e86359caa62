/** The dialog that previews a figure and saves it. The solver draws it, in a worker of its own. */
import { byId, download } from "../dom";
import { describe, onClick } from "../notice";
import type { Session } from "../session";
import { fullAddress } from "../session/address";
import { ABANDONED, Solver } from "../solver";
import { OVERLAYS, shows } from "../stage/overlays";
import { view, visibleWindow } from "../stage/view";
import type { Fault, FigureOrder, Frame, Scenery } from "../worker/types";
import { fileName } from "./files";
import { imageAddress, toPng } from "./png";

/** How many times "Spread over the run" puts before the present one. */
const EARLIER_TIMES = 5;
/** The depth of solid that is kept, as a share of the view's width. An angle's label stands in it. */
const GROUND = 0.04;
const MOST_TIMES = 50;
const [FEWEST_PIXELS, MOST_PIXELS] = [100, 10_000];

const field = (name: string): HTMLInputElement => byId<HTMLInputElement>(`figure-${name}`);

function chosenTimes(now: number): FigureOrder["times"] {
  const refuse = (message: string): Fault => ({ field: "times", message });
  const words = field("times").value.match(/[^\s,;]+/g) ?? ["now"];
  const times = words.map((word) => (word.toLowerCase() === "now" ? "now" : Number(word)));
  const bad = times.findIndex((time) => time !== "now" && !(time >= 0));
  if (bad >= 0) throw refuse(`“${words[bad]}” is neither a time from 0 up nor “now”`);
  if (times.length > MOST_TIMES) throw refuse(`give at most ${MOST_TIMES}`);
  const inOrder = (time: number | "now"): number => (time === "now" ? now : time);
  return [...new Set(times)].sort((a, b) => inOrder(a) - inOrder(b));
}

/** Round times that are evenly spread over the frames, and so logarithmic where the steps grow. */
function spreadTimes(frames: readonly Frame[]): string {
  const now = frames.at(-1)?.measurements.time ?? 0;
  const times = Array.from({ length: EARLIER_TIMES }, (_, index) => {
    const frame = frames[Math.floor((index * frames.length) / EARLIER_TIMES)];
    return Number(frame?.measurements.time.toPrecision(2));
  });
  return [...new Set(times.filter((time) => time < now)), "now"].join(", ");
}

/** The stage's view in the scene's units, less the solid that only fills the screen above and below the domain. */
function viewOfStage({ width, height, wrapsInY }: Scenery): number[] {
  const { left, right, bottom, top, stretch } = visibleWindow();
  const ground = wrapsInY ? Infinity : (GROUND * (right - left)) / stretch;
  const within = [Math.max(bottom, -ground), Math.min(top, height + ground)] as const;
  return [left, right, ...(within[0] < within[1] ? within : [bottom, top])].map((side) => side * width);
}

function chosenWidth(): number {
  const width = Number(field("pixels").value);
  if (Number.isInteger(width) && width >= FEWEST_PIXELS && width <= MOST_PIXELS) return width;
  const message = `it must be a whole number of pixels, from ${FEWEST_PIXELS} to ${MOST_PIXELS}`;
  throw { field: "PNG’s width", message } satisfies Fault;
}

class FigureDialog {
  private readonly dialog = byId<HTMLDialogElement>("figure");
  /** It remembers the times that it has solved, so it serves one scene only. */
  private solver?: Solver;

  constructor(
    private readonly session: Session,
    private readonly isAsLinked: () => boolean,
  ) {
    onClick("open-figure", () => this.open());
    onClick("figure-spread", () => {
      this.spread();
      this.preview();
    });
    onClick("save-svg", () => this.attempt(async () => this.save("svg", await this.draw())));
    onClick("save-png", () =>
      this.attempt(async () => {
        const width = chosenWidth();
        this.save("png", await toPng(await this.draw(), width));
      }),
    );
    for (const name of ["times", "layout", "view"])
      field(name).addEventListener("change", () => this.preview());
    this.dialog.addEventListener("close", () => this.endWorker());
    session.sceneChanged.listen((change) => {
      this.endWorker();
      this.dialog.close();
      if (change === "replaced") field("times").value = "now";
    });
  }

  private async open(): Promise<void> {
    this.session.pause();
    await this.session.settled();
    if (shows("trails") && field("times").value === "now") this.spread();
    // A fitted stage has the shape of the screen, which means nothing in a figure.
    field("view").value = view.chosen ? "stage" : "whole";
    byId("figure-caveat").hidden = this.isAsLinked();
    byId("figure-preview").hidden = true;
    this.dialog.showModal();
    this.preview();
  }

  private spread(): void {
    const timeline = this.session.present?.timeline;
    if (timeline) field("times").value = spreadTimes(timeline.frames.slice(0, timeline.position + 1));
  }

  private preview(): void {
    this.attempt(async () => {
      Object.assign(byId("figure-preview"), { src: imageAddress(await this.draw()), hidden: false });
    });
  }

  private save(extension: string, content: Blob | string): void {
    download(fileName(this.session, extension), content, "image/svg+xml");
  }

  /** The stage's notice is behind the dialog, so a fault is shown here. */
  private async attempt(work: () => Promise<void>): Promise<void> {
    const status = byId("figure-status");
    Object.assign(status, { textContent: "Drawing…", className: "note" });
    try {
      await work();
      status.textContent = "";
    } catch (fault) {
      if (fault !== ABANDONED)
        Object.assign(status, { textContent: describe(fault as Fault), className: "fault" });
    }
  }

  private async draw(): Promise<string> {
    const { setting, timeline } = await this.session.settled();
    const { snapshot, measurements } = timeline.current;
    const isAsOnStage = field("view").value === "stage";
    const order = {
      times: chosenTimes(measurements.time),
      view: isAsOnStage ? viewOfStage(setting.scenery) : [],
      stretch: isAsOnStage ? visibleWindow().stretch : undefined,
      layout: field("layout").value,
      // In a figure, trails are times.
      overlays: OVERLAYS.filter((name) => name !== "trails" && shows(name)),
      page: fullAddress(""),
    };
    this.solver ??= new Solver();
    return this.solver.call({ from: { scene: setting.scene, snapshot } }, "figure", order);
  }

  private endWorker(): void {
    this.solver?.close();
    this.solver = undefined;
  }
}

export function connectFigure(session: Session, isAsLinked: () => boolean): void {
  new FigureDialog(session, isAsLinked);
}
