//! Domains with mirror sides and solids.

use std::f64::consts::{FRAC_PI_2, PI};

use super::polyline::circle;
use super::tests::{assert_near, block, shape};
use super::*;

fn floored(sides: Sides) -> Domain {
    Domain::new(0.8, sides, Some(Profile::level(0.1, sides)))
}

fn with(domain: Domain, rings: &[Vec<Vec2>]) -> Result<Domain, SolidsFault> {
    let solid = |ring: &Vec<Vec2>| Patch { rings: vec![ring.clone()], operation: Operation::Add };
    domain.with_solids(&rings.iter().map(solid).collect::<Vec<Patch>>(), &[])
}

fn wet_length(shape: &Shape) -> f64 {
    shape.wet_spans().iter().map(|span| span.to - span.from).sum()
}

/// A fibre on the seam, and a post with a cap that overhangs.
fn furnished(open: Domain) -> Domain {
    let solids = [circle(Vec2::new(0.0, 0.5), 0.1), block(0.45, 0.05, 0.1, 0.3), block(0.35, 0.3, 0.3, 0.05)];
    with(open, &solids).unwrap()
}

fn every_kind() -> [Domain; 4] {
    let bare = |sides| Domain::new(0.8, sides, None);
    [floored(Sides::Periodic), floored(Sides::Mirror), bare(Sides::Periodic), bare(Sides::Mirror)]
        .map(furnished)
}

#[test]
fn solids_take_their_area_from_the_fluid() {
    let [fibre, post] = [0.01 * PI, 0.2 * 0.1 + 0.3 * 0.05];
    let expected =
        [0.7 - fibre - post, 0.7 - 0.5 * fibre - post, 0.795 - fibre - post, 0.795 - 0.5 * fibre - post];
    for (domain, area) in every_kind().iter().zip(expected) {
        assert_near(domain.fluid_area(), area, 1e-9);
    }
}

#[test]
fn every_wall_has_the_fluid_on_its_left_and_every_image_of_a_place_is_found() {
    for domain in every_kind() {
        for (id, _) in domain.walls() {
            for k in -40..40 {
                let image = domain.shift_towards(Vec2::ZERO, Vec2::new(2.0, -0.8));
                let place = Place { image, ..Place::on(id, 0.0731 * f64::from(k) + 0.01) };
                let (point, normal) = domain.point_and_normal(place);
                let tangent = (domain.point_at(place.moved(1e-7)) - point).unit();
                assert_near(tangent.angle_to(Vec2::from_angle(normal)), FRAC_PI_2, 0.01);
                assert!(!domain.is_solid(point + tangent.turn_90() * 1e-6, 0.0));
                assert!(domain.is_solid(point + tangent.turn_right() * 1e-6, 0.0));
                assert_near((domain.point_at(domain.place_of(point).unwrap()) - point).length(), 0.0, 1e-12);
            }
        }
    }
}

#[test]
fn a_fibre_has_the_normals_of_a_circle() {
    let domain = with(Domain::periodic(1.0), &[circle(Vec2::new(0.5, 0.5), 0.1)]).unwrap();
    for angle in (0..100).map(|k| 0.0617 * f64::from(k)) {
        let outward = Vec2::from_angle(angle);
        let place = domain.place_of(Vec2::new(0.5, 0.5) + outward * 0.1).unwrap();
        assert_near(Vec2::from_angle(domain.point_and_normal(place).1).angle_to(outward), 0.0, 1e-5);
    }
}

#[test]
fn liquid_closes_round_a_fibre_that_it_holds_or_only_touches() {
    let domain = furnished(floored(Sides::Periodic));
    let holding = shape(&[block(-0.15, 0.35, 0.3, 0.3)], &domain);
    assert_near(holding.area(), 0.09 - 0.01 * PI, 1e-9);
    assert_near(wet_length(&holding), 0.2 * PI, 1e-5);
    let touching = shape(&[block(0.85, 0.5, 0.3, 0.15)], &domain);
    assert_near(touching.area(), 0.045 - 0.005 * PI, 1e-9);
    assert_near(wet_length(&touching), 0.1 * PI, 1e-5);
    for liquid in [holding, touching] {
        assert_eq!(Bodies::of(&liquid, &domain).list().len(), 1);
        assert_near(liquid.complement(&domain).area(), domain.fluid_area() - liquid.area(), 1e-9);
    }
}

#[test]
fn liquid_reaches_under_an_overhang_and_up_to_the_mirrors() {
    for domain in &every_kind()[..2] {
        let flood = shape(&[block(-0.5, 0.0, 2.0, 0.32)], domain);
        assert_near(flood.area(), 0.22 - 0.2 * 0.1 - 0.3 * 0.02, 1e-9);
        let redrawn = Patch { rings: flood.rings_through_solid(domain), operation: Operation::Add };
        let redrawn = combine(&[redrawn], domain, 0.01).unwrap();
        assert_near(redrawn.area(), flood.area(), 1e-9);
        assert_near(redrawn.perimeter(), 0.7, 1e-9);
    }
}

#[test]
fn a_plate_thinner_than_the_outlines_segments_still_cuts_it() {
    let domain = with(floored(Sides::Periodic), &[block(0.5001, 0.0, 1e-5, 0.6)]).unwrap();
    let parted = shape(&[block(0.3, 0.0, 0.4, 0.3)], &domain);
    assert_eq!(Bodies::of(&parted, &domain).list().len(), 2);
}

#[test]
fn of_two_chambers_the_one_with_the_landmarks_is_kept() {
    let lid = [Patch { rings: vec![block(-0.2, 0.3, 1.4, 0.1)], operation: Operation::Add }];
    for (landmarks, area) in [(vec![], 0.4), (vec![Vec2::new(0.5, 0.2)], 0.2)] {
        let domain = floored(Sides::Periodic).with_solids(&lid, &landmarks).unwrap();
        assert_eq!(domain.sealed_chambers(), 1);
        assert_near(domain.fluid_area(), area, 1e-9);
    }
}

#[test]
fn solids_that_touch_at_a_point_are_one() {
    let diamond = [(0.5, 0.1), (0.6, 0.2), (0.5, 0.3), (0.4, 0.2)].map(|(x, y)| Vec2::new(x, y));
    let domain = with(floored(Sides::Periodic), &[diamond.into()]).unwrap();
    let either_side = shape(&[block(0.3, 0.0, 0.4, 0.15)], &domain);
    assert_eq!(Bodies::of(&either_side, &domain).list().len(), 2);
    assert!(domain.is_solid(Vec2::new(0.5 + 1e-7, 0.1 + 1e-8), 0.0));
}

#[test]
fn solids_that_leave_no_room_or_go_round_are_faults() {
    assert_eq!(with(floored(Sides::Mirror), &[block(-0.1, 0.0, 1.2, 0.9)]), Err(SolidsFault::NoRoom));
    assert_eq!(with(Domain::periodic(1.0), &[block(-0.1, 0.4, 1.2, 0.1)]), Err(SolidsFault::GoRound));
}
