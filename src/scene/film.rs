//! Checks a film, and makes its ring: the substrate raised by the thickness, closed through the solid.

use super::liquid::floor_under;
use super::outline::Room;
use super::{Film, Quantity, Scene};
use crate::error::{Error, Result};
use crate::formula::Variable;
use crate::geometry::polyline::{height_at, segments, without_collinear_points};
use crate::geometry::{Extent, Profile, Vec2, WIDTH, profile, sorted_by};

/// How far the sampled thickness may stray from its formula, as a share of the domain's shorter side.
const TOLERANCE: f64 = 1e-6;
/// The ring closes this far under the floor, as a share of the domain's height, and this far beyond a mirror.
const DEPTH: f64 = 0.005;
/// A segment of the floor that is no wider than this is a cliff.
const WIDEST_CLIFF: f64 = 2.5e-7;

impl Scene {
    pub(super) fn film(&self, field: &str, film: &Film, room: Room) -> Result<Vec<Vec2>> {
        let floor = floor_under(field, room.domain)?;
        let span = self.span_of(field, film, room)?;
        let thickness = self.thickness(&format!("{field}.thickness"), &film.thickness, span, room)?;
        let depth = DEPTH * room.domain.size().y;
        let mut ring = without_collinear_points(surface(floor, &thickness, span, depth));
        if room.domain.has_mirrors() {
            let (first, last) = (ring[0], ring[ring.len() - 1]);
            ring.extend((span.greatest == WIDTH).then_some(Vec2::new(WIDTH + DEPTH, last.y)));
            ring.splice(..0, (span.least == 0.0).then_some(Vec2::new(-DEPTH, first.y)));
        }
        let bottom = floor.heights().least - 2.0 * depth;
        ring.extend([ring[ring.len() - 1].x, ring[0].x].map(|x| Vec2::new(x, bottom)));
        Ok(ring)
    }

    fn span_of(&self, field: &str, film: &Film, Room { scale, .. }: Room) -> Result<Extent> {
        let end = |name: &str, given: &Option<Quantity>, default: f64| match given {
            Some(given) => self.place_across(&format!("{field}.{name}"), given, scale),
            None => Ok(default),
        };
        let span = Extent { least: end("from", &film.from, 0.0)?, greatest: end("to", &film.to, WIDTH)? };
        if span.length() > TOLERANCE {
            return Ok(span);
        }
        let [from, to] = [span.least, span.greatest].map(|x| scale.length_in_words(x));
        Err(Error::input(field, format!("it runs from {from} to {to}; `to` must lie beyond `from`")))
    }

    /// As points (x, thickness), from one end of the span to the other.
    fn thickness(&self, field: &str, given: &Quantity, span: Extent, room: Room) -> Result<Vec<Vec2>> {
        let Room { domain, scale } = room;
        let formula = self.expression_of(field, given, &[Variable::X])?;
        let x_at = |share: f64| if share < 1.0 { span.least + share * span.length() } else { span.greatest };
        let thickness = |share: f64| {
            let own = formula.in_x(scale.length(x_at(share))).value / scale.width;
            // More than fills the domain, or leaves it dry, all the same.
            if own.is_finite() { own.clamp(-WIDTH, 2.0 * domain.size().y) } else { own }
        };
        let samples = profile::sample_adaptively(thickness, TOLERANCE * domain.size().y.min(WIDTH))
            .ok_or_else(|| Error::input(field, "it is too rough to follow; use longer or lower waves"))?;
        if let Some(pole) = samples.iter().find(|sample| !sample.y.is_finite()) {
            let x = scale.length_in_words(x_at(pole.x));
            return Err(Error::input(field, format!("the thickness is not finite at x = {x}")));
        }
        if samples.iter().all(|sample| sample.y <= 0.0) {
            return Err(Error::input(field, "the thickness is nowhere above zero"));
        }
        Ok(samples.iter().map(|sample| Vec2::new(x_at(sample.x), sample.y)).collect())
    }
}

/// The film's top from left to right. Where it has no thickness, it lies up to `depth` under the floor.
fn surface(floor: &Profile, thickness: &[Vec2], span: Extent, depth: f64) -> Vec<Vec2> {
    let thickness_at = |x: f64| {
        let after = thickness.partition_point(|sample| sample.x <= x).clamp(1, thickness.len() - 1);
        height_at([thickness[after - 1], thickness[after]], x)
    };
    let corners = floor.points().iter().filter(|point| span.contains(point.x));
    let mut base: Vec<Vec2> = corners.copied().collect();
    base.extend(thickness.iter().map(|sample| Vec2::new(sample.x, floor.height_at(sample.x))));
    base = sorted_by(&base, |point| point.x);
    base.dedup_by_key(|point| point.x);

    let mut top: Vec<Vec2> =
        base.iter().map(|point| Vec2::new(point.x, point.y + thickness_at(point.x).max(-depth))).collect();
    // Up a cliff the top would lie along the floor, and leave a sliver. It is moved into the solid.
    for (k, [a, b]) in segments(&base).enumerate() {
        if b.x - a.x < WIDEST_CLIFF && (b.y - a.y).abs() > thickness_at(a.x).max(WIDEST_CLIFF) {
            let inward = (4.0 * WIDEST_CLIFF).copysign(b.y - a.y);
            top[k].x = a.x + inward;
            top[k + 1].x = b.x + inward;
        }
    }
    top
}
