//! In JavaScript a property that is `undefined` is one that is left out. Serde would read it as `null`, and
//! a `null` substrate means no solid.

use js_sys::{Array, Object, Reflect, Symbol};
use wasm_bindgen::prelude::*;

/// Deeper than any scene.
const DEEPEST: usize = 16;

/// A copy of `value` without such properties. One that is too deep is given back for the reader to refuse.
pub fn left_out(value: &JsValue) -> JsValue {
    copy(value, DEEPEST).unwrap_or_else(|| value.clone())
}

fn copy(value: &JsValue, depth_left: usize) -> Option<JsValue> {
    let depth_left = depth_left.checked_sub(1)?;
    if let Some(list) = value.dyn_ref::<Array>() {
        return list.iter().map(|item| copy(&item, depth_left)).collect::<Option<Array>>().map(Into::into);
    }
    // Maps and typed arrays can be iterated, and are not read by their properties.
    if !value.is_object() || Reflect::has(value, &Symbol::iterator()).ok()? {
        return Some(value.clone());
    }
    let kept = Array::new();
    for entry in Object::entries(value.unchecked_ref::<Object>()).iter().map(Array::unchecked_from_js) {
        let (key, property): (JsValue, JsValue) = (entry.get(0), entry.get(1));
        if !property.is_undefined() {
            kept.push(&Array::of2(&key, &copy(&property, depth_left)?));
        }
    }
    Object::from_entries(&kept).ok().map(Into::into)
}
