use dewet::{ContactPoint, Measurements, Method, Preset, Scene, Simulation};
use proptest::test_runner::{Config, RngSeed};
use serde_json::{Value, json};

pub type Outlines = Vec<Vec<[f64; 2]>>;

/// Makes a named test of each case, so that one failure hides no other.
/// `test_cases!(check: low(1), high(9))` gives the tests `check::low` and `check::high`.
/// `#[ignore = "verify"]` may stand before a case or, for all of them, before `check`.
macro_rules! test_cases {
    (#[$mark:meta] $check:ident: $($name:ident $arguments:tt),+ $(,)?) => {
        $crate::common::test_cases!($check: $(#[$mark] $name $arguments),+);
    };
    ($check:ident: $($(#[$mark:meta])? $name:ident($($argument:expr),*)),+ $(,)?) => {
        mod $check {
            use super::*;
            $(
                #[test]
                $(#[$mark])?
                fn $name() {
                    $check($($argument),*);
                }
            )+
        }
    };
}

/// Makes a named test for each method, or for those listed, from a function of the method.
/// It takes marks as `test_cases!` does.
macro_rules! test_methods {
    ($(#[$mark:meta])? $check:ident) => {
        $crate::common::test_methods!($(#[$mark])? $check: median, vectorial, sorted, threshold, front);
    };
    ($(#[$all:meta])? $check:ident: $($(#[$mark:meta])? $method:ident),+ $(,)?) => {
        $crate::common::test_cases!(
            $(#[$all])? $check: $($(#[$mark])? $method(stringify!($method).parse().unwrap())),+
        );
    };
}

pub(crate) use {test_cases, test_methods};

pub fn scene(document: Value) -> Scene {
    Scene::parse(document.to_string()).unwrap()
}

pub fn preset(name: &str) -> Scene {
    Preset::named(name).unwrap().scene().unwrap()
}

/// A scene of tests/faults, with the members of `changes`.
pub fn fault_scene(name: &str, changes: Value) -> Scene {
    let text = std::fs::read_to_string(format!("{}/tests/faults/{name}.json", env!("CARGO_MANIFEST_DIR")));
    scene(with(text.unwrap().parse().unwrap(), changes))
}

fn reference_file(name: &str) -> String {
    std::fs::read_to_string(format!("{}/tests/reference/{name}", env!("CARGO_MANIFEST_DIR"))).unwrap()
}

pub fn reference_scene(name: &str) -> Scene {
    Scene::parse(reference_file(&format!("{name}.json"))).unwrap()
}

/// At the end of the scene or preset of that name. tests/reference/README.md says what made it.
pub fn reference_outline(name: &str) -> Outlines {
    let point =
        |line: &str| <[&str; 2]>::from(line.split_once(',').unwrap()).map(|text| text.parse().unwrap());
    vec![reference_file(&format!("{name}.csv")).lines().skip(1).map(point).collect()]
}

/// `base` with the members of `changes`.
pub fn with(mut base: Value, changes: Value) -> Value {
    base.as_object_mut().unwrap().extend(changes.as_object().unwrap().clone());
    base
}

pub fn circle(x: f64, y: f64, radius: f64) -> Value {
    json!({ "circle": { "center": [x, y], "radius": radius } })
}

pub fn block(left: f64, bottom: f64, right: f64, top: f64) -> Value {
    json!({ "polygon": [[left, bottom], [right, bottom], [right, top], [left, top]] })
}

/// Isotropic tensions with this contact angle in degrees.
pub fn young(angle: f64) -> Value {
    json!({ "ls": 2, "vs": 2.0 + angle.to_radians().cos() })
}

pub fn solved_by(method: Method, grid: usize, steps: usize, mut scene: Scene) -> Scene {
    (scene.method, scene.grid, scene.dt) = (method, grid, Some(scene.end.unwrap() / steps as f64));
    scene
}

#[track_caller]
pub fn run(scene: &Scene) -> Simulation {
    let mut simulation = Simulation::new(scene).unwrap();
    simulation.run().unwrap();
    simulation
}

/// The number of drops at the start and after each change.
pub fn drop_counts(scene: &Scene) -> Vec<usize> {
    let mut simulation = Simulation::new(scene).unwrap();
    let mut counts = vec![simulation.measurements().drops];
    while simulation.step(1).unwrap() > 0 {
        counts.push(simulation.measurements().drops);
    }
    counts.dedup();
    counts
}

/// The left and the right contact of a lone drop.
#[track_caller]
pub fn two_contacts(measurements: &Measurements) -> [ContactPoint; 2] {
    measurements.contacts[..].try_into().expect("two contacts")
}

/// The signed area of a closed ring, and the x of its centroid.
pub fn area_and_centre(ring: &[[f64; 2]]) -> (f64, f64) {
    let cross = |edge: &[[f64; 2]]| edge[0][0] * edge[1][1] - edge[1][0] * edge[0][1];
    let area = ring.windows(2).map(cross).sum::<f64>() / 2.0;
    (area, ring.windows(2).map(|edge| (edge[0][0] + edge[1][0]) * cross(edge)).sum::<f64>() / (6.0 * area))
}

/// What a closed ring sweeps out about x = 0, by Pappus's rule.
pub fn revolved_volume(ring: &[[f64; 2]]) -> f64 {
    let (area, centre) = area_and_centre(ring);
    if area == 0.0 { 0.0 } else { std::f64::consts::TAU * centre * area }
}

#[track_caller]
pub fn assert_near(value: f64, expected: f64, tolerance: f64, what: impl std::fmt::Debug) {
    assert!(
        (value - expected).abs() <= tolerance,
        "{what:?}: {value} is not within {tolerance} of {expected}"
    );
}

#[track_caller]
pub fn assert_below(value: f64, limit: f64, what: impl std::fmt::Debug) {
    assert!(value < limit, "{what:?}: {value} is not below {limit}");
}

#[track_caller]
pub fn assert_above(value: f64, limit: f64, what: impl std::fmt::Debug) {
    assert!(value > limit, "{what:?}: {value} is not above {limit}");
}

/// `cases` seeded cases. `SEED` and `CASES` in the environment replace both, for a longer search.
pub fn seeded(cases: u32) -> Config {
    let setting = |name: &str| std::env::var(name).ok().map(|value| value.parse::<u32>().unwrap());
    let rng_seed = RngSeed::Fixed(setting("SEED").unwrap_or(1).into());
    Config {
        cases: setting("CASES").unwrap_or(cases),
        rng_seed,
        failure_persistence: None,
        max_shrink_iters: 64,
        ..Config::default()
    }
}
