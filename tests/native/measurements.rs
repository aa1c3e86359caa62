//! The numbers that are read off an outline: at 0° and 180°, on thin fibres, facets and stripes, and between steps.

use dewet::Method::{Front, Median, Vectorial};
use dewet::{EventKind, Measurements, Method, Recording, Scene, Simulation};
use serde_json::{Value, json};

use crate::common::*;

/// One of tests/faults.
pub fn fault(name: &str, method: Method, grid: usize) -> Scene {
    let path = format!("{}/tests/faults/{name}.json", env!("CARGO_MANIFEST_DIR"));
    let mut scene = Scene::parse(std::fs::read_to_string(path).unwrap()).unwrap();
    (scene.method, scene.grid) = (method, grid);
    scene
}

fn at_rest(scene: &Scene) -> Measurements {
    let measured = run(scene).measurements();
    assert!(measured.at_rest, "{:?}", measured.notes);
    measured
}

test_cases!(the_wetting_film_stays_out_of_the_pressure:
    ring("ring-at-0", Front, 400, -8.376, 0.001),
    tube("tube-at-0", Front, 400, 37.7, 0.002),
    wall("wall-at-0", Front, 400, 26.3, 0.002),
    barrel("barrel-at-0", Front, 400, 0.5, 0.001),
    drop("drop-at-180", Front, 400, 76.5, 0.001),
    #[ignore = "verify"] wall_by_median("wall-at-0", Median, 200, 26.3, 0.01),
    #[ignore = "verify"] drop_by_median("drop-at-180", Median, 60, 76.5, 0.01),
);
/// The pressures are those of the Young–Laplace equation.
fn the_wetting_film_stays_out_of_the_pressure(
    name: &str,
    method: Method,
    grid: usize,
    exact: f64,
    share: f64,
) {
    let measured = at_rest(&fault(name, method, grid));
    assert_eq!((measured.drops, &measured.notes[..]), (1, &[][..]));
    assert_near(measured.bodies[0].pressure.unwrap() / exact, 1.0, share, "pressure");
    // A film that spreads may join its own ends, but nothing else happens to it.
    assert!(measured.events.iter().all(|event| event.kind == EventKind::Merge), "{:?}", measured.events);
}

#[test]
fn a_ring_between_spheres_is_as_high_and_wide_as_its_meniscus() {
    let measured = at_rest(&fault("ring-at-0", Front, 400));
    let (body, [first, second]) = (measured.bodies[0], two_contacts(&measured));
    // By shooting from the neck, with the Young–Laplace equation.
    assert_near(body.height, 0.14907, 3e-4, "height");
    assert_near(body.base, 0.44029, 1e-3, "base");
    assert_near((first.y - second.y).abs(), body.height, 1e-9, "between the contacts");
}

test_cases!(a_meniscus_at_0_degrees_has_an_apparent_contact:
    front(Front, 400, 5e-4),
    #[ignore = "verify"] median(Median, 200, 0.02),
);
/// On a flat wall it rises by √2 capillary lengths over the level at which its pressure is the vapour's.
fn a_meniscus_at_0_degrees_has_an_apparent_contact(method: Method, grid: usize, share: f64) {
    let measured = at_rest(&fault("wall-at-0", method, grid));
    let (weight, body) = (998.0 * 9.80665e-3_f64, measured.bodies[0]);
    let contact = measured.contacts.iter().min_by(|a, b| a.y.total_cmp(&b.y)).unwrap();
    let rise = contact.y - body.pressure.unwrap() / weight;
    assert_near(rise / (2.0 * 72.0 / weight).sqrt(), 1.0, share, "rise");
    assert_near(contact.angle, 0.0, 100.0 * share, "angle");
    // The film also feeds a fillet under the top edge, which is no part of the bath's height.
    assert_near(body.height, contact.y, 1e-9, "height");
}

test_cases!(a_drop_at_180_degrees_has_a_base: front(Front, 400, 0.005), median(Median, 60, 0.1));
fn a_drop_at_180_degrees_has_a_base(method: Method, grid: usize, tolerance: f64) {
    let measured = at_rest(&fault("drop-at-180", method, grid));
    assert_near(measured.bodies[0].base, 3.83, tolerance, "base");
    assert_near(measured.contacts[0].x, 0.5 * measured.bodies[0].base, 1e-9, "contact");
}

#[test]
fn a_grid_whose_films_hold_much_of_the_liquid_says_so() {
    let document = json!({ "drops": [circle(0.5, 0.25, 0.06)], "angle": 0, "method": "median", "grid": 100, "end": 0.001 });
    let notes = run(&scene(document)).measurements().notes;
    assert!(
        notes.iter().any(|note| note.contains("as much as the liquid") && note.contains("`front`")),
        "{notes:?}"
    );
}

