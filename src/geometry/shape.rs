//! The liquid, as the curves that part it from the vapour.

use super::polyline::{self, Segment, signed_area};
use super::rings::{self, Closure, Route};
use super::{Side, Solid, Span, Vec2, bisect, sorted_by};

/// An outline this near the solid lies on it. Well above the rounding of polygon booleans.
pub const TOUCHING: f64 = 1e-7;

/// A liquid–vapour interface, with the liquid on its left. It runs on across the domain's periodic edges.
#[derive(Clone, Debug)]
pub struct Curve {
    /// At least two. A closed curve ends on its first point or a periodic image of it; an open one
    /// starts and ends on the solid.
    pub points: Vec<Vec2>,
    pub closed: bool,
}

impl Curve {
    pub fn first(&self) -> Vec2 {
        self.points[0]
    }

    pub fn last(&self) -> Vec2 {
        self.points[self.points.len() - 1]
    }

    pub fn length(&self) -> f64 {
        polyline::length(&self.points)
    }

    /// The points before and after point `k`. An open curve's ends stand in for those they lack.
    pub fn neighbours(&self, k: usize) -> Segment {
        let (last, period) = (self.points.len() - 1, self.last() - self.first());
        let before = if k == 0 && self.closed {
            self.points[last - 1] - period
        } else {
            self.points[k.saturating_sub(1)]
        };
        let after =
            if k == last && self.closed { self.points[1] + period } else { self.points[last.min(k + 1)] };
        [before, after]
    }

    /// The parts that lie outside the solid. Segments must be short, and an open curve must end in the solid.
    pub fn cut(mut self, solid: Option<&Solid>) -> Vec<Curve> {
        let buried = |point: &Vec2| solid.is_some_and(|solid| solid.covers(*point, TOUCHING));
        let (Some(solid), Some(start)) = (solid, self.points.iter().position(buried)) else {
            return vec![self];
        };
        if self.closed {
            let period = self.last() - self.first();
            let head: Vec<Vec2> = self.points[1..=start].iter().map(|&point| point + period).collect();
            self.points.extend(head);
        }
        let surface = |free: Vec2, sunk: Vec2| {
            free.lerp(sunk, bisect(0.0, 1.0, 48, |t| !solid.covers(free.lerp(sunk, t), 0.0))[1])
        };
        let (mut parts, mut part) = (Vec::new(), Vec::new());
        for [a, b] in polyline::segments(&self.points[start..]) {
            match (part.is_empty(), buried(&b)) {
                (true, true) => {}
                (true, false) => part.extend([surface(b, a), b]),
                (false, false) => part.push(b),
                (false, true) => {
                    part.push(surface(a, b));
                    parts.push(Curve { points: std::mem::take(&mut part), closed: false });
                }
            }
        }
        parts
    }

    /// The area of the drop or bubble that this curve bounds alone, or with one wall.
    pub fn enclosed_area(&self, solid: Option<&Solid>) -> Option<f64> {
        let (first, last) = (self.first(), self.last());
        match solid {
            _ if self.closed => ((last - first).length() < 0.5).then(|| signed_area(&self.points).abs()),
            Some(solid) if solid.side_of(first) == solid.side_of(last) => {
                let wall = solid.wall(solid.side_of(first));
                let under_chord = 0.5 * (first.y + last.y) * (first.x - last.x);
                Some(
                    (signed_area(&self.points) + under_chord - wall.area_to(first.x) + wall.area_to(last.x))
                        .abs(),
                )
            }
            _ => None,
        }
    }
}

/// An end of an open curve.
#[derive(Clone, Copy, Debug)]
pub struct Contact {
    pub curve: usize,
    /// +1 at the curve's start and −1 at its end: the way the wall's direction towards the dry side
    /// must turn, counter-clockwise, to point out of the solid.
    pub turn: f64,
    pub point: Vec2,
    pub side: Side,
}

impl Contact {
    pub fn both_of(index: usize, curve: &Curve, solid: &Solid) -> [Self; 2] {
        [(1.0, curve.first()), (-1.0, curve.last())].map(|(turn, point)| Self {
            curve: index,
            turn,
            point,
            side: solid.side_of(point),
        })
    }

    /// All contacts: the floor's and then the ceiling's, each by x within the period.
    pub fn all_of(curves: &[Curve], solid: &Solid) -> Vec<Self> {
        let open = curves.iter().enumerate().filter(|(_, curve)| !curve.closed);
        let contacts: Vec<Self> =
            open.flat_map(|(index, curve)| Self::both_of(index, curve, solid)).collect();
        sorted_by(&contacts, |contact| contact.point.x.rem_euclid(1.0) - contact.side.up())
    }

