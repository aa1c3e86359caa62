//! From overlapping polygons to the liquid's curves on the periodic domain.

use std::collections::BTreeSet;

use i_overlay::core::fill_rule::FillRule;
use i_overlay::core::overlay_rule::OverlayRule;
use i_overlay::float::simplify::SimplifyShape;
use i_overlay::float::single::SingleFloatOverlay;

use super::polyline::{densify, encloses, from_pairs, signed_area, to_pairs};
use super::seam::{self, Piece};
use super::{Curve, Domain, Fluid, Planar, Shape, Tangled, Vec2};

/// The period is read through a window that starts here, where nobody's polygon has an edge.
const WINDOW: Vec2 = Vec2::new(0.000_731_415_926_5, 0.000_527_182_818_3);
/// Periodic images that come this near the domain cover the window.
const MARGIN: f64 = 0.01;

/// Rings as the booleans take them. They compute in whole numbers, and 64 bits round no more than a double.
type Contours = Vec<Vec<[f64; 2]>>;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Operation {
    Add,
    Erase,
}

/// Liquid to add or to take away: where the rings' winding number is not zero.
pub struct Patch {
    pub rings: Vec<Vec<Vec2>>,
    pub operation: Operation,
}

/// Applies the patches in order, takes the solid away, and leaves no segment longer than `spacing`.
pub fn combine(patches: &[Patch], domain: &Domain, spacing: f64) -> Result<Shape, Tangled> {
    let mut rings = overlay_in_plane(patches, domain);
    restore_first_vertices(&mut rings, patches);
    let mut curves = Vec::new();
    for points in join_across_seams(pieces_in_window(&rings, domain), domain) {
        let points: Vec<Vec2> = points.iter().map(|&point| point + WINDOW).collect();
        let curve = Curve { points: densify(&points, spacing), closed: true };
        if curve.points.len() > 2 {
            curves.extend(curve.outside_solid(domain));
        }
    }
    let probe = domain.fluid_point() + WINDOW * 0.1;
    let is_wet = rings.iter().filter(|ring| encloses(ring, probe)).count() % 2 == 1;
    Shape::new(curves, domain, if is_wet { Fluid::Liquid } else { Fluid::Vapour })
}

/// The liquid in the domain and a little beyond, as if there were no seams and no solid.
fn overlay_in_plane(patches: &[Patch], domain: &Domain) -> Vec<Vec<Vec2>> {
    let mut liquid = Contours::new();
    for alike in patches.chunk_by(|a, b| a.operation == b.operation) {
        let images: Contours = alike.iter().flat_map(|patch| periodic_images(patch, domain)).collect();
        let rule = match alike[0].operation {
            Operation::Add => OverlayRule::Union,
            Operation::Erase => OverlayRule::Difference,
        };
        liquid = liquid.overlay_as::<i64>(&images, rule, FillRule::NonZero).concat();
    }
    liquid.iter().map(|ring| from_pairs(ring)).collect()
}

/// The booleans start a ring where they like. A polygon that has come through them whole is made to start
/// where it was written to, as `front` places its nodes from there.
fn restore_first_vertices(rings: &mut [Vec<Vec2>], patches: &[Patch]) {
    let key =
        |vertices: usize, first: Vec2| (vertices, first.to_pair().map(|value| (value * 1e10).round() as i64));
    let mut starts = BTreeSet::new();
    for ring in patches.iter().flat_map(|patch| &patch.rings) {
        starts.extend(ring.first().map(|&first| key(ring.len(), first)));
    }
    for ring in rings {
        let first = ring.iter().position(|&vertex| starts.contains(&key(ring.len(), vertex)));
        ring.rotate_left(first.unwrap_or(0));
    }
}

/// The patch, wound counter-clockwise, at every whole shift that brings it into the window.
fn periodic_images(patch: &Patch, domain: &Domain) -> Contours {
    let given: Contours = patch.rings.iter().map(|ring| to_pairs(ring)).collect();
    let mut images = Contours::new();
    for part in given.simplify_shape_as::<i64>(FillRule::NonZero) {
        for shift in domain.shifts_into_view(&from_pairs(&part.concat()), MARGIN) {
            for ring in &part {
                images.push(ring.iter().map(|[x, y]| [x + shift.x, y + shift.y].map(snapped)).collect());
            }
        }
    }
    images
}

/// Edges that are meant to coincide, as x + 1 − 1 and x are, must not leave a crack of rounding between them.
fn snapped(coordinate: f64) -> f64 {
    // A power of ten, so that a number that was typed stays as it is.
    const STEPS_PER_LENGTH: f64 = 1e14;
    (coordinate * STEPS_PER_LENGTH).round() / STEPS_PER_LENGTH
}

/// What the window shows of the rings, measured from its corner.
fn pieces_in_window(rings: &[Vec<Vec2>], domain: &Domain) -> Vec<Piece> {
    let mut pieces = Vec::new();
    for ring in rings {
        let points = ring.iter().chain(ring.first()).map(|&point| point - WINDOW).collect();
        pieces.extend(seam::split(&Curve { points, closed: true }, domain));
    }
    pieces.retain(|piece| piece.copy == Vec2::ZERO);
    pieces
}

/// Joins each piece that leaves the window to the one that enters on the opposite side.
fn join_across_seams(mut pieces: Vec<Piece>, domain: &Domain) -> Vec<Vec<Vec2>> {
    let mut curves = Vec::new();
    while let Some(mut chain) = pieces.pop() {
        while !chain.closed {
            let end = chain.last();
            let gap_to = |piece: &Piece| (end - domain.nearest_image(piece.first(), end)).length();
            let nearest =
                (0..pieces.len()).min_by(|&a, &b| gap_to(&pieces[a]).total_cmp(&gap_to(&pieces[b])));
            if let Some(index) = nearest.filter(|&index| gap_to(&pieces[index]) < gap_to(&chain)) {
                let next = pieces.swap_remove(index);
                let shift = domain.shift_towards(next.first(), end);
                chain.points.extend(next.points[1..].iter().map(|&point| point + shift));
            } else {
                let start = domain.nearest_image(chain.first(), end);
                chain.points.pop();
                chain.points.push(start);
                chain.closed = true;
            }
        }
        curves.push(chain.points);
    }
    curves
}

/// The area that lies in one set of rings but not the other, each read by the even-odd rule.
pub fn area_of_difference(a: &Contours, b: &Contours) -> f64 {
    let difference = a.overlay_as::<i64>(b, OverlayRule::Xor, FillRule::EvenOdd);
    difference.iter().flatten().map(|ring| signed_area(&from_pairs(ring))).sum::<f64>().abs()
}