#[test]
fn front_measures_the_angle_on_a_thin_fibre() {
    let measured = at_rest(&fault("thin-fibre", Front, 400));
    assert_near(measured.contacts[0].angle, 20.0, 0.3, "angle");
    assert_eq!(measured.notes, [""; 0]);
}

test_cases!(a_grid_doubts_a_fibre_of_a_few_cells: thin(0.0625, true), thicker(0.3, true), resolved(0.6, false));
fn a_grid_doubts_a_fibre_of_a_few_cells(radius: f64, is_doubted: bool) {
    let mut document = json!(fault("thin-fibre", Median, 400));
    document["solids"] = json!([block(-1.0, -1.0, radius, 7.0)]);
    let notes = Simulation::new(&scene(document)).unwrap().measurements().notes;
    let names_front = notes.iter().any(|note| note.contains("about the axis") && note.contains("`front`"));
    assert_eq!(names_front, is_doubted, "{notes:?}");
}

#[test]
fn an_angle_that_is_not_resolved_at_rest_is_doubted() {
    let measured = at_rest(&fault("thin-fibre", Front, 25));
    assert_above((measured.contacts[0].angle - 20.0).abs(), 2.5, "the error");
    assert!(measured.notes[0].contains("from the predicted one"), "{:?}", measured.notes);
}

#[test]
fn a_short_facet_keeps_its_angle_as_a_film_draws_back() {
    let mut scene = preset("gold-film");
    scene.end = Some(3e4);
    let mut simulation = Simulation::new(&scene).unwrap();
    while simulation.step(1).unwrap() > 0 {
        let [left, right] = two_contacts(&simulation.measurements());
        assert_near(left.angle, 109.47, 0.5, simulation.time());
        assert_near(right.angle, 125.26, 0.5, simulation.time());
    }
}

test_methods!(contacts_on_a_stripes_edges_are_mirror_images: median, front);
fn contacts_on_a_stripes_edges_are_mirror_images(method: Method) {
    let document = json!({
        "drops": [block(0.38, 0.2, 0.62, 0.34)], "angle": "if(abs(x - 0.5) < 0.12, 40, 140)",
        "method": method, "grid": 100, "end": 0.02,
    });
    for contact in two_contacts(&run(&scene(document)).measurements()) {
        assert!(contact.pinned && (60.0..120.0).contains(&contact.angle), "{contact:?}");
        assert_near(contact.predicted, contact.angle, 1e-9, "within Gibbs's range");
    }
}

fn snapshots(scene: &Scene, times: &[f64]) -> Value {
    let (mut simulation, mut recording) = (Simulation::new(scene).unwrap(), Recording::default());
    for &time in times {
        recording.capture_at(&mut simulation, time).unwrap();
    }
    json!(recording)
}

test_methods!(a_snapshot_just_after_a_step_is_like_that_step);
fn a_snapshot_just_after_a_step_is_like_that_step(method: Method) {
    let times = [0.0004, 0.000_400_02];
    let both = snapshots(&fault("between-steps", method, 400), &times);
    let [first, second] = [0, 1].map(|k| both[k]["contacts"][0]["angle"].as_f64().unwrap());
    assert_near(second, first, 1.0, "angle");
    assert_eq!((&both[1]["time"], &both[1]["method"]), (&json!(times[1]), &json!(method)));
}

test_cases!(a_very_early_snapshot_is_at_its_time: median(Median, 2e-6), vectorial(Vectorial, 2e-6), front(Front, 1e-11));
fn a_very_early_snapshot_is_at_its_time(method: Method, time: f64) {
    let both = snapshots(&fault("between-steps", method, 400), &[0.0, time]);
    assert_eq!(both[1]["time"], time);
    assert_below(both[1]["energy"].as_f64().unwrap(), both[0]["energy"].as_f64().unwrap() + 1e-5, "energy");
    assert_ne!(both[1]["outlines"], both[0]["outlines"]);
}

#[test]
fn a_snapshot_between_steps_leaves_the_film_out_too() {
    let mut scene = fault("drop-at-180", Front, 100);
    scene.dt = Some(0.1);
    let snapshot = &snapshots(&scene, &[0.55])[0];
    assert_near(snapshot["bodies"][0]["base"].as_f64().unwrap(), 3.83, 0.02, "base");
}

#[cfg(feature = "cli")]
#[test]
fn the_command_says_what_ran_and_rounds_its_time() {
    let folder = crate::folder::Folder::new();
    let flags = "run parabola --method front --grid 50 --end 0.00123456789";
    let report: Value = folder.printed(&format!("{flags} --json"), "").parse().unwrap();
    assert_eq!((&report["method"], &report["grid"]), (&json!("front"), &json!(50)));
    assert!(folder.printed(flags, "").contains("time     0.00123457 after"));
}
