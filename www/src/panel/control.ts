/** Controls that stand for one number or one choice of the scene. */
import { byId, create } from "../dom";
import { describe, report } from "../notice";
import type { Session } from "../session";
import type { Fault, Setting } from "../worker/types";
import { clearFault, showFault } from "./faults";

/** It shows the scene's value, unless the user is ahead of the solver, or has been refused. */
abstract class NumberControl {
  protected value?: number;
  protected isTyping = false;
  /** Stands for the newest change that was asked for, until it is answered. */
  private unanswered?: object;

  constructor(
    readonly input: HTMLInputElement,
    protected readonly change: (text: string) => Promise<void>,
  ) {}

  /** To be called when the scene has changed. A box is empty if the scene has no such number. */
  show(value: number | undefined): void {
    this.value = value;
    this.refresh();
  }

  protected refresh(): void {
    if (this.isTyping || this.unanswered) return;
    this.input.value = String(this.value ?? "");
    clearFault(this.input);
  }

  /** `work` gives the fault, if there is one. It is `answer`ed only if nothing newer has been asked for. */
  protected async send(
    work: (isNewest: () => boolean) => Promise<Fault | undefined>,
    answer: (fault: Fault) => void,
  ): Promise<void> {
    const request = {};
    this.isTyping = false;
    this.unanswered = request;
    this.input.ariaBusy = "true";
    const fault = await work(() => this.unanswered === request);
    if (this.unanswered !== request) return;
    this.unanswered = undefined;
    this.input.ariaBusy = null;
    if (fault) answer(fault);
    else this.refresh();
  }

  protected attempt(text: string): Promise<Fault | undefined> {
    return this.change(text).then(
      () => undefined,
      (fault: Fault) => fault,
    );
  }
}

export class NumberBox extends NumberControl {
  constructor(input: HTMLInputElement, change: (text: string) => Promise<void>) {
    super(input, change);
    input.addEventListener("input", () => {
      this.isTyping = true;
    });
    input.addEventListener("change", () =>
      this.send(
        () => this.attempt(input.value),
        (fault) => showFault(input, fault),
      ),
    );
    input.addEventListener("blur", () => {
      this.isTyping = false;
      if (!input.hasAttribute("aria-invalid")) this.refresh();
    });
  }
}

/** If it is taken beyond what the scene allows, it stops at the last good value, and says why. */
export class Slider extends NumberControl {
  private readonly limit = create("p", { className: "note limit", role: "status" });

  constructor(
    private readonly session: Session,
    input: HTMLInputElement,
    change: (text: string) => Promise<void>,
  ) {
    super(input, change);
    input.addEventListener("input", () =>
      this.send(
        (isNewest) => this.goTowards(Number(input.value), isNewest),
        (fault) => this.stop(fault),
      ),
    );
  }

  override show(value: number | undefined): void {
    if (value !== this.value) this.limit.remove();
    super.show(value);
  }

  /** Halves the way between a good value and a refused one, until they are a step apart. */
  private async goTowards(wanted: number, isNewest: () => boolean): Promise<Fault | undefined> {
    const origin = this.session.present?.origin;
    const fault = await this.attempt(String(wanted));
    // A fault with no field is the worker's, and says nothing of the value.
    if (!fault?.field) return fault;
    const step = Number(this.input.step);
    let [good, refused, reason] = [this.value ?? wanted, wanted, fault];
    while (Math.abs(refused - good) > 1.5 * step) {
      // Whatever else the user has asked for meanwhile comes first, and ends the search.
      const before = this.session.present;
      if ((await this.session.settled()) !== before || before.origin !== origin || !isNewest()) return;
      const middle = Number((step * Math.round((good + refused) / (2 * step))).toPrecision(12));
      const refusal = await this.attempt(String(middle));
      if (refusal && !refusal.field) return refusal;
      if (refusal) [refused, reason] = [middle, refusal];
      else good = middle;
    }
    return reason;
  }

  private stop(fault: Fault): void {
    if (!fault.field) {
      showFault(this.input, fault);
      return;
    }
    this.refresh();
    this.limit.textContent = `It stops here, short of this limit: “${describe(fault)}”.`;
    this.input.after(this.limit);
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
