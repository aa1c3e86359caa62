//! A free rectangle under a square Wulff shape, whose facets move as wholes (Taylor; Carter, Roosen, Cahn and Taylor).
//!
//! The mean pressure on a facet of length a is 2/a. By curvature, it moves at μ − 2/a. By diffusion the pressure is a
//! parabola along each, and the flux round the corners makes each long one gain 24·(a − b)/(a·b·(a + b)) in area.

use super::*;

/// The height at a time, from 2 × 1.
fn exact_height(end: f64, speed_of_top: fn(f64, f64) -> f64) -> f64 {
    const STEPS: u32 = 100_000;
    (0..STEPS)
        .fold(1.0, |height, _| height + 2.0 * speed_of_top(2.0 / height, height) * end / f64::from(STEPS))
}

test_cases!(facets_move_at_the_crystalline_rate:
    by_curvature("curvature", 0.3, |a, b| 4.0 / (a + b) - 2.0 / a),
    by_diffusion("diffusion", 0.05, |a, b| 24.0 * (a - b) / (a * a * b * (a + b))),
);
fn facets_move_at_the_crystalline_rate(motion: &str, end: f64, speed_of_top: fn(f64, f64) -> f64) {
    let simulation = run(&scene(json!({
        "domain": { "width": 4, "height": 4 },
        "substrate": null,
        "drops": [block(1.0, 1.5, 3.0, 2.5)],
        "crystal": { "facets": { "100": 1 } },
        "rounding": 0.25,
        "motion": motion,
        "end": end,
    })));
    let height = exact_height(end, speed_of_top);
    let ([left, right], [bottom, top]) =
        ([2.0 - 1.0 / height, 2.0 + 1.0 / height], [2.0 - 0.5 * height, 2.0 + 0.5 * height]);
    let exact = vec![vec![[left, bottom], [right, bottom], [right, top], [left, top], [left, bottom]]];
    assert_above(height, 1.15, "it has moved");
    assert_below(l1_distance(&simulation.outlines(), &exact) / 2.0, 0.002, "L1");
}
