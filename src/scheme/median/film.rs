//! Complete wetting and lift-off.
//!
//! Where |σ_LS − σ_VS| ≥ σ_VL there is no contact angle: a vanishingly thin layer of one fluid costs
//! less than the other fluid touching the wall. Such stretches get that layer, and lose their contacts.

use std::f64::consts::PI;

use crate::geometry::{Contact, Curve, Vec2, vec2};
use crate::physics::{Interface, Substrate, contact};

/// In cells.
const THICKNESS: f64 = 0.02;

/// Lays a film over each stretch of wall between two contacts that would rather have one all along.
pub fn cover(curves: Vec<Curve>, vl: &Interface, substrate: &Substrate, cell: f64) -> Vec<Curve> {
    // For each curve: the film that leads on from its end, and the curve at the far end of that.
    let mut films: Vec<Option<(Vec<Vec2>, usize)>> = vec![None; curves.len()];
    for contacts in Contact::all_of(&curves, substrate.solid()).chunk_by(|a, b| a.side == b.side) {
        for (k, end) in contacts.iter().enumerate().filter(|(_, contact)| contact.turn < 0.0) {
            for (way, complete) in [(end.dry_way(), 0.0), (-end.dry_way(), PI)] {
                let start = &contacts[(k + if way > 0.0 { 1 } else { contacts.len() - 1 }) % contacts.len()];
                let wall = substrate.solid().wall(end.side);
                let from = wall.along(end.point.x);
                let to =
                    wall.along(end.point.x + way * (way * (start.point.x - end.point.x)).rem_euclid(1.0));
                let parts = ((to - from).abs() / cell).ceil().max(1.0);
                let sites = (0..=parts as usize)
                    .map(|k| substrate.site(end.side, from + (to - from) * k as f64 / parts));
                let film = sites.map(|site| {
                    (contact::predicted_angle(vl, site, end.turn) == complete)
                        .then(|| site.point + Vec2::from_angle(site.normal) * (THICKNESS * cell))
                });
                if let Some(film) = film.collect::<Option<Vec<Vec2>>>().filter(|_| start.turn > 0.0) {
                    // Both sides may qualify on a patterned wall; each contact takes one film.
                    if !films.iter().flatten().any(|(_, next)| *next == start.curve) {
                        films[end.curve].get_or_insert((film, start.curve));
                    }
                }
            }
        }
    }
    join(curves, films)
}

fn join(curves: Vec<Curve>, mut films: Vec<Option<(Vec<Vec2>, usize)>>) -> Vec<Curve> {
    // Chains that start at a contact come first; what is left over then forms loops.
    let mut order: Vec<usize> = (0..curves.len()).collect();
    order.sort_by_key(|&index| films.iter().flatten().any(|(_, next)| *next == index));
    let mut unused: Vec<Option<Curve>> = curves.into_iter().map(Some).collect();
    let mut joined = Vec::new();
    for first in order {
        let Some(mut curve) = unused[first].take() else { continue };
        let mut last = first;
        while let Some((film, next)) = films[last].take() {
            let periods = |to: Vec2, from: Vec2| vec2((to.x - from.x).round(), 0.0);
            let shift = periods(curve.last(), film[0]);
            curve.points.pop();
            curve.points.extend(film.iter().map(|&point| point + shift));
            if let Some(following) = unused[next].take() {
                let shift = periods(curve.last(), following.first());
                curve.points.extend(following.points[1..].iter().map(|&point| point + shift));
                last = next;
            } else {
                curve.points[0] = curve.last() - periods(curve.last(), curve.first());
                curve.closed = true;
            }
        }
        joined.push(curve);
    }
    joined
}
