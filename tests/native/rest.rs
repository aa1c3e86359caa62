//! Settling, and what counts as rest.

use std::f64::consts::PI;

use dewet::{EventKind, Method, Scene, Simulation, l1_distance};
use serde_json::{Value, json};

use crate::common::*;

fn simulation(method: Method, grid: usize, mut document: Value) -> Simulation {
    document["method"] = json!(method);
    document["grid"] = grid.into();
    Simulation::new(&scene(document)).unwrap()
}

test_methods!(a_drop_settles_to_its_equilibrium: median, front);
fn a_drop_settles_to_its_equilibrium(method: Method) {
    for angle in [30, 150] {
        let document = json!({ "drops": [block(0.4, 0.2, 0.6, 0.4)], "angle": angle });
        let mut simulation = simulation(method, 200, document);
        assert!(!simulation.is_at_rest());
        assert!(simulation.settle().unwrap());
        let error = l1_distance(&simulation.outlines(), &simulation.equilibrium().unwrap());
        assert_below(error / simulation.measurements().area, 0.005, angle);
    }
}

test_methods!(a_run_says_that_it_is_at_rest_only_once_it_is: median, vectorial, front);
fn a_run_says_that_it_is_at_rest_only_once_it_is(method: Method) {
    let mut simulation =
        simulation(method, 100, json!({ "drops": [block(0.35, 0.2, 0.65, 0.45)], "angle": 70 }));
    while !simulation.is_at_rest() {
        simulation.step(1).unwrap();
        assert_below(simulation.time(), 0.3, "time");
    }
    let rested = simulation.measurements().energy;
    simulation.step(200).unwrap();
    assert!(simulation.is_at_rest());
    assert_near(simulation.measurements().energy, rested, 1e-4, "energy");
}

test_methods!(slow_ripening_is_not_rest: median, front);
fn slow_ripening_is_not_rest(method: Method) {
    let drops = [circle(0.25, 0.25, 0.1), circle(0.75, 0.25, 0.1005)];
    let mut simulation = simulation(method, 200, json!({ "drops": drops }));
    assert!(simulation.settle().unwrap());
    let [left, right] = two_contacts(&simulation.measurements());
    assert_near(0.5 * (left.x + right.x), 0.75, 0.005, "the larger is left");
}

test_methods!(a_slow_crawl_down_a_gradient_is_not_rest: median, front);
fn a_slow_crawl_down_a_gradient_is_not_rest(method: Method) {
    // The angles at the two ends differ by about a degree, and by less as it goes.
    let document = json!({ "drops": [circle(0.45, 0.25, 0.12)], "angle": "80 + 50*(x - 0.5)^2" });
    let mut simulation = simulation(method, 100, document);
    assert!(simulation.settle().unwrap());
    let [left, right] = two_contacts(&simulation.measurements());
    assert_near(0.5 * (left.x + right.x), 0.5, 0.005, "centre");
}

/// For a scene of one body. It must get no note, and be at rest only if it has no end.
#[track_caller]
fn centroid_after(scene: &Scene) -> [f64; 2] {
    let end = run(scene).measurements();
    assert_eq!((end.at_rest, end.drops, end.notes), (scene.end.is_none(), 1, vec![]));
    end.bodies[0].centroid
}

#[test]
fn a_scene_beyond_the_papers_model_gets_front_unless_it_names_a_method() {
    let plain = json!({ "drops": [circle(0.5, 0.25, 0.15)], "angle": "60 + 20*x" });
    assert_eq!(scene(plain.clone()).method, Method::Median);
    for field in [
        json!({ "domain": {} }),
        json!({ "solids": [circle(0.1, 0.6, 0.05)] }),
        json!({ "gravity": { "density": 1 } }),
        json!({ "keep": "each" }),
        json!({ "volume": "1 + t" }),
        json!({ "angle": { "advancing": 100, "receding": 80 } }),
    ] {
        let document = with(plain.clone(), field);
        assert_eq!(scene(document.clone()).method, Method::Front, "{document}");
        let named = scene(with(document, json!({ "method": "median" })));
        assert_eq!(Scene::parse(named.to_link()).unwrap().method, Method::Median);
    }
}

#[test]
fn real_problems_find_their_rest_at_default_settings() {
    // Jurin's law for a slot gives the mean height, and the meniscus adds a little.
    let risen = run(&fault_scene("slot-rise", json!({}))).measurements();
    let jurin = 72.0 * 22_f64.to_radians().cos() / (0.15 * 997.0 * 9.80665e-3);
    assert!(risen.at_rest);
    assert_near(risen.area / 0.15, jurin, 1e-3, "the mean height");
    let pendant = run(&fault_scene("pendant-default-method", json!({}))).measurements();
    assert_eq!((pendant.at_rest, pendant.drops, pendant.events.len()), (true, 1, 0));
    // No catenoid spans more than 1.3255 radii.
    let broken = run(&fault_scene("catenoid", json!({}))).measurements();
    assert_eq!((broken.at_rest, broken.events[0].kind), (true, EventKind::Pinch));
}

#[test]
fn a_drop_gets_to_the_bottom_of_a_shallow_valley() {
    assert_near(centroid_after(&fault_scene("shallow-valley", json!({})))[0], 0.5, 1e-4, "at rest");
    for dt in [Value::Null, json!(10)] {
        assert_near(
            centroid_after(&fault_scene("shallow-valley", json!({ "end": 10, "dt": dt })))[0],
            0.412,
            1e-3,
            dt,
        );
    }
}

#[test]
fn median_moves_a_weakly_driven_drop_as_fast_as_front_does() {
    let [median, front] = ["median", "front"].map(|method| {
        centroid_after(&fault_scene("shallow-valley", json!({ "end": 0.2, "grid": 150, "method": method })))
            [0]
            - 0.25
    });
    assert_near(median / front, 1.0, 0.03, "the way that it has come");
}

