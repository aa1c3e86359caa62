//! Complete wetting and lift-off.
//!
//! Where |σ_LS − σ_VS| ≥ σ_VL there is no contact angle: a vanishingly thin layer of one fluid costs
//! less than the other fluid touching the wall. Such stretches get that layer.

use crate::geometry::{Contact, Curve, CurveEnd, Domain, Place, Vec2, WallContacts};
use crate::physics::Problem;
use crate::physics::contact::Wetting;

/// In cells. A film is laid a fiftieth of a cell thick, and is thicker than that where it spans a bend of its wall.
pub const THICKEST_ON_GRID: f64 = 0.05;

/// A point at which a film is held off the wall.
pub struct Station {
    pub place: Place,
    /// Where the wall is asked whether it would have a film as far as here.
    pub probe: Place,
    /// From the wall to the film's surface.
    pub lift: Vec2,
}

/// The stations from a place to a signed distance along its wall, both ends included.
pub type Stations<'a> = &'a dyn Fn(Place, f64) -> Vec<Station>;

/// The surface of a film, from a contact along the wall.
struct Film {
    from: Contact,
    points: Vec<Vec2>,
    /// The next contact, if the film gets that far. Otherwise it ends on the wall.
    reaches: Option<Contact>,
}

/// A film that leads from the finish of one curve to the start of another, or of the same.
#[derive(Clone)]
struct Bridge {
    points: Vec<Vec2>,
    to_curve: usize,
}

/// Lays a film from each contact along the wall, for as far as the wall would rather have one.
pub fn lay(mut curves: Vec<Curve>, problem: &Problem, stations: Stations) -> Vec<Curve> {
    let mut bridges: Vec<Option<Bridge>> = vec![None; curves.len()];
    for wall in WallContacts::of(&curves, &problem.domain) {
        for film in (0..wall.contacts.len()).filter_map(|k| film_from(&wall, k, problem, stations)) {
            match film.reaches {
                None => extend(&mut curves[film.from.curve], film),
                Some(other) if film.from.end == CurveEnd::Finish && other.end == CurveEnd::Start => {
                    bridges[film.from.curve] = Some(Bridge { points: film.points, to_curve: other.curve });
                }
                // It is found again from its other end.
                Some(_) => {}
            }
        }
    }
    join(curves, bridges, &problem.domain)
}

fn film_from(wall: &WallContacts, k: usize, problem: &Problem, stations: Stations) -> Option<Film> {
    let from = wall.contacts[k];
    let wetting = Wetting::at(&problem.vl, problem.site(from.place));
    let way = match wetting {
        Wetting::Partial => return None,
        Wetting::Complete => from.end.dry_way(),
        Wetting::None => from.end.dry_way().reversed(),
    };
    let next = wall.neighbour(k, way);
    let stations = stations(from.place, next.arc_length - from.place.arc_length);
    let is_coated = |station: &&Station| Wetting::at(&problem.vl, problem.site(station.probe)) == wetting;
    let coated = &stations[..stations.iter().take_while(is_coated).count()];
    let [_, .., last] = coated else { return None };

    let on_wall = |station: &Station| problem.domain.point_at(station.place);
    let mut points: Vec<Vec2> = coated.iter().map(|station| on_wall(station) + station.lift).collect();
    let reaches = (coated.len() == stations.len()).then_some(wall.contacts[next.index]);
    if reaches.is_none() {
        points[coated.len() - 1] = on_wall(last);
    }
    Some(Film { from, points, reaches })
}

/// Moves a curve's contact to the far end of its film.
fn extend(curve: &mut Curve, film: Film) {
    match film.from.end {
        CurveEnd::Start => {
            curve.points.splice(..1, film.points.into_iter().rev());
        }
        CurveEnd::Finish => {
            curve.points.pop();
            curve.points.extend(film.points);
        }
    }
}

/// Chains the curves together across their bridges. `bridges` has the one from each curve's finish.
fn join(curves: Vec<Curve>, mut bridges: Vec<Option<Bridge>>, domain: &Domain) -> Vec<Curve> {
    // Chains that start at a contact come first; what is left over then forms loops.
    let (led_to, free): (Vec<usize>, Vec<usize>) =
        (0..curves.len()).partition(|&k| bridges.iter().flatten().any(|bridge| bridge.to_curve == k));
    let mut unused: Vec<Option<Curve>> = curves.into_iter().map(Some).collect();
    let mut chains = Vec::new();
    for first in free.into_iter().chain(led_to) {
        let Some(mut chain) = unused[first].take() else { continue };
        let mut last = first;
        while let Some(bridge) = bridges[last].take() {
            // The film's points replace the contacts at both its ends.
            let shift = domain.shift_towards(bridge.points[0], chain.last());
            chain.points.pop();
            chain.points.extend(bridge.points.iter().map(|&point| point + shift));
            if let Some(following) = unused[bridge.to_curve].take() {
                let shift = domain.shift_towards(following.first(), chain.last());
                chain.points.extend(following.points[1..].iter().map(|&point| point + shift));
                last = bridge.to_curve;
            } else {
                chain.points[0] = domain.nearest_image(chain.last(), chain.first());
                chain.closed = true;
            }
        }
        chains.push(chain);
    }
    chains
}
