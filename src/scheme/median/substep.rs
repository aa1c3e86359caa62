//! When to split a step into substeps, and how long they may be.

use std::f64::consts::{FRAC_1_SQRT_2, PI};

use super::kernel::SHELLS;
use super::pinning::texture_in_reach;
use crate::geometry::{Contact, Curve, Planar, Shape, Surface, Vec2, polyline};
use crate::physics::{Interface, Problem};
use crate::scheme::texture::Texture;
use crate::scheme::{Resolution, time_step};

/// A step is taken whole until the curvature somewhere is this many times its mean. At 12 the error on
/// `constant-mobility` at grid 800 doubles. At 1.5 the paper's scenes take twice the substeps, which a
/// shorter step would repay as well, and a four-fold crystal at rest is three times as far from its shape.
const EVEN_ENOUGH: f64 = 4.0;
/// The kernel's radius, as a share of the longest curve; on a lone circle that is about its own radius. At 1
/// a drop smaller than the kernel rests 11° off. At 0.03 two merging drops take seven times the substeps.
const RADIUS_PER_LENGTH: f64 = 0.15;
/// Curvature is measured over at least this many cells, so that the grid's own kinks do not count. At 10
/// corners are missed, and the error on `one-circle` at grid 200 grows by a third.
const LEAST_CHORD: f64 = 3.0;
/// The kernel's mean radius on a rough wall, in cells. At 6, waves of 13 cells leave a drop 1.7% off, and not 0.5%.
/// At 2 the errors on teeth and pillars are four times as large, for over twice the substeps.
const ROUGH_RADIUS: f64 = 3.0;

/// A kernel should be small beside the longest curve, and beside the liquid's thickness. Liquid on
/// a wall goes on into the solid, so there it counts as thick.
pub fn for_size(problem: &Problem, liquid: &Shape) -> f64 {
    let longest = liquid.curves().iter().map(Curve::length).fold(0.0, f64::max);
    let free_length = liquid.perimeter() - footprint(problem, liquid);
    let thickness = liquid.area() / free_length.max(f64::MIN_POSITIVE);
    time_step::with_greatest_radius(&problem.vl, (RADIUS_PER_LENGTH * longest).min(thickness))
        .min(time_step::greatest(&problem.vl, &problem.domain))
}

/// The extent of the wet walls. That of the floor is seen from above, as its roughness makes the liquid no thicker.
fn footprint(problem: &Problem, liquid: &Shape) -> f64 {
    let mut extent = 0.0;
    for span in liquid.wet_spans() {
        let wall = problem.domain.wall(span.wall);
        let (mut segment, mut from) = (wall.locate(span.from).segment, wall.point_at(span.from));
        for (next, to) in wall.vertices_between(span.from, span.to).chain([(0, wall.point_at(span.to))]) {
            extent += match wall.faces()[segment].surface {
                Surface::Solid => (to - from).length(),
                Surface::Floor | Surface::Ceiling | Surface::Mirror => (to.x - from.x).abs(),
            };
            (segment, from) = (next, to);
        }
    }
    extent
}

/// A contact on a rough wall takes short substeps. One that is near such a place must not reach it unawares.
pub fn for_roughness(problem: &Problem, liquid: &Shape, resolution: Resolution) -> f64 {
    let cell = resolution.cell();
    let reach = SHELLS[0].size * (2.0 * resolution.dt * problem.vl.diffusivities().greatest).sqrt();
    let contacts = Contact::all_of(liquid.curves(), &problem.domain);
    let is_rough_within = |distance| {
        contacts.iter().any(|own| texture_in_reach(problem, own.place, distance, cell) != Texture::Smooth)
    };
    let (mut clear, mut dt) = (reach, resolution.dt);
    let shortest = time_step::with_radius(&problem.vl, ROUGH_RADIUS * cell);
    while dt > shortest && is_rough_within(clear) {
        (clear, dt) = (clear * FRAC_1_SQRT_2, (0.5 * dt).max(shortest));
    }
    dt
}

/// As a corner rounds off, its curvature falls as t^(−1/2). With equal steps, step k then misplaces an area
/// of δt/k, and these add up to δt·log δt. Substeps in inverse proportion to that curvature bring back
/// first order.
pub fn for_corners(vl: &Interface, liquid: &Shape, resolution: Resolution) -> f64 {
    let kernel_radius = (2.0 * resolution.dt * vl.mean_diffusivity()).sqrt();
    let chord = (0.5 * kernel_radius).max(LEAST_CHORD * resolution.cell());
    let (mut sharpest, mut total_turn) = (0.0_f64, 0.0);
    for curve in liquid.curves() {
        for bend in points_along(curve, chord).windows(3) {
            let turn = (bend[1] - bend[0]).angle_to(bend[2] - bend[1]).abs();
            sharpest = sharpest.max(turn / chord);
            total_turn += turn;
        }
    }
    let mean = total_turn.max(PI) / liquid.perimeter();
    resolution.dt * (EVEN_ENOUGH * mean / sharpest).min(1.0)
}

/// Evenly spaced. A closed curve is followed a little past its end, in case that is a corner.
fn points_along(curve: &Curve, spacing: f64) -> Vec<Vec2> {
    let second_lap = if curve.closed { &curve.points[1..] } else { &[] };
    let path =
        curve.points.iter().copied().chain(second_lap.iter().map(|&point| point + curve.displacement()));
    polyline::at_intervals(path, spacing).take((curve.length() / spacing) as usize + 3).collect()
}
