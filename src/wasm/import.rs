//! The binding for the page's preview of a table. It is not in the npm package.

use serde::Serialize;
use tsify::{Ts, Tsify};
use wasm_bindgen::prelude::*;

use super::{Outcome, SceneSource, read, typed};
use crate::geometry::{Axis, Extent, Planar, Vec2};
use crate::{Assumption, Error, Import, Simulation};

/// A plot is no wider than this many pixels.
const STRETCHES_PLOTTED: usize = 1500;

#[derive(Serialize, Tsify)]
pub struct TablePreview {
    assumptions: Vec<Assumption>,
    /// Enough of the points that were read to draw them.
    points: Vec<[f64; 2]>,
    unit: String,
    /// The Wulff shape, if the table is a tension.
    wulff: Vec<[f64; 2]>,
    /// The scene as JSON. It is empty if there is a fault.
    json: String,
    #[tsify(type = "Error | undefined")]
    fault: Option<Error>,
}

/// `options` are names and values in turn.
#[wasm_bindgen(js_name = previewTable)]
pub fn preview_table(
    table: &[u8],
    options: Vec<String>,
    into: Option<SceneSource>,
) -> Outcome<Ts<TablePreview>> {
    let into = into.as_deref().map(read).transpose()?;
    let mut import = Import::default();
    let mut bad_option = None;
    for [name, value] in options.as_chunks().0 {
        // The table is read without it, so that the preview stays.
        bad_option = bad_option.or(import.set(name, value).err());
    }
    let imported = import.read(table, into.as_ref());
    let scene = bad_option.map_or(imported.scene, Err);
    let is_tension = imported.assumptions.iter().any(|said| said.option == "as" && said.value == "tension");
    let simulation = scene.as_ref().ok().filter(|_| is_tension).and_then(|scene| Simulation::new(scene).ok());
    typed(&TablePreview {
        assumptions: imported.assumptions,
        points: envelope(&imported.points),
        unit: imported.unit,
        wulff: simulation.map(|simulation| simulation.wulff_shape()).unwrap_or_default(),
        json: scene.as_ref().map(|scene| scene.to_json()).unwrap_or_default(),
        fault: scene.err(),
    })
}

/// The highest point and the lowest of each short stretch, so that no spike is lost from the plot.
fn envelope(points: &[Vec2]) -> Vec<[f64; 2]> {
    let mut plotted = Vec::new();
    for stretch in points.chunks(points.len() / STRETCHES_PLOTTED + 1) {
        let heights = Extent::along(Axis::Vertical, stretch);
        let [lowest, highest] = [heights.least, heights.greatest]
            .map(|y| stretch.iter().position(|point| point.y == y).unwrap_or(0));
        plotted.extend([lowest.min(highest), lowest.max(highest)].map(|index| stretch[index].to_pair()));
    }
    plotted
}
