//! The JavaScript bindings.

#[cfg(feature = "playground")]
mod display;
#[cfg(feature = "playground")]
mod import;
#[cfg(feature = "playground")]
mod output;
#[cfg(feature = "playground")]
mod tools;
mod undefined;

use js_sys::{Reflect, Uint8Array};
use tsify::{Ts, Tsify};
use wasm_bindgen::prelude::*;
use web_sys::Performance;

use crate::{Error, Measurements, Scene};

#[wasm_bindgen(typescript_custom_section)]
const TYPES: &str = r#"
/** Closed rings of points, to be read by the even-odd rule. */
export type Outlines = [number, number][][];
"#;

#[wasm_bindgen]
extern "C" {
    #[wasm_bindgen(typescript_type = "SceneSource")]
    pub type SceneSource;
    #[wasm_bindgen(typescript_type = "Outlines")]
    pub type Outlines;
}

type Outcome<T> = Result<T, JsValue>;

#[wasm_bindgen(start, private)]
fn start() {
    console_error_panic_hook::set_once();
}

/// A JavaScript `Error` that also has the fields of [`Error`].
fn thrown(error: Error) -> JsValue {
    let thrown = js_sys::Error::new(&error.message);
    if let Ok(fields) = serde_wasm_bindgen::to_value(&error) {
        js_sys::Object::assign(&thrown, fields.unchecked_ref());
    }
    thrown.into()
}

/// The scene, and what had to be guessed in reading it.
fn read_with_notes(source: &JsValue) -> Outcome<(Scene, Vec<String>)> {
    let read = if let Some(text) = source.as_string() {
        Scene::parse_with_notes(text)
    } else if let Some(bytes) = source.dyn_ref::<Uint8Array>() {
        // Just past the limit, which the parser then refuses.
        Scene::parse_with_notes(bytes.subarray(0, bytes.length().min(Scene::MOST_BYTES as u32 + 1)).to_vec())
    } else {
        let tree = serde_wasm_bindgen::Deserializer::from(undefined::left_out(source));
        Scene::from_tree(tree).map(|scene| (scene, Vec::new()))
    };
    read.map_err(thrown)
}

fn read(source: &JsValue) -> Outcome<Scene> {
    read_with_notes(source).map(|(scene, _)| scene)
}

fn typed<T: Tsify + serde::Serialize>(value: &T) -> Outcome<Ts<T>> {
    Ok(value.into_ts().map_err(JsError::from)?)
}

fn outlines(rings: &[Vec<[f64; 2]>]) -> Outcome<Outlines> {
    Ok(serde_wasm_bindgen::to_value(rings)?.into())
}

/// In milliseconds, from the clock of a window, a worker or Node.js.
fn now() -> f64 {
    let clock = Reflect::get(&js_sys::global(), &"performance".into()).ok().filter(JsValue::is_object);
    clock.map_or_else(js_sys::Date::now, |clock| clock.unchecked_into::<Performance>().now())
}

/// Steps a scene through time, and measures it.
///
/// Bad input throws an `Error` with the fields of `Fault`, and leaves the object as it was.
#[wasm_bindgen]
pub struct Simulation(crate::Simulation);

#[wasm_bindgen]
impl Simulation {
    /// Checks the scene, and sets it up at time 0.
    #[wasm_bindgen(constructor)]
    pub fn new(scene: &SceneSource) -> Outcome<Simulation> {
        crate::Simulation::new(&read(scene)?).map(Self).map_err(thrown)
    }

    /// Takes `count` steps (by default one), but stops at the scene's `end`, or after the first step
    /// that ends past `milliseconds`. Returns how many it took.
    pub fn step(&mut self, count: Option<f64>, milliseconds: Option<f64>) -> Outcome<u32> {
        let (count, deadline) = (count.unwrap_or(1.0), now() + milliseconds.unwrap_or(f64::INFINITY));
        if count.is_nan()
            || count < 0.0
            || (count.is_infinite() && deadline.is_infinite() && self.0.scene().end.is_none())
        {
            return Err(thrown(Error::input(
                "count",
                "it must be a number of steps, from 0 up, and finite if the scene has no end",
            )));
        }
        let mut taken = 0;
        while taken < count as u32 && (taken == 0 || now() < deadline) && self.0.step(1).map_err(thrown)? == 1
        {
            taken += 1;
        }
        Ok(taken)
    }

    /// Goes to the rest shape that the motion would reach, whatever the scene's `end`. Says whether it found
    /// one; if not, the measurements' `notes` say so.
    pub fn settle(&mut self) -> Outcome<bool> {
        self.0.settle().map_err(thrown)
    }

    /// Goes back to time 0, with another scene if one is given.
    pub fn reset(&mut self, scene: Option<SceneSource>) -> Outcome<()> {
        match scene {
            Some(scene) => Self::new(&scene).map(|fresh| *self = fresh),
            None => self.0.reset().map_err(thrown),
        }
    }

    /// The time reached.
    #[wasm_bindgen(getter)]
    pub fn time(&self) -> f64 {
        self.0.time()
    }

    /// Whether the scene's `end` is reached.
    #[wasm_bindgen(getter)]
    pub fn finished(&self) -> bool {
        self.0.is_finished()
    }

    /// The scene being solved, with its defaults filled in.
    pub fn scene(&self) -> Outcome<Ts<Scene>> {
        typed(self.0.scene())
    }

    /// The liquid, cut at the domain's edges.
    pub fn outlines(&self) -> Outcome<Outlines> {
        outlines(&self.0.outlines())
    }

    /// All the solid within the domain, the substrate included.
    pub fn solid(&self) -> Outcome<Outlines> {
        outlines(&self.0.solid())
    }

    /// Time, area, energy, bodies, contact angles, events and notes, in the scene's units.
    pub fn measurements(&self) -> Outcome<Ts<Measurements>> {
        typed(&self.0.measurements())
    }

    /// The Winterbottom, Young–Laplace or Wulff shape with the liquid's amount, on a flat and uniform floor.
    pub fn equilibrium(&self) -> Outcome<Option<Outlines>> {
        self.0.equilibrium().as_deref().map(outlines).transpose()
    }

    /// Makes the median filters use their scalar oracle, to compare speeds.
    #[cfg(feature = "bench")]
    #[wasm_bindgen(js_name = withoutSimd)]
    pub fn without_simd(self, sparse: bool) -> Outcome<Simulation> {
        self.0.without_simd(sparse).map(Self).map_err(thrown)
    }
}
