//! What a figure takes from a simulation. Lengths are in widths of the domain.

use super::{Figure, Overlay};
use crate::geometry::{Curve, Shape, Vec2};
use crate::physics::Scale;
use crate::simulation::{Mark, Measurements, Scenery, Simulation};

/// Broken lines.
pub type Lines = Vec<Vec<Vec2>>;

fn lines_of(curves: Vec<Curve>) -> Lines {
    curves.into_iter().map(|curve| curve.points).collect()
}

/// The interface of a shape that is drawn only if it is `chosen`, and only then worked out.
fn overlay(chosen: bool, shape: impl FnOnce() -> Option<Shape>) -> Lines {
    lines_of(chosen.then(shape).flatten().unwrap_or_default().into_curves())
}

/// All that is the same at every time.
#[derive(Clone, Debug)]
pub struct Backdrop {
    pub title: String,
    pub link: String,
    pub scale: Scale,
    pub scenery: Scenery,
    pub start: Lines,
}

impl Backdrop {
    pub fn of(simulation: &Simulation, figure: &Figure) -> Self {
        let Simulation { scene, problem, .. } = simulation;
        let page = figure.page.split('#').next().unwrap_or_default();
        Self {
            title: scene.title.clone(),
            link: format!("{page}{}", scene.to_link()),
            scale: problem.scale.clone(),
            scenery: Scenery::of(problem),
            start: overlay(figure.shows(Overlay::Start), || scene.liquid(&problem.domain).ok()),
        }
    }
}

/// The liquid at one time. An overlay that is not chosen is empty.
#[derive(Clone, Debug)]
pub struct Still {
    pub time: f64,
    /// Its time in words.
    pub label: String,
    pub notes: Vec<String>,
    /// Of gravity, in degrees.
    pub tilt: Option<f64>,
    pub rings: Lines,
    pub interface: Lines,
    pub equilibrium: Lines,
    pub levels: Lines,
    pub marks: Vec<Mark>,
}

impl Still {
    pub fn of(simulation: &Simulation, measurements: &Measurements, figure: &Figure) -> Self {
        let liquid = &simulation.state.liquid;
        Self {
            time: measurements.time,
            label: label(simulation),
            notes: measurements.notes.clone(),
            tilt: simulation.tilt(),
            rings: liquid.rings().to_vec(),
            interface: lines_of(liquid.curves().to_vec()),
            equilibrium: overlay(figure.shows(Overlay::Equilibrium), || simulation.predicted_shape()),
            levels: if figure.shows(Overlay::Levels) {
                lines_of(simulation.level_sets())
            } else {
                Vec::new()
            },
            marks: if figure.shows(Overlay::Angles) { simulation.marks() } else { Vec::new() },
        }
    }
}

fn label(simulation: &Simulation) -> String {
    let time = format!("t = {}", simulation.problem.scale.time_in_words(simulation.time()));
    if !simulation.is_at_rest() {
        time
    } else if simulation.has_settled() && simulation.problem.motion.is_curvature() {
        // The times of that search are rough.
        "at rest".into()
    } else {
        format!("{time}, at rest")
    }
}
