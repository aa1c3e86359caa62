import type { Simulation } from "../../generated/solver/solver";

/**
 * Takes a step, unless the scene's end is reached. It comes back to JavaScript between short stretches
 * of work, as WebKit cannot end a worker while that is inside WebAssembly.
 */
export function takeStep(simulation: Simulation): void {
  if (simulation.finished) return;
  const step = simulation.beginStep();
  try {
    while (simulation.workOn(step));
  } catch (fault) {
    step.free();
    throw fault;
  }
  simulation.finishStep(step);
}
