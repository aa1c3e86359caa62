//! Complete wetting and lift-off.
//!
//! Where |σ_LS − σ_VS| ≥ σ_VL there is no contact angle: a vanishingly thin layer of one fluid costs
//! less than the other fluid touching the wall. Such stretches get that layer.

use std::f64::consts::PI;

use crate::geometry::{Contact, Curve, Vec2, sorted_by, vec2};
use crate::physics::{Interface, Site, Substrate, contact};

/// In cells.
const THICKNESS: f64 = 0.02;

/// Lays a film from each contact along the wall, for as far as the wall would rather have one.
pub fn cover(mut curves: Vec<Curve>, vl: &Interface, substrate: &Substrate, cell: f64) -> Vec<Curve> {
    // For each curve: the film that leads on from its end, and the curve at the far end of that.
    let mut bridges: Vec<Option<(Vec<Vec2>, usize)>> = vec![None; curves.len()];
    let mut partial = Vec::new();
    for contacts in Contact::all_of(&curves, substrate.solid()).chunk_by(|a, b| a.side == b.side) {
        for (k, own) in contacts.iter().enumerate() {
            let wall = substrate.solid().wall(own.side);
            let from = wall.along(own.point.x);
            let complete = contact::predicted_angle(vl, substrate.site(own.side, from), own.turn);
            if complete != 0.0 && complete != PI {
                continue;
            }
            let way = if complete == 0.0 { own.dry_way() } else { -own.dry_way() };
            let other = &contacts[(k + if way > 0.0 { 1 } else { contacts.len() - 1 }) % contacts.len()];
            let to = wall.along(own.point.x + way * (way * (other.point.x - own.point.x)).rem_euclid(1.0));
            let parts = ((to - from).abs() / cell).ceil().max(1.0) as usize;
            let sites =
                (0..=parts).map(|k| substrate.site(own.side, from + (to - from) * k as f64 / parts as f64));
            let sites: Vec<Site> =
                sites.take_while(|&site| contact::predicted_angle(vl, site, own.turn) == complete).collect();
            let mut film: Vec<Vec2> = sites
                .iter()
                .map(|site| site.point + Vec2::from_angle(site.normal) * (THICKNESS * cell))
                .collect();
            match sites.len().saturating_sub(1) {
                reached if reached == parts && own.turn < 0.0 && other.turn > 0.0 => {
                    bridges[own.curve] = Some((film, other.curve))
                }
                reached if reached > 0 && reached < parts => {
                    film[reached] = sites[reached].point;
                    partial.push((*own, film));
                }
                _ => {}
            }
        }
    }
    for (own, film) in partial {
        let points = &mut curves[own.curve].points;
        if own.turn > 0.0 {
            points.splice(..1, film.into_iter().rev());
        } else {
            points.splice(points.len() - 1.., film);
        }
    }
    join(curves, bridges)
}

fn join(curves: Vec<Curve>, mut films: Vec<Option<(Vec<Vec2>, usize)>>) -> Vec<Curve> {
    // Chains that start at a contact come first; what is left over then forms loops.
    let is_led_to = |index: &usize| films.iter().flatten().any(|(_, next)| next == index);
    let order =
        sorted_by(&(0..curves.len()).collect::<Vec<_>>(), |index| f64::from(u8::from(is_led_to(index))));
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
