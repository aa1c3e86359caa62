//! Changes to a random scene that should change nothing in its answer.

use serde_json::{Value, json};

use super::dice::Dice;
use crate::common::*;

#[derive(Clone, Copy, Debug)]
pub enum Symmetry {
    /// Every length times this.
    Scaling(f64),
    /// Left for right.
    Mirroring,
    /// To the right, by this share of the width.
    Shifting(f64),
    /// So many steps to the end.
    Steps(usize),
}

impl Symmetry {
    /// One that the scene has.
    pub fn drawn(dice: &mut Dice, document: &Value) -> Self {
        let sides = &document["domain"]["sides"];
        // A film cannot be written across the seam, and a slope makes bodies that trade liquid feel where the seam is.
        let has_partial_film = list(document, "drops").any(|drop| drop["film"].get("from").is_some());
        let can_shift = sides == "periodic" && !has_partial_film && document.get("gravity").is_none();
        match dice.count(0..4) {
            0 => Self::Scaling(dice.pick(&[0.0037, 0.31, 1900.0])),
            1 if can_shift => Self::Shifting(dice.number(0.0..1.0)),
            1 | 2 if sides != "axis" => Self::Mirroring,
            _ => Self::Steps(dice.pick(&[1, 3, 17])),
        }
    }

    /// `rescaled` draws the same scene with its lengths times a factor.
    pub fn applied(self, document: &Value, rescaled: impl Fn(f64) -> Value) -> Value {
        let width = document["domain"]["width"].as_f64().unwrap();
        match self {
            Self::Scaling(factor) => rescaled(factor),
            Self::Mirroring => mirrored(document, width),
            Self::Shifting(share) => shifted(document, share * width, width),
            Self::Steps(count) => {
                with(document.clone(), json!({ "dt": document["end"].as_f64().unwrap() / count as f64 }))
            }
        }
    }

    /// Brings the outlines of the changed scene back to the first, which has this width.
    pub fn undone(self, outlines: Outlines, width: f64) -> Outlines {
        let mapped = |map: &dyn Fn([f64; 2]) -> [f64; 2]| -> Outlines {
            outlines.iter().map(|ring| ring.iter().copied().map(map).collect()).collect()
        };
        match self {
            Self::Scaling(factor) => mapped(&|point| point.map(|length| length / factor)),
            Self::Mirroring => mapped(&|[x, y]| [width - x, y]),
            Self::Shifting(share) => {
                let copies = [0.0, 1.0].map(|period| mapped(&|[x, y]| [x + (period - share) * width, y]));
                copies.concat().iter().map(|ring| clipped(ring, width)).collect()
            }
            Self::Steps(_) => outlines,
        }
    }
}

fn list<'a>(document: &'a Value, field: &str) -> impl Iterator<Item = &'a Value> + use<'a> {
    document[field].as_array().unwrap().iter()
}

/// The part of a ring from x = 0 to the width. What lies beyond is pressed flat against the side.
fn clipped(ring: &[[f64; 2]], width: f64) -> Vec<[f64; 2]> {
    let mut points = vec![ring[0]];
    for edge in ring.windows(2) {
        let ([x0, y0], [x1, y1]) = (edge[0], edge[1]);
        for side in if x0 < x1 { [0.0, width] } else { [width, 0.0] } {
            if (x0 < side) != (x1 < side) {
                points.push([side, y0 + (y1 - y0) * (side - x0) / (x1 - x0)]);
            }
        }
        points.push(edge[1]);
    }
    points.into_iter().map(|[x, y]| [x.clamp(0.0, width), y]).collect()
}

/// Replaces some text in every formula.
fn replace_in_formulas(value: &mut Value, from: &str, to: &str) {
    match value {
        Value::String(text) => *text = text.replace(from, to),
        Value::Array(items) => items.iter_mut().for_each(|item| replace_in_formulas(item, from, to)),
        Value::Object(fields) => fields.values_mut().for_each(|field| replace_in_formulas(field, from, to)),
        _ => {}
    }
}

/// Moves every x that is written as a number. Those of caps and of the substrate are kept within the width.
fn move_points(document: &mut Value, moved: impl Fn(f64) -> f64, width: f64) {
    let change = |x: &mut Value| *x = json!(moved(x.as_f64().unwrap()));
    let change_within = |x: &mut Value| {
        *x = json!(Some(moved(x.as_f64().unwrap())).map(|x| if x > width { x - width } else { x }))
    };
    for field in ["drops", "solids"] {
        for entry in document[field].as_array_mut().unwrap() {
            let (kind, shape) = entry.as_object_mut().unwrap().iter_mut().next().unwrap();
            match kind.as_str() {
                "circle" => change(&mut shape["center"][0]),
                "polygon" => shape.as_array_mut().unwrap().iter_mut().for_each(|point| change(&mut point[0])),
                "cap" => change_within(&mut shape["x"]),
                _ if shape.get("from").is_some() => {
                    let [from, to] = ["from", "to"].map(|end| moved(shape[end].as_f64().unwrap()));
                    (shape["from"], shape["to"]) = (json!(from.min(to)), json!(from.max(to)));
                }
                _ => {}
            }
        }
    }
    if let Some(points) = document["substrate"].get_mut("points").and_then(Value::as_array_mut) {
        points.iter_mut().for_each(|point| change_within(&mut point[0]));
        points.sort_by(|a, b| a[0].as_f64().unwrap().total_cmp(&b[0].as_f64().unwrap()));
    }
}

fn shifted(document: &Value, distance: f64, width: f64) -> Value {
    let mut document = document.clone();
    move_points(&mut document, |x| x + distance, width);
    replace_in_formulas(&mut document, "(x/", &format!("(mod(x - {distance:e}, {width:e})/"));
    document
}

fn mirrored(document: &Value, width: f64) -> Value {
    let mut document = document.clone();
    move_points(&mut document, |x| width - x, width);
    replace_in_formulas(&mut document, "(x/", &format!("(({width:e} - x)/"));
    replace_in_formulas(&mut document, "theta", "(pi - theta)");
    if let Some(tilt) = document.pointer_mut("/gravity/tilt") {
        *tilt = json!(format!("-({})", tilt.as_str().map_or(tilt.to_string(), String::from)));
    }
    if let Some(rows) = document.pointer_mut("/crystal/table").and_then(Value::as_array_mut) {
        rows.iter_mut().for_each(|row| row[0] = json!((540.0 - row[0].as_f64().unwrap()) % 360.0));
    }
    // Seen from the other end of the ridge, the crystal is its own mirror image.
    if let Some(zone) = document.pointer_mut("/crystal/zone") {
        *zone = match zone.as_str().unwrap() {
            "100" => json!([-1, 0, 0]),
            "110" => json!([-1, -1, 0]),
            "1-10" => json!([-1, 1, 0]),
            "11-1" => json!([-1, -1, 1]),
            other => panic!("{other}"),
        };
    }
    document
}
