//! What the second release adds to the first, and the results that it gives.

#[cfg(feature = "cli")]
mod command;
#[cfg(feature = "cli")]
mod import;
mod library;
mod results;
mod scenes;

use std::f64::consts::PI;

use dewet::Scene;

use super::*;
use crate::common::{assert_above, assert_below, assert_near};

/// A cylinder that rests as a hemisphere of radius 1.
const ROUND_DROP: &str = include_str!("../../../released/second/round-drop.json");
/// A disc of radius 0.1 that shrinks by its curvature, and is gone at t = r²/2.
const VANISHING_DISC: &str = include_str!("../../../released/second/vanishing-disc.json");
/// A half disc on its way to 60°.
const SPREADING_RIDGE: &str = include_str!("../../../released/second/spreading-ridge.json");
const PAGE: &str = "https://example.org/dewet/";

#[track_caller]
fn assert_field(object: &Value, name: &str, expected: f64, tolerance: f64) {
    assert_near(object[name].as_f64().unwrap_or(f64::NAN), expected, tolerance, name);
}

/// The measurements of `ROUND_DROP` at rest, as JSON.
#[track_caller]
fn assert_is_the_hemisphere(object: &Value) {
    assert_eq!(object["at_rest"], true);
    assert_eq!([&object["events"], &object["notes"]], [&Value::Array(vec![]); 2]);
    assert_field(object, "volume", 2.0 * PI / 3.0, 1e-4);
    let body = &object["bodies"][0];
    let closed_forms =
        [("area", PI / 4.0), ("volume", 2.0 * PI / 3.0), ("height", 1.0), ("base", 2.0), ("pressure", 2.0)];
    for (name, expected) in closed_forms {
        assert_field(body, name, expected, 2e-3);
    }
    assert_near(body["centroid"][1].as_f64().unwrap(), 0.5 + 4.0 / (3.0 * PI), 2e-3, "centroid");
}

/// The measurements of `VANISHING_DISC` at its end, as JSON.
#[track_caller]
fn assert_the_disc_vanished(object: &Value) {
    let event = &object["events"][0];
    assert_eq!((&object["drops"], &event["kind"]), (&0.into(), &"vanish".into()));
    assert_field(event, "time", 0.005, 2e-4);
    assert_field(event, "x", 0.5, 0.01);
    assert_field(event, "y", 0.6, 0.01);
}

/// A check of `SPREADING_RIDGE` with a tolerance of 0.1, as JSON.
#[track_caller]
fn assert_is_within_a_tenth(check: &Value) {
    let error = check["estimated_error"].as_f64().unwrap();
    assert_above(error, 0.0, "the error");
    assert_below(error, 0.1, "the error");
    assert_eq!(check["tolerance"], 0.1);
    assert!(check["verdict"].as_str().is_some_and(|verdict| !verdict.is_empty()));
    for run in [&check["finer"], &check["needed"]] {
        assert_eq!(run["method"], "front");
        assert_numbers(run, &["grid", "dt"]);
    }
}

/// Its metadata names dewet, and has the scene's link after `PAGE`.
#[track_caller]
fn assert_is_a_figure_of(svg: &str, document: &str) {
    let scene = Scene::parse(document).unwrap();
    assert_svg(svg, &scene.title);
    assert!(svg.contains("<dc:creator>dewet "), "{svg}");
    let source = svg.split_once("<dc:source>").unwrap().1.split_once("</dc:source>").unwrap().0;
    assert_eq!(Scene::parse(source.strip_prefix(PAGE).unwrap()), Ok(scene));
}
