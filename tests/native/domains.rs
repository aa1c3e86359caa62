//! Scenes with a size, units, mirrors, solids, an angle, films and caps.

use std::f64::consts::PI;

use dewet::{LiquidBody, Method, Scene, Simulation, Study, hausdorff_distance, l1_distance};
use serde_json::{Value, json};

use crate::common::*;

fn start(document: Value) -> Simulation {
    Simulation::new(&scene(document)).unwrap()
}

fn scaled(outlines: &Outlines, factor: f64) -> Outlines {
    outlines.iter().map(|ring| ring.iter().map(|point| point.map(|value| value * factor)).collect()).collect()
}

fn area_of(outlines: &Outlines) -> f64 {
    l1_distance(outlines, &[])
}

#[track_caller]
fn only_body(simulation: &Simulation) -> LiquidBody {
    let [body] = simulation.measurements().bodies[..] else { panic!("not one body") };
    body
}

/// It uses every field that holds a length, with all lengths in units of `u`.
fn every_length(u: f64, method: Method) -> Scene {
    let mut scene = scene(json!({
        "parameters": { "u": u },
        "domain": { "width": "2u", "height": "0.8u", "sides": "mirror" },
        "substrate": "u*(0.1 + 0.02*cos(2*pi*x/u))",
        "solids": [
            { "circle": { "center": ["1.5u", "0.45u"], "radius": "0.1u" } },
            { "polygon": [["1.8u", 0], ["1.9u", 0], ["1.9u", "0.3u"]] },
        ],
        "drops": [
            { "cap": { "x": "0.9u", "size": "0.08u^2" } },
            { "film": { "thickness": "0.15u + 0.1x", "to": "0.4u" } },
            circle(1.5 * u, 0.55 * u, 0.14 * u),
        ],
        "tension": { "vl": "1 + 0.02cos(4θ)" },
        "angle": "60 + 10x/u + 20y/u",
        "grid": 160,
        "end": 0.004 * u * u,
    }));
    scene.method = method;
    scene
}

// Time goes as the square of length, by V = −m·s·κ.
test_cases!(a_scaled_scene_gives_the_scaled_result:
    median_small(Method::Median, 1e-9), median_large(Method::Median, 1e6),
    front_small(Method::Front, 1e-9), front_large(Method::Front, 1e6));
fn a_scaled_scene_gives_the_scaled_result(method: Method, u: f64) {
    let (plain, other) = (run(&every_length(1.0, method)), run(&every_length(u, method)));
    let moved = l1_distance(&plain.outlines(), &Simulation::new(plain.scene()).unwrap().outlines());
    assert_above(moved, 0.01, "how far the liquid has moved");
    assert_below(l1_distance(&scaled(&plain.outlines(), u), &other.outlines()) / (u * u), 1e-5, "L1");
    assert_below(l1_distance(&scaled(&plain.solid(), u), &other.solid()) / (u * u), 1e-9, "the solid");
    assert_eq!(other.substrate().last().map(|[x, _]| *x), Some(2.0 * u));

    let (plain, other) = (plain.measurements(), other.measurements());
    assert_eq!((other.steps, other.drops, other.contacts.len()), (plain.steps, 3, plain.contacts.len()));
    assert_near(other.time / (u * u), plain.time, 1e-12, "time");
    assert_near(other.area / (u * u), plain.area, 1e-7, "area");
    assert_near(other.initial_area / (u * u), plain.initial_area, 1e-7, "initial area");
    assert_near(other.energy / u, plain.energy, 1e-5, "energy");
    for (own, expected) in other.contacts.iter().zip(&plain.contacts) {
        assert_near((own.x / u - expected.x).hypot(own.y / u - expected.y), 0.0, 1e-4, "contact");
        assert_near(own.predicted, expected.predicted, 0.01, "predicted angle");
    }
    for (own, expected) in other.bodies.iter().zip(&plain.bodies) {
        assert_near(own.area / (u * u), expected.area, 1e-5, "a body's area");
        assert_near(own.centroid[1] / u, expected.centroid[1], 1e-4, "centroid");
        assert_near(own.height / u, expected.height, 1e-4, "height");
        assert_near(own.base / u, expected.base, 1e-4, "base");
        assert_near(own.pressure.unwrap() * u, expected.pressure.unwrap(), 0.01, "pressure");
    }
}

