//! Tables to scenes.

#[cfg(feature = "cli")]
mod command;
mod fuzz;
mod headers;
mod hosts;
mod omissions;
mod outliers;
mod outlines;
mod profiles;
mod round;
mod tables;
mod tensions;

use dewet::{Error, Import, Imported, Region, Scene, Substrate};

use crate::common::*;

type Points = Vec<[f64; 2]>;

/// `options` are written as `level=none sides=periodic`.
fn import_into(table: impl AsRef<[u8]>, options: &str, host: Option<&Scene>) -> Imported {
    let mut import = Import::default();
    for (option, value) in options.split_whitespace().map(|pair| pair.split_once('=').unwrap()) {
        import.set(option, value).unwrap();
    }
    import.read(table, host)
}

fn import(table: impl AsRef<[u8]>, options: &str) -> Imported {
    import_into(table, options, None)
}

#[track_caller]
fn imported(table: impl AsRef<[u8]>, options: &str) -> Scene {
    import(table, options).scene.unwrap()
}

#[track_caller]
fn refusal(table: impl AsRef<[u8]>, options: &str) -> Error {
    import(table, options).scene.unwrap_err()
}

/// What is said about an option.
fn said(imported: &Imported, option: &str) -> String {
    let own = imported.assumptions.iter().filter(|assumption| assumption.option == option);
    own.map(|assumption| format!("{assumption}\n")).collect()
}

#[track_caller]
fn assert_mentions(text: &str, part: &str) {
    assert!(text.contains(part), "{text:?} lacks {part:?}");
}

fn is_refused(table: impl AsRef<[u8]>, options: &str, field: &str, cause: &str) {
    let error = refusal(table, options);
    assert_eq!(error.field, field, "{error}");
    assert_mentions(&error.message, cause);
}

fn is_said(table: impl AsRef<[u8]>, options: &str, option: &str, part: &str) {
    let read = import(table, options);
    assert_mentions(&said(&read, option), part);
    read.scene.unwrap();
}

/// A file that was once misread.
fn fault(name: &str) -> Vec<u8> {
    std::fs::read(format!("{}/tests/faults/{name}", env!("CARGO_MANIFEST_DIR"))).unwrap()
}

#[track_caller]
fn floor(scene: &Scene) -> Points {
    let Some(Substrate::Points { points }) = &scene.substrate else { panic!("{:?}", scene.substrate) };
    points.clone()
}

#[track_caller]
fn polygon(scene: &Scene) -> Points {
    let [Region::Polygon(points)] = &scene.drops[..] else { panic!("{:?}", scene.drops) };
    points.clone()
}

fn csv(points: &[[f64; 2]]) -> String {
    points.iter().map(|[x, y]| format!("{x},{y}\n")).collect()
}

fn reversed(points: Points) -> Points {
    points.into_iter().rev().collect()
}

/// The least and the greatest of one coordinate.
fn range(points: &[[f64; 2]], axis: usize) -> [f64; 2] {
    let values = || points.iter().map(|point| point[axis]);
    [values().fold(f64::MAX, f64::min), values().fold(f64::MIN, f64::max)]
}
