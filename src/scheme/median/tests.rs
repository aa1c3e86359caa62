//! The level set that `median` builds, among solids and mirrors.

use super::*;
use crate::geometry::tests::{block, shape};
use crate::geometry::{Contact, Vec2};
use crate::scene::Scene;
use crate::scheme::filter::tests::prepare;

/// A fibre on the seam, and a post with a cap that overhangs.
fn furnished(sides: &str, substrate: &str) -> Problem {
    let document = format!(
        r#"{{
            "domain": {{"height": 0.803, "sides": "{sides}"}}, "substrate": {substrate}, "angle": 60, "drops": [],
            "solids": [
                {{"circle": {{"center": [0, 0.5], "radius": 0.1}}}},
                {{"polygon": [[0.45, 0.05], [0.55, 0.05], [0.55, 0.35], [0.45, 0.35]]}},
                {{"polygon": [[0.35, 0.3], [0.65, 0.3], [0.65, 0.35], [0.35, 0.35]]}}
            ]
        }}"#
    );
    Scene::parse(document).unwrap().problem().unwrap()
}

fn assert_signs_are_right(problem: &Problem, liquid: &Shape) {
    let (domain, resolution) = (&problem.domain, Resolution::new(100, 4e-4));
    let mut rule = Mirrored::default();
    let stencil = &rule.stencil(problem, resolution.kernel_scale());
    let grid = Grid::over(domain, 100, stencil.reach as usize + 6);
    prepare(&mut rule, problem, liquid, grid, resolution.dt, &mut Memory::default());

    let contacts = Contact::all_of(liquid.curves(), domain);
    for (column, row) in (0..grid.columns()).flat_map(|column| (0..grid.rows()).map(move |row| (column, row)))
    {
        let node = Node::new(column as i32, row as i32);
        let (point, level) = (grid.position(node), rule.reading(node).unwrap().level);
        let place = domain.place_of(point).unwrap();
        let (surface, normal) = domain.point_and_normal(place);
        let is_near_contact = contacts
            .iter()
            .any(|contact| (domain.nearest_image(contact.point, point) - point).length() < 0.15);
        let probe = if !domain.is_solid(point, 0.0) {
            point
        } else if (surface - point).length() < 0.02 && !is_near_contact {
            surface + Vec2::from_angle(normal) * 1e-5
        } else {
            continue;
        };
        if !domain.is_solid(probe, 0.0) {
            assert_eq!(level > 0.0, liquid.contains(domain.wrap(probe)), "at {point:?}");
        }
    }
}

#[test]
fn the_level_set_has_the_sign_of_the_fluid_and_under_a_wall_that_of_the_fluid_on_it() {
    let drops = [
        block(-0.151, 0.351, 0.3, 0.3),
        block(0.851, 0.501, 0.3, 0.15),
        block(0.401, 0.321, 0.2, 0.2),
        block(0.201, 0.021, 0.6, 0.5),
        block(-0.2, 0.001, 1.4, 0.32),
        block(0.501, 0.001, 0.4, 0.2),
    ];
    for (sides, substrate) in
        [("periodic", "0.1"), ("periodic", "null"), ("mirror", "0.1"), ("mirror", "null")]
    {
        let problem = furnished(sides, substrate);
        for drop in &drops {
            let liquid = shape(std::slice::from_ref(drop), &problem.domain);
            assert_signs_are_right(&problem, &liquid);
            assert_signs_are_right(&problem, &liquid.complement(&problem.domain));
        }
    }
}