test_methods!(a_circle_in_nanometres_has_its_pressure_and_its_equilibrium);
fn a_circle_in_nanometres_has_its_pressure_and_its_equilibrium(method: Method) {
    let simulation = run(&scene(json!({
        "domain": { "width": 1e-7, "height": 1e-7 }, "substrate": null, "drops": [circle(0.0, 5e-8, 3e-8)],
        "tension": { "vl": 0.072 }, "method": method, "grid": 100, "end": 1e-16,
    })));
    assert_near(only_body(&simulation).pressure.unwrap() / (0.072 / 3e-8), 1.0, 0.01, "σ/R");
    assert_near(only_body(&simulation).height / 6e-8, 1.0, 0.02, "height");
    assert_eq!(only_body(&simulation).base, 0.0);
    assert_below(simulation.hausdorff_distance(&simulation.equilibrium().unwrap()), 1e-9, "distance");
}

test_methods!(a_mirror_gives_half_of_the_symmetric_scene: median, front);
fn a_mirror_gives_half_of_the_symmetric_scene(method: Method) {
    let solve = |width: f64, sides: &str, grid: usize| {
        run(&scene(json!({
            "domain": { "width": width, "height": 4, "sides": sides }, "substrate": "0.5 + 0.1*cos(2*pi*x/5)",
            "drops": [block(-2.0, 0.0, 2.0, 2.0)], "angle": 60, "method": method, "grid": grid, "dt": 0.01, "end": 0.5,
        })))
    };
    let (half, whole) = (solve(5.0, "mirror", 100), solve(10.0, "periodic", 200));
    let mut right_half = whole.outlines();
    right_half.retain(|ring| ring[0][0] < 5.0);
    assert_below(l1_distance(&half.outlines(), &right_half), 1e-3 * half.measurements().area, "L1");
    assert_eq!(half.measurements().contacts.len(), 1);
    assert_near(only_body(&half).base, 0.5 * only_body(&whole).base, 0.01, "base");
}

test_methods!(an_angle_is_the_same_as_its_tensions);
fn an_angle_is_the_same_as_its_tensions(method: Method) {
    let solve = |vs: &str, angle: Value| {
        run(&scene(json!({
            "drops": [circle(0.5, 0.25, 0.2)], "tension": { "vl": 72, "ls": 72, "vs": vs }, "angle": angle,
            "method": method, "grid": 100, "end": 1e-4,
        })))
    };
    let (by_angle, by_tensions) = (solve("72.0", json!("60°")), solve("108", Value::Null));
    assert_near(by_angle.measurements().contacts[0].predicted, 60.0, 1e-4, "predicted");
    assert_below(l1_distance(&by_angle.outlines(), &by_tensions.outlines()), 1e-4, "L1");
}

#[test]
fn an_angle_follows_x_and_y_and_a_parameter_hides_y() {
    let contacts = |parameters: Value| {
        let walls = json!({
            "parameters": parameters, "domain": { "width": 10, "height": 10 }, "substrate": "1 + x/5",
            "drops": [block(2.0, 0.0, 6.0, 5.0)], "angle": "40 + 5x + 10y",
        });
        two_contacts(&start(walls).measurements()).map(|contact| contact.predicted)
    };
    for (parameters, expected) in [(json!({}), [64.0, 92.0]), (json!({ "y": 3 }), [80.0, 100.0])] {
        let predicted = contacts(parameters);
        assert_near(predicted[0], expected[0], 1e-3, "left");
        assert_near(predicted[1], expected[1], 1e-3, "right");
    }
}

test_cases!(a_cap_on_a_level_floor_is_a_circular_segment: flat(20.0), upright(90.0), round(160.0));
fn a_cap_on_a_level_floor_is_a_circular_segment(degrees: f64) {
    let (radius, angle) = (30.0, f64::to_radians(degrees));
    let size = radius * radius * (angle - angle.sin() * angle.cos());
    // It lies across the seam.
    let body = only_body(&start(json!({
        "domain": { "width": 200, "height": 100 }, "drops": [{ "cap": { "x": 195, "size": size } }],
        "tension": { "vl": 5 }, "angle": degrees,
    })));
    assert_near(body.area / size, 1.0, 1e-8, "area");
    assert_near(body.base, 2.0 * radius * angle.sin(), 1e-3, "base");
    assert_near(body.height, radius * (1.0 - angle.cos()), 1e-3, "height");
    assert_near(body.pressure.unwrap(), 5.0 / radius, 1e-5, "pressure");
    assert_near(body.centroid[0], 195.0, 1e-6, "centroid");
    let lever = 2.0 / 3.0 * (radius * angle.sin()).powi(3) / size;
    assert_near(body.centroid[1], lever - radius * angle.cos(), 1e-3, "centroid");
}

