//! From overlapping polygons to the liquid's curves on the periodic domain.

use i_overlay::core::fill_rule::FillRule;
use i_overlay::core::overlay_rule::OverlayRule;
use i_overlay::core::solver::{Precision, Solver};
use i_overlay::float::overlay::FloatOverlay;
use i_overlay::float::simplify::SimplifyShape;
use i_overlay::float::single::SingleFloatOverlay;

use super::curve::TOUCHING;
use super::polyline::{densify, encloses, from_pairs, signed_area, to_pairs};
use super::seam::{self, Piece};
use super::{Curve, Domain, Fluid, Shape, Tangled, Vec2};

/// Periodic images that come this near the domain cover the window. It is a share of the period.
const MARGIN: f64 = 0.01;

/// A crossing within 2¹² of the booleans' whole numbers of a vertex, about 1e-14, is moved onto it. Without that,
/// images whose edges lie on one line but for rounding are split at each other without end.
const SNAPPING: Precision = Precision { start: 24, progression: 2 };

/// Rings as the booleans take them. They compute in whole numbers, and 64 bits round no more than a double.
type Contours = Vec<Vec<[f64; 2]>>;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Operation {
    Add,
    Erase,
}

/// Liquid, or solid, to add or to take away: where the rings' winding number is not zero.
#[derive(Clone)]
pub struct Patch {
    pub rings: Vec<Vec<Vec2>>,
    pub operation: Operation,
}

/// Applies the patches in order, takes the solid away, and leaves no segment longer than `spacing`.
pub fn combine(patches: &[Patch], domain: &Domain, spacing: f64) -> Result<Shape, Tangled> {
    let rings = to_rings(&overlay_in_plane(patches, domain));
    let mut curves = Vec::new();
    for curve in through_window(&rings, domain) {
        let curve = Curve { points: densify(&curve.points, spacing), closed: true };
        if curve.points.len() > 2 {
            curves.extend(curve.probing_solid(domain).outside_solid(domain));
        }
    }
    let is_wet = rings.iter().filter(|ring| encloses(ring, domain.fluid_point())).count() % 2 == 1;
    Shape::new(curves, domain, if is_wet { Fluid::Liquid } else { Fluid::Vapour })
}

/// The closed curves that have on their left what `patches` leave of a region of the domain.
pub(super) fn boundary_less(region: &[Vec<Vec2>], patches: &[Patch], domain: &Domain) -> Vec<Curve> {
    let whole = overlay_in_plane(&[Patch { rings: region.to_vec(), operation: Operation::Add }], domain);
    let taken = overlay_in_plane(patches, domain);
    let left = overlaid(&whole, &taken, OverlayRule::Difference);
    let mut curves = through_window(&to_rings(&left), domain);
    // Rounding leaves slivers where a solid lies flush with the floor.
    curves.retain(|curve| !curve.is_speck(domain, TOUCHING * curve.length()));
    curves
}

fn overlaid(subject: &Contours, clip: &Contours, rule: OverlayRule) -> Contours {
    let solver = Solver::with_precision(SNAPPING);
    let mut overlay =
        FloatOverlay::<_, i64>::from_subj_and_clip_custom(subject, clip, Default::default(), solver);
    overlay.overlay(rule, FillRule::NonZero).concat()
}

fn to_rings(contours: &Contours) -> Vec<Vec<Vec2>> {
    contours.iter().map(|ring| from_pairs(ring)).collect()
}

/// What the patches cover in the domain and a little beyond, as if there were no seams and no solid.
fn overlay_in_plane(patches: &[Patch], domain: &Domain) -> Contours {
    let mut liquid = Contours::new();
    for alike in patches.chunk_by(|a, b| a.operation == b.operation) {
        let images: Contours = alike.iter().flat_map(|patch| periodic_images(patch, domain)).collect();
        let rule = match alike[0].operation {
            Operation::Add => OverlayRule::Union,
            Operation::Erase => OverlayRule::Difference,
        };
        liquid = overlaid(&liquid, &images, rule);
    }
    liquid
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
pub(super) fn snapped(coordinate: f64) -> f64 {
    // A power of ten, so that a number that was typed stays as it is.
    const STEPS_PER_LENGTH: f64 = 1e14;
    (coordinate * STEPS_PER_LENGTH).round() / STEPS_PER_LENGTH
}

/// The closed curves that one period of the rings makes.
fn through_window(rings: &[Vec<Vec2>], domain: &Domain) -> Vec<Curve> {
    // The period is read through a window that starts where nobody's polygon has an edge.
    let corner = Vec2::new(0.000_731_415_926_5 * domain.size().x, 0.000_527_182_818_3 * domain.size().y);
    let mut pieces = Vec::new();
    for ring in rings {
        let points = ring.iter().chain(ring.first()).map(|&point| point - corner).collect();
        pieces.extend(seam::split(&Curve { points, closed: true }, domain));
    }
    pieces.retain(|piece| piece.copy == Vec2::ZERO);
    let in_place = |points: Vec<Vec2>| points.into_iter().map(|point| point + corner).collect();
    join_across_seams(pieces, domain)
        .into_iter()
        .map(|own| Curve { points: in_place(own), closed: true })
        .collect()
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
