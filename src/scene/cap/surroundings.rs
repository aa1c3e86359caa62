//! What a cap has run into, besides the substrate and the solids that stand on it.

use super::spreading::Site;
use crate::geometry::polyline::encloses;
use crate::geometry::{Axis, Bodies, Body, Domain, Extent, Shape, Span, Surface, TOUCHING, Vec2, WIDTH};
use crate::scene::StartDoubt;

/// `liquid` is that of the one cap.
pub fn doubts(liquid: &Shape, site: Site) -> impl Iterator<Item = StartDoubt> {
    let Site { x, room, .. } = site;
    let found = [
        (!is_in_place(liquid, site)).then_some(StartDoubt::CapIsDisplaced { x }),
        wet_lids(liquid, room.domain)
            .into_iter()
            .flatten()
            .next()
            .map(|at| StartDoubt::CapTouchesLid { x, at }),
        joins_image(liquid, site).then_some(StartDoubt::CapJoinsImage { x }),
    ];
    found.into_iter().flatten()
}

/// Whether it is one body, with some of it over the site.
pub fn is_in_place(liquid: &Shape, site: Site) -> bool {
    let x = site.just_above().x;
    Bodies::of(liquid, site.room.domain).list().len() == 1
        && liquid.rings().iter().any(|ring| Extent::along(Axis::Horizontal, ring).contains(x))
}

/// The index of the body that holds a point of the domain.
pub fn body_holding(point: Vec2, bodies: &Bodies, liquid: &Shape) -> Option<usize> {
    let holds = |body: &Body| body.rings_in(liquid).filter(|ring| encloses(ring, point)).count() % 2 == 1;
    bodies.list().iter().position(holds)
}

/// The wet stretches of solid that face down somewhere, and do not lead to the floor. Each comes as a contact at
/// which it ends, or `None` if the liquid has swallowed it.
pub fn wet_lids(liquid: &Shape, domain: &Domain) -> Vec<Option<Vec2>> {
    let mut lids = Vec::new();
    for &Span { wall, from, to } in liquid.wet_spans() {
        let wall = domain.wall(wall);
        let mut segments = vec![wall.locate(from).segment];
        segments.extend(wall.vertices_between(from, to).map(|(segment, _)| segment));
        let surface = |segment: &usize| wall.faces()[*segment].surface;
        let stretches: Vec<&[usize]> =
            segments.split(|segment| surface(segment) == Surface::Mirror).collect();
        for (k, stretch) in stretches.iter().enumerate() {
            // With the fluid on its left, a wall that faces down runs towards −x.
            let is_lid = stretch.iter().all(|segment| surface(segment) != Surface::Floor)
                && stretch.iter().any(|&segment| wall.direction(segment).x < -TOUCHING);
            let end = (k == 0).then_some(from).or((k + 1 == stretches.len()).then_some(to));
            let contact =
                end.filter(|_| to - from < wall.length()).map(|end| domain.wrap(wall.point_at(end)));
            lids.extend(is_lid.then_some(contact));
        }
    }
    lids
}

/// A cap that is put on a mirror is meant to join its image there.
fn joins_image(liquid: &Shape, Site { x, room, .. }: Site) -> bool {
    if !room.domain.has_mirrors() {
        return Bodies::of(liquid, room.domain).list().iter().any(|body| body.spanned.x > 0.0);
    }
    let across = Extent::along(Axis::Horizontal, &liquid.rings().concat());
    (across.least < TOUCHING && x > 0.0) || (across.greatest > WIDTH - TOUCHING && x < WIDTH)
}
