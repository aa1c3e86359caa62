//! Algorithm 1, against the laws of grain growth.

use std::f64::consts::{PI, TAU};

use dewet::Grains;

use crate::common::*;

/// Phase 0 is a disc in the middle. The others are `sides` wedges round it.
fn wheel(sides: usize) -> impl Fn(f64, f64) -> usize {
    move |x, y| match (x - 0.5).hypot(y - 0.5) {
        ..0.22 => 0,
        _ => 1 + (((y - 0.5).atan2(x - 0.5) + 0.2).rem_euclid(TAU) / TAU * sides as f64) as usize,
    }
}

test_cases!(grains_follow_the_von_neumann_mullins_law: three_sides(3), four_sides(4), six_sides(6), eight_sides(8));
fn grains_follow_the_von_neumann_mullins_law(sides: usize) {
    // dA/dt = m·σ·(π/3)·(n − 6).
    let mut grains = Grains::new(512, 1e-4, wheel(sides), |_, _| ["2", "1"]).unwrap();
    grains.step(10);
    let before = grains.areas()[0];
    grains.step(25);
    assert_near((grains.areas()[0] - before) / 25e-4, 2.0 * PI / 3.0 * (sides as f64 - 6.0), 0.5, "rate");
}

test_cases!(junctions_take_herrings_angles: of_60("1", 60.0), of_45("sqrt(2)", 45.0), of_75("2cos(75°)", 75.0));
fn junctions_take_herrings_angles(tension: &str, half_angle: f64) {
    // A lens on a straight boundary of tension σ, with its own sides at 1, has half-angle arccos(σ/2) at
    // both tips. Its sides turn by four times that in all, which is the rate at which it loses area.
    let phase =
        |x: f64, y: f64| if (x - 0.5).hypot(1.4 * (y - 0.5)) < 0.3 { 2 } else { usize::from(y > 0.5) };
    let mut grains =
        Grains::new(512, 2e-4, phase, |i, j| [if (i, j) == (0, 1) { tension } else { "1" }, "1"]).unwrap();
    grains.step(15);
    let before = grains.areas()[2];
    grains.step(40);
    assert_near(((before - grains.areas()[2]) / 8e-3 / 4.0).to_degrees(), half_angle, 2.0, "half-angle");
}

#[test]
fn each_pair_has_its_own_anisotropic_mobility() {
    // A lone grain loses area at the rate ∮ m·s dθ.
    let phase = |x: f64, y: f64| {
        [0.25, 0.75].iter().position(|centre| (x - centre).hypot(y - centre) < 0.2).map_or(0, |k| k + 1)
    };
    let mut grains =
        Grains::new(512, 4e-4, phase, |_, j| [["1 + 0.1cos 2θ", "1 + 0.5cos 2θ"], ["1", "2"]][j - 1])
            .unwrap();
    let before = grains.areas();
    grains.step(10);
    for (phase, rate) in [(1, TAU - 0.15 * PI), (2, 2.0 * TAU)] {
        assert_near((before[phase] - grains.areas()[phase]) / grains.time() / rate, 1.0, 0.04, phase);
    }
    assert_eq!([grains.phase_at(1.25, -0.75), grains.phase_at(0.25, 0.75)], [1, 0]);
}

#[test]
fn bad_input_is_named() {
    let field = |grid, dt, phases: usize, tension| {
        Grains::new(grid, dt, |x, _| (x * phases as f64) as usize, |_, _| [tension, "1"]).err().unwrap().field
    };
    assert_eq!(field(5, 1e-3, 2, "1"), "grid");
    assert_eq!(field(100, f64::NAN, 2, "1"), "dt");
    assert_eq!(field(100, 1e-3, 5000, "1"), "phase_at");
    assert_eq!(field(100, 1e-3, 2, "1 + cos 3θ/9"), "tension(0, 1)");
}
