//! A scene with a table of σ(θ) for its crystal.

use std::f64::consts::FRAC_PI_2;

use super::assumption::Assumptions;
use super::host::{Host, blank_scene, checked, set_domain};
use super::options::{Options, Wetting, refusal};
use super::polar::{Polar, Row};
use super::rounding::{rounded_to, rounded_up, with_digits};
use super::symmetry::whole_turn;
use super::text::unreadable;
use super::unit::Unit;
use crate::error::{Error, Result};
use crate::geometry::{Extent, Sides, Vec2};
use crate::message::to_digits;
use crate::physics::tension_named;
use crate::scene::{Cap, Crystal, Method, Region, Scene};

/// The θ of a scene that points away from a level floor.
const UP: f64 = 90.0;
const DOMAIN: Vec2 = Vec2::new(1.0, 0.5);
/// Of a round crystal, which then takes about a third of the domain's width and height.
const AREA: f64 = 0.05;

pub fn scene(
    polar: &Polar,
    host: Option<&Host>,
    options: &Options,
    assumptions: &mut Assumptions,
) -> Result<Scene> {
    let up = options.up.unwrap_or(UP);
    let value = with_digits(up, 6);
    assumptions.add(
        "up",
        &value,
        format_args!("θ is that of the outward normal, counter-clockwise, and {value}° is up"),
    );
    let rows = whole_turn(&polar.rows, options.symmetry, UP - up, assumptions)?;

    let mut scene = host.map_or_else(|| blank_scene(Unit::Plain), |host| Ok(host.scene.clone()))?;
    let scale = adopt_unit(&mut scene, polar, assumptions)?;
    let written = |row: &Row| [rounded_to(1e-6, row.theta).into(), to_digits(scale * row.sigma, 12).into()];
    scene.crystal = Some(Crystal::Table { table: rows.iter().map(written).collect() });
    (scene.tension.vl, scene.method) = ("1".into(), Method::Front);
    let tension = scene.tensions().map_err(|_| out_of_range(&rows))?.vl;
    let along = |theta: f64| tension.at(theta).value;
    match host {
        Some(host) => {
            let ratio = along(FRAC_PI_2) / host.scene.tensions()?.vl.at(FRAC_PI_2).value;
            keep_wetting(&mut scene, ratio, options, assumptions);
        }
        None => {
            // A long crystal or a tall one must be smaller, to have room.
            let aspect = (along(0.0) + along(2.0 * FRAC_PI_2)) / (2.0 * along(FRAC_PI_2));
            let size = rounded_up(AREA * aspect.min(1.0 / aspect)).into();
            scene.drops = vec![Region::Cap(Cap { x: None, size })];
            scene.angle = Some(90.0.into());
        }
    }
    if let Some(sides) = options.sides.or(host.is_none().then_some(Sides::Mirror)) {
        set_domain(&mut scene, host.map_or(DOMAIN, |host| host.size), sides, assumptions);
    }
    checked(scene)
}

/// The rows go round the turn, so all that a scene can have against them is the size of σ.
fn out_of_range(rows: &[Row]) -> Error {
    let range = Extent::of(rows.iter().map(|row| row.sigma));
    let line = |sigma: f64| rows.iter().find(|row| row.sigma == sigma).map_or(0, |row| row.line);
    let [least, greatest] = [range.least, range.greatest]
        .map(|sigma| format!("{} on line {}", with_digits(sigma, 4), line(sigma)));
    unreadable(format!("σ runs from {least} to {greatest}, which no crystal can; check those, and the unit"))
}

/// Gives the scene the table's unit if it has none. Returns what the table's 1 is in the scene.
fn adopt_unit(scene: &mut Scene, polar: &Polar, assumptions: &mut Assumptions) -> Result<f64> {
    let own = tension_named(&scene.units.tension);
    let mut tell = |value: &str, text: std::fmt::Arguments| assumptions.add("tension-unit", value, text);
    let Some(unit) = &polar.unit else {
        match (&polar.unknown_unit, own) {
            (Some(text), Some(_)) => {
                let message =
                    format!("{text} is not a known unit of tension; say what σ is in, such as J/m2");
                return Err(refusal("tension-unit", message));
            }
            (Some(text), None) => {
                tell("", format_args!("{text} is not a known unit, so σ is taken as it is"))
            }
            (None, Some(_)) => tell("", format_args!("σ states no unit, so it is in the scene's")),
            (None, None) => tell("", format_args!("σ has no unit, and is taken as it is")),
        }
        return Ok(1.0);
    };
    let symbol = &unit.symbol;
    let scale = own.map_or(1.0, |own| unit.newtons_per_metre / own);
    if own.is_some() {
        let factor = with_digits(scale, 6);
        tell(symbol, format_args!("σ is in {symbol}, and is multiplied by {factor} for the scene's unit"));
    } else if scene.gravity.is_some() {
        // A unit would put the scene's weight in SI.
        tell(symbol, format_args!("σ is in {symbol}, but the scene's numbers stay plain, as its gravity is"));
    } else {
        tell(symbol, format_args!("σ is in {symbol}"));
        scene.units.tension.clone_from(symbol);
    }
    Ok(scale)
}

/// `ratio` is the new σ of an upward face over the old. An `angle` needs nothing, and nor do equal tensions.
fn keep_wetting(scene: &mut Scene, ratio: f64, options: &Options, assumptions: &mut Assumptions) {
    if scene.angle.is_some() || scene.tension.ls == scene.tension.vs {
        return;
    }
    if options.wetting == Some(Wetting::Tensions) {
        let text = format_args!("the solid's tensions stay, so the contact angle changes with σ");
        return assumptions.add("wetting", Wetting::Tensions.name(), text);
    }
    let factor = with_digits(ratio, 6);
    let text = format_args!("the solid's tensions are multiplied by {factor}, so that Young's angle stays");
    assumptions.add("wetting", Wetting::Angle.name(), text);
    for formula in [&mut scene.tension.ls, &mut scene.tension.vs] {
        *formula = match formula.trim().parse::<f64>() {
            Ok(number) => with_digits(ratio * number, 6),
            Err(_) => format!("{factor}*({formula})"),
        };
    }
}
