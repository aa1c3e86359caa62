/** A plot in the panel, and the dialog in which it is enlarged and saved. */
import { create, download } from "../dom";
import { fileName } from "../output/files";
import type { Session } from "../session";
import { fullAddress } from "../session/address";
import { type Chart, toCsv } from "./chart";
import { toSvg } from "./file";
import { element } from "./svg";
import { View } from "./view";

const REDRAW_MILLISECONDS = 120;
const ENLARGE_ICON = "M14 4h6v6M20 4l-6 6M10 20H4v-6M4 20l6-6";

export class Plot {
  private readonly view = new View();
  private readonly button: HTMLButtonElement;
  private chart?: Chart;
  private enlarged?: View;

  constructor(
    parent: HTMLElement,
    private readonly session: Session,
  ) {
    const icon = element(
      "svg",
      { class: "icon", viewBox: "0 0 24 24", "aria-hidden": "true" },
      element("path", { d: ENLARGE_ICON }),
    );
    this.button = create(
      "button",
      { type: "button", title: "Enlarge or save", onclick: () => this.enlarge() },
      icon,
    );
    parent.classList.add("plot");
    parent.append(this.view.root, this.button);
  }

  show(chart: Chart): void {
    this.chart = chart;
    this.button.ariaLabel = `Enlarge or save: ${chart.title}`;
    this.view.show(chart);
    this.enlarged?.show(chart);
  }

  /** It goes on following the run. */
  private enlarge(): void {
    if (!this.chart) return;
    const { title } = this.chart;
    const view = new View();
    const saver = (format: "svg" | "csv"): HTMLElement =>
      create("button", { type: "button", onclick: () => this.save(format) }, `Save ${format.toUpperCase()}`);
    const close = create("button", { autofocus: true }, "Close");
    const head = create(
      "form",
      { method: "dialog" },
      create("h2", {}, title),
      saver("svg"),
      saver("csv"),
      close,
    );
    const dialog = create("dialog", { id: "large-plot", ariaLabel: title }, head, view.root);
    dialog.addEventListener("close", () => {
      dialog.remove();
      if (this.enlarged === view) this.enlarged = undefined;
    });
    document.body.append(dialog);
    dialog.showModal();
    this.enlarged = view;
    view.show(this.chart);
  }

  private save(format: "svg" | "csv"): void {
    const { chart, session } = this;
    if (!chart || !session.present) return;
    const name = fileName(session, `${chart.title.toLowerCase().replace(/\W+/g, "-")}.${format}`);
    if (format === "csv") download(name, toCsv(chart), "text/csv");
    else download(name, toSvg(chart, fullAddress(session.present.link)), "image/svg+xml");
  }
}

/** Plots are costly, so they are drawn only while they can be seen, and not at every frame. */
export function redrawWhileOpen(section: HTMLDetailsElement, session: Session, redraw: () => void): void {
  let timer = 0;
  const redrawIfOpen = (): void => {
    timer = 0;
    if (section.open) redraw();
  };
  session.frameChanged.listen(() => {
    if (section.open && !timer) timer = setTimeout(redrawIfOpen, REDRAW_MILLISECONDS);
  });
  section.addEventListener("toggle", redrawIfOpen);
}
