/** What the controls for crystals and films share as they rewrite a scene. */
import type { SceneTree } from "../session";
import type { Scene } from "../worker/types";

export function remove(scene: SceneTree, ...keys: (keyof Scene)[]): void {
  for (const key of keys) delete scene[key];
}

/** Whether any text within `value` holds the name. Formulas read any case. */
function mentions(value: unknown, name: string): boolean {
  if (typeof value === "string") return value.toLowerCase().includes(name.toLowerCase());
  const members = value instanceof Object ? Object.entries(value) : [];
  return members.some(([key, member]) => key !== "title" && mentions(member, name));
}

/** A parameter goes with the last formula that it stood in, or its slider would do nothing. */
export function dropOrphans(scene: SceneTree, before: Scene): void {
  const parameters = scene.parameters as SceneTree;
  for (const name of Object.keys(parameters)) {
    if (mentions(before, name) && !mentions(scene, name)) delete parameters[name];
  }
}
