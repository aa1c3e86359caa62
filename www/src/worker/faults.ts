/** A fault is the solver's refusal, after which it can go on. Anything else that it throws is a crash. */
import type { Fault } from "./types";

/** The fault that `action` throws, if it does, as plain data. */
export function faultOf(action: () => void): Fault | undefined {
  try {
    action();
  } catch (error) {
    if (typeof error !== "object" || error === null || !("field" in error)) throw error;
    const { field, message, position } = error as Fault;
    return { field, message, position };
  }
}
