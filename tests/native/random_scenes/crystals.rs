//! Turns a random scene into one of a solid: with facets, a tension of any period, and surface diffusion.

use std::f64::consts::TAU;

use serde_json::{Value, json};

use super::dice::Dice;
use super::loads::revolve;
use super::surfaces::Drawn;

/// Most get facets, whichever way they move.
pub fn crystallise(dice: &mut Dice, drawn: &mut Drawn, diffuses: bool) {
    let (side, document) = (drawn.side, &mut drawn.document);
    let is_round = dice.chance(0.25);
    if is_round {
        revolve(dice, document, side);
        drawn.loads.girth = Some(TAU * document["domain"]["width"].as_f64().unwrap());
    }
    if !diffuses || dice.chance(0.6) {
        facet(dice, document, is_round);
    }
    if dice.chance(0.15) {
        document["gravity"] =
            json!({ "density": dice.number(-10.0..30.0) / (side * side), "acceleration": 1 });
        drawn.loads.keeps_each = true;
    }
    if diffuses {
        document["motion"] = json!("diffusion");
        document["end"] = json!(10_f64.powf(dice.number(-5.0..-2.5)) * side.powi(4));
        drawn.loads.keeps_each = true;
    }
}

/// About an axis, σ_VL must be symmetric.
fn facet(dice: &mut Dice, document: &mut Value, is_round: bool) {
    let phase = if is_round { 0.0 } else { dice.number(0.0..TAU) };
    let turned = format!("(theta - pi/2 + {phase})");
    document["tension"]["vl"] = json!(1);
    document["rounding"] = json!(dice.pick(&[0.5, 1.0, 1.0, 1.0, 4.0]));
    match dice.count(0..6) {
        0 => {
            document["tension"]["vl"] = json!(format!("1 + {}*cos(3*{turned})", dice.number(0.0..0.12)));
            document["rounding"] = Value::Null;
        }
        1 => {
            let (strength, folds) = (dice.number(0.07..0.3), dice.count(3..7));
            document["tension"]["vl"] = json!(format!("1 + {strength}*cos({folds}*{turned})"));
        }
        2 => {
            document["tension"]["vl"] =
                json!(format!("0.8 + {}*abs(sin(2*{turned}))", dice.number(0.05..0.5)))
        }
        3 if !is_round => {
            let count = dice.count(5..12);
            let row = |k| [360.0 * (k as f64 + dice.number(0.0..0.5)) / count as f64, dice.number(0.8..1.2)];
            document["crystal"] = json!({ "table": (0..count).map(row).collect::<Vec<_>>() });
        }
        _ => {
            let orientations =
                [["001", "100"], ["001", "110"], ["110", "1-10"], ["111", "1-10"], ["123", "11-1"]];
            let [up, zone] = dice.pick(&orientations[..if is_round { 3 } else { 5 }]);
            let facets = json!({ "111": 1, "100": dice.number(0.9..1.3), "110": dice.number(1.0..1.3) });
            document["crystal"] = json!({ "facets": facets, "up": up, "zone": zone });
        }
    }
}
