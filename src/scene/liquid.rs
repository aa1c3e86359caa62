//! Checks a scene's drops, and makes its initial liquid.

use std::collections::HashSet;
use std::mem::discriminant;

use super::outline::{self, Room};
use super::{Quantity, Region, Scene, Solid, StartDoubt};
use crate::error::{Error, Result};
use crate::formula::{Expression, Variable};
use crate::geometry::polyline::{self, ring_edges};
use crate::geometry::{
    Axis, Domain, Extent, Operation, Patch, Profile, Shape, Tangled, Vec2, WIDTH, combine,
};

const MOST_DROPS: usize = 1000;
/// Each cap is fitted to the solid, and each film has a vertex for every one of the substrate's.
const MOST_CAPS_AND_FILMS: usize = 100;
const MOST_FILM_VERTICES: usize = 250_000;
/// However coarse the grid, an outline is cut by the solid at least this finely.
const FEWEST_SEGMENTS_ACROSS: usize = 400;
/// Enough to tell which chamber holds most of the liquid.
const LANDMARKS: usize = 256;

impl Scene {
    /// The longest segment that an outline may start with.
    pub(crate) fn spacing(&self) -> f64 {
        // `front` places its own nodes.
        let cells = if self.method == super::Method::Front { 0 } else { self.grid };
        WIDTH / cells.max(FEWEST_SEGMENTS_ACROSS) as f64
    }

    pub(crate) fn liquid(&self, domain: &Domain) -> Result<Shape> {
        self.start(domain).map(|(liquid, _)| liquid)
    }

    /// The liquid, and the first of each kind of way in which it is not what was asked for.
    pub(crate) fn start(&self, domain: &Domain) -> Result<(Shape, Vec<StartDoubt>)> {
        let scale = self.scale()?;
        let (room, mut doubts) = (Room { domain, scale: &scale }, Vec::new());
        let patches = self.patches(room, &mut doubts)?;
        for (index, (patch, region)) in patches.iter().zip(&self.drops).enumerate() {
            // A cap has been fitted to the room that there is.
            if patch.operation == Operation::Add && !matches!(region, Region::Cap(_)) {
                self.check_not_buried(index, &patch.rings[0], room)?;
            }
        }
        let drawn = combine(&patches, domain, self.spacing()).map_err(|Tangled| {
            Error::input("drops", "their outlines touch too finely to tell apart; move one a little")
        })?;
        let liquid = self.sized(drawn, room, &mut doubts)?;
        let mut kinds = HashSet::new();
        doubts.retain(|doubt| kinds.insert(discriminant(doubt)));
        Ok((liquid, doubts))
    }

    /// Whether the drops and their `size` are the same, also where parameters give their numbers.
    pub(crate) fn has_drops_of(&self, other: &Self) -> bool {
        self.drops == other.drops
            && self.size == other.size
            && self.numbers_in_drops() == other.numbers_in_drops()
    }

    fn numbers_in_drops(&self) -> Vec<f64> {
        let mut numbers = Vec::new();
        for quantity in self.drops.iter().flat_map(quantities_in).chain(&self.size) {
            numbers.extend(
                self.expression_of("drops", quantity, &[Variable::X]).iter().flat_map(Expression::numbers),
            );
        }
        numbers
    }

    /// Points spread evenly over the drops' outlines, outside the solid of a domain that has no `solids` yet.
    /// A cap counts as much again at its foot, as a lid or a wall may leave little of its outline.
    pub(super) fn landmarks(&self, room: Room) -> Result<Vec<Vec2>> {
        let mut points = Vec::new();
        for (patch, region) in self.patches(room, &mut Vec::new())?.iter().zip(&self.drops) {
            if let Region::Cap(cap) = region {
                points.extend([self.site("drops", cap, room)?.just_above(); LANDMARKS]);
            }
            let Some(ring) = patch.rings.first().filter(|_| patch.operation == Operation::Add) else {
                continue;
            };
            let closed: Vec<Vec2> = ring.iter().chain(ring.first()).copied().collect();
            let spacing = polyline::length(&closed) / LANDMARKS as f64;
            let along = polyline::at_intervals(closed.into_iter(), spacing).take(LANDMARKS);
            points.extend(along.filter(|&point| !room.domain.is_solid(point, 0.0)));
        }
        let stride = points.len().div_ceil(LANDMARKS).max(1);
        Ok(points.into_iter().step_by(stride).collect())
    }

