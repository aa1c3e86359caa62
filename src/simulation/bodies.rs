//! What can be read off each connected piece of the liquid.

use serde::Serialize;

use super::Simulation;
use crate::geometry::polyline::{centroid, encloses};
use crate::geometry::{
    Axis, Body, Contact, Domain, Extent, Span, Surface, Vec2, WIDTH, centre, just_left_of, sorted_by,
};
use crate::physics::{Placed, Problem};

/// A connected piece of the liquid.
#[derive(Clone, Copy, Debug, PartialEq, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify), tsify(missing_as_null))]
#[cfg_attr(feature = "playground", derive(serde::Deserialize))]
#[non_exhaustive]
pub struct LiquidBody {
    /// The area of its section.
    pub area: f64,
    /// Its volume, about an axis. `None` for a ridge.
    #[serde(skip_serializing_if = "Option::is_none")]
    #[cfg_attr(target_arch = "wasm32", tsify(optional))]
    pub volume: Option<f64>,
    /// The centre of that area, within the domain.
    pub centroid: [f64; 2],
    /// From its least y to its greatest.
    pub height: f64,
    /// The distance in x between the outermost points at which it wets the solid: about an axis, a diameter. Zero if
    /// it is free.
    pub base: f64,
    /// Laplace's pressure over the vapour's, as a tension over a length, at its least y and under its centroid. It is
    /// the true one at rest, and until then a mean over the interface. `None` if the body has no interface.
    pub pressure: Option<f64>,
    /// The tilt in degrees beyond which it slides, if it is a ridge that hysteresis holds on a flat and uniform floor.
    /// `None` otherwise, and if it holds at any tilt.
    #[serde(skip_serializing_if = "Option::is_none")]
    #[cfg_attr(target_arch = "wasm32", tsify(optional))]
    pub sliding_tilt: Option<f64>,
}

/// One body, with the parts of the outline that bound it.
struct Parts<'a> {
    body: &'a Body,
    rings: Vec<&'a [Vec2]>,
    /// Of the rings as they lie in the domain.
    across: Extent,
    curves: Vec<Placed<'a>>,
    wet: Vec<Vec<Vec2>>,
}

impl Simulation {
    /// From left to right.
    pub(super) fn measure_bodies(&self) -> Vec<LiquidBody> {
        let (domain, scale) = (&self.problem.domain, &self.problem.scale);
        let mut bodies = Vec::new();
        for parts in self.parts_of_bodies() {
            let middle = centre(parts.rings.iter().copied(), domain);
            let heights = parts.heights(middle, domain);
            bodies.push(LiquidBody {
                area: scale.area(parts.body.area_in(&self.state.liquid)),
                volume: domain.is_round().then(|| scale.volume(parts.body.amount)),
                centroid: scale.point(domain.wrap(middle)),
                height: scale.length(heights.length().min(domain.size().y)),
                base: scale.length(parts.base(middle, domain)),
                pressure: self
                    .pressure(&parts, Vec2::new(middle.x, heights.least))
                    .map(|own| own / scale.width),
                sliding_tilt: parts.sliding_tilt(&self.problem),
            });
        }
        sorted_by(&bodies, |body| body.centroid[0])
    }

    fn pressure(&self, parts: &Parts, point: Vec2) -> Option<f64> {
        let (problem, time) = (&self.problem, self.state.time);
        let travelled = problem.domain.nearest_image(point, parts.body.centre);
        Some(problem.fitted_multiplier(&parts.curves, time)? - problem.slope(time).dot(travelled))
    }

    fn parts_of_bodies(&self) -> Vec<Parts<'_>> {
        let (domain, liquid) = (&self.problem.domain, &self.state.liquid);
        let mut all = Vec::new();
        for body in self.state.bodies.list() {
            let rings: Vec<&[Vec2]> = body.rings_in(liquid).collect();
            let across = Extent::of(rings.iter().copied().flatten().map(|point| point.x));
            all.push(Parts { body, rings, across, curves: Vec::new(), wet: Vec::new() });
        }
        for (curve, owner) in liquid.curves().iter().zip(self.state.bodies.owners()) {
            if let Some(parts) = all.get_mut(owner.body) {
                parts.curves.push(Placed { curve, shift: owner.shift });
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
    fn heights(&self, middle: Vec2, domain: &Domain) -> Extent {
        let heights = self.rings.iter().flat_map(|ring| {
            let shift = domain.shift_towards(centroid(ring), middle);
            ring.iter().map(move |point| point.y + shift.y)
        });
        Extent::of(heights)
    }

    fn base(&self, middle: Vec2, domain: &Domain) -> f64 {
        let ends = self.wet.iter().flat_map(|stretch| {
            let Extent { least, greatest } = Extent::along(Axis::Horizontal, stretch);
            let shift = domain.shift_towards(Vec2::new(0.5 * (least + greatest), middle.y), middle);
            [least + shift.x, greatest + shift.x]
        });
        match Extent::of(ends) {
            _ if self.wet.is_empty() => 0.0,
            across if domain.is_round() => 2.0 * across.greatest,
            across => across.length().min(WIDTH),
        }
    }

    /// It slides once w·A·sin α exceeds the friction at its two contacts, σ·(cos γ_rec − cos γ_adv).
    fn sliding_tilt(&self, problem: &Problem) -> Option<f64> {
        let (domain, [only]) = (&problem.domain, &self.curves[..]) else { return None };
        let contacts = Contact::both_of(0, only.curve, domain)?;
        let is_plain = !domain.is_round()
            && problem.walls.has_hysteresis()
            && problem.walls.patterned_field().is_none()
            && domain.floor()?.is_flat()
            && contacts.iter().all(|own| domain.surface_at(own.place) == Surface::Floor);
        let friction: f64 = contacts.iter().map(|own| problem.site(own.place).hysteresis).sum();
        let sine = friction / (problem.weight.as_ref()?.per_amount.abs() * self.body.amount);
        (is_plain && sine <= 1.0).then(|| sine.asin().to_degrees())
    }
}