#[test]
fn a_small_drop_in_mid_air_lands_straight_below() {
    for (name, x, width) in [("drop-in-mid-air", 200.0, 400.0), ("falls-sideways", 0.5, 1.0)] {
        let end = run(&fault_scene(name, json!({}))).measurements();
        assert_eq!((end.at_rest, end.contacts.len()), (true, 2), "{name}");
        assert_near(end.bodies[0].centroid[0], x, 2e-5 * width, name);
    }
}

test_methods!(a_free_drop_falls_at_the_speed_that_its_weight_gives: median, front);
fn a_free_drop_falls_at_the_speed_that_its_weight_gives(method: Method) {
    // The drag of a disc is ∮n_y² dℓ/m = πR, against the weight w·πR².
    let changes = json!({ "method": method, "grid": 100, "end": 0.3, "drops": [circle(0.4321, 0.5, 0.1)] });
    let [x, y] = centroid_after(&fault_scene("falls-sideways", changes));
    assert_near(x, 0.4321, 2e-5, "x");
    assert_near((0.5 - y) / (0.03 * 0.1 * 0.3), 1.0, 0.03, "the fall");
}

#[test]
fn a_step_of_front_only_says_when_to_report() {
    // A half disc has the drag πR/2.
    let speed = 0.01 * 5_f64.to_radians().sin() * (2.0 * 0.03 / PI).sqrt();
    for dt in [2000, 1000, 100, 7] {
        let [x, _] = centroid_after(&fault_scene("long-step", json!({ "dt": dt })));
        assert_near(x, 0.3 + 2000.0 * speed, 2e-4, dt);
    }
}

test_cases!(an_island_migrates_to_its_valley:
    to_rest("migration", Value::Null, 75.0, 0.01),
    half_way("migration", json!(1e4), 62.8, 0.2),
    most_of_the_way("migration", json!(2e4), 70.8, 0.2),
    small("migration-small", json!(2000), 52.4, 0.05),
    #[ignore = "verify"] small_to_rest("migration-small", Value::Null, 75.0, 0.02),
);
/// The values on the way are those of a point-like island, which moves down the gradient of the floor's curvature.
fn an_island_migrates_to_its_valley(name: &str, end: Value, x: f64, tolerance: f64) {
    assert_near(centroid_after(&fault_scene(name, json!({ "end": end })))[0], x, tolerance, "x");
}

#[test]
fn a_drop_beside_a_crest_does_not_rest_on_it() {
    let changes = json!({ "drops": [{ "cap": { "x": 0.999, "size": 0.004 } }] });
    assert_near(centroid_after(&fault_scene("shallow-valley", changes))[0], 0.5, 1e-4, "x");
}

test_cases!(a_leaning_drop_does_not_walk: sitting(0.25), free(0.6));
fn a_leaning_drop_does_not_walk(y: f64) {
    let tension = json!({ "vl": "1 + 0.3cos(2(theta - 30°))" });
    let mut simulation =
        simulation(Method::Median, 60, json!({ "drops": [circle(0.51, y, 0.15)], "tension": tension }));
    let mut places = [300, 1000].into_iter().map(|steps| {
        simulation.step(steps).unwrap();
        let now = simulation.measurements();
        assert!(now.at_rest && now.notes.iter().all(|note| !note.contains("force")), "{now:?}");
        now.bodies[0].centroid
    });
    let ([x, y], [later_x, later_y]) = (places.next().unwrap(), places.next().unwrap());
    assert_below((later_x - x).hypot(later_y - y), 0.01 / 60.0, "the walk");
}

#[test]
fn many_drops_are_no_reason_to_doubt_median() {
    let end = run(&fault_scene("sixteen-discs", json!({ "method": "median" }))).measurements();
    assert_eq!((end.drops, end.notes), (16, vec![]));
}

#[test]
fn a_search_that_finds_no_rest_ends_and_says_so() {
    let document = json!({ "drops": [circle(0.2, 0.25, 0.15)], "angle": "90 - 10*x", "dt": 2e-4 });
    let mut simulation = simulation(Method::Median, 60, document);
    assert!(!simulation.settle().unwrap());
    let end = simulation.measurements();
    assert_eq!(end.steps, 10_000);
    assert!(end.notes[0].contains("no rest shape") && end.notes[0].contains("`front`"), "{:?}", end.notes);
}

test_methods!(a_drop_that_only_the_grid_holds_is_not_at_rest: vectorial, threshold);
fn a_drop_that_only_the_grid_holds_is_not_at_rest(method: Method) {
    let document = json!({ "substrate": "0.25 + 0.0002*cos(2*pi*x)", "drops": [circle(0.25, 0.25, 0.1)] });
    let mut simulation = simulation(method, 60, document);
    assert!(!simulation.settle().unwrap());
    let notes = simulation.measurements().notes;
    assert!(notes[0].contains("a force acts on it") && notes[0].contains("`front`"), "{notes:?}");
}

#[test]
#[ignore = "verify"]
fn a_grid_that_carries_a_drop_along_says_so() {
    let tension = json!({ "vl": "1 + 0.3cos(2(theta - 30°))" });
    let document = json!({ "drops": [circle(0.5, 0.25, 0.15)], "tension": tension });
    let mut simulation = simulation(Method::Vectorial, 130, document);
    assert!(simulation.settle().unwrap());
    simulation.step(2500).unwrap();
    let notes = simulation.measurements().notes;
    assert!(notes.iter().any(|note| note.contains("no force acts on it")), "{notes:?}");
}
