//! Low ripples on a film and on a wire, against linear theory.

use std::f64::consts::TAU;

use super::*;

/// Half the range of one coordinate, over the points that are above `floor` in it.
fn amplitude(simulation: &Simulation, axis: usize, floor: f64) -> f64 {
    let values: Vec<f64> =
        simulation.outlines().concat().iter().map(|point| point[axis]).filter(|&own| own > floor).collect();
    0.5 * (values.iter().copied().fold(f64::MIN, f64::max) - values.iter().copied().fold(f64::MAX, f64::min))
}

test_cases!(a_ripple_fades_at_msk4:
    plain(2.0, 1e-3, json!({}), 1.0),
    very_low(2.0, 1e-5, json!({}), 1.0),
    short(12.0, 2e-4, json!({}), 1.0),
    // At θ = 90°, s = 1 − 15·0.04 and m = 3.
    anisotropic(3.0, 2e-4, json!({ "tension": { "vl": "1 + 0.04cos(4θ)" }, "mobility": { "vl": "2 - cos(2θ)" } }), 1.2),
    // There s = 1 − 8·0.1·sin(3θ) and m = 2 + sin θ.
    not_of_period_pi(3.0, 2e-4, json!({ "tension": { "vl": "1 + 0.1sin(3θ)" }, "mobility": { "vl": "2 + sin(θ)" } }), 5.4),
);
fn a_ripple_fades_at_msk4(waves: f64, height: f64, changes: Value, diffusivity: f64) {
    let wavenumber = TAU * waves;
    let film = json!({
        "domain": { "height": 0.5 },
        "motion": "diffusion",
        "drops": [{ "film": { "thickness": format!("0.2 + {height}*cos({wavenumber}*x)") } }],
        "end": 1.0 / (diffusivity * wavenumber.powi(4)),
    });
    let simulation = run_soundly(&scene(with(film, changes)));
    assert!(simulation.is_finished());
    assert_near((height / amplitude(&simulation, 1, 0.1)).ln(), 1.0, 0.02, "the rate, over that of theory");
}

test_cases!(a_wire_changes_at_its_linear_rate:
    fastest(8.886, None),
    fastest_with_one_report(8.886, Some(4.0)),
    long(15.0, None),
    short_and_stable(5.0, None),
);
fn a_wire_changes_at_its_linear_rate(wavelength: f64, dt: Option<f64>) {
    let (wavenumber, height) = (TAU / wavelength, 0.002);
    let rate = wavenumber.powi(2) * (1.0 - wavenumber.powi(2));
    let side = (0..=200)
        .map(|k| f64::from(k) / 200.0)
        .map(|share| [1.0 + height * (TAU * share).cos(), share * wavelength]);
    let wire = scene(json!({
        "domain": { "width": 4, "height": wavelength, "sides": "axis" },
        "substrate": null,
        "motion": "diffusion",
        "drops": [{ "polygon": side.chain([[-1.0, wavelength], [-1.0, 0.0]]).collect::<Vec<_>>() }],
        "dt": dt,
        "end": 1.0 / rate.abs(),
    }));
    assert_near((amplitude(&run_soundly(&wire), 0, 0.1) / height).ln(), rate.signum(), 0.01, "the rate");
}
