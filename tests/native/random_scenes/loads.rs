//! Turns a random scene into one of a real liquid: with weight, an axis, hysteresis, dosing and what is kept.

use std::f64::consts::TAU;

use serde_json::{Value, json};

use super::dice::Dice;
use super::surfaces::Drawn;

/// What was added, as the checks need it.
#[derive(Clone, Copy, Default)]
pub struct Loads {
    /// The volume is 1 + this·t, while it is driven.
    pub dosing_rate: f64,
    /// Until this time the volume or the tilt changes, which supplies energy. The run then goes on for half as long.
    pub driven_until: f64,
    pub keeps_each: bool,
    pub keeps_none: bool,
    /// About an axis, that of the far side, which makes an energy out of a length.
    pub girth: Option<f64>,
}

pub fn load(dice: &mut Dice, drawn: &mut Drawn) {
    let (side, document) = (drawn.side, &mut drawn.document);
    let end = document["end"].as_f64().unwrap();
    let mut loads = Loads::default();
    if dice.chance(0.4) {
        revolve(dice, document, side);
        loads.girth = Some(TAU * document["domain"]["width"].as_f64().unwrap());
    }
    if dice.chance(0.7) {
        let tilt = match dice.count(0..if loads.girth.is_some() { 4 } else { 7 }) {
            0..=2 => json!(0),
            3 => json!(180),
            4 | 5 => json!(dice.number(-180.0..180.0)),
            _ => json!(format!("{:e}*min(t, {end:e})", dice.number(-90.0..90.0) / end)),
        };
        loads.driven_until = if tilt.is_string() { end } else { 0.0 };
        let weight = dice.pick(&[1.0, 1.0, 1.0, -1.0]) * 10_f64.powf(dice.number(0.0..2.3));
        document["gravity"] = json!({ "density": weight / (side * side), "acceleration": 1, "tilt": tilt });
    }
    let keep = dice.pick(&["each", "each", "each", "each", "total", "total", "none"]);
    (document["keep"], loads.keeps_each, loads.keeps_none) = (json!(keep), keep == "each", keep == "none");
    if keep != "none" && dice.chance(0.3) {
        (loads.dosing_rate, loads.driven_until) = (dice.number(-1.2..1.5) / end, end);
        document["volume"] = json!(format!("1 + {:e}*min(t, {end:e})", loads.dosing_rate));
    }
    if dice.chance(0.5) {
        let (mean, spread) = (&document["angle"], dice.pick(&[2, 10, 25, 90]));
        let mean = mean.as_str().map_or(mean.to_string(), String::from);
        document["angle"] = json!({
            "advancing": format!("min(({mean}) + {spread}, 180)"),
            "receding": format!("max(({mean}) - {spread}, 0)"),
        });
    }
    document["end"] = json!(end + 0.5 * loads.driven_until);
    drawn.loads = loads;
}

/// σ_VL must be symmetric, and a cap's size is a volume. Half the drops are moved onto the axis.
pub fn revolve(dice: &mut Dice, document: &mut Value, side: f64) {
    document["domain"]["sides"] = json!("axis");
    let tension = document["tension"]["vl"].as_str().unwrap();
    if let Some((head, _phase)) = tension.rsplit_once(" + ") {
        document["tension"]["vl"] = json!(format!("{head} + {})", dice.pick(&["0", "pi"])));
    }
    for drop in document["drops"].as_array_mut().unwrap() {
        let is_on_axis = dice.chance(0.5);
        if let Some(cap) = drop.get_mut("cap") {
            let x = if is_on_axis { 0.0 } else { cap["x"].as_f64().unwrap() };
            *cap = json!({ "x": x, "size": cap["size"].as_f64().unwrap() * (0.5 * side + TAU * x) });
        } else if let Some(circle) = drop.get_mut("circle").filter(|_| is_on_axis) {
            circle["center"][0] = json!(0);
        }
    }
}
