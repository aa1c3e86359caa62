//! Each preset shows what its description says.

use std::f64::consts::PI;
use std::ops::Range;

use dewet::{Method, Preset, Simulation, l1_distance};

use crate::common::*;

#[test]
fn every_preset_has_a_title_steps_and_is_a_file() {
    for preset in Preset::ALL {
        let mut simulation = Simulation::new(&preset.scene().unwrap()).unwrap();
        assert_eq!(simulation.step(2), Ok(2), "{}", preset.name);
        assert_ne!(simulation.scene().title, "", "{}", preset.name);
    }
    assert_eq!(
        std::fs::read_dir(concat!(env!("CARGO_MANIFEST_DIR"), "/presets")).unwrap().count(),
        Preset::ALL.len()
    );
}

test_methods!(#[ignore = "verify"] the_papers_changes_of_topology_happen: median, vectorial);
fn the_papers_changes_of_topology_happen(method: Method) {
    let counts = |name: &str| {
        let mut scene = preset(name);
        scene.method = method;
        drop_counts(&scene)
    };
    assert_eq!(counts("merging"), [2, 1]);
    assert_eq!(counts("competing"), [2, 1]);
    let film = counts("thin-film");
    assert_eq!(film[0], 1);
    assert!(film.iter().any(|&count| count >= 3), "{film:?}");
}

#[test]
#[ignore = "verify"]
fn merging_drops_join_where_competing_ones_stay_apart() {
    let [left, right] = two_contacts(&run(&preset("merging")).measurements());
    assert_below(left.x, 0.32, "the merged drop covers the left centre");
    assert_above(right.x, 0.68, "the merged drop covers the right centre");
    let [_, right] = two_contacts(&run(&preset("competing")).measurements());
    assert_below(right.x, 0.6, "the survivor never reaches the other's place");
}

#[test]
#[ignore = "verify"]
fn the_sorted_drop_is_as_near_its_equilibrium_as_the_papers() {
    let simulation = run(&preset("sorted-drop"));
    assert_near(l1_distance(&simulation.outlines(), &simulation.equilibrium().unwrap()), 0.0, 0.0031, "L1");
}

#[test]
fn a_crystal_near_faceting_loses_energy_at_every_step() {
    let mut simulation = Simulation::new(&preset("six-fold")).unwrap();
    let mut before = f64::INFINITY;
    for step in 0..200 {
        simulation.step(1).unwrap();
        let energy = simulation.measurements().energy;
        assert_below(energy, before, step);
        before = energy;
    }
}

#[test]
fn ripening_only_ever_loses_drops() {
    let mut scene = preset("ripening");
    (scene.grid, scene.end) = (200, Some(0.05));
    let counts = drop_counts(&scene);
    assert_eq!((counts.first(), counts.last()), (Some(&8), Some(&1)));
    assert!(counts.is_sorted_by(|a, b| a > b), "{counts:?}");
}

/// A preset at rest, with some of its parameters changed.
fn at_rest(name: &str, parameters: &[(&str, f64)]) -> Simulation {
    let mut scene = preset(name);
    for &(name, value) in parameters {
        scene.set_parameter(name, value).unwrap();
    }
    let simulation = run(&scene);
    assert!(simulation.is_at_rest(), "{name}");
    simulation
}

/// The lowest point of the liquid between two values of x.
fn lowest(simulation: &Simulation, between: Range<f64>) -> f64 {
    let points = simulation.outlines().concat();
    points.iter().filter(|[x, _]| between.contains(x)).map(|[_, y]| *y).fold(f64::MAX, f64::min)
}

/// How far a meniscus hangs under the edges of a gap, with the drop's own curvature and a tension of 1.
fn sag(simulation: &Simulation, gap: f64) -> f64 {
    let radius = 1.0 / simulation.measurements().bodies[0].pressure.unwrap();
    radius - (radius * radius - 0.25 * gap * gap).sqrt()
}

#[test]
fn the_drop_on_a_fibre_is_the_lens_of_two_circles_that_meet_at_youngs_angle() {
    let measurements = at_rest("fibre", &[]).measurements();
    let (fibre, radius) = (15.0, 1.0 / measurements.bodies[0].pressure.unwrap());
    let apart = (fibre * fibre + radius * radius - 2.0 * fibre * radius * 45_f64.to_radians().cos()).sqrt();
    // Half the angle that the contacts span, as seen from each centre.
    let span =
        |own: f64, other: f64| ((apart * apart + own * own - other * other) / (2.0 * apart * own)).acos();
    let segment =
        |own: f64, other: f64| own * own * (span(own, other) - 0.5 * (2.0 * span(own, other)).sin());
    let lens = PI * radius * radius - segment(radius, fibre) - segment(fibre, radius);
    assert_near(measurements.area / lens, 1.0, 0.001, "area");
    for contact in two_contacts(&measurements) {
        assert_near(contact.y, 32.0 + fibre * span(fibre, radius).cos(), 0.02, "the contact's height");
    }
}

/// A meniscus of radius R leaves the edges of a gap once that is wider than 2R·|cos γ|, which is 20 µm here.
#[test]
fn the_drop_bridges_narrow_gaps_and_fills_the_wide_one() {
    let simulation = at_rest("cassie-wenzel", &[]);
    assert_near(lowest(&simulation, 80.0..115.0), 20.0 - sag(&simulation, 8.0), 0.01, "over the narrow gaps");
    assert_near(lowest(&simulation, 119.0..157.0), 4.0, 1e-6, "in the wide gap");
    assert!(!simulation.measurements().contacts.iter().any(|contact| (119.0..157.0).contains(&contact.x)));
}

#[test]
fn overhangs_hold_a_liquid_that_straight_posts_let_through() {
    let held = at_rest("overhangs", &[]);
    assert_near(lowest(&held, 0.0..240.0), 24.0 - sag(&held, 16.0), 0.01, "just under the edges");
    let flooded = at_rest("overhangs", &[("overhang", 0.0)]);
    assert_near(lowest(&flooded, 0.0..240.0), 0.0, 1e-6, "the floor");
}