test_cases!(a_cap_has_its_area_and_is_one_drop:
    on_waves("10 + 2*sin(x)", 100.0), on_pillars("5 + 8*(mod(x, 12) < 6)", 100.0),
    on_a_slope("5 + x/4", 100.0), against_a_mirror("5 + cos(x/2)", 0.0));
fn a_cap_has_its_area_and_is_one_drop(substrate: &str, x: f64) {
    let simulation = start(json!({
        "domain": { "width": 200, "height": 120, "sides": "mirror" }, "substrate": substrate,
        "drops": [{ "cap": { "x": x, "size": 1500 } }], "angle": 70,
    }));
    assert_near(area_of(&simulation.outlines()), 1500.0, 1e-4, "area");
    assert_eq!(simulation.measurements().drops, 1);
}

#[test]
fn a_cap_leans_with_its_floor() {
    let simulation = start(json!({
        "domain": { "sides": "mirror" }, "substrate": "0.1 + x/2", "drops": [{ "cap": { "size": 0.03 } }], "angle": 50,
    }));
    for contact in two_contacts(&simulation.measurements()) {
        assert_near(contact.angle, 50.0, 0.2, "angle");
    }
}

test_cases!(a_film_spans_the_width_in_one_piece: periodic("periodic"), mirror("mirror"));
fn a_film_spans_the_width_in_one_piece(sides: &str) {
    let simulation = start(json!({
        "domain": { "width": 1234.567, "height": 3, "sides": sides }, "substrate": "1 + 0.5*sin(2*pi*x/1234.567)",
        "drops": [{ "film": { "thickness": "0.3 + 0.1*cos(6*pi*x/1234.567)" } }],
    }));
    assert_eq!(simulation.measurements().contacts, []);
    assert_near(only_body(&simulation).area / (0.3 * 1234.567), 1.0, 1e-5, "area");
    assert_near(only_body(&simulation).base, 1234.567, 1e-6, "base");
}

#[test]
fn a_film_ends_where_it_is_told_or_has_no_thickness_and_is_parted_by_a_cliff() {
    let areas = |substrate: &str, film: Value| {
        let domain = json!({ "width": 10, "height": 2 });
        let simulation =
            start(json!({ "domain": domain, "substrate": substrate, "drops": [{ "film": film }] }));
        simulation
            .measurements()
            .bodies
            .iter()
            .map(|body| (1e4 * body.area).round() / 1e4)
            .collect::<Vec<_>>()
    };
    assert_eq!(areas("0", json!({ "thickness": 0.5, "from": 2, "to": 5 })), [1.5]);
    assert_eq!(areas("0", json!({ "thickness": "1 - abs(x - 5)" })), [1.0]);
    assert_eq!(areas("(3 < x < 7)", json!({ "thickness": 0.2, "from": 1, "to": 8 })), [0.4, 0.8, 0.2]);
}

#[test]
fn solids_join_the_substrate_and_holes_are_cut_from_them_alone() {
    let simulation = start(json!({
        "parameters": { "r": 2 }, "domain": { "width": 20, "height": 10 }, "substrate": "1",
        "solids": [
            { "circle": { "center": [0, 6], "radius": "r" } },
            { "polygon": [[8, 0], [12, 0], [12, "2r"], [8, "2r"]] },
            { "hole": [[9, 0], [13, 0], [13, 3], [9, 3]] },
        ],
        "drops": [block(-1.0, -1.0, 21.0, 11.0)],
    }));
    let solid = 20.0 + 4.0 * PI + 12.0 - 6.0;
    assert_eq!(simulation.size(), [20.0, 10.0]);
    assert_near(area_of(&simulation.solid()), solid, 1e-6, "solid");
    assert_near(simulation.measurements().area, 200.0 - solid, 1e-6, "liquid");
    assert_eq!(only_body(&simulation).pressure, None);
}

