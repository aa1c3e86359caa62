//! Seeded fuzzing of the three parsers: whatever they are given, the answer is an error that names a
//! field, or a simulation that steps. `CASES=200000 cargo test fuzz` searches for longer.

use std::cell::Cell;

use dewet::{Error, Method, Preset, Quantity, Scene, Simulation, Substrate};
use proptest::collection::vec;
use proptest::prelude::*;
use proptest::sample::{Index, select};
use proptest::test_runner::{TestError, TestRunner};
use serde_json::{Value, json};

use crate::common::*;

/// What became of a case that broke no promise.
#[derive(PartialEq)]
enum Outcome {
    Refused,
    /// It is accepted, but is at its end or would take too long.
    SetUp,
    Stepped,
}

/// Tries the documents. So that the search cannot pass by refusing them all, `least_stepped` is the
/// share that must take a step: about half of what does.
fn search(documents: impl Strategy<Value = Vec<u8>>, least_stepped: f64) {
    let config = seeded(600);
    let cases = config.cases;
    let stepped = Cell::new(0);
    let verdict = TestRunner::new(config).run(&(documents, select(Method::ALL)), |(document, method)| {
        stepped.set(stepped.get() + u32::from(try_case(&document, method) == Outcome::Stepped));
        Ok(())
    });
    if let Err(TestError::Fail(reason, (document, method))) = &verdict {
        panic!("{reason}\nunder {method}: {:?}", String::from_utf8_lossy(document));
    }
    verdict.unwrap();
    let share = f64::from(stepped.get()) / f64::from(cases);
    assert!(share >= least_stepped, "only {} of {cases} cases took a step", stepped.get());
}

fn try_case(document: &[u8], method: Method) -> Outcome {
    Scene::parse(document).and_then(|scene| step_once(scene, method)).unwrap_or_else(|error| {
        assert_ne!(error.field, "");
        assert_ne!(error.message, "");
        assert!(error.to_string().len() < 600, "{error}");
        assert!(!error.to_string().contains(char::is_control), "{error:?}");
        Outcome::Refused
    })
}

fn step_once(mut scene: Scene, method: Method) -> Result<Outcome, Error> {
    scene.grid = scene.grid.min(48);
    scene.method = method;
    let mut simulation = Simulation::new(&scene)?;
    let outcome = if simulation.is_finished() {
        Outcome::SetUp
    } else {
        assert_eq!(simulation.step(1)?, 1);
        assert!(simulation.time() > 0.0);
        Outcome::Stepped
    };
    let measurements = simulation.measurements();
    let angles = measurements.contacts.iter().map(|contact| contact.angle);
    let predicted = simulation.equilibrium().unwrap_or_default().concat().concat();
    for value in
        [measurements.energy, measurements.area, measurements.time].into_iter().chain(angles).chain(predicted)
    {
        assert!(value.is_finite(), "{measurements:?}");
    }
    Ok(outcome)
}

