//! What JavaScript may pass as a scene. It is derived from `Scene`, and names no optional field.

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
/** A scene: an object, its JSON as text or bytes, or a link. Only `drops` is required. */
export type SceneSource = string | Uint8Array | (Lenient<Scene> & Pick<Scene, "drops">);
"#;
