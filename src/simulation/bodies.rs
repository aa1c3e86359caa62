//! What can be read off each connected piece of the liquid.

use serde::Serialize;

use super::Simulation;
use super::bulk::Bulk;
use crate::geometry::polyline::{centroid, encloses};
use crate::geometry::{
    Axis, Bodies, Body, Contact, Domain, Extent, Planar, Shape, Span, Surface, Vec2, WIDTH, centre,
    just_left_of, sorted_by,
};
use crate::physics::{Placed, Problem};

/// A body's size is at least this share of its extent, though its surface be flat.
const LEAST_RELIEF: f64 = 0.1;
/// And it is at most this many times as large one way as the other, so that a film's length hides no error at its edge.
const MOST_SLENDER: f64 = 10.0;

/// A connected piece of the liquid. The film on a wall with no contact angle counts only towards its area and volume.
/// If such a film joins several pools, the height, base and pressure are those of the largest.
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

/// The widths and heights against which errors are judged, in the scene's units and the order of the measurements.
/// They are those of a body's free surface: for a bath, the rise of its meniscus and not its depth.
pub(crate) struct Sizes {
    pub bodies: Vec<Vec2>,
    pub contacts: Vec<Vec2>,
}

/// A body, as it is measured.
struct Measured {
    body: LiquidBody,
    size: Vec2,
}

/// One connected piece, with the parts of the outline that bound it.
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
    pub(super) fn measure_bodies(&self, bulk: &Bulk) -> Vec<LiquidBody> {
        let bodies: Vec<LiquidBody> = self.measure_each(bulk).iter().map(|measured| measured.body).collect();
        sorted_by(&bodies, |body| body.centroid[0])
    }

    pub(crate) fn sizes(&self) -> Sizes {
        let bulk = self.bulk();
        let all = self.measure_each(&bulk);
        let order = sorted_by(&(0..all.len()).collect::<Vec<_>>(), |&k| all[k].body.centroid[0]);
        let size_at = |contact: &Contact| {
            all.get(bulk.bodies[contact.curve]).map_or(Vec2::from_pair(self.size()), |own| own.size)
        };
        Sizes {
            bodies: order.iter().map(|&k| all[k].size).collect(),
            contacts: self.contacts(&bulk.shape).iter().map(size_at).collect(),
        }
    }

    /// In the order of the state's bodies.
    fn measure_each(&self, bulk: &Bulk) -> Vec<Measured> {
        let (liquid, bodies) = (&self.state.liquid, &self.state.bodies);
        let pieces = self.parts_of(&bulk.shape, &bulk.pieces);
        let mut body_of_piece = vec![None; pieces.len()];
        for (owner, &body) in bulk.pieces.owners().iter().zip(&bulk.bodies) {
            if let Some(slot) = body_of_piece.get_mut(owner.body) {
                *slot = Some(body);
            }
        }
        let mut pools: Vec<Vec<&Parts>> = vec![Vec::new(); bodies.list().len()];
        for (piece, body) in pieces.iter().zip(body_of_piece) {
            if let Some(own) = body.and_then(|body| pools.get_mut(body)) {
                own.push(piece);
            }
        }
        // A body that has no meniscus is measured as it is.
        let whole = if pools.iter().any(Vec::is_empty) { self.parts_of(liquid, bodies) } else { Vec::new() };
        let measure = |(k, body): (usize, _)| {
            let own = &pools[k];
            let largest = own.iter().copied().max_by(|a, b| a.body.amount.total_cmp(&b.body.amount));
            self.measure_body(body, largest.unwrap_or_else(|| &whole[k]), own)
        };
        bodies.list().iter().enumerate().map(measure).collect()
    }

    fn measure_body(&self, body: &Body, largest: &Parts, pools: &[&Parts]) -> Measured {
        let (domain, scale) = (&self.problem.domain, &self.problem.scale);
        let middle = centre(largest.rings.iter().copied(), domain);
        let heights = largest.heights(middle, domain);
        let height = heights.length().min(domain.size().y);
        let centroid = match pools {
            [] | [_] => middle,
            _ => centre(pools.iter().flat_map(|pool| pool.rings.iter().copied()), domain),
        };
        let body = LiquidBody {
            area: scale.area(body.area_in(&self.state.liquid)),
            volume: domain.is_round().then(|| scale.volume(body.amount)),
            centroid: scale.point(domain.wrap(centroid)),
            height: scale.length(height),
            base: scale.length(largest.base(middle, domain)),
            pressure: self.pressure(largest, Vec2::new(middle.x, heights.least)).map(|own| own / scale.width),
            sliding_tilt: largest.sliding_tilt(&self.problem),
        };
        Measured { body, size: largest.size(height) * scale.width }
    }

    fn pressure(&self, parts: &Parts, point: Vec2) -> Option<f64> {
        let (problem, time) = (&self.problem, self.state.time);
        let travelled = problem.domain.nearest_image(point, parts.body.centre);
        Some(problem.fitted_multiplier(&parts.curves, time)? - problem.slope(time).dot(travelled))
    }

    fn parts_of<'a>(&self, liquid: &'a Shape, bodies: &'a Bodies) -> Vec<Parts<'a>> {
        let domain = &self.problem.domain;
        let mut all = Vec::new();
        for body in bodies.list() {
            let rings: Vec<&[Vec2]> = body.rings_in(liquid).collect();
            let across = Extent::of(rings.iter().copied().flatten().map(|point| point.x));
            all.push(Parts { body, rings, across, curves: Vec::new(), wet: Vec::new() });
        }
        for (curve, owner) in liquid.curves().iter().zip(bodies.owners()) {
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

    /// See [`Sizes`].
    fn size(&self, height: f64) -> Vec2 {
        let points = || {
            self.curves.iter().flat_map(|own| own.curve.points.iter().map(move |&point| point + own.shift))
        };
        let width =
            Extent::of(points().map(|point| point.x)).length().max(LEAST_RELIEF * self.across.length());
        let rise = Extent::of(points().map(|point| point.y)).length().max(LEAST_RELIEF * height);
        Vec2::new(width.min(MOST_SLENDER * rise), rise.min(MOST_SLENDER * width))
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
