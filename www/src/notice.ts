/** The message on the stage, and the faults that end up there. */
import { byId, create } from "./dom";
import { ABANDONED } from "./solver";
import type { Fault } from "./worker/types";

const PASSING_MILLISECONDS = 2500;

let timer = 0;

function show(...content: (Node | string)[]): void {
  clearTimeout(timer);
  byId("notice-text").replaceChildren(...content);
  byId("notice-text").scrollTop = 0;
}

export function notify(message: string): void {
  show(message);
}

export function clearNotice(): void {
  show();
}

/** A message that goes away by itself. */
export function notifyBriefly(message: string): void {
  show(message);
  timer = setTimeout(clearNotice, PASSING_MILLISECONDS);
}

/** Shows `text` already selected, for where the clipboard cannot be written. */
export function offerToCopy(text: string): void {
  const selectable = create("span", { className: "to-copy" }, text);
  show("Copy this by hand: ", selectable);
  getSelection()?.selectAllChildren(selectable);
}

export function describe({ field, message }: Fault): string {
  return field ? `${field}: ${message}` : message;
}

export function report(fault: Fault): void {
  // Work is abandoned only because the user has asked for something else.
  if (fault !== ABANDONED) notify(describe(fault));
}

/** Connects a button. If its action fails, the notice says why. */
export function onClick(id: string, action: () => unknown): void {
  byId(id).addEventListener("click", async () => {
    try {
      await action();
    } catch (fault) {
      report(fault as Fault);
    }
  });
}
