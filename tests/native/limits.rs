//! Scenes at the edge of what is accepted.

use dewet::{Method, Scene, Simulation};
use serde_json::json;

use crate::common::*;

fn with_tension(vl: &str) -> Scene {
    scene(json!({ "drops": [circle(0.5, 0.25, 0.15)], "tension": { "vl": vl } }))
}

#[test]
fn a_corner_or_a_jump_is_refused_however_slight() {
    for vl in [
        "1 - 0.004*abs(cos(theta))",
        "1 + 0.00001*abs(sin(theta - 0.3))",
        "1 + 0.05cos(4θ) + 0.0005*abs(cos(θ - 1))",
        "1 + 0.002*max(cos(2θ), 0.3)",
        "1 + 0.0001*step(cos(2θ - 0.2))",
    ] {
        let error = Simulation::new(&with_tension(vl)).err().expect(vl);
        assert_eq!(error.field, "tension.vl");
        assert!(error.message.contains("corner"), "{vl}: {error}");
    }
}

#[test]
fn a_tension_that_only_comes_near_a_corner_is_accepted() {
    for vl in [
        "sqrt(cos²θ + 0.0001sin²θ) + sqrt(sin²θ + 0.0001cos²θ)",
        "1 + 0.3*abs(cos(θ - 0.3))^1.5",
        "1 + 0.1*abs(cos(θ))^3",
        "1 + 0.05*max(cos(2θ - 1), 0)^2",
        "(cos(θ)^8 + sin(θ)^8)^(1/8) + 0.1",
        "1 + cos(60θ)/4000",
    ] {
        assert_eq!(Simulation::new(&with_tension(vl)).err(), None, "{vl}");
    }
}

test_methods!(impossible_radii_are_refused);
fn impossible_radii_are_refused(method: Method) {
    for radii in [vec![-1.0, 2.0, 3.0], vec![0.0, 2.0], vec![f64::NAN], vec![]] {
        let mut scene = with_tension("1");
        (scene.method, scene.radii) = (method, Some(radii));
        assert_eq!(Simulation::new(&scene).err().unwrap().field, "radii");
    }
}

test_methods!(the_automatic_step_fits_a_small_drop);
fn the_automatic_step_fits_a_small_drop(method: Method) {
    for (y, radius) in [(0.25, 0.01), (0.25, 0.012), (0.6, 0.007)] {
        let document = json!({ "drops": [circle(0.5, y, radius)], "method": method, "end": 0.002 });
        let simulation = run(&scene(document));
        assert_eq!(simulation.measurements().drops, 1);
        let outlines = simulation.outlines();
        let (_, centre) = area_and_centre(&outlines[0]);
        for [x, own_y] in outlines[0].iter().filter(|[_, y]| *y > 0.2501) {
            assert_near((x - centre).hypot(own_y - y), radius, 0.5 / 400.0, (y, radius));
        }
    }
}

#[test]
fn a_thick_film_is_its_own_equilibrium_and_a_thin_one_would_rather_be_a_drop() {
    let film = |top: f64| Simulation::new(&scene(json!({ "drops": [block(0.0, 0.2, 1.0, top)] }))).unwrap();
    let thick = film(0.45);
    assert_near(dewet::l1_distance(&thick.equilibrium().unwrap(), &thick.outlines()), 0.0, 1e-7, "L1");
    // A half disc of area 0.05 has the radius √(0.1/π).
    let top = film(0.3).equilibrium().unwrap()[0].iter().map(|[_, y]| *y).fold(0.0, f64::max);
    assert_near(top - 0.25, (0.1 / std::f64::consts::PI).sqrt(), 1e-5, "height");
}

#[test]
fn no_equilibrium_is_predicted_that_has_more_energy_than_the_liquid() {
    for document in [
        json!({ "substrate": null, "drops": [block(0.0, 0.3, 1.0, 0.7)] }),
        json!({ "drops": [circle(0.5, 1.0, 0.2)] }),
    ] {
        assert_eq!(Simulation::new(&scene(document)).unwrap().equilibrium(), None);
    }
}

#[test]
fn a_polygon_exactly_as_tall_as_the_domain_is_not_wrapped_through_the_walls() {
    let simulation = Simulation::new(&scene(json!({ "drops": [block(0.0, 0.4, 0.2, 1.4)] }))).unwrap();
    assert_near(simulation.measurements().area, 0.12, 1e-9, "area");
}
