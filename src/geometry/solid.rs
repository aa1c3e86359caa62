//! The solid as an outline, for whoever draws it.

use i_overlay::core::fill_rule::FillRule;
use i_overlay::core::overlay_rule::OverlayRule;
use i_overlay::float::single::SingleFloatOverlay;

use super::polyline::{from_pairs, length, signed_area, to_pairs};
use super::{Domain, Shape, Vec2};

/// Thicker than the rounding of walls, which is 1e-14, and far thinner than any solid.
const SLIVER: f64 = 1e-12;

/// All of the domain that is not fluid, as rings to be read by the even-odd rule.
pub fn solid_rings(domain: &Domain) -> Vec<Vec<Vec2>> {
    let Vec2 { x, y } = domain.size();
    let whole = vec![vec![[0.0, 0.0], [x, 0.0], [x, y], [0.0, y]]];
    let fluid: Vec<Vec<[f64; 2]>> =
        Shape::everywhere(domain).rings().iter().map(|ring| to_pairs(ring)).collect();
    let solid = whole.overlay_as::<i64>(&fluid, OverlayRule::Difference, FillRule::EvenOdd);
    let rings = solid.iter().flatten().map(|ring| from_pairs(ring));
    // Rounding leaves a sliver where a wall lies along the domain's edge.
    rings.filter(|ring| signed_area(ring).abs() > SLIVER * length(ring)).collect()
}
