//! A run's result for people to read, in the scene's units.

use dewet::{Angle, ContactPoint, Event, LiquidBody, Measurements, Motion, Simulation, Units};

use crate::output::{self, in_full};

/// `--json` has them all.
const MOST_EVENTS: usize = 10;
const MOST_BODIES: usize = 10;

/// To `decimals` places where `size` is near 1, and to as many digits at any other size.
fn to_precision(value: f64, size: f64, decimals: usize) -> String {
    let exponent = size.log10().round();
    if (-3.0..=decimals as f64).contains(&exponent) {
        format!("{value:.*}", (decimals as f64 - exponent) as usize)
    } else {
        format!("{value:.*e}", decimals - 1)
    }
}

fn to_six_digits(value: f64) -> f64 {
    format!("{value:.5e}").parse().unwrap_or(value)
}

/// What follows a number: nothing if one of the units is not named.
fn unit(names: &[&str], suffix: &str) -> String {
    if names.contains(&"") { String::new() } else { format!(" {}{suffix}", output::plain(&names.join("·"))) }
}

pub fn summary(simulation: &Simulation, measurements: &Measurements, seconds: f64) -> String {
    let Measurements { time, steps, energy, drops, contacts, events, at_rest, .. } = measurements;
    let (scene, [width, height]) = (simulation.scene(), simulation.size());
    let Units { length, tension, time: time_unit, .. } = &scene.units;
    let [area, initial_area] =
        [measurements.area, measurements.initial_area].map(|area| to_precision(area, width * height, 8));
    let point = |x: f64, y: f64| {
        format!("({}, {}){}", to_precision(x, width, 5), to_precision(y, height, 5), unit(&[length], ""))
    };
    let time_unit = unit(&[time_unit], "");

    let mut lines = vec![
        output::plain(&scene.title),
        format!("method   {}, grid {}", scene.method, scene.grid),
        format!(
            "time     {}{time_unit} after {steps} steps, in {seconds:.3} s",
            in_full(to_six_digits(*time))
        ),
        format!("area     {area}{}, from {initial_area}", unit(&[length], "²")),
    ];
    if let Some(volume) = measurements.volume {
        lines.push(format!(
            "volume   {}{}",
            to_precision(volume, width * width * height, 8),
            unit(&[length], "³")
        ));
        lines.push(format!(
            "energy   {}{}",
            to_precision(*energy, width * width, 8),
            unit(&[tension, length], "²")
        ));
    } else {
        lines.push(format!("energy   {}{}", to_precision(*energy, width, 8), unit(&[tension, length], "")));
    }
    lines.push(format!("drops    {drops}"));
    lines.extend(of_real_bodies(simulation, measurements));
    if *at_rest || scene.end.is_none() {
        lines.push(format!("at rest  {}", if *at_rest { "yes" } else { "no" }));
    }
    for &ContactPoint { x, y, angle, predicted, .. } in contacts {
        lines.push(format!("contact  {} at {angle:.1}°, predicted {predicted:.1}°", point(x, y)));
    }
    for &Event { time, kind, x, y, .. } in events.iter().take(MOST_EVENTS) {
        let kind = serde_json::json!(kind);
        let (kind, time) = (kind.as_str().unwrap_or_default(), to_precision(time, time, 3));
        lines.push(format!("event    {kind} at {}, t = {time}{time_unit}", point(x, y)));
    }
    if events.len() > MOST_EVENTS {
        lines.push(format!("event    and {} more; --json lists them all", events.len() - MOST_EVENTS));
    }
    // With no title, the first line is empty.
    format!("{}\n", lines.join("\n").trim_start())
}

/// What kind of body the result is for, and the size of each. Empty for the paper's model.
fn of_real_bodies(simulation: &Simulation, measurements: &Measurements) -> Vec<String> {
    let (scene, [width, _], is_round) =
        (simulation.scene(), simulation.size(), measurements.volume.is_some());
    let has_hysteresis = matches!(scene.angle, Some(Angle::Range { .. }));
    let diffuses = scene.motion == Motion::Diffusion;
    if !is_round && !diffuses && !has_hysteresis && scene.gravity.is_none() && scene.volume.is_none() {
        return Vec::new();
    }
    let size = |size: f64| to_precision(size, width, 5) + &unit(&[&scene.units.length], "");
    let pressure_unit = unit(&[&scene.units.pressure()], "");
    let shape =
        if is_round { "round, about the axis x = 0" } else { "a long ridge, for each unit of its length" };
    let physics = if diffuses {
        "surface diffusion; times are physical if mobility × tension is Mullins's B"
    } else {
        "rest shapes, pinning and thresholds are physical; a liquid's time course is not"
    };
    let mut lines = vec![format!("shape    {shape}"), format!("physics  {physics}")];
    for &LiquidBody { height, base, pressure, sliding_tilt, .. } in
        measurements.bodies.iter().take(MOST_BODIES)
    {
        let mut line = format!("body     height {}, base {}", size(height), size(base));
        line.extend(
            pressure.map(|own| format!(", pressure {}{pressure_unit}", to_precision(own, own.abs(), 4))),
        );
        line.extend(sliding_tilt.map(|own| format!(", slides beyond a tilt of {own:.1}°")));
        lines.push(line);
    }
    if measurements.bodies.len() > MOST_BODIES {
        lines.push(format!(
            "body     and {} more; --json lists them all",
            measurements.bodies.len() - MOST_BODIES
        ));
    }
    lines
}
