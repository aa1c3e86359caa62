//! When to take a step in parts.

use std::f64::consts::PI;

use super::super::Resolution;
use crate::geometry::{Curve, Shape, Vec2, polyline};
use crate::physics::Interface;

/// A step is taken whole until the curvature somewhere is this many times its mean.
const EVEN_ENOUGH: f64 = 4.0;

/// A kernel should be small beside the longest curve, and beside the liquid's thickness. Liquid on
/// a wall goes on into the solid, so there it counts as thick.
pub fn for_size(vl: &Interface, liquid: &Shape) -> f64 {
    let wet: f64 = liquid.wet_spans().iter().map(|span| span.to - span.from).sum();
    let longest = liquid.curves().iter().map(Curve::length).fold(0.0, f64::max);
    let reach = (0.15 * longest).min(liquid.area() / (liquid.perimeter() - wet).max(f64::MIN_POSITIVE));
    0.5 * reach * reach / vl.diffusivity_range()[1]
}

/// As a corner rounds off, its curvature falls as t^(−1/2). With equal steps, step k then misplaces an area of δt/k,
/// and these add up to δt·log δt. Parts in inverse proportion to that curvature bring back first order.
pub fn for_corners(vl: &Interface, liquid: &Shape, resolution: Resolution) -> f64 {
    let spacing =
        (0.5 * (2.0 * resolution.dt * vl.mean_diffusivity()).sqrt()).max(3.0 / resolution.grid as f64);
    let (mut sharpest, mut turning) = (0.0_f64, 0.0);
    for curve in liquid.curves() {
        // A closed curve is followed a little past its end, in case that is a corner.
        let again = curve.points[1..]
            .iter()
            .map(|&point| point + (curve.last() - curve.first()))
            .filter(|_| curve.closed);
        let path = polyline::at_intervals(curve.points.iter().copied().chain(again), spacing);
        let points: Vec<Vec2> = path.take((curve.length() / spacing) as usize + 3).collect();
        for bend in points.windows(3) {
            let turn = (bend[1] - bend[0]).angle_to(bend[2] - bend[1]).abs();
            (sharpest, turning) = (sharpest.max(turn / spacing), turning + turn);
        }
    }
    let mean = turning.max(PI) / liquid.perimeter();
    resolution.dt * (EVEN_ENOUGH * mean / sharpest).min(1.0)
}
