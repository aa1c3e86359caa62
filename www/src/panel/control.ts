/** A slider or a box that stands for one number of the scene. */
import type { Fault } from "../worker/types";
import { clearFault, showFault } from "./faults";

/** It shows the scene's value, unless the user is ahead of the solver, or has been refused. */
export class NumberControl {
  private value = 0;
  private isTyping = false;
  /** The newest change that was asked for, until it is answered. */
  private unanswered?: Promise<void>;

  constructor(
    readonly input: HTMLInputElement,
    private readonly change: (text: string) => Promise<void>,
  ) {
    if (input.type === "range") {
      input.addEventListener("input", () => this.send());
      return;
    }
    input.addEventListener("input", () => {
      this.isTyping = true;
    });
    input.addEventListener("change", () => this.send());
    input.addEventListener("blur", () => {
      this.isTyping = false;
      if (!input.hasAttribute("aria-invalid")) this.refresh();
    });
  }

  /** To be called when the scene has changed. */
  show(value: number): void {
    this.value = value;
    this.refresh();
  }

  private refresh(): void {
    if (this.isTyping || this.unanswered) return;
    this.input.value = String(this.value);
    clearFault(this.input);
  }

  private async send(): Promise<void> {
    this.isTyping = false;
    const request = this.change(this.input.value);
    this.unanswered = request;
    const fault = await request.catch((fault: Fault) => fault);
    if (this.unanswered !== request) return;
    this.unanswered = undefined;
    if (fault) showFault(this.input, fault);
    else this.refresh();
  }
}
