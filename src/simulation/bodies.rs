//! What can be read off each connected piece of the liquid.

use serde::Serialize;

use super::Simulation;
use crate::geometry::polyline::{centroid, encloses, segments, signed_area};
use crate::geometry::{
    Axis, Curve, Domain, Extent, Planar, Span, Surface, Vec2, WIDTH, centre, just_left_of, sorted_by,
};
use crate::physics::Interface;

/// A connected piece of the liquid.
#[derive(Clone, Copy, Debug, PartialEq, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify), tsify(missing_as_null))]
#[cfg_attr(feature = "playground", derive(serde::Deserialize))]
#[non_exhaustive]
pub struct LiquidBody {
    /// Its area.
    pub area: f64,
    /// The centre of that area, within the domain.
    pub centroid: [f64; 2],
    /// From its lowest point to its highest.
    pub height: f64,
    /// The distance in x between the outermost points at which it wets the solid. Zero if it is free.
    pub base: f64,
    /// Laplace's pressure over the vapour's, s·κ, as a tension over a length. It is the true one at rest, and
    /// until then a mean over the interface. `None` if the body has no interface.
    pub pressure: Option<f64>,
}

/// One body, with the parts of the outline that bound it.
struct Parts<'a> {
    rings: Vec<&'a [Vec2]>,
    /// Of the rings as they lie in the domain.
    across: Extent,
    curves: Vec<&'a Curve>,
    wet: Vec<Vec<Vec2>>,
}

impl Simulation {
    /// From left to right.
    pub(super) fn measure_bodies(&self) -> Vec<LiquidBody> {
        let (domain, scale) = (&self.problem.domain, &self.problem.scale);
        let mut bodies = Vec::new();
        for parts in self.parts_of_bodies() {
            let middle = centre(parts.rings.iter().copied(), domain);
            bodies.push(LiquidBody {
                area: scale.area(parts.rings.iter().map(|ring| signed_area(ring)).sum()),
                centroid: scale.point(domain.wrap(middle)),
                height: scale.length(parts.height(middle, domain)),
                base: scale.length(parts.base(middle, domain)),
                pressure: pressure(&self.problem.vl, &parts.curves).map(|own| own / scale.width),
            });
        }
        sorted_by(&bodies, |body| body.centroid[0])
    }

    fn parts_of_bodies(&self) -> Vec<Parts<'_>> {
        let (domain, liquid) = (&self.problem.domain, &self.state.liquid);
        let mut all = Vec::new();
        for body in self.state.bodies.list() {
            let rings: Vec<&[Vec2]> = body.rings_in(liquid).collect();
            let across = Extent::of(rings.iter().copied().flatten().map(|point| point.x));
            all.push(Parts { rings, across, curves: Vec::new(), wet: Vec::new() });
        }
        for curve in liquid.curves() {
            if let Some(owner) = beside(&curve.points, &mut all, domain) {
                owner.curves.push(curve);
            }
        }
        for stretch in liquid.wet_spans().iter().flat_map(|span| off_mirrors(span, domain)) {
            if let Some(owner) = beside(&stretch, &mut all, domain) {
                owner.wet.push(stretch);
            }
        }
        all
    }
}

/// The body on the left of a broken line.
fn beside<'a, 'b>(line: &[Vec2], all: &'a mut [Parts<'b>], domain: &Domain) -> Option<&'a mut Parts<'b>> {
    if all.len() == 1 {
        return all.first_mut();
    }
    let probe = domain.wrap(just_left_of(line));
    let holds_probe =
        |parts: &Parts| parts.rings.iter().filter(|ring| encloses(ring, probe)).count() % 2 == 1;
    all.iter_mut().find(|parts| parts.across.contains(probe.x) && holds_probe(parts))
}

/// The stretches of a span that have solid behind them.
fn off_mirrors(span: &Span, domain: &Domain) -> Vec<Vec<Vec2>> {
    let wall = domain.wall(span.wall);
    let mut starts = vec![(wall.locate(span.from).segment, wall.point_at(span.from))];
    starts.extend(wall.vertices_between(span.from, span.to));
    let (mut stretches, mut stretch) = (Vec::new(), Vec::new());
    for (segment, point) in starts {
        stretch.push(point);
        if wall.faces()[segment].surface == Surface::Mirror {
            stretches.push(std::mem::take(&mut stretch));
        }
    }
    stretch.push(wall.point_at(span.to));
    stretches.push(stretch);
    stretches.retain(|own| own.len() > 1);
    stretches
}

impl Parts<'_> {
    fn height(&self, middle: Vec2, domain: &Domain) -> f64 {
        let heights = self.rings.iter().flat_map(|ring| {
            let shift = domain.shift_towards(centroid(ring), middle);
            ring.iter().map(move |point| point.y + shift.y)
        });
        Extent::of(heights).length().min(domain.size().y)
    }

    fn base(&self, middle: Vec2, domain: &Domain) -> f64 {
        let ends = self.wet.iter().flat_map(|stretch| {
            let Extent { least, greatest } = Extent::along(Axis::Horizontal, stretch);
            let shift = domain.shift_towards(Vec2::new(0.5 * (least + greatest), middle.y), middle);
            [least + shift.x, greatest + shift.x]
        });
        if self.wet.is_empty() { 0.0 } else { Extent::of(ends).length().min(WIDTH) }
    }
}

/// At rest each curve is an arc of the Wulff shape, on which ξ = p·(X − centre). This is the p that fits best,
/// by least squares, which needs no second derivative of an outline that a grid has traced.
fn pressure(vl: &Interface, curves: &[&Curve]) -> Option<f64> {
    let (mut covariance, mut variance) = (0.0, 0.0);
    for curve in curves {
        let moment: Vec2 = segments(&curve.points).map(|[a, b]| a.lerp(b, 0.5) * (b - a).length()).sum();
        let mean = moment / curve.length();
        for [a, b] in segments(&curve.points) {
            let (offset, length) = (a.lerp(b, 0.5) - mean, (b - a).length());
            covariance += length * offset.dot(vl.wulff_point((b - a).turn_right().angle()));
            variance += length * offset.length_squared();
        }
    }
    // A curve of one edge is straight.
    (!curves.is_empty()).then(|| if variance > 0.0 { covariance / variance } else { 0.0 })
}