#[test]
fn the_energy_of_a_pattern_is_summed_over_many_wet_solids() {
    let discs: Vec<Value> = (0..20).map(|k| circle(0.025 + 0.05 * f64::from(k), 0.5, 0.02)).collect();
    let simulation = start(json!({
        "substrate": null, "solids": discs, "drops": [block(-1.0, -1.0, 2.0, 2.0)], "angle": "90 - 30*(y > 0.51)",
    }));
    // A third of each circle lies above that height, and there costs −cos 60°.
    assert_near(simulation.measurements().energy, -0.5 * 20.0 * 0.04 * PI / 3.0, 1e-4, "energy");
}

#[test]
fn the_chamber_that_holds_the_drops_is_kept() {
    let simulation = start(json!({
        "domain": { "sides": "mirror" }, "solids": [block(0.2, -1.0, 0.3, 2.0)],
        "drops": [{ "cap": { "x": 0.1, "size": 0.005 } }],
    }));
    assert_near(area_of(&simulation.solid()), 0.8, 1e-9, "solid");
    assert_near(simulation.measurements().area, 0.005, 1e-9, "liquid");
    assert!(simulation.measurements().notes.iter().any(|note| note.contains("seal")));
}

test_methods!(a_scene_with_a_domain_and_no_end_runs_until_it_rests: median, front);
fn a_scene_with_a_domain_and_no_end_runs_until_it_rests(method: Method) {
    let simulation = run(&scene(json!({
        "domain": { "width": 50, "height": 30 }, "drops": [block(15.0, 0.0, 35.0, 8.0)], "method": method, "grid": 100,
    })));
    assert!(simulation.is_at_rest());
    assert_near(only_body(&simulation).height, (2.0 * 160.0 / PI).sqrt(), 0.05, "a half disc's radius");
}

test_methods!(an_event_is_placed_in_the_scenes_units: median, front);
fn an_event_is_placed_in_the_scenes_units(method: Method) {
    let simulation = run(&scene(json!({
        "domain": { "width": 500, "height": 250 }, "substrate": "50", "angle": 30, "method": method, "grid": 200,
        "drops": [circle(200.0, 50.0, 90.0), circle(400.0, 50.0, 90.0)], "end": 500,
    })));
    let first = simulation.measurements().events[0];
    assert_near((first.x - 300.0).hypot(first.y - 50.0), 0.0, 8.0, first);
}

test_cases!(distances_hold_at_any_scale: tiny(1e-9), micrometres(200.0), huge(1e9));
fn distances_hold_at_any_scale(u: f64) {
    // The point farthest from the square is (0.4, 0.5), which is no vertex, so the edges must be probed.
    let valley = vec![vec![[0.1, 0.2], [0.9, 0.2], [0.9, 0.8], [0.5, 0.4], [0.1, 0.8], [0.1, 0.2]]];
    let square = vec![vec![[0.1, 0.2], [0.9, 0.2], [0.9, 0.8], [0.1, 0.8], [0.1, 0.2]]];
    let (valley, square) = (scaled(&valley, u), scaled(&square, u));
    assert_near(l1_distance(&valley, &square) / (u * u), 0.16, 1e-9, "L1");
    assert_near(hausdorff_distance(&valley, &square) / u, 0.3, 3e-3, "Hausdorff");
}

#[test]
fn a_simulation_measures_distances_across_its_own_seam() {
    let at = |x: f64| start(json!({ "domain": { "width": 3, "height": 3 }, "drops": [circle(x, 1.5, 0.5)] }));
    assert_near(at(2.45).hausdorff_distance(&at(2.55).outlines()), 0.1, 1e-4, "distance");
}

#[test]
fn a_study_has_its_errors_in_the_scenes_units() {
    let error = |u: f64| {
        let scene = scene(json!({
            "domain": { "width": u, "height": u }, "drops": [circle(0.5 * u, 0.0, 0.3 * u)], "angle": 70,
            "end": 0.001 * u * u,
        }));
        let mut study = Study::new(&scene, 50..=50).unwrap();
        while study.advance().unwrap() {}
        study.result().rows[0].error
    };
    assert_near(error(1e-3) / error(1.0) * 1e6, 1.0, 0.01, "ratio of errors");
}

