//! The bindings that the page needs to show a running scene. They are not in the npm package.
#![expect(missing_docs, reason = "each only forwards to a documented function")]

use js_sys::Float32Array;
use serde::Serialize;
use tsify::{Ts, Tsify};
use wasm_bindgen::prelude::*;

use super::{Outcome, Simulation, thrown, typed};
use crate::geometry::Vec2;
use crate::playground::Setting;
use crate::simulation::Mark;
use crate::{Preset, Scene};

/// x, y, x, y, …
pub fn packed(points: &[Vec2]) -> Float32Array {
    points.iter().flat_map(|point| [point.x as f32, point.y as f32]).collect::<Vec<f32>>().as_slice().into()
}

#[derive(Serialize, Tsify)]
#[tsify(hashmap_as_object, missing_as_null)]
pub struct GalleryEntry {
    name: &'static str,
    description: &'static str,
    group: &'static str,
    scene: Scene,
}

#[wasm_bindgen]
pub fn gallery() -> Outcome<Vec<Ts<GalleryEntry>>> {
    let entry = |preset: &Preset| {
        let scene = preset.scene().map_err(thrown)?;
        typed(&GalleryEntry {
            name: preset.name,
            description: preset.description,
            group: preset.group,
            scene,
        })
    };
    Preset::ALL.iter().map(entry).collect()
}

#[wasm_bindgen]
pub struct StepUnderWay(crate::scheme::StepUnderWay);

#[wasm_bindgen]
pub struct Settling(crate::simulation::Settling);

#[wasm_bindgen]
impl Simulation {
    #[wasm_bindgen(js_name = beginSettling)]
    pub fn begin_settling(&self) -> Settling {
        Settling(crate::simulation::Settling::default())
    }

    #[wasm_bindgen(js_name = settleFurther)]
    pub fn settle_further(&mut self, settling: &mut Settling) -> Outcome<bool> {
        self.0.settle_further(&mut settling.0).map_err(thrown)
    }

    #[wasm_bindgen(js_name = beginStep)]
    pub fn begin_step(&self) -> StepUnderWay {
        StepUnderWay(self.0.begin_step())
    }

    #[wasm_bindgen(js_name = workOn)]
    pub fn work_on(&mut self, step: &mut StepUnderWay) -> Outcome<bool> {
        self.0.work_on(&mut step.0).map_err(thrown)
    }

    #[wasm_bindgen(js_name = finishStep)]
    pub fn finish_step(&mut self, step: StepUnderWay) {
        self.0.finish_step(step.0);
    }

    pub fn snapshot(&self) -> Vec<u8> {
        self.0.snapshot()
    }

    pub fn restore(&mut self, snapshot: &[u8]) -> Outcome<()> {
        self.0.restore(snapshot).map_err(thrown)
    }

    pub fn setting(&self) -> Outcome<Ts<Setting>> {
        typed(&self.0.setting().map_err(thrown)?)
    }

    pub fn tilt(&self) -> Option<f64> {
        self.0.tilt()
    }

    pub fn rings(&self) -> Vec<Float32Array> {
        self.0.state.liquid.rings().iter().map(|ring| packed(ring)).collect()
    }

    pub fn curves(&self) -> Vec<Float32Array> {
        self.0.state.liquid.curves().iter().map(|curve| packed(&curve.points)).collect()
    }

    #[wasm_bindgen(js_name = equilibriumCurves)]
    pub fn equilibrium_curves(&self) -> Vec<Float32Array> {
        let shape = self.0.predicted_shape().unwrap_or_default();
        shape.curves().iter().map(|curve| packed(&curve.points)).collect()
    }

    pub fn marks(&self) -> Outcome<Vec<Ts<Mark>>> {
        self.0.marks().iter().map(typed).collect()
    }
}
