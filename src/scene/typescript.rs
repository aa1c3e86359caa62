//! The TypeScript types that do not follow from the Rust ones by themselves.
//!
//! What JavaScript may pass as a scene is derived from `Scene`, and names no optional field. `Region` leaves out
//! `Region::Parametric`, as programs that read a circle's radius as a number would no longer compile.

use wasm_bindgen::prelude::wasm_bindgen;

#[wasm_bindgen(typescript_custom_section)]
const TYPES: &str = r#"
/** `T` as it may be written by hand: a field may be left out, and a formula may be a number. */
export type Lenient<T> = T extends string
  ? (string extends T ? string | number : T)
  : T extends unknown[]
    ? T
    : T extends object
      ? (string extends keyof T ? T : { [Key in keyof T]?: Lenient<T[Key]> })
      : T;
/**
 * A part of the initial liquid. Where a scene gives a formula for a number of a circle, a polygon or a hole, that
 * entry is read back with its formula, and so is typed by `Solid`.
 */
export type Region =
  | { circle: { center: [number, number]; radius: number } }
  | { polygon: [number, number][] }
  | { hole: [number, number][] }
  | { film: Film }
  | { cap: Cap };
/** A scene: an object, its JSON as text or bytes, or a link. Only `drops` is required. */
export type SceneSource = string | Uint8Array | (Lenient<Omit<Scene, "drops">> & { drops: (Region | Solid)[] });
"#;
