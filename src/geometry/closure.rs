//! Closing the liquid–vapour curves along the wet walls.
//!
//! From where a curve finishes, its wall leads forward to where the next one starts. A wall with no contact
//! is wet all over if it lies within what those closed curves bound.

use super::polyline::encloses;
use super::rings::{self, Cut, FRAME_DEPTH, Home};
use super::{Curve, CurveEnd, Domain, Fluid, Place, Surface, Tangled, Vec2, WallContacts, WallId, Way};

/// A wet stretch of a wall, by arc length.
#[derive(Clone, Copy, Debug)]
pub struct Span {
    pub wall: WallId,
    pub from: f64,
    pub to: f64,
}

#[derive(Clone, Debug, Default)]
pub struct Closure {
    /// Counter-clockwise round liquid, clockwise round holes. The first point is not repeated.
    pub rings: Vec<Vec<Vec2>>,
    pub wet: Vec<Span>,
    /// One for each curve.
    pub homes: Vec<Option<Home>>,
}

/// The closed curve that a curve is part of.
#[derive(Clone, Copy, Default)]
struct Chained {
    /// By index.
    chain: usize,
    /// The whole periods from the curve to its image there.
    shift: Vec2,
}

/// How rings run where the liquid meets the solid.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Route {
    AlongWalls,
    /// Straight out through the floor, the ceiling and the sides, which takes few points, and a little way
    /// into any other solid.
    ThroughSolid,
}

/// The wet wall from the finish of one curve to the start of the next.
#[derive(Clone, Copy)]
struct Shore {
    from: Place,
    to: f64,
    next_curve: usize,
    /// The whole periods from that curve to its image that starts here.
    shift: Vec2,
}

/// With no curves at all, `if_empty` is the fluid that fills the domain.
pub fn close(curves: &[Curve], domain: &Domain, if_empty: Fluid, route: Route) -> Result<Closure, Tangled> {
    let walls = WallContacts::of(curves, domain);
    let mut shores = shores(curves, &walls)?;
    let span = |shore: &Shore| Span { wall: shore.from.wall, from: shore.from.arc_length, to: shore.to };
    let mut wet: Vec<Span> = shores.iter().flatten().map(span).collect();
    let (mut closed, mut chained) = (Vec::new(), vec![Chained::default(); curves.len()]);
    for (index, curve) in curves.iter().enumerate() {
        let chain = closed.len();
        if curve.closed {
            chained[index].chain = chain;
            closed.push(curve.clone());
        } else if shores[index].is_some() {
            let mut passes = |curve: usize, shift: Vec2| chained[curve] = Chained { chain, shift };
            closed.push(chain_from(index, curves, &mut shores, domain, route, &mut passes));
        }
    }
    let Cut { mut rings, mut homes } = rings::cut(&closed, domain, if_empty)?;

    let wet_between_contacts = wet.len();
    for ((id, wall), on_wall) in domain.walls().zip(&walls) {
        if !on_wall.contacts.is_empty() {
            continue;
        }
        // Well inside the solid, in case a film grazes the wall.
        let (arc_length, faces) = (0.37 * wall.length(), wall.faces());
        let segment = wall.locate(arc_length).segment;
        let inward = -wall.direction(segment).turn_90();
        let probe =
            domain.wrap(behind_wall(faces[segment].surface, wall.point_at(arc_length), inward, domain));
        if rings.iter().filter(|ring| encloses(ring, probe)).count() % 2 == 1 {
            wet.push(Span { wall: id, from: 0.0, to: wall.length() });
            if route == Route::AlongWalls || !wall.is_island() {
                closed.push(whole_wall(id, domain, route));
            }
        }
    }
    if wet.len() > wet_between_contacts {
        Cut { rings, homes } = rings::cut(&closed, domain, if_empty)?;
    }
    let home_of = |own: &Chained| homes[own.chain].map(|home| Home { shift: home.shift + own.shift, ..home });
    Ok(Closure { rings, wet, homes: chained.iter().map(home_of).collect() })
}

