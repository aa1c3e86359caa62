/** Small helpers for the document. Text only ever goes in as text. */
import { LOST } from "./solver";
import type { Fault } from "./worker/types";

export function byId<Kind extends HTMLElement = HTMLElement>(id: string): Kind {
  return document.getElementById(id) as Kind;
}

export function create<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  properties: Partial<HTMLElementTagNameMap[Tag]> = {},
  ...children: (Node | string)[]
): HTMLElementTagNameMap[Tag] {
  const element = Object.assign(document.createElement(tag), properties);
  element.append(...children);
  return element;
}

export function onClick(id: string, action: () => unknown): void {
  byId(id).addEventListener("click", () => Promise.resolve(action()).catch(report));
}

let noticeTimer = 0;

/** Shows a message on the stage. A `passing` one goes away by itself. */
export function notify(message: string, passing = false): void {
  clearTimeout(noticeTimer);
  byId("notice-text").textContent = message;
  if (passing) noticeTimer = setTimeout(() => notify(""), 2500);
}

export function describe({ field, message }: Fault): string {
  return field === "solver" || !field ? message : `${field}: ${message}`;
}

export function report(fault: Fault): void {
  // A lost worker is reported once, when it is restarted.
  if (fault !== LOST) notify(describe(fault));
}

export function download(name: string, content: Blob | string, type = "text/plain"): void {
  const href = URL.createObjectURL(typeof content === "string" ? new Blob([content], { type }) : content);
  create("a", { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 10_000);
}

export function brief(value: number, digits = 3): string {
  const isPlain = value === 0 || (Math.abs(value) >= 1e-3 && Math.abs(value) < 1e5);
  return isPlain ? String(Number(value.toPrecision(digits))) : value.toExponential(digits - 1);
}

/** Runs `action` for the newest value, dropping those that come while it is busy. */
export function newestOnly<Value>(action: (value: Value) => Promise<unknown>): (value: Value) => void {
  let waiting: [Value] | undefined;
  let isBusy = false;
  return async (value) => {
    waiting = [value];
    if (isBusy) return;
    isBusy = true;
    while (waiting) {
      const [next] = waiting;
      waiting = undefined;
      await action(next).catch(report);
    }
    isBusy = false;
  };
}

export class Signal {
  private readonly listeners: (() => void)[] = [];

  listen(listener: () => void): void {
    this.listeners.push(listener);
  }

  send(): void {
    for (const listener of this.listeners) listener();
  }
}
