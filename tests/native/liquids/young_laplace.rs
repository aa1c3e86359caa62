//! Drops rest on the Young–Laplace shape, which is integrated here by Runge and Kutta's rule.

use std::f64::consts::PI;

use dewet::{Method, l1_distance};
use serde_json::json;

use super::*;

#[derive(Clone, Copy, PartialEq, Debug)]
enum Body {
    Ridge,
    Round,
}
use Body::{Ridge, Round};

/// x and the depth, from the apex down to where the outline has turned by `degrees`. σ is 1, and a hanging drop's
/// weight is negative. `None` if it never turns so far.
fn profile(body: Body, apex_curvature: f64, weight: f64, degrees: f64) -> Option<Vec<[f64; 2]>> {
    const STEP: f64 = 1e-3;
    let rates = |[x, depth, turn]: [f64; 3]| {
        let curvature = match body {
            Ridge => apex_curvature + weight * depth,
            Round if x == 0.0 => apex_curvature,
            Round => 2.0 * apex_curvature + weight * depth - turn.sin() / x,
        };
        [turn.cos(), turn.sin(), curvature]
    };
    let onward = |from: [f64; 3], rates: [f64; 3], by: f64| [0, 1, 2].map(|k| from[k] + by * rates[k]);
    let (mut here, mut points) = ([0.0; 3], vec![[0.0; 2]]);
    while here[2] >= 0.0 && points.len() < 20_000 {
        let first = rates(here);
        let second = rates(onward(here, first, 0.5 * STEP));
        let third = rates(onward(here, second, 0.5 * STEP));
        let fourth = rates(onward(here, third, STEP));
        let mean = [0, 1, 2].map(|k| (first[k] + 2.0 * second[k] + 2.0 * third[k] + fourth[k]) / 6.0);
        let share = (degrees.to_radians() - here[2]) / (STEP * mean[2]);
        let is_last = (0.0..=1.0).contains(&share);
        here = onward(here, mean, if is_last { share * STEP } else { STEP });
        points.push([here[0], here[1]]);
        if is_last {
            return Some(points);
        }
    }
    None
}

/// A drop at rest, standing on y = 0 with its apex over x = 0.
struct Exact {
    /// The closed outline of its section. About an axis that is one half.
    ring: Vec<[f64; 2]>,
    weight: f64,
    /// At its base.
    pressure: f64,
}

impl Exact {
    fn new(body: Body, side: &[[f64; 2]], apex_curvature: f64, weight: f64, scale: f64) -> Self {
        let height = side[side.len() - 1][1];
        let mut ring: Vec<[f64; 2]> =
            side.iter().rev().map(|[x, z]| [scale * x, scale * (height - z)]).collect();
        let other_half: Vec<[f64; 2]> = ring.iter().rev().map(|&[x, y]| [-x, y]).collect();
        ring.extend(if body == Round { vec![[0.0; 2]] } else { other_half });
        ring.push(ring[0]);
        let at_apex = apex_curvature * if body == Round { 2.0 } else { 1.0 };
        Self { ring, weight: weight / (scale * scale), pressure: (at_apex + weight * height) / scale }
    }

    /// The Bond number is w·b²/σ, for the greatest half width b.
    fn with_bond_number(body: Body, bond: f64, degrees: f64, half_width: f64) -> Self {
        let (mut too_flat, mut too_round) = (-12.0_f64, 2.0_f64);
        for _ in 0..24 {
            let middle = 0.5 * (too_flat + too_round);
            let side = profile(body, middle.exp(), bond, degrees);
            *if side.is_some_and(|side| side.iter().all(|[x, _]| *x < 1.0)) {
                &mut too_round
            } else {
                &mut too_flat
            } = middle;
        }
        let side = profile(body, too_round.exp(), bond, degrees).unwrap();
        assert_above(side.iter().map(|[x, _]| *x).fold(0.0, f64::max), 0.999, "half width");
        Self::new(body, &side, too_round.exp(), bond, half_width)
    }

