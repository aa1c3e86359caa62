//! What each release offers, and the results that it gives: the first here, and what the second adds in `second`.
//! These tests pass against their release, so change one only to correct a wrong result. Test what is new elsewhere.

/// Compiles only if each type has all of the traits.
macro_rules! assert_traits {
    ($($type:ty),+ => $($bounds:tt)+) => {
        const _: () = {
            const fn check<T: $($bounds)+>() {}
            $(check::<$type>();)+
        };
    };
}

#[cfg(feature = "cli")]
mod command;
mod library;
mod results;
mod second;

use serde_json::Value;

/// Output may gain fields, so this asks only for those named.
#[track_caller]
fn assert_numbers(object: &Value, names: &[&str]) {
    for name in names {
        assert!(object[name].is_number(), "`{name}` is {}", object[name]);
    }
}

/// The measurements of one drop with two contacts, as JSON.
#[track_caller]
fn assert_measurements(object: &Value) {
    assert_numbers(object, &["time", "steps", "area", "initial_area", "energy", "drops"]);
    for contact in [&object["contacts"][0], &object["contacts"][1]] {
        assert_numbers(contact, &["x", "y", "angle", "predicted"]);
        assert_eq!(contact["pinned"], false);
    }
}

/// A study of `parabola` by `vectorial` at grids 100 and 200, as JSON.
#[track_caller]
fn assert_convergence(object: &Value) {
    assert_eq!(object["title"], "Parabola");
    assert_eq!(object["method"], "vectorial");
    assert_numbers(object, &["slope"]);
    assert_eq!(object["rows"].as_array().unwrap().len(), 2);
    assert_eq!(object["rows"][0]["grid"], 100);
    assert_eq!(object["rows"][0].get("order"), Some(&Value::Null));
    assert_numbers(&object["rows"][1], &["grid", "steps", "error", "order", "paper"]);
}

const OUTLINE_COLUMNS: &str = "time,ring,x,y";
const SERIES_COLUMNS: &str = "time,steps,area,energy,drops,contacts,first_angle,last_angle";
const CONVERGENCE_COLUMNS: &str = "grid,steps,error,order,paper";

/// The cells under `columns`, which must come first. An empty cell is not a number.
#[track_caller]
fn table(csv: &str, columns: &str) -> Vec<Vec<f64>> {
    let columns: Vec<&str> = columns.split(',').collect();
    let mut lines = csv.lines().map(|line| line.split(',').take(columns.len()));
    assert_eq!(lines.next().unwrap().collect::<Vec<_>>(), columns);
    let number = |cell: &str| if cell.is_empty() { f64::NAN } else { cell.parse().unwrap() };
    lines.map(|cells| cells.map(number).collect()).collect()
}

#[track_caller]
fn assert_svg(svg: &str, title: &str) {
    assert!(svg.starts_with("<svg "), "{svg}");
    assert!(svg.contains(&format!("<title>{title}</title>")), "{svg}");
    assert!(svg.contains("<path "), "{svg}");
}
