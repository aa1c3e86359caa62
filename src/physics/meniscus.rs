//! Parts an interface into its menisci, by cutting out the wetting films that lie along walls with no contact angle.
//!
//! A film is a part of the outline, but no experiment would see it. What is seen is the apparent contact line, where
//! a meniscus becomes tangent to the wall.

use super::Problem;
use super::contact::Wetting;
use crate::geometry::fit::{Sample, fitted_value};
use crate::geometry::polyline::{self, Segment};
use crate::geometry::{Curve, Vec2};

/// An interface this near a wall is a film on any wall. `front` leaves one so if the scene's angle is changed.
const PRESSED: f64 = 1e-9;
/// The tangent point is found from at least the first of these numbers of edges, and where it bends little the second.
const EDGES: [usize; 2] = [4, 12];
/// In radians. Those edges should turn by more than a curved wall's facets do, and not so far that the curvature changes.
const TURNS: [f64; 2] = [0.04, 0.4];
/// The tangent point lies no farther into the film than this many times their length. The force on a contact fades
/// with the square of its angle there, so a contact can stop some edges short.
const LONGEST_OVERHANG: f64 = 1.5;

/// How a method shows its films.
#[derive(Clone, Copy)]
pub struct FilmCutter<'a> {
    pub problem: &'a Problem,
    /// No film is thicker.
    pub thickness: f64,
    /// The length of outline over which its noise averages out. Zero if it has none.
    pub window: f64,
}

/// The end of a meniscus at a film.
#[derive(Clone, Copy)]
struct Foot {
    /// Of the film's outermost point, counted on past the end of a closed curve.
    index: isize,
    /// How far the tangent point lies beyond that point, into the film.
    overhang: f64,
    /// The tangent point, on the wall.
    point: Vec2,
    /// The mean length of the meniscus's edges there.
    edge: f64,
}

/// A stretch of film. It has no foot where its curve ends.
struct Film {
    from: Option<Foot>,
    to: Option<Foot>,
}

