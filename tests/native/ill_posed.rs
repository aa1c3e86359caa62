//! Bad input names its field and its cause.

use dewet::{Error, ErrorKind, Scene, Simulation};
use serde_json::json;

use crate::common::*;

#[track_caller]
fn refusal(text: &str) -> Error {
    let Err(error) = Scene::parse(text).and_then(|scene| Simulation::new(&scene)) else {
        panic!("accepted {text:.200}")
    };
    error
}

#[track_caller]
fn assert_refused(text: &str, field: &str, words: &[&str]) {
    let error = refusal(text);
    assert_eq!(error.kind, ErrorKind::Input, "{text:.200}\n{error}");
    assert_eq!(error.field, field, "{text:.200}\n{error}");
    assert!(!words.is_empty(), "name the cause");
    for word in words {
        assert!(error.message.contains(word), "{text:.200}\n{error}\nlacks {word}");
    }
}

/// A sound scene, and `fields`.
fn with_fields(fields: &str) -> String {
    format!(r#"{{"drops": [{}], {fields}}}"#, circle(0.5, 0.3, 0.1))
}

#[track_caller]
fn assert_fields_refused(fields: &str, field: &str, words: &[&str]) {
    assert_refused(&with_fields(fields), field, words);
}

#[test]
fn inadmissible_tensions_and_mobilities_give_the_angles_at_fault() {
    for (group, key, formula, words) in [
        ("tension", "vl", "1 + 0.05cos(2.5θ)", &["whole turn", "whole multiples"][..]),
        ("mobility", "ls", "1 + 0.05cos(3θ)", &["period π", "even multiples"]),
        ("tension", "vl", "1 + 0.1cos(4θ)", &["σ + σ″", "0° to 12°", "78° to 102°", "66%", "rounding"]),
        ("tension", "vl", "1 + cos(4θ - 0.3)/15", &["σ + σ″", "4°"]),
        ("tension", "vl", "cos(2θ)", &["negative", "45° to 135°"]),
        ("tension", "vl", "0", &["zero", "every angle"]),
        ("tension", "vl", "abs(cos θ) + abs(sin θ) + 1", &["corner", "90°", "rounding"]),
        ("tension", "vl", "sqrt(cos 2θ)", &["not finite", "45° to 135°"]),
        ("tension", "vl", "1 + x", &["cannot depend on `x`"]),
        ("tension", "vs", "1/x", &["not finite", "x = 0"]),
        ("mobility", "vl", "cos(θ - 0.1234)^2", &["zero", "97°"]),
        ("mobility", "vl", "abs(sin(θ - 1))", &["zero", "57°"]),
    ] {
        assert_fields_refused(
            &format!(r#""{group}": {{"{key}": "{formula}"}}"#),
            &format!("{group}.{key}"),
            words,
        );
    }
}

#[test]
fn ill_posed_scenes_say_what_would_work() {
    for (fields, field, words) in [
        (r#""substrate": "0.6""#, "drops[0]", &["inside the solid", "0.6"][..]),
        (r#""substrate": "0.2 + x""#, "substrate", &["leaves the domain", "between 0 and"]),
        (r#""substrate": "0.1 - x^2""#, "substrate", &["leaves the domain"]),
        (r#""substrate": "0.2 + 0.01*log(x)""#, "substrate", &["not finite", "x = 0"]),
        (r#""substrate": "0.2 + 0.05*sin(1e7*x)""#, "substrate", &["too rough"]),
        (
            r#""substrate": {"points": [[0, 0.2], [0.6, 0.2], [0.5, 0.3]]}"#,
            "substrate.points[2]",
            &["left to right"],
        ),
        (r#""dt": 1e-9"#, "dt", &["too small", "use a step from"]),
        (r#""dt": 1"#, "dt", &["too large", "use a step from"]),
        (r#""dt": 0.03, "method": "vectorial""#, "dt", &["wider than the drop", "at most"]),
        (r#""dt": 1e-300, "end": 1, "method": "front""#, "end", &["1e9 steps"]),
        (r#""dt": -1"#, "dt", &["positive"]),
        (r#""end": 1e-12"#, "end", &["too small"]),
        (r#""method": "vectorial", "radii": [0.9, 0.5]"#, "radii", &["positive weights"]),
        (r#""method": "sorted", "radii": [2]"#, "radii", &["1.0000"]),
        (r#""parameters": {"pi": 3}"#, "parameters.pi", &["already use"]),
    ] {
        assert_fields_refused(fields, field, words);
    }
    assert_refused(
        &json!({ "drops": [circle(0.5, 0.5, 0.002)] }).to_string(),
        "grid",
        &["too small", "at least 978"],
    );
    assert_refused(
        &json!({ "drops": [circle(0.5, 0.5, -1.0)] }).to_string(),
        "drops[0].circle.radius",
        &["positive"],
    );
    assert_refused(r#"{"drops": [{"polygon": [[0, 0], [1, 1]]}]}"#, "drops[0].polygon", &["three points"]);
}

#[test]
fn no_key_is_ignored() {
    for (fields, field, words) in [
        (r#""tenison": {}"#, "tenison", &["unknown key", "`tension`"][..]),
        (r#""tension": {"lv": 1}"#, "tension.lv", &["`vl`"]),
        (r#""grid": 100, "Grid": 200"#, "grid", &["repeated"]),
        (r#""parameters": {"a": 1, "a": 2}"#, "parameters.a", &["repeated"]),
        (r#""version": 2, "gravity": 1"#, "version", &["newer"]),
        (r#""grid": 100.5"#, "grid", &["whole number"]),
        (r#""dt": "0,001""#, "dt", &["comma"]),
        (r#""end": NaN"#, "end", &["finite"]),
        (r#""method": "mediam""#, "method", &["`median`"]),
        (r#""grid": 100 "dt": 1"#, "scene", &["line 1"]),
    ] {
        assert_fields_refused(fields, field, words);
    }
    assert_refused("{}", "drops", &["required"]);
    assert_refused(r#"{"drop": [], "grid": "many"}"#, "drop", &["unknown key", "`drops`"]);
    assert_refused(r#"{"drops": [{"circle": {"centre": [0, 0]}}]}"#, "drops[0].circle.centre", &["`center`"]);
    assert_refused(r#"{"drops": [{"polygon": [], "hole": []}]}"#, "drops[0]", &["exactly one"]);
    assert_refused("", "scene", &["empty"]);
    assert_refused("#scene=2.AAAA", "link", &["newer"]);
    assert_refused("#preset=sinusiod", "preset", &["`sinusoid`"]);
}

#[test]
fn a_name_is_guessed_only_if_it_is_near() {
    for fields in [
        r#""remarks": "none""#,
        r#""author": "A. N. Other""#,
        r#""tension": {"gamma": 1}"#,
        r#""method": "fem""#,
        r#""substrate": "0.2 + phi""#,
        r#""tension": {"vl": "1 + 0.01*cos(4*phi)"}"#,
        r#""tension": {"vl": "1 + 0.01*cos(4*t)"}"#,
    ] {
        let error = refusal(&with_fields(fields));
        assert!(!error.message.contains("did you mean"), "{error}");
    }
    assert!(!refusal("#preset=teapot").message.contains("did you mean"));
    assert_fields_refused(r#""tension": {"gamma": 1}"#, "tension.gamma", &["`vl`, `ls` and `vs`"]);
    assert_fields_refused(r#""tension": {"vl": "1 + 0.01*cos(4*phi)"}"#, "tension.vl", &["`theta`"]);
    assert_fields_refused(r#""param": {}"#, "param", &["did you mean `parameters`?"]);
}

/// Its edges cross each other as often as they can.
fn star(vertices: u32, radius: f64) -> String {
    let angles = (0..vertices).map(|k| 2.4 * f64::from(k));
    let points: Vec<[f64; 2]> =
        angles.map(|angle| [0.5 + radius * angle.cos(), 0.5 + radius * angle.sin()]).collect();
    json!({ "drops": [{ "polygon": points }] }).to_string()
}

#[test]
fn limits_are_stated() {
    assert_fields_refused(r#""grid": 1e9"#, "grid", &["8192"]);
    assert_fields_refused(r#""samples": 1e9"#, "samples", &["2000"]);
    assert_fields_refused(
        &format!(r#""tension": {{"vl": "{}1"}}"#, "1+".repeat(3000)),
        "tension.vl",
        &["4000"],
    );
    assert_refused(&"[".repeat(100_000), "scene", &["nested"]);
    assert_refused(&" ".repeat(Scene::MOST_BYTES + 1), "scene", &["4 MiB"]);
    assert_refused(&star(20_001, 0.2), "drops", &["vertices", "20000"]);
    assert_refused(&star(20_000, 0.2), "drops", &["too long"]);
    assert_refused(&star(20_000, 0.01), "drops", &["crossings"]);
    let mut bomb = preset("wulff");
    bomb.title = " ".repeat(2 * Scene::MOST_BYTES);
    assert_refused(&bomb.to_link(), "link", &["unpacks", "4 MiB"]);
}
