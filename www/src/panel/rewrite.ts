/** What the controls for crystals and films share as they rewrite a scene. */
import type { SceneTree } from "../session";
import type { Scene } from "../worker/types";

export function remove(scene: SceneTree, ...keys: (keyof Scene)[]): void {
  for (const key of keys) delete scene[key];
}

function mentions(scene: object, name: string): boolean {
  const text = JSON.stringify(Object.values({ ...scene, parameters: 0, title: 0 }));
  return text.toLowerCase().includes(name.toLowerCase());
}

/** A parameter goes with the last formula that it stood in, or its slider would do nothing. */
export function dropOrphans(scene: SceneTree, before: Scene): void {
  const parameters = scene.parameters as SceneTree;
  for (const name of Object.keys(parameters)) {
    if (mentions(before, name) && !mentions(scene, name)) delete parameters[name];
  }
}