    /// One for each of the drops. All but a cap's have one ring.
    fn patches(&self, room: Room, doubts: &mut Vec<StartDoubt>) -> Result<Vec<Patch>> {
        check_counts(&self.drops)?;
        let mut caps = self.caps(room, doubts)?.into_iter();
        let (mut patches, mut film_vertices) = (Vec::new(), 0);
        let patch = |ring, operation| Some(Patch { rings: vec![ring], operation });
        for (index, region) in self.drops.iter().enumerate() {
            let field = format!("drops[{index}]");
            patches.extend(match region {
                Region::Circle { center, radius } => {
                    patch(room.circle(&format!("{field}.circle"), *center, *radius)?, Operation::Add)
                }
                Region::Polygon(points) => {
                    patch(room.polygon(&format!("{field}.polygon"), points)?, Operation::Add)
                }
                Region::Hole(points) => {
                    patch(room.polygon(&format!("{field}.hole"), points)?, Operation::Erase)
                }
                Region::Parametric(outline) => Some(self.outline_patch(&field, outline, room)?),
                Region::Cap(_) => caps.next(),
                Region::Film(film) => {
                    let ring = self.film(&format!("{field}.film"), film, room)?;
                    film_vertices += ring.len();
                    patch(ring, Operation::Add)
                }
            });
            if film_vertices > MOST_FILM_VERTICES {
                return Err(outline::too_many("drops", "vertices in films", MOST_FILM_VERTICES));
            }
        }
        outline::check_work("drops", &patches, room.scale)?;
        Ok(patches)
    }

    fn check_not_buried(&self, index: usize, ring: &[Vec2], Room { domain, scale }: Room) -> Result<()> {
        let fluid = domain.fluid_heights_at(ring[0].x);
        let heights = Extent::along(Axis::Vertical, ring);
        let spans_the_fluid = heights.least < fluid.greatest && fluid.greatest <= heights.greatest;
        let mut outline = ring_edges(ring).flat_map(|edge| polyline::densify(&edge, self.spacing()));
        if !outline.all(|point| domain.is_solid(point, 0.0)) {
            return Ok(());
        }
        let is_plain_channel = !domain.has_solids() && domain.period(Axis::Horizontal).is_some();
        let remedy = if is_plain_channel {
            if spans_the_fluid {
                return Ok(());
            }
            let [least, greatest] = [fluid.least, fluid.greatest].map(|y| scale.length_in_words(y));
            format!("move it so that it reaches between y = {least} and {greatest}")
        } else {
            // An outline that lies in the solid all the way round may yet hold all of the fluid.
            let alone = [Patch { rings: vec![ring.to_vec()], operation: Operation::Add }];
            if combine(&alone, domain, self.spacing()).is_ok_and(|liquid| liquid.area() > 0.0) {
                return Ok(());
            }
            "move it to where the rest of the liquid may go, within the domain and clear of the solids".into()
        };
        let message = format!("this drop lies wholly inside the solid; {remedy}");
        Err(Error::input(&format!("drops[{index}]"), message))
    }
}

/// The substrate that a film or a cap lies on.
pub(super) fn floor_under<'a>(field: &str, domain: &'a Domain) -> Result<&'a Profile> {
    domain.floor().ok_or_else(|| Error::input(field, "it lies on the substrate, and this scene has none"))
}

/// Those of its numbers that may be formulas.
fn quantities_in(region: &Region) -> Vec<&Quantity> {
    match region {
        Region::Film(film) => [&film.thickness].into_iter().chain(&film.from).chain(&film.to).collect(),
        Region::Cap(cap) => [&cap.size].into_iter().chain(&cap.x).collect(),
        Region::Parametric(Solid::Circle { center, radius }) => center.iter().chain([radius]).collect(),
        Region::Parametric(Solid::Polygon(points) | Solid::Hole(points)) => points.iter().flatten().collect(),
        Region::Circle { .. } | Region::Polygon(_) | Region::Hole(_) => Vec::new(),
    }
}

fn check_counts(regions: &[Region]) -> Result<()> {
    if regions.len() > MOST_DROPS {
        return Err(outline::too_many("drops", "drops", MOST_DROPS));
    }
    if regions.iter().filter(|region| matches!(region, Region::Cap(_) | Region::Film(_))).count()
        > MOST_CAPS_AND_FILMS
    {
        return Err(outline::too_many("drops", "caps and films", MOST_CAPS_AND_FILMS));
    }
    let vertices = regions.iter().map(|region| match region {
        Region::Polygon(points) | Region::Hole(points) => points.len(),
        Region::Parametric(Solid::Polygon(points) | Solid::Hole(points)) => points.len(),
        Region::Circle { .. }
        | Region::Parametric(Solid::Circle { .. })
        | Region::Film(_)
        | Region::Cap(_) => 0,
    });
    outline::check_vertices("drops", vertices.sum())
}
