//! Seeded fuzzing of the three parsers: whatever they are given, the answer is an error that names a
//! field, or a simulation that steps. `CASES=200000 cargo test fuzz` searches for longer.

use dewet::{Method, Preset, Scene, Simulation};
use proptest::prelude::*;
use proptest::sample::{Index, select};

use crate::common::*;

fn survives(scene: Result<Scene, dewet::Error>, method: Method) -> Result<(), TestCaseError> {
    let stepped = scene.and_then(|mut scene| {
        (scene.grid, scene.method) = (scene.grid.min(48), method);
        let mut simulation = Simulation::new(&scene)?;
        // Front tracking takes as many substeps as a step needs, however long that is.
        simulation.step(usize::from(method != Method::Front || simulation.dt() < 0.01))?;
        Ok((simulation.measurements(), simulation.equilibrium()))
    });
    match stepped {
        Ok((m, _)) => prop_assert!(
            (m.energy + m.area + m.time).is_finite() && m.contacts.iter().all(|c| c.angle.is_finite()),
            "{m:?}"
        ),
        Err(error) => prop_assert!(
            !error.field.is_empty() && !error.message.is_empty() && error.to_string().len() < 600,
            "{error}"
        ),
    }
    Ok(())
}

fn formula() -> impl Strategy<Value = String> {
    let atoms = [
        "θ",
        "x",
        "2θ",
        "pi",
        "0",
        "1",
        ".3",
        "2",
        "1e-30",
        "1e29",
        "1e300",
        "cos 2θ",
        "sin²θ",
        "sin(2πx)",
        "e",
    ];
    let sound = select(atoms.to_vec()).prop_map(String::from).prop_recursive(4, 16, 2, |inner| {
        let functions = select(vec![
            "sqrt",
            "exp",
            "log",
            "abs",
            "tan",
            "floor",
            "step",
            "acos",
            "-",
            "0.2+0.1*cos",
            "2+sin",
        ]);
        let operators = select(vec!["+", "-", "*", "/", "^", "<"]);
        prop_oneof![
            (functions, inner.clone()).prop_map(|(f, a)| format!("{f}({a})")),
            (inner.clone(), operators, inner).prop_map(|(a, o, b)| format!("({a}{o}{b})"))
        ]
    });
    let pieces = "( ) [ { } | ^ ** , . ° ² ⁻ √ \\ \\frac \\sqrt \\left cos if max np. 1 1e θ x 𝜃 é − < $ _"
        .split(' ')
        .chain([" ", "\u{a0}", "\0"]);
    prop_oneof![3 => sound, 2 => prop::collection::vec(select(pieces.collect::<Vec<_>>()), 0..9).prop_map(|pieces| pieces.concat()), 1 => "\\PC{0,12}"]
}

/// Replaces stretches of `text`: digits with awkward numbers, or anything with anything.
fn mutated(text: String) -> impl Strategy<Value = Vec<u8>> {
    let numbers = select(vec![
        "0",
        "1",
        "-1",
        "0.5",
        "1e-9",
        "1e308",
        "5e-324",
        "99999999999999999999",
        "0.999",
        "3",
        "null",
        "[]",
    ]);
    let patch = prop_oneof![3 => numbers.prop_map(|number| (true, number.as_bytes().to_vec())), 1 => prop::collection::vec(any::<u8>(), 0..3).prop_map(|bytes| (false, bytes))];
    prop::collection::vec((any::<Index>(), patch), 1..4).prop_map(move |edits| {
        let mut bytes = text.clone().into_bytes();
        let in_number = |byte: &u8| byte.is_ascii_digit() || *byte == b'.';
        for (place, (is_number, patch)) in edits {
            let from = place.index(bytes.len());
            let start =
                from + bytes[from..].iter().position(|byte| !is_number || in_number(byte)).unwrap_or(0);
            let start =
                start - bytes[..start].iter().rev().take_while(|byte| is_number && in_number(byte)).count();
            let length = bytes[start..].iter().take_while(|byte| is_number && in_number(byte)).count().max(1);
            bytes.splice(start..start + length, patch);
        }
        bytes
    })
}

fn any_preset() -> impl Strategy<Value = Scene> {
    select(Preset::ALL).prop_map(|preset| preset.scene().unwrap()).prop_map(|mut scene| {
        scene.dt = None;
        scene
    })
}

proptest! {
    #![proptest_config(seeded(600))]

    #[test]
    fn formulas(text in formula(), place in 0..4, method in select(Method::ALL)) {
        let mut scene = preset("water-on-glass");
        match place {
            0 => scene.tension.vl = text,
            1 => scene.tension.ls = text,
            2 => scene.mobility.vl = text,
            _ => scene.substrate = Some(dewet::Substrate::Formula(text)),
        }
        survives(Ok(scene), method)?;
    }

    #[test]
    fn scene_files(bytes in any_preset().prop_flat_map(|scene| mutated(scene.to_json())), method in select(Method::ALL)) {
        survives(Scene::parse(bytes), method)?;
    }

    #[test]
    fn links(bytes in any_preset().prop_flat_map(|scene| mutated(scene.to_link() + "%41%é%"))) {
        survives(Scene::parse(bytes), Method::Median)?;
    }
}
