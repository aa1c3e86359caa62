//! One node's median, taken apart for display.

use serde::Serialize;

use super::band::Lane;
use super::territory::Territory;
use super::{Block, LEVEL_RANGE, Rule, Substep};
use crate::geometry::polyline::{Segment, nearest_on_segment};
use crate::geometry::{Domain, Planar, Shape, Vec2};

#[derive(Clone, Copy, Debug, PartialEq, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[serde(rename_all = "lowercase")]
pub enum Phase {
    Liquid,
    Vapour,
    Solid,
}

#[derive(Clone, Debug, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub struct LensArc {
    pub ends: [[f64; 2]; 2],
    /// Its share of the kernel's mass.
    pub weight: f64,
    pub phase: Phase,
}

/// Lengths are in the domain's units.
#[derive(Clone, Debug, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub struct Lens {
    pub node: [f64; 2],
    pub reach: f64,
    pub arcs: Vec<LensArc>,
    /// The mirrored outline inside the solid, if the method makes one.
    pub continuation: Vec<[[f64; 2]; 2]>,
    /// The level set at the node, positive in the liquid.
    pub before: f64,
    /// The weighted median that replaces it.
    pub median: f64,
    /// Whether the median is at the edge of the band, so that its true size is larger.
    pub saturated: bool,
}

impl Lens {
    /// At the node on the interface that is nearest to `point`. The rule must be prepared for the substep.
    pub(super) fn new(rule: &mut (impl Rule + ?Sized), substep: &Substep, point: Vec2) -> Option<Self> {
        let (grid, stencil, domain) = (substep.grid, substep.stencil, &substep.problem.domain);
        let node = grid.nearest(nearest_on_interface(substep.liquid, domain, point)?);
        let centre = grid.position(node);
        let (mut median, mut lane) = ([0.0], [Lane::default()]);
        Territory::new(substep).survey(node, &mut lane);
        let biases = substep.drive.pressures.iter().map(|own| (own * substep.bias_per_pressure()) as f32);
        let block = Block { first: node, extra_biases: &[0.0], values: &mut median, slopes: &mut [0.0] };
        rule.evaluate(stencil, lane[0].bias(&biases.collect::<Vec<f32>>()), block);

        let mut arcs = Vec::new();
        for arc in stencil.shells.iter().flat_map(|shell| &shell.arcs) {
            let [start, end] = [arc.start, arc.end].map(|offset| centre + offset * grid.spacing());
            let reading = rule.reading(grid.nearest(start.lerp(end, 0.5)))?;
            let phase = if reading.level > 0.0 {
                Phase::Liquid
            } else if reading.is_solid {
                Phase::Solid
            } else {
                Phase::Vapour
            };
            arcs.push(LensArc {
                ends: [start.to_pair(), end.to_pair()],
                weight: arc.mass / stencil.mass,
                phase,
            });
        }
        let continuation = rule.continuation().into_iter().map(|ends| image_near(ends, domain, centre));
        Some(Self {
            node: centre.to_pair(),
            reach: stencil.reach * grid.spacing(),
            arcs,
            continuation: continuation.map(|ends| ends.map(Vec2::to_pair)).collect(),
            before: f64::from(rule.reading(node)?.level) * grid.spacing(),
            median: f64::from(median[0]) * grid.spacing(),
            saturated: median[0].abs() >= LEVEL_RANGE,
        })
    }
}

fn image_near([a, b]: Segment, domain: &Domain, point: Vec2) -> Segment {
    let shift = domain.shift_towards(a, point);
    [a + shift, b + shift]
}

fn nearest_on_interface(liquid: &Shape, domain: &Domain, point: Vec2) -> Option<Vec2> {
    let candidates = liquid.segments().map(|ends| nearest_on_segment(point, image_near(ends, domain, point)));
    candidates.min_by(|&a, &b| (a - point).length().total_cmp(&(b - point).length()))
}
