/** The two builds of the solver. The small player starts the page; the complete one is fetched when first needed. */
import type * as Complete from "../../generated/complete/complete";
import * as player from "../../generated/player/player";

export type Module = typeof Complete;

function unavailable(): never {
  throw { field: "solver", message: "The solver could not be loaded. Check the connection, and reload." };
}

export async function loadPlayer(): Promise<Module> {
  await player.default().catch(unavailable);
  // It lacks the tools' bindings, which `Session` calls only after an upgrade.
  return player as unknown as Module;
}

let complete: Promise<Module> | undefined;

export function loadComplete(): Promise<Module> {
  complete ??= import("../../generated/complete/complete")
    .then(async (module) => {
      await module.default();
      return module;
    })
    .catch(() => {
      complete = undefined;
      return unavailable();
    });
  return complete;
}