/// Any one of the words in `list`.
fn one_of(list: &'static str) -> impl Strategy<Value = &'static str> + Clone {
    select(list.split(' ').collect::<Vec<_>>())
}

fn well_formed_formula() -> impl Strategy<Value = String> {
    let atom = one_of("θ x y 2θ pi 0 1 .3 2 1e-30 1e29 1e300 cos2θ sin²θ sin(2πx) e 45deg");
    atom.prop_map(String::from).prop_recursive(4, 16, 2, |inner| {
        let function = one_of("sqrt exp log log10 exp2 abs tan floor step acos - 0.2+0.1*cos 2+sin");
        let operator = one_of("+ - * / ^ <");
        prop_oneof![
            (function, inner.clone()).prop_map(|(function, argument)| format!("{function}({argument})")),
            (inner.clone(), operator, inner)
                .prop_map(|(left, operator, right)| format!("({left}{operator}{right})"))
        ]
    })
}

fn jumbled_formula() -> impl Strategy<Value = String> {
    let piece = one_of(
        "( ) [ { } | ^ ** , . ° ² ⁻ √ \\ \\frac \\sqrt \\left \\text \\theta cos if max np. deg 1 2 1e θ x y \
         𝜃 é − < = := $ _ ₀ \t \u{a0} \0",
    );
    vec(piece, 0..9).prop_map(|pieces| pieces.concat())
}

#[derive(Clone, Copy, Debug)]
enum Place {
    FreeTension,
    WallTension,
    Mobility,
    Substrate,
    Angle,
    Width,
    SolidRadius,
    FilmThickness,
    CapSize,
    DropRadius,
    Size,
}

fn with_formula(place: Place, formula: String) -> String {
    let mut scene = preset("water-on-glass");
    let with = |field: &str, value: Value| {
        let mut document = json!({ "drops": [{ "cap": { "size": 0.1 } }], "method": "median" });
        document[field] = value;
        document.to_string()
    };
    match place {
        Place::FreeTension => scene.tension.vl = formula,
        Place::WallTension => scene.tension.ls = formula,
        Place::Mobility => scene.mobility.vl = formula,
        Place::Substrate => scene.substrate = Some(Substrate::Formula(formula)),
        Place::Angle => return with("angle", json!(formula)),
        Place::Width => return with("domain", json!({ "width": formula, "sides": "mirror" })),
        Place::SolidRadius => {
            return with("solids", json!([{ "circle": { "center": [0, 1], "radius": formula } }]));
        }
        Place::FilmThickness => return with("drops", json!([{ "film": { "thickness": formula } }])),
        Place::CapSize => return with("drops", json!([{ "cap": { "size": formula } }])),
        Place::DropRadius => {
            return with("drops", json!([{ "circle": { "center": [0.5, 0.3], "radius": formula } }]));
        }
        Place::Size => scene.size = Some(Quantity::Formula(formula)),
    }
    scene.to_json()
}

#[derive(Clone, Debug)]
enum Edit {
    /// Replaces a number with an awkward value.
    Number(Index, &'static str),
    /// Replaces one byte with any others.
    Byte(Index, Vec<u8>),
}

impl Edit {
    fn any() -> impl Strategy<Value = Self> {
        let awkward = one_of("0 1 -1 0.5 1e-9 1e308 5e-324 99999999999999999999 0.999 3 null []");
        prop_oneof![
            3 => (any::<Index>(), awkward).prop_map(|(place, value)| Self::Number(place, value)),
            1 => (any::<Index>(), vec(any::<u8>(), 0..3)).prop_map(|(place, bytes)| Self::Byte(place, bytes)),
        ]
    }

    fn apply(self, bytes: &mut Vec<u8>) {
        match self {
            Self::Number(place, value) => {
                let from = place.index(bytes.len());
                let inside = from + bytes[from..].iter().position(is_in_number).unwrap_or(0);
                let start =
                    inside - bytes[..inside].iter().rev().take_while(|byte| is_in_number(byte)).count();
                let length = bytes[start..].iter().take_while(|byte| is_in_number(byte)).count();
                bytes.splice(start..start + length, value.bytes());
            }
            Self::Byte(place, others) => {
                let at = place.index(bytes.len());
                bytes.splice(at..=at, others);
            }
        }
    }
}

fn is_in_number(byte: &u8) -> bool {
    byte.is_ascii_digit() || *byte == b'.'
}

/// Presets, written by `write` and then edited.
fn edited_presets(write: fn(&Scene) -> String) -> impl Strategy<Value = Vec<u8>> {
    (select(Preset::ALL), vec(Edit::any(), 1..4)).prop_map(move |(preset, edits)| {
        let mut scene = preset.scene().unwrap();
        // A preset's own step would not suit the coarse grid.
        scene.dt = None;
        let mut bytes = write(&scene).into_bytes();
        for edit in edits {
            edit.apply(&mut bytes);
        }
        bytes
    })
}

#[test]
fn formulas() {
    let formula = prop_oneof![3 => well_formed_formula(), 2 => jumbled_formula(), 1 => "\\PC{0,12}"];
    let place = select(&[Place::FreeTension, Place::WallTension, Place::Mobility, Place::Substrate]);
    search((place, formula).prop_map(|(place, formula)| with_formula(place, formula).into()), 0.06);
}

#[test]
fn formulas_of_the_domain_and_what_is_in_it() {
    let place = select(&[
        Place::Angle,
        Place::Width,
        Place::SolidRadius,
        Place::FilmThickness,
        Place::CapSize,
        Place::DropRadius,
        Place::Size,
    ]);
    search(
        (place, well_formed_formula()).prop_map(|(place, formula)| with_formula(place, formula).into()),
        0.04,
    );
}

#[test]
fn a_scene_file_with_every_field_of_a_domain() {
    let edited = vec(Edit::any(), 1..3).prop_map(|edits| {
        let mut bytes = include_bytes!("../saved/domain.json").to_vec();
        edits.into_iter().for_each(|edit| edit.apply(&mut bytes));
        bytes
    });
    search(edited, 0.05);
}

#[test]
fn scene_files() {
    let fenced = edited_presets(|scene| format!("# Scene 1\n```json\n{}```\n", scene.to_json()));
    search(prop_oneof![4 => edited_presets(Scene::to_json), 1 => fenced], 0.08);
}

/// The checksum refuses every edit inside the data. Those round it leave a link that opens.
#[test]
fn links() {
    search(
        edited_presets(|scene| format!("https://example.org/1.0/?a=2{}.%41%é%3 4 5", scene.to_link())),
        0.015,
    );
}
