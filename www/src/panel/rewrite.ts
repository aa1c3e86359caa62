/** What the controls share as they rewrite a scene. */
import type { SceneTree } from "../session";
import type { Scene } from "../worker/types";

export function remove(scene: SceneTree, ...keys: (keyof Scene)[]): void {
  for (const key of keys) delete scene[key];
}

/** Fields that hold names and choices, and no formula. */
const WORDS = ["title", "units", "method", "motion", "keep", "sides"];

export interface Formula {
  /** As in `drops[0].film.thickness`. */
  field: string;
  text: string;
  replace(text: string): void;
}

export function formulasIn(tree: object, within = ""): Formula[] {
  return Object.entries(tree).flatMap(([key, value]): Formula[] => {
    if (WORDS.includes(key) || typeof value === "number") return [];
    const field = Array.isArray(tree) ? `${within}[${key}]` : within ? `${within}.${key}` : key;
    if (typeof value !== "string") return formulasIn(value ?? {}, field);
    return [{ field, text: value, replace: (text) => Object.assign(tree, { [key]: text }) }];
  });
}

/** The fields in which a name stands as a word. Formulas read any case. */
export function fieldsUsing(scene: object, name: string): string[] {
  const word = new RegExp(`(^|[^\\p{L}_])${name}(?![\\p{L}\\d_])`, "iu");
  return formulasIn(scene).flatMap(({ field, text }) => (word.test(text) ? field : []));
}

/** Errs towards yes, as a name may be run together with another, as in `acos4θ`. */
function mayUse(scene: object, name: string): boolean {
  return formulasIn(scene).some(({ text }) => text.toLowerCase().includes(name.toLowerCase()));
}

/** A parameter goes with the last formula that it stood in, or its slider would do nothing. */
export function dropOrphans(scene: SceneTree, before: Scene, names = Object.keys(before.parameters)): void {
  for (const name of names) {
    if (mayUse(before, name) && !mayUse(scene, name)) delete (scene.parameters as SceneTree)[name];
  }
}