    /// +1 if the dry wall lies towards +x.
    pub fn dry_way(&self) -> f64 {
        self.turn * self.side.up()
    }

    /// The curve's points, starting here.
    pub fn path<'a>(&self, curves: &'a [Curve]) -> impl Iterator<Item = Vec2> + Clone + use<'a> {
        let (points, forward) = (&curves[self.curve].points, self.turn > 0.0);
        (0..points.len()).map(move |k| points[if forward { k } else { points.len() - 1 - k }])
    }
}

#[derive(Clone, Debug, Default)]
pub struct Shape {
    curves: Vec<Curve>,
    closure: Closure,
    area: f64,
}

impl Shape {
    /// `None` if the curves bound no region. With no curves, `filled` says whether all is liquid.
    pub fn new(curves: Vec<Curve>, solid: Option<&Solid>, filled: bool) -> Option<Self> {
        // No sound curve strays this far, and cutting one that did at the seams would take for ever.
        if !curves.iter().flat_map(|curve| &curve.points).all(|point| point.x.abs() + point.y.abs() < 1e4) {
            return None;
        }
        let closure = rings::close(&curves, solid, filled, Route::AlongWalls)?;
        let area = closure.rings.iter().map(|ring| signed_area(ring)).fold(0.0, |sum, area| sum + area);
        Some(Self { curves, closure, area })
    }

    /// All that is not solid.
    pub fn everywhere(solid: Option<&Solid>) -> Self {
        Self::new(Vec::new(), solid, true).unwrap_or_default()
    }

    /// The vapour.
    pub fn complement(&self, solid: Option<&Solid>) -> Self {
        let reversed = |curve: &Curve| Curve {
            points: curve.points.iter().rev().copied().collect(),
            closed: curve.closed,
        };
        Self::new(self.curves.iter().map(reversed).collect(), solid, self.area == 0.0).unwrap_or_default()
    }

    pub fn curves(&self) -> &[Curve] {
        &self.curves
    }

    /// Closed rings within the unit square, to be read by the even-odd rule.
    pub fn rings(&self) -> &[Vec<Vec2>] {
        &self.closure.rings
    }

    /// Rings that give this shape once the solid is taken away from them.
    pub fn rings_through(&self, solid: Option<&Solid>) -> Vec<Vec<Vec2>> {
        rings::close(&self.curves, solid, self.area > 0.0, Route::ThroughSolid).unwrap_or_default().rings
    }

    pub fn wet_spans(&self) -> &[Span] {
        &self.closure.wet
    }

    pub fn area(&self) -> f64 {
        self.area
    }

    /// The length of the liquid–vapour interface.
    pub fn perimeter(&self) -> f64 {
        self.curves.iter().map(Curve::length).sum()
    }

    pub fn segments(&self) -> impl Iterator<Item = Segment> + '_ {
        self.curves.iter().flat_map(|curve| polyline::segments(&curve.points))
    }

    pub fn drop_count(&self, solid: Option<&Solid>) -> usize {
        rings::count_bodies(self.rings(), solid.is_none())
    }

    /// For a point in the unit square.
    pub fn contains(&self, point: Vec2) -> bool {
        polyline::encloses(self.rings(), point)
    }

    /// Moves the interface along its normal, by one small distance everywhere, to enclose `area`.
    pub fn with_area(mut self, area: f64, solid: Option<&Solid>) -> Option<Self> {
        for _ in 0..6 {
            if (area - self.area).abs() <= 1e-8 * area || self.curves.is_empty() {
                break;
            }
            // Moving point k by d adds d·(after − before)/2, turned outward, to the area.
            let gradient = |curve: &Curve, k: usize| {
                let [before, after] = curve.neighbours(k);
                let is_contact = !curve.closed && (k == 0 || k + 1 == curve.points.len());
                if is_contact { Vec2::default() } else { (after - before).right() * 0.5 }
            };
            let rate =
                |curve: &Curve| (1..curve.points.len()).map(|k| gradient(curve, k).length()).sum::<f64>();
            let distance = (area - self.area) / self.curves.iter().map(rate).sum::<f64>();
            let moved = |curve: &Curve| {
                let points = curve
                    .points
                    .iter()
                    .enumerate()
                    .map(|(k, &point)| point + gradient(curve, k).unit() * distance);
                Curve { points: points.collect(), closed: curve.closed }
            };
            self = Self::new(self.curves.iter().map(moved).collect(), solid, false)?;
        }
        Some(self)
    }
}
