//! The liquid as an experiment would see it: without the wetting films that coat walls at 0° and 180°.

use std::borrow::Cow;

use super::Simulation;
use crate::geometry::{Bodies, Shape};
use crate::physics::FilmCutter;
use crate::scheme::Doubt;

/// Films on a grid may hold this share of the liquid without a note.
const MOST_IN_FILMS: f64 = 0.01;

/// What all measurements of shape are taken from.
pub(crate) struct Bulk<'a> {
    pub shape: Cow<'a, Shape>,
    /// Its connected pieces. A film may join several of them into one body.
    pub pieces: Cow<'a, Bodies>,
    /// For each curve, the index of the body that it bounds.
    pub bodies: Vec<usize>,
    pub doubt: Option<Doubt>,
}

impl Simulation {
    pub(crate) fn bulk(&self) -> Bulk<'_> {
        let (state, domain) = (&self.state, &self.problem.domain);
        let owners = || state.bodies.owners().iter().map(|owner| owner.body);
        let whole = |doubt| Bulk {
            shape: Cow::Borrowed(&state.liquid),
            pieces: Cow::Borrowed(&state.bodies),
            bodies: owners().collect(),
            doubt,
        };
        let cutter = FilmCutter {
            problem: &self.problem,
            thickness: state.findings.film_thickness,
            window: if self.has_grid() { self.scheme.angle_window(&state.liquid) } else { 0.0 },
        };
        if cutter.thickness == 0.0 {
            return whole(None);
        }
        let cut: Vec<_> = state.liquid.curves().iter().map(|curve| cutter.menisci(curve)).collect();
        if cut.iter().all(Option::is_none) {
            return whole(None);
        }

        let (mut curves, mut bodies) = (Vec::new(), Vec::new());
        for ((menisci, curve), body) in cut.into_iter().zip(state.liquid.curves()).zip(owners()) {
            curves.extend(menisci.unwrap_or_else(|| vec![curve.clone()]));
            bodies.resize(curves.len(), body);
        }
        let Ok(shape) = Shape::new(curves, domain, state.liquid.main_fluid(domain)) else {
            return whole(Some(Doubt::FilmMeasured));
        };
        let share = (shape.amount(domain) / state.bodies.amount() - 1.0).abs();
        Bulk {
            pieces: Cow::Owned(Bodies::of(&shape, domain)),
            shape: Cow::Owned(shape),
            bodies,
            doubt: (self.has_grid() && share > MOST_IN_FILMS).then_some(Doubt::ThickFilm { share }),
        }
    }
}

#[test]
fn the_film_is_still_left_out_after_the_scene_is_changed() {
    use serde_json::json;

    let simulation = |method: &str, angle: f64| {
        let scene = json!({
            "domain": {}, "drops": [{ "circle": { "center": [0.5, 0.1], "radius": 0.2 } }], "angle": angle,
            "gravity": { "density": 50, "acceleration": 1 }, "method": method, "grid": 100, "end": 0.02,
        });
        Simulation::new(&crate::Scene::parse(scene.to_string()).unwrap()).unwrap()
    };
    for (before, after, angle) in
        [("front", "median", 180.0), ("median", "front", 180.0), ("front", "front", 150.0)]
    {
        let (mut first, mut second) = (simulation(before, 180.0), simulation(after, angle));
        first.run().unwrap();
        second.restore(&first.snapshot()).unwrap();
        let [was, is] = [first, second].map(|own| own.measurements().bodies[0].base);
        assert!(was > 0.2 && (is - was).abs() < 0.02, "{before} to {after}: {was} and then {is}");
    }
}
