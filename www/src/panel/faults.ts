/** Errors beside the controls that they concern. */
import { create } from "../dom";
import { describe } from "../notice";
import type { Fault } from "../worker/types";

export function clearFault(control: HTMLElement): void {
  // A box and its slider share a parent, and each has a fault of its own.
  control.parentElement?.querySelector(`.fault[id="${CSS.escape(control.id)}-fault"]`)?.remove();
  control.removeAttribute("aria-invalid");
  control.removeAttribute("aria-describedby");
}

/** Shows `fault` under `control`. In a formula, the character at fault is marked. Returns the message. */
export function showFault(control: HTMLElement, fault: Fault): HTMLElement {
  clearFault(control);
  const isOwn = fault.field === control.id;
  const message = create(
    "p",
    { className: "fault", id: `${control.id}-fault`, role: "alert" },
    isOwn ? fault.message : describe(fault),
  );
  if (isOwn && fault.position !== undefined && control instanceof HTMLInputElement) {
    const [characters, at] = [[...control.value], fault.position];
    const part = (from: number, to: number): string => characters.slice(Math.max(0, from), to).join("");
    message.prepend(
      create("code", {}, part(at - 24, at), create("mark", {}, characters[at] ?? " "), part(at + 1, at + 12)),
    );
  }
  control.parentElement?.append(message);
  control.setAttribute("aria-invalid", "true");
  control.setAttribute("aria-describedby", message.id);
  return message;
}