/// For each curve that is open, the shore from its finish.
fn shores(curves: &[Curve], walls: &[WallContacts]) -> Result<Vec<Option<Shore>>, Tangled> {
    let mut shores = vec![None; curves.len()];
    for wall in walls {
        for (k, contact) in wall.contacts.iter().enumerate() {
            let next = wall.neighbour(k, Way::Forward);
            let other = wall.contacts[next.index];
            if other.end == contact.end {
                return Err(Tangled);
            }
            if contact.end == CurveEnd::Finish {
                let (from, to) = (contact.place, next.arc_length);
                shores[contact.curve] = Some(Shore { from, to, next_curve: other.curve, shift: next.shift });
            }
        }
    }
    let all_have_one = curves.iter().zip(&shores).all(|(curve, shore)| curve.closed || shore.is_some());
    if all_have_one { Ok(shores) } else { Err(Tangled) }
}

/// The closed curve through the open curve `first`. It uses up the shores on its way, and tells `passes` of
/// each curve and its shift.
fn chain_from(
    first: usize,
    curves: &[Curve],
    shores: &mut [Option<Shore>],
    domain: &Domain,
    route: Route,
    passes: &mut dyn FnMut(usize, Vec2),
) -> Curve {
    let (mut points, mut curve, mut shift) = (Vec::new(), first, Vec2::ZERO);
    while let Some(shore) = shores[curve].take() {
        passes(curve, shift);
        points.extend(curves[curve].points.iter().map(|&point| point + shift));
        let from = Place { image: shore.from.image + shift, ..shore.from };
        add_stretch(from, shore.to, domain, route, &mut points);
        (curve, shift) = (shore.next_curve, shift + shore.shift);
    }
    points.push(curves[first].first() + shift);
    Curve { points, closed: true }
}

fn whole_wall(id: WallId, domain: &Domain, route: Route) -> Curve {
    let wall = domain.wall(id);
    let mut points = Vec::new();
    match route {
        Route::AlongWalls => points.extend(wall.points()),
        Route::ThroughSolid => {
            add_stretch(Place::on(id, 0.0), wall.length(), domain, route, &mut points);
            points.push(points[0] + wall.period());
        }
    }
    Curve { points, closed: true }
}

/// Adds what lies between a place and a greater arc length.
fn add_stretch(from: Place, to: f64, domain: &Domain, route: Route, points: &mut Vec<Vec2>) {
    let wall = domain.wall(from.wall);
    let vertices = wall.vertices_between(from.arc_length, to).map(|(k, point)| (k, point + from.image));
    if route == Route::AlongWalls {
        return points.extend(vertices.map(|(_, point)| point));
    }
    let mut segment = wall.locate(from.arc_length).segment;
    let behind = |segment: usize, point: Vec2| {
        behind_wall(wall.faces()[segment].surface, point, -wall.direction(segment).turn_90(), domain)
    };
    points.push(behind(segment, wall.point_at(from.arc_length) + from.image));
    for (next, vertex) in vertices {
        let [arriving, leaving] = [segment, next].map(|k| wall.faces()[k].surface);
        if arriving != leaving || leaving == Surface::Solid {
            points.extend([behind(segment, vertex), behind(next, vertex)]);
        }
        segment = next;
    }
    points.push(behind(segment, wall.point_at(to) + from.image));
}

/// Where a route through the solid passes a point of a wall.
fn behind_wall(surface: Surface, point: Vec2, inward: Vec2, domain: &Domain) -> Vec2 {
    /// A share of the domain: well over the rounding of a drawing.
    const DEPTH_IN_SOLID: f64 = 2e-3;
    let (size, beyond) = (domain.size(), domain.size() * (0.5 * FRAME_DEPTH));
    match surface {
        Surface::Floor => Vec2::new(point.x, -beyond.y),
        Surface::Ceiling => Vec2::new(point.x, size.y + beyond.y),
        Surface::Mirror => point + inward * beyond.x,
        Surface::Solid => {
            let depths = (0..8).map(|halvings| DEPTH_IN_SOLID * size.x.min(size.y) * 0.5_f64.powi(halvings));
            let mut sunk = depths.map(|depth| point + inward * depth);
            sunk.find(|&point| domain.is_solid(point, 1e-9)).unwrap_or(point)
        }
    }
}
