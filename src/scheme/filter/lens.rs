//! One node's median, taken apart for display.

use serde::Serialize;

use super::{Block, LEVEL_RANGE, Rule, Step};
use crate::geometry::polyline::nearest_on_segment;
use crate::geometry::{Vec2, vec2};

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
    /// At the node on the interface that is nearest to `point`.
    pub(super) fn new(rule: &mut impl Rule, step: &Step, point: Vec2) -> Option<Self> {
        let (grid, stencil) = (step.grid, step.stencil);
        let periods =
            |offset: Vec2| vec2(offset.x.round(), if grid.pad == 0 { offset.y.round() } else { 0.0 });
        let nearest = step
            .liquid
            .segments()
            .map(|ends| nearest_on_segment(point, ends.map(|end| end + periods(point - ends[0]))));
        let node =
            grid.nearest(nearest.min_by(|&a, &b| (a - point).length().total_cmp(&(b - point).length()))?);
        rule.prepare(step);
        let (mut values, mut slopes) = ([0.0], [0.0]);
        let bias = step.multiplier * step.unit_bias();
        rule.evaluate(stencil, bias as f32, Block { first: node, values: &mut values, slopes: &mut slopes });

        let centre = grid.position(node);
        let mut arcs = Vec::new();
        for ring in &stencil.rings {
            for (k, arc) in ring.arcs.iter().enumerate() {
                let ends = [arc.start, ring.end(k)].map(|offset| centre + offset * grid.spacing());
                let phase = match rule.reading(grid.nearest(ends[0].lerp(ends[1], 0.5))) {
                    (level, _) if level > 0.0 => Phase::Liquid,
                    (_, true) => Phase::Solid,
                    (_, false) => Phase::Vapour,
                };
                arcs.push(LensArc { ends: ends.map(Into::into), weight: arc.mass / stencil.mass, phase });
            }
        }
        let continuation = rule
            .continuation()
            .into_iter()
            .map(|ends| ends.map(|end| (end + periods(centre - ends[0])).into()));
        Some(Self {
            node: centre.into(),
            reach: stencil.reach * grid.spacing(),
            arcs,
            continuation: continuation.collect(),
            before: f64::from(rule.reading(node).0) * grid.spacing(),
            median: f64::from(values[0]) * grid.spacing(),
            saturated: values[0].abs() >= LEVEL_RANGE,
        })
    }
}