impl FilmCutter<'_> {
    /// What is left of a curve without its films. `None` if it has none.
    pub fn menisci(&self, curve: &Curve) -> Option<Vec<Curve>> {
        let is_film: Vec<bool> = polyline::segments(&curve.points).map(|edge| self.is_film(edge)).collect();
        if is_film.iter().all(|&own| own) {
            return Some(Vec::new());
        }
        let films = self.films(curve, &is_film);
        let (first, last) = (films.first()?, films.last()?);
        let mut ends: Vec<[Option<Foot>; 2]> = films.windows(2).map(|two| [two[0].to, two[1].from]).collect();
        if curve.closed {
            let a_lap_on = |foot: Foot| Foot {
                index: foot.index + is_film.len() as isize,
                point: foot.point + curve.displacement(),
                ..foot
            };
            ends.push([last.to, first.from.map(a_lap_on)]);
        } else {
            ends.extend(first.from.map(|foot| [None, Some(foot)]));
            ends.extend(last.to.map(|foot| [Some(foot), None]));
        }
        let menisci = ends.into_iter().map(|feet| meniscus_between(curve, feet));
        Some(menisci.filter(|meniscus| !self.is_ripple_of_film(meniscus)).collect())
    }

    fn is_film(&self, [a, b]: Segment) -> bool {
        let domain = &self.problem.domain;
        let mut is_near_wall = false;
        domain.wall_segments_near([a, a], self.thickness, &mut |_| is_near_wall = true);
        let middle = a.lerp(b, 0.5);
        let Some(place) = is_near_wall.then(|| domain.place_of(middle)).flatten() else { return false };
        let thickness = match Wetting::at(&self.problem.vl, self.problem.site(place)) {
            Wetting::Partial => PRESSED,
            Wetting::Complete | Wetting::None => self.thickness,
        };
        [a, middle, b].iter().all(|&point| self.gap(point) < thickness)
    }

    fn gap(&self, point: Vec2) -> f64 {
        (point - self.onto_wall(point)).length()
    }

    fn onto_wall(&self, point: Vec2) -> Vec2 {
        let domain = &self.problem.domain;
        domain.place_of(point).map_or(point, |place| domain.point_at(place))
    }

    /// In order along the curve. Where a round drop only touches its wall, that is no film.
    fn films(&self, curve: &Curve, is_film: &[bool]) -> Vec<Film> {
        let count = is_film.len() as isize;
        let is_edge = |k: isize| curve.closed || (0..count).contains(&k);
        let is_on_film = |k: isize| is_edge(k) && is_film[k.rem_euclid(count) as usize];
        let is_free = |k: isize| is_edge(k) && !is_on_film(k);
        let mut films = Vec::new();
        for start in (0..count).filter(|&k| is_on_film(k) && !is_on_film(k - 1)) {
            let end = (start..).find(|&k| !is_on_film(k)).unwrap_or(start);
            let backward = (0..).map(|k| start - 1 - k).take_while(|&k| is_free(k));
            let forward = (end..).take_while(|&k| is_free(k)).map(|k| k + 1);
            let (from, to) = (self.foot(curve, start, backward), self.foot(curve, end, forward));
            let length: f64 = (start..end).map(|k| (point(curve, k + 1) - point(curve, k)).length()).sum();
            let taken: f64 = from.iter().chain(&to).map(|foot| foot.overhang + foot.edge).sum();
            if length > taken {
                films.push(Film { from, to });
            }
        }
        films
    }

    /// The meniscus leaves a film at the point `index`, and goes on through the points `onward`. Its angle to the
    /// wall grows in proportion to the arc length from the tangent point, so a straight line finds that point.
    fn foot(&self, curve: &Curve, index: isize, onward: impl Iterator<Item = isize>) -> Option<Foot> {
        let (start, mut onward) = (point(curve, index), onward.map(|k| point(curve, k)).peekable());
        let heading = *onward.peek()? - start;
        let (mut angles, mut here, mut length, mut turn) = (Vec::<Sample>::new(), start, 0.0, 0.0);
        for next in onward {
            let is_averaged = length >= self.window && (turn > TURNS[0] || angles.len() >= EDGES[1]);
            if angles.len() >= EDGES[0] && (is_averaged || turn > TURNS[1]) {
                break;
            }
            let edge = (next - here).length().max(f64::MIN_POSITIVE);
            let value = ((self.gap(next) - self.gap(here)) / edge).clamp(-1.0, 1.0).asin();
            angles.push(Sample { x: length + 0.5 * edge, value, weight: edge });
            (here, length, turn) = (next, length + edge, value - angles[0].value);
        }
        let [near, far] = [0.0, length].map(|x| fitted_value(&angles, 1, x));
        let overhang = length * near / (far - near);
        // On an edge of the solid the meniscus leaves at an angle, and has no tangent point near by.
        let is_tangent =
            angles.len() >= EDGES[0] && far > near && (-0.5..LONGEST_OVERHANG).contains(&(overhang / length));
        let overhang = if is_tangent { overhang } else { 0.0 };
        let point = self.onto_wall(start - heading * (overhang / heading.length().max(f64::MIN_POSITIVE)));
        Some(Foot { index, overhang, point, edge: length / angles.len() as f64 })
    }

    /// Whether it is itself hardly thicker than a film.
    fn is_ripple_of_film(&self, meniscus: &Curve) -> bool {
        meniscus.is_speck(&self.problem.domain, self.thickness * meniscus.length())
    }
}

/// A closed curve's points run on past its ends.
fn point(curve: &Curve, index: isize) -> Vec2 {
    if !curve.closed {
        return curve.points[index as usize];
    }
    let count = curve.points.len() as isize - 1;
    curve.points[index.rem_euclid(count) as usize] + curve.displacement() * index.div_euclid(count) as f64
}

/// Where there is no foot, it goes to the curve's own end.
fn meniscus_between(curve: &Curve, [from, to]: [Option<Foot>; 2]) -> Curve {
    let first = from.map_or(0, |foot| foot.index);
    let last = to.map_or(curve.points.len() as isize - 1, |foot| foot.index);
    let mut points: Vec<Vec2> = (first..=last).map(|k| point(curve, k)).collect();
    for foot in [from, to] {
        if let Some(foot) = foot {
            let end = points[0];
            let passed = points.iter().take_while(|&&own| (own - end).length() <= -foot.overhang).count();
            points.splice(..passed.clamp(1, points.len() - 1), [foot.point]);
        }
        points.reverse();
    }
    Curve { points, closed: false }
}
