//! The bindings for the page's tools and instruments. They are not in the npm package.
#![expect(missing_docs, reason = "each only forwards to a documented function")]

use js_sys::Float32Array;
use tsify::Ts;
use wasm_bindgen::prelude::*;

use super::display::packed;
use super::{Outcome, SceneSource, Simulation, read, read_with_notes, thrown, typed};
use crate::geometry::{Operation, Vec2};
use crate::playground::{Brushstroke, LiquidChange};
use crate::scheme::Lens;
use crate::{Error, Scene, l1_distance};

#[wasm_bindgen(js_name = readingNotes)]
pub fn reading_notes(source: &SceneSource) -> Outcome<Vec<String>> {
    read_with_notes(source).map(|(_, notes)| notes)
}

/// From its start, its end and its radii, each as x and y.
fn brushstroke(numbers: &[f64]) -> Brushstroke {
    let number = |index: usize| numbers.get(index).copied().unwrap_or(f64::NAN);
    let [from, to, radii] = [0, 2, 4].map(|first| Vec2::new(number(first), number(first + 1)));
    Brushstroke { from, to, radii }
}

fn liquid_change(property: &str, values: &[f64]) -> Result<LiquidChange, Error> {
    Ok(match (property, values) {
        ("liquid", &[tension, density]) => LiquidChange::Substance { tension, density },
        ("plate", []) => LiquidChange::OntoPlate,
        ("round", []) => LiquidChange::Shape { is_round: true },
        ("ridge", []) => LiquidChange::Shape { is_round: false },
        ("amount", &[amount]) => LiquidChange::Amount(amount),
        ("advancing", &[degrees]) => LiquidChange::Advancing(degrees),
        ("receding", &[degrees]) => LiquidChange::Receding(degrees),
        ("tilt", &[degrees]) => LiquidChange::Tilt(degrees),
        _ => return Err(Error::input(property, "a liquid has no such property")),
    })
}

fn operation(erases: bool) -> Operation {
    if erases { Operation::Erase } else { Operation::Add }
}

#[wasm_bindgen]
impl Simulation {
    pub fn update(&mut self, scene: &SceneSource) -> Outcome<bool> {
        self.0.update(&read(scene)?).map_err(thrown)
    }

    #[wasm_bindgen(js_name = withWettability)]
    pub fn with_wettability(&self, degrees: f64) -> Outcome<Ts<Scene>> {
        let scene = self.0.scene().clone().with_wettability(degrees);
        typed(&scene.and_then(Scene::with_room_to_spread).map_err(thrown)?)
    }

    #[wasm_bindgen(js_name = withLiquid)]
    pub fn with_liquid(&self, property: &str, values: &[f64]) -> Outcome<Ts<Scene>> {
        let scene = liquid_change(property, values).and_then(|change| self.0.with_liquid(change));
        typed(&scene.map_err(thrown)?)
    }

    #[wasm_bindgen(js_name = withAnisotropy)]
    pub fn with_anisotropy(&self, strength: f64, earlier_method: Option<String>) -> Outcome<Ts<Scene>> {
        let earlier_method = earlier_method.and_then(|name| name.parse().ok());
        typed(&self.0.with_anisotropy(strength, earlier_method).map_err(thrown)?)
    }

    pub fn paint(&mut self, stroke: &[f64], erases: bool) -> Outcome<()> {
        self.0.paint(brushstroke(stroke), operation(erases)).map_err(thrown)
    }

    pub fn build(&mut self, stroke: &[f64], erases: bool, continues: bool) -> Outcome<()> {
        self.0.build(brushstroke(stroke), operation(erases), continues).map_err(thrown)
    }

    pub fn sculpt(&mut self, x0: f64, y0: f64, x1: f64, y1: f64) -> Outcome<()> {
        self.0.sculpt(Vec2::new(x0, y0), Vec2::new(x1, y1)).map_err(thrown)
    }

    #[wasm_bindgen(js_name = drawnScene)]
    pub fn drawn_scene(&self) -> Outcome<Ts<Scene>> {
        typed(&self.0.drawn_scene())
    }

    pub fn twin(&self, method: &str) -> Outcome<Simulation> {
        method.parse().and_then(|method| self.0.twin(method)).map(Self).map_err(thrown)
    }

    #[wasm_bindgen(js_name = distanceTo)]
    pub fn distance_to(&self, other: &Simulation) -> f64 {
        l1_distance(&self.0.outlines(), &other.0.outlines())
    }

    #[wasm_bindgen(js_name = levelSets)]
    pub fn level_sets(&self) -> Vec<Float32Array> {
        self.0.level_sets().iter().map(|curve| packed(&curve.points)).collect()
    }

    pub fn lens(&mut self, x: f64, y: f64) -> Outcome<Option<Ts<Lens>>> {
        self.0.lens(Vec2::new(x, y)).as_ref().map(typed).transpose()
    }

    #[wasm_bindgen(js_name = sceneJson)]
    pub fn scene_json(&self) -> String {
        self.0.scene().to_json()
    }

    pub fn link(&self) -> String {
        self.0.scene().to_link()
    }
}
