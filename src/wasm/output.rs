//! The bindings for the page's figures, tables and checks. They are not in the npm package.
#![expect(missing_docs, reason = "each only forwards to a documented function")]

use tsify::Ts;
use wasm_bindgen::prelude::*;

use super::{Outcome, SceneSource, Simulation, read, thrown, typed};
use crate::{Convergence, Error, Estimate, Measurements, Recording};

#[wasm_bindgen(js_name = seriesCsv)]
pub fn series_csv(series: Vec<Ts<Measurements>>) -> Outcome<String> {
    let series: Result<Vec<Measurements>, _> = series.iter().map(Ts::to_rust).collect();
    Ok(crate::export::series_csv(&series.map_err(JsError::from)?.iter().collect::<Vec<_>>()))
}

#[wasm_bindgen]
impl Simulation {
    #[wasm_bindgen(js_name = outlineCsv)]
    pub fn outline_csv(&self) -> String {
        let mut recording = Recording::default();
        recording.capture(&self.0);
        recording.to_outline_csv()
    }
}

#[wasm_bindgen]
pub struct Figure(Recording);

#[wasm_bindgen]
impl Figure {
    /// `view` is empty, or its four sides.
    #[wasm_bindgen(constructor)]
    pub fn new(
        simulation: &Simulation,
        view: &[f64],
        stretch: Option<f64>,
        layout: &str,
        overlays: &str,
        page: String,
    ) -> Outcome<Figure> {
        let overlays =
            overlays.split_terminator(',').map(str::parse).collect::<Result<_, Error>>().map_err(thrown)?;
        let layout = layout.parse().map_err(thrown)?;
        let figure = crate::Figure { view: view.try_into().ok(), stretch, layout, overlays, page };
        Recording::for_figure(figure, &simulation.0).map(Self).map_err(thrown)
    }

    #[wasm_bindgen(js_name = captureAt)]
    pub fn capture_at(&mut self, simulation: &mut Simulation, time: f64) -> Outcome<()> {
        self.0.capture_at(&mut simulation.0, time).map_err(thrown)
    }

    pub fn svg(&self) -> String {
        self.0.to_svg()
    }
}

#[wasm_bindgen]
pub struct Check(crate::Check);

#[wasm_bindgen]
impl Check {
    #[wasm_bindgen(constructor)]
    pub fn new(simulation: &Simulation, tolerance: f64) -> Outcome<Check> {
        crate::Check::afresh(&simulation.0, tolerance).map(Self).map_err(thrown)
    }

    pub fn time(&self) -> Option<f64> {
        self.0.time()
    }

    pub fn advance(&mut self) -> bool {
        self.0.advance()
    }

    pub fn progress(&self) -> f64 {
        self.0.progress()
    }

    pub fn finish(self) -> Outcome<Ts<Estimate>> {
        typed(&self.0.finish())
    }
}

#[wasm_bindgen]
pub struct Study(crate::Study);

#[wasm_bindgen]
impl Study {
    #[wasm_bindgen(constructor)]
    pub fn new(scene: &SceneSource, finest: usize) -> Outcome<Study> {
        crate::Study::new(&read(scene)?, 50..=finest).map(Self).map_err(thrown)
    }

    pub fn advance(&mut self) -> Outcome<bool> {
        self.0.advance().map_err(thrown)
    }

    pub fn progress(&self) -> f64 {
        self.0.progress()
    }

    pub fn result(&self) -> Outcome<Ts<Convergence>> {
        typed(self.0.result())
    }

    pub fn csv(&self) -> String {
        self.0.result().to_csv()
    }
}