    fn start(&self, method: Method, body: Body, degrees: f64) -> Simulation {
        let (sides, drop) = match body {
            Ridge => ("periodic", cap(0.5, area_and_centre(&self.ring).0)),
            Round => ("axis", cap(0.0, revolved_volume(&self.ring))),
        };
        let gravity = gravity(self.weight.abs(), if self.weight < 0.0 { 180.0 } else { 0.0 });
        let document =
            json!({ "domain": { "sides": sides }, "drops": [drop], "angle": degrees, "gravity": gravity });
        simulation(method, 400, document)
    }

    /// As a share of the section's area.
    fn distance_from(&self, outlines: &Outlines, body: Body) -> f64 {
        let middle = if body == Round { 0.0 } else { area_and_centre(&outlines[0]).1 };
        let own = self.ring.iter().map(|&[x, y]| [x + middle, y]).collect();
        l1_distance(outlines, &[own]) / area_and_centre(&self.ring).0
    }
}

#[test]
fn the_integration_here_gives_the_published_figures() {
    for (degrees, base, height, volume) in
        [(90.0, 0.70441, 0.50095, 0.51926), (150.0, 0.58391, 0.72973, 0.84321)]
    {
        let side = profile(Round, 1.0, 5.0, degrees).unwrap();
        assert_near(side[side.len() - 1][0], base, 1e-5, degrees);
        assert_near(side[side.len() - 1][1], height, 1e-5, degrees);
        assert_near(revolved_volume(&Exact::new(Round, &side, 1.0, 5.0, 1.0).ring), volume, 1e-5, degrees);
    }
    let ridge = profile(Ridge, 0.3, 1.0, 120.0).unwrap();
    assert_near(ridge[ridge.len() - 1][1], (0.09_f64 + 3.0).sqrt() - 0.3, 1e-6, "a ridge's height");
}

test_cases!(#[ignore = "verify"] a_drop_rests_on_the_shape:
    front_ridge(Method::Front, Ridge, 0.001),
    front_round(Method::Front, Round, 0.001),
    median_ridge(Method::Median, Ridge, 0.005),
    median_round(Method::Median, Round, 0.005));
fn a_drop_rests_on_the_shape(method: Method, body: Body, tolerance: f64) {
    let sessile =
        [0.1, 5.0, 50.0].into_iter().flat_map(|bond| [20.0, 90.0, 160.0].map(|degrees| (bond, degrees)));
    // No heavier drop hangs at those angles.
    let hanging = [(-2.0, 20.0), (-0.5, 90.0), (-0.1, 130.0)];
    for (bond, degrees) in sessile.chain(hanging) {
        let half_width = if bond == 50.0 {
            0.3
        } else if degrees == 20.0 {
            0.2
        } else {
            0.12
        };
        let exact = Exact::with_bond_number(body, bond, degrees, half_width);
        let mut simulation = exact.start(method, body, degrees);
        let what = (bond, degrees);
        assert_below(exact.distance_from(&simulation.equilibrium().unwrap(), body), 1e-4, what);
        assert!(simulation.settle().unwrap(), "{what:?}");
        assert_below(exact.distance_from(&simulation.outlines(), body), tolerance, what);
        let measured = simulation.measurements();
        // A grid blurs the tight bend at the foot of a heavy bead. Only an angle that is that far off gets a note.
        let is_blurred =
            measured.contacts.iter().any(|contact| (contact.angle - contact.predicted).abs() > 2.5);
        assert!(!is_blurred || (method, degrees) == (Method::Median, 160.0), "{what:?}");
        assert_eq!(measured.notes.len(), usize::from(is_blurred), "{what:?}: {:?}", measured.notes);
        assert_near(measured.bodies[0].pressure.unwrap() / exact.pressure, 1.0, 4.0 * tolerance, what);
    }
}

