/** Controls that stand for one number or one choice of the scene. */
import { byId } from "../dom";
import { report } from "../notice";
import type { Session } from "../session";
import type { Fault, Setting } from "../worker/types";
import { clearFault, showFault } from "./faults";

/** It shows the scene's value, unless the user is ahead of the solver, or has been refused. */
export class NumberControl {
  private value?: number;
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

  /** To be called when the scene has changed. A box is empty if the scene has no such number. */
  show(value: number | undefined): void {
    this.value = value;
    this.refresh();
  }

  private refresh(): void {
    if (this.isTyping || this.unanswered) return;
    this.input.value = String(this.value ?? "");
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

/** A list that shows the scene's choice, unless the user is ahead of the solver. */
export function connectChoice(
  session: Session,
  id: string,
  choose: (value: string) => Promise<void>,
  shown: (setting: Setting) => string,
): void {
  const select = byId<HTMLSelectElement>(id);
  let unanswered = 0;
  const refresh = (): void => {
    if (unanswered === 0 && session.setting) select.value = shown(session.setting);
  };
  select.addEventListener("change", async () => {
    unanswered++;
    await choose(select.value).catch(report);
    unanswered--;
    refresh();
  });
  session.sceneChanged.listen(refresh);
}