test_cases!(a_bad_field_is_named_with_its_cause:
    sides(json!({ "domain": { "sides": "axes" } }), "domain.sides", "`axis`"),
    misspelt_sides(json!({ "domain": { "sides": "miror" } }), "domain.sides", "did you mean `mirror`"),
    no_width(json!({ "domain": { "width": 0 } }), "domain.width", "from 1e-12 to 1e12"),
    width_in_x(json!({ "domain": { "width": "2x" } }), "domain.width", "only the scene's parameters"),
    too_thin(json!({ "domain": { "width": 2000 }, "units": { "length": "nm" } }), "domain.height", "from 2 nm to 20000 nm"),
    too_tall(json!({ "domain": { "height": 11 } }), "domain.height", "ten times"),
    too_many_cells(json!({ "domain": { "height": 4 }, "grid": 8000 }), "grid", "at most 4096"),
    long_unit(json!({ "units": { "time": "s".repeat(21) } }), "units.time", "20 characters"),
    floor_too_high(json!({ "domain": { "width": 50, "height": 10 }, "substrate": "x" }), "substrate", "between 0 and 9.9"),
    two_angles(json!({ "angle": 60, "tension": { "vs": 1.5 } }), "angle", "one or the other"),
    angle_too_wide(json!({ "angle": 181 }), "angle", "from 0 to 180"),
    angle_too_wide_somewhere(json!({ "angle": "100 + 100x" }), "angle", "at x = 0.8"),
    angle_in_radians(json!({ "angle": "if(x < 0.5, 60°, 120°)" }), "angle", "degrees already"),
    y_in_the_free_tension(json!({ "tension": { "vl": "1 + y" } }), "tension.vl", "only `theta`"),
    cap_without_floor(json!({ "substrate": null, "drops": [{ "cap": { "size": 0.1 } }] }), "drops[0].cap", "has none"),
    cap_too_large(json!({ "drops": [{ "cap": { "size": 0.8 } }] }), "drops[0].cap.size", "0.75"),
    cap_outside(json!({ "drops": [{ "cap": { "x": 2, "size": 0.1 } }] }), "drops[0].cap.x", "from 0 to the width"),
    many_caps(json!({ "drops": vec![json!({ "cap": { "size": 0.01 } }); 101] }), "drops", "too many caps and films"),
    empty_film(json!({ "drops": [{ "film": { "thickness": -1 } }] }), "drops[0].film.thickness", "nowhere"),
    film_with_a_pole(json!({ "drops": [{ "film": { "thickness": "1/x" } }] }), "drops[0].film.thickness", "x = 0"),
    backward_film(json!({ "drops": [{ "film": { "thickness": 0.1, "from": 0.6, "to": 0.4 } }] }), "drops[0].film", "beyond"),
    solid_film(json!({ "solids": [{ "film": { "thickness": 1 } }] }), "solids[0].film", "unknown key"),
    flat_solid(json!({ "solids": [{ "polygon": [[0, 0], [1, 1]] }] }), "solids[0].polygon", "no area"),
    solid_speck(json!({ "solids": [circle(0.5, 0.5, 1e-6)] }), "solids[0].circle.radius", "too small"),
    many_solids(json!({ "solids": vec![circle(0.5, 0.5, 0.1); 501] }), "solids", "limit is 500"),
    many_edges(json!({ "solids": vec![circle(0.5, 0.5, 0.1); 400] }), "solids", "too many edges"),
    all_solid(json!({ "solids": [block(-1.0, -1.0, 2.0, 2.0)] }), "solids", "fill the domain"),
    drop_in_a_solid(json!({ "solids": [circle(0.5, 0.6, 0.2)], "drops": [circle(0.5, 0.6, 0.1)] }), "drops[0]", "wholly inside"),
    drop_behind_a_mirror(json!({ "domain": { "sides": "mirror" }, "drops": [circle(1.5, 0.6, 0.1)] }), "drops[0]", "wholly inside"),
    solids_under_the_papers_method(json!({ "solids": [circle(0.5, 0.6, 0.2)], "method": "sorted" }), "solids", "cannot take"));
fn a_bad_field_is_named_with_its_cause(mut document: Value, field: &str, words: &str) {
    document.as_object_mut().unwrap().entry("drops").or_insert(json!([]));
    let outcome = Scene::parse(document.to_string()).and_then(|scene| Simulation::new(&scene));
    let error = outcome.err().expect("a refusal");
    assert_eq!(error.field, field, "{error}");
    assert!(error.message.contains(words), "{error}");
}
