/** One option of an import: its control, and what was assumed about it. */
import { create } from "../dom";
import type { Assumption } from "../worker/types";
import type { ImportOption } from "./options";

const sentence = (text: string): string =>
  `${text.replace(/^(?![xyθσ] )./, (first) => first.toUpperCase())}.`;

export class OptionRow {
  readonly element: HTMLElement;
  private readonly control: HTMLInputElement | HTMLSelectElement;
  /** A list's first choice, which leaves the option to be guessed. */
  private readonly automatic = new Option("", "");
  private readonly note: HTMLElement;

  constructor(
    readonly option: ImportOption,
    onChange: () => void,
  ) {
    const { name, label, choices } = option;
    const id = `import-${name}`;
    this.control = choices
      ? create("select", { id }, this.automatic, ...choices.map((choice) => new Option(choice)))
      : create("input", { id, spellcheck: false, autocapitalize: "off" });
    this.control.autocomplete = "off";
    this.control.setAttribute("aria-describedby", `${id}-note`);
    this.control.addEventListener("change", onChange);
    this.note = create("p", { id: `${id}-note`, className: "note" });
    const heading = create("label", { htmlFor: id }, `${label} `, create("code", {}, `--${name}`));
    this.element = create("div", { className: "field" }, heading, this.control, this.note);
  }

  /** Empty if it is left to be guessed. */
  get value(): string {
    return this.control.value.trim();
  }

  clear(): void {
    this.control.value = "";
  }

  /** A row that has nothing to say is hidden, unless `isWanted`. */
  show(all: Assumption[], isAtFault: boolean, isWanted: boolean): void {
    const own = all.filter((assumption) => assumption.option === this.option.name);
    const assumed = (!this.value && own.filter(({ value }) => value !== "").at(-1)?.value) || "";
    this.automatic.text = assumed ? `automatic: ${assumed}` : "automatic";
    if ("placeholder" in this.control) this.control.placeholder = assumed || `such as ${this.option.example}`;
    this.note.textContent = own.map(({ text }) => sentence(text)).join(" ");
    this.control.ariaInvalid = String(isAtFault);
    const isInUse = this.value !== "" || this.control === document.activeElement;
    this.element.hidden = !(own.length > 0 || isAtFault || isWanted || isInUse);
    this.element.classList.toggle("at-fault", isAtFault);
  }
}