test_methods!(a_round_drop_has_the_published_height_and_base: median, front);
fn a_round_drop_has_the_published_height_and_base(method: Method) {
    let document = json!({
        "domain": { "width": 1.5, "height": 1.5, "sides": "axis" },
        "drops": [{ "cap": { "size": 0.84321 } }], "angle": 150, "gravity": gravity(5.0, 0.0),
    });
    let body = finished(method, 100, document).measurements().bodies[0];
    assert_near(body.volume.unwrap(), 0.84321, 1e-7, "volume");
    assert_near(body.height, 0.72973, 2e-3, "height");
    assert_near(body.base, 2.0 * 0.58391, 8e-3, "base");
    assert_near(body.pressure.unwrap(), 2.0 + 5.0 * 0.72973, 0.02, "pressure");
}

#[test]
fn a_long_puddle_is_as_deep_as_its_angle_allows() {
    let document = json!({
        "domain": { "width": 100, "height": 10 }, "drops": [cap(50.0, 60.0)], "angle": 100, "gravity": gravity(1.0, 0.0),
    });
    let simulation = finished(Method::Front, 400, document);
    assert_near(simulation.measurements().bodies[0].height, 2.0 * (PI * 50.0 / 180.0).sin(), 1e-3, "depth");
    assert_below(
        l1_distance(&simulation.outlines(), &simulation.equilibrium().unwrap()) / 60.0,
        1e-3,
        "prediction",
    );
}

test_cases!(the_prediction_is_where_front_comes_to_rest:
    leaning_crystal(json!({ "tension": { "vl": "1 + 0.2*cos(2*theta - 1)" }, "gravity": gravity(60.0, 0.0) })),
    round_crystal(json!({ "domain": { "sides": "axis" }, "drops": [cap(0.0, 0.05)], "tension": { "vl": "1 + 0.04*cos(4*theta)" } })),
    free_round_crystal(json!({ "domain": { "sides": "axis" }, "drops": [circle(0.0, 0.5, 0.2)], "tension": { "vl": "1 + 0.2*cos(2*theta)" } })),
    on_the_top_edge(json!({ "drops": [circle(0.5, 1.0, 0.15)], "gravity": gravity(15.0, 0.0) })),
    round_on_the_top_edge(json!({ "domain": { "sides": "axis" }, "drops": [circle(0.0, 1.0, 0.2)], "gravity": gravity(15.0, 0.0) })),
    falling(json!({ "drops": [circle(0.5, 0.2, 0.1)], "gravity": gravity(100.0, 0.0) })),
    two_of_their_own(json!({ "drops": [cap(0.25, 0.02), cap(0.7, 0.005)], "gravity": gravity(100.0, 0.0) })),
    held_by_hysteresis(json!({ "drops": [block(0.3, -0.1, 0.7, 0.12)], "angle": { "advancing": 170, "receding": 10 }, "gravity": gravity(50.0, 0.0) })),
    receding(json!({ "drops": [circle(0.5, -0.3, 0.4)], "angle": { "advancing": 120, "receding": 80 } })),
    not_wetting(json!({ "angle": 180, "gravity": gravity(100.0, 0.0) })));
fn the_prediction_is_where_front_comes_to_rest(mut document: Value) {
    let fields = document.as_object_mut().unwrap();
    fields.entry("drops").or_insert(json!([cap(0.5, 0.05)]));
    fields.entry("angle").or_insert(json!(70));
    let simulation = finished(Method::Front, 400, document);
    let distance = l1_distance(&simulation.outlines(), &simulation.equilibrium().unwrap());
    assert_below(distance / simulation.measurements().area, 1e-3, "L1");
}

test_cases!(no_shape_is_predicted:
    on_a_slope(json!({ "gravity": gravity(10.0, 5.0) })),
    if_it_would_drip(json!({ "gravity": gravity(100.0, 180.0) })),
    if_it_falls_for_ever(json!({ "substrate": null, "drops": [circle(0.5, 0.5, 0.1)], "gravity": gravity(1.0, 0.0) })),
    if_nothing_is_kept(json!({ "keep": "none" })));
fn no_shape_is_predicted(mut document: Value) {
    document.as_object_mut().unwrap().entry("drops").or_insert(json!([cap(0.5, 0.05)]));
    assert_eq!(simulation(Method::Front, 100, document).equilibrium(), None);
}
