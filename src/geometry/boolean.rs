//! From overlapping polygons to the liquid's curves on the periodic domain.

use i_overlay::core::fill_rule::FillRule;
use i_overlay::core::overlay_rule::OverlayRule;
use i_overlay::float::simplify::SimplifyShape;
use i_overlay::float::single::SingleFloatOverlay;

use super::polyline::{densify, signed_area};
use super::seam::{self, Piece};
use super::{Curve, Shape, Solid, Vec2, vec2};

/// The period is read through a window that starts here, where nobody's polygon has an edge.
const WINDOW: Vec2 = vec2(0.000_731_415_926_5, 0.000_527_182_818_3);

type Contours = Vec<Vec<[f64; 2]>>;

/// Liquid to add or to take away: where the rings' winding number is not zero.
pub struct Patch {
    pub rings: Vec<Vec<Vec2>>,
    pub erases: bool,
}

/// Applies the patches in order, takes the solid away, and leaves no segment longer than `spacing`.
pub fn combine(patches: &[Patch], solid: Option<&Solid>, spacing: f64) -> Option<Shape> {
    let wraps_in_y = solid.is_none();
    let mut liquid = Contours::new();
    for run in patches.chunk_by(|a, b| a.erases == b.erases) {
        let images: Contours = run.iter().flat_map(|patch| periodic_images(patch, wraps_in_y)).collect();
        let rule = if run[0].erases { OverlayRule::Difference } else { OverlayRule::Union };
        liquid = liquid.overlay(&images, rule, FillRule::NonZero).concat();
    }
    let rings: Vec<Vec<Vec2>> =
        liquid.iter().map(|ring| ring.iter().map(|&point| Vec2::from(point)).collect()).collect();
    let mut pieces = Vec::new();
    for ring in &rings {
        let points = ring.iter().chain(ring.first()).map(|&point| point - WINDOW).collect();
        pieces.extend(seam::split(&Curve { points, closed: true }, wraps_in_y));
    }
    pieces.retain(|piece| piece.cell == Vec2::default());
    let dense = |curve: Curve| {
        let points: Vec<Vec2> = curve.points.iter().map(|&point| point + WINDOW).collect();
        Curve { points: densify(&points, spacing), closed: true }
    };
    let curves = relink(pieces)?.into_iter().map(dense).filter(|curve| curve.points.len() > 2);
    let curves: Vec<Curve> = curves.flat_map(|curve| curve.cut(solid)).collect();
    let probe = vec2(0.5, solid.map_or(0.5, |solid| 0.5 * (1.0 + solid.floor.highest))) + WINDOW * 0.1;
    Shape::new(curves, solid, super::polyline::encloses(&rings, probe))
}

/// The patch, wound counter-clockwise, at every whole shift that brings it into the window.
fn periodic_images(patch: &Patch, wraps_in_y: bool) -> Contours {
    let given: Contours =
        patch.rings.iter().map(|ring| ring.iter().map(|&point| point.into()).collect()).collect();
    let mut images = Contours::new();
    for shape in given.simplify_shape(FillRule::NonZero) {
        let shifts = |axis: usize| {
            let values = || shape.iter().flatten().map(|point| point[axis]);
            (-values().fold(f64::MIN, f64::max)).ceil() as i32
                ..=(1.01 - values().fold(f64::MAX, f64::min)).floor() as i32
        };
        for down in if wraps_in_y { shifts(1) } else { 0..=0 } {
            for across in shifts(0) {
                let shifted = |&[x, y]: &[f64; 2]| [x + f64::from(across), y + f64::from(down)];
                images.extend(shape.iter().map(|ring| ring.iter().map(shifted).collect()));
            }
        }
    }
    images
}

/// Joins each piece that leaves the window to the one that enters on the opposite side.
fn relink(mut pieces: Vec<Piece>) -> Option<Vec<Curve>> {
    let mut curves = Vec::new();
    while let Some(Piece { mut points, closed, .. }) = pieces.pop() {
        let mut is_open = !closed;
        while is_open {
            let end = *points.last()?;
            let shift = |start: Vec2| (end - start).round();
            let miss = |start: Vec2| (end - start - shift(start)).length();
            let next = (0..pieces.len())
                .min_by(|&a, &b| miss(pieces[a].points[0]).total_cmp(&miss(pieces[b].points[0])));
            match next.filter(|&k| miss(pieces[k].points[0]) < miss(points[0])) {
                Some(k) => {
                    let piece = pieces.swap_remove(k);
                    points.extend(piece.points[1..].iter().map(|&point| point + shift(piece.points[0])));
                }
                None => {
                    points.pop();
                    points.push(points[0] + shift(points[0]));
                    is_open = false;
                }
            }
        }
        curves.push(Curve { points, closed: true });
    }
    Some(curves)
}

/// The area that lies in one set of rings but not the other, each read by the even-odd rule.
pub fn area_of_difference(a: &Contours, b: &Contours) -> f64 {
    let area =
        |ring: &Vec<[f64; 2]>| signed_area(&ring.iter().map(|&point| point.into()).collect::<Vec<Vec2>>());
    a.overlay(b, OverlayRule::Xor, FillRule::EvenOdd)
        .iter()
        .flatten()
        .map(area)
        .fold(0.0, |sum, area| sum + area)
        .abs()
}
