use std::f64::consts::{FRAC_PI_2, PI};

use super::polyline::{circle, nearest_on_segment, to_pairs};
use super::*;

#[track_caller]
pub fn assert_near(value: f64, expected: f64, tolerance: f64) {
    assert!((value - expected).abs() <= tolerance, "{value} is not within {tolerance} of {expected}");
}

fn patch(operation: Operation, ring: Vec<Vec2>) -> Patch {
    Patch { rings: vec![ring], operation }
}

pub fn shape(rings: &[Vec<Vec2>], domain: &Domain) -> Shape {
    let patches: Vec<Patch> = rings.iter().map(|ring| patch(Operation::Add, ring.clone())).collect();
    combine(&patches, domain, 0.0025).unwrap()
}

pub fn block(left: f64, bottom: f64, width: f64, height: f64) -> Vec<Vec2> {
    [(0.0, 0.0), (width, 0.0), (width, height), (0.0, height)]
        .map(|(x, y)| Vec2::new(left + x, bottom + y))
        .into()
}

fn square(left: f64, bottom: f64, side: f64) -> Vec<Vec2> {
    block(left, bottom, side, side)
}

fn through(points: &[[f64; 2]], height: f64) -> Domain {
    Domain::new(height, Sides::Periodic, profile::through(&polyline::from_pairs(points), Sides::Periodic))
}

fn from_formula(height: fn(f64) -> f64, slope: fn(f64) -> f64) -> Domain {
    Domain::new(1.0, Sides::Periodic, profile::from_function(height, slope, 1.0, Sides::Periodic))
}

fn floor_of(domain: &Domain) -> &Wall {
    domain.walls().next().unwrap().1
}

fn body_count(shape: &Shape, domain: &Domain) -> usize {
    Bodies::of(shape, domain).list().len()
}

#[test]
fn a_wall_has_the_length_area_and_normals_of_its_formula() {
    let domain = from_formula(|x| 0.2 + (x - 0.5).powi(2), |x| 2.0 * x - 1.0);
    let wall = floor_of(&domain);
    assert_near(wall.length(), 0.5 * (2.0_f64.sqrt() + 1.0_f64.asinh()), 1e-6);
    assert_near(wall.area_to(2.0 * wall.length()), 2.0 * (0.2 + 1.0 / 12.0), 1e-6);
    let (point, normal) = domain.point_and_normal(domain.place_of(Vec2::new(-0.3, 0.24)).unwrap());
    assert_near((point - Vec2::new(-0.3, 0.24)).length(), 0.0, 1e-6);
    assert_near(normal, Vec2::new(-0.4, 1.0).angle(), 1e-6);
}

#[test]
fn jumps_in_a_formula_or_in_points_become_cliffs() {
    let sampled = from_formula(|x| if x < 0.4 { 0.1 } else { 0.3 }, |_| 0.0);
    for wall in [&sampled, &through(&[[0.0, 0.1], [0.4, 0.1], [0.4, 0.3], [1.0, 0.3]], 1.0)].map(floor_of) {
        assert_near(wall.length(), 1.4, 1e-6);
        assert_near(wall.point_and_normal(0.5).1, PI, 1e-5);
        assert_near(wall.point_and_normal(1.3).1, 0.0, 1e-5);
    }
}

#[test]
fn both_walls_have_the_fluid_on_their_left_and_places_lead_back_to_their_points() {
    let domain = through(&[[0.0, 0.1], [0.4, 0.1], [0.4, 0.3], [0.7, 0.2]], 0.5);
    for (id, wall) in domain.walls() {
        for arc_length in (-20..20).map(|k| 0.137 * f64::from(k) + 0.01) {
            let (point, normal) = wall.point_and_normal(arc_length);
            let tangent = (wall.point_at(arc_length + 1e-6) - point).unit();
            assert_near(tangent.angle_to(Vec2::from_angle(normal)), FRAC_PI_2, 1e-6);
            assert!(!domain.is_solid(point + tangent.turn_90() * 1e-4, 0.0));
            assert!(domain.is_solid(point + tangent.turn_right() * 1e-4, 0.0));
            let place = domain.place_of(point).unwrap();
            assert_eq!(place.wall, id);
            assert_near(place.arc_length, arc_length, 1e-8);
        }
    }
}

#[test]
fn a_domain_wraps_along_its_periodic_axes_only() {
    let (torus, channel) = (Domain::periodic(0.25), Domain::channel(0.25));
    let point = Vec2::new(-0.25, 0.625);
    assert_eq!(torus.wrap(point), Vec2::new(0.75, 0.125));
    assert_eq!(channel.wrap(point), Vec2::new(0.75, 0.625));
    assert_eq!(torus.nearest_image(point, Vec2::new(2.0, -0.1)), Vec2::new(1.75, -0.125));
    assert_eq!(channel.nearest_image(point, Vec2::new(2.0, -0.1)), Vec2::new(1.75, 0.625));
}

#[test]
fn shapes_are_united_across_the_seams() {
    for height in [1.0, 0.7] {
        let domain = Domain::periodic(height);
        let corner = shape(&[square(-0.1, -0.1, 0.3), square(0.8, height - 0.2, 0.2)], &domain);
        assert_near(corner.area(), 0.12, 1e-7);
        assert_near(corner.perimeter(), 1.6, 1e-7);
        assert_eq!((corner.rings().len(), corner.curves().len(), body_count(&corner, &domain)), (4, 1, 1));
        assert_near(corner.complement(&domain).area(), height - 0.12, 1e-7);
    }
}

#[test]
fn a_band_as_wide_as_the_domain_has_no_crack_wherever_it_starts() {
    let domain = Domain::periodic(1.0);
    for left in (1..100).map(|k| f64::from(k) / 100.0) {
        assert_near(shape(&[block(left, 0.3, 1.0, 0.2)], &domain).perimeter(), 2.0, 1e-9);
    }
}

#[test]
fn shapes_are_cut_by_the_solid() {
    for height in [1.0, 1.7] {
        let domain = through(&[[0.0, 0.3]], height);
        let resting = shape(&[square(0.9, 0.3, 0.2), square(0.3, height - 0.1, 0.2)], &domain);
        assert_near(resting.area(), 0.06, 1e-7);
        assert_near(resting.perimeter(), 1.0, 1e-7);
        assert_eq!((resting.wet_spans().len(), body_count(&resting, &domain)), (2, 2));
        assert_near(resting.wet_spans().iter().map(|span| span.to - span.from).sum(), 0.4, 1e-7);
    }
}

#[test]
fn wet_spans_are_in_arc_length_so_they_hold_the_cliffs() {
    let domain = through(&[[0.0, 0.1], [0.4, 0.1], [0.4, 0.3], [0.6, 0.3], [0.6, 0.1]], 1.0);
    let over_mesa = shape(&[block(0.3, 0.0, 0.4, 0.5)], &domain);
    let [span] = over_mesa.wet_spans() else { panic!("{:?}", over_mesa.wet_spans()) };
    assert_near(span.from, 0.3, 1e-6);
    assert_near(span.to, 1.1, 1e-6);
    assert_near(over_mesa.curves()[0].enclosed_area(&domain).unwrap(), 0.12, 1e-6);
}

#[test]
fn a_hole_belongs_to_the_body_round_it_and_an_island_in_it_is_another() {
    let domain = Domain::periodic(1.0);
    let nested =
        [(Operation::Add, 0.4), (Operation::Erase, 0.3), (Operation::Add, 0.2), (Operation::Erase, 0.1)]
            .map(|(operation, radius)| patch(operation, circle(Vec2::new(0.5, 0.5), radius)));
    let liquid = combine(&nested, &domain, 0.01).unwrap();
    let bodies = Bodies::of(&liquid, &domain);
    let mut areas: Vec<f64> =
        bodies.list().iter().map(|body| body.rings_in(&liquid).map(polyline::signed_area).sum()).collect();
    areas.sort_by(f64::total_cmp);
    assert_eq!(areas.len(), 2);
    assert_near(areas[0], PI * (0.04 - 0.01), 1e-6);
    assert_near(areas[1], PI * (0.16 - 0.09), 1e-6);
}

/// Follows bodies through shapes made of blocks, and numbers each block's body by the order of appearance.
fn identities_through(frames: &[&[Vec<Vec2>]]) -> Vec<Vec<usize>> {
    let domain = Domain::periodic(1.0);
    let (mut seen, mut numbered) = (Vec::new(), Vec::new());
    let mut last: Option<(Shape, Bodies)> = None;
    for blocks in frames {
        let liquid = shape(blocks, &domain);
        let bodies = match &last {
            Some((before, bodies)) => bodies.follow(before.curves(), &liquid, &domain),
            None => Bodies::of(&liquid, &domain),
        };
        let mut numbers = Vec::new();
        for middle in blocks.iter().map(|block| domain.wrap(polyline::centroid(block))) {
            let holds = |ring: &[Vec2]| polyline::encloses(ring, middle);
            let id = bodies.list().iter().find(|body| body.rings_in(&liquid).any(holds)).unwrap().id;
            if !seen.contains(&id) {
                seen.push(id);
            }
            numbers.push(seen.iter().position(|&own| own == id).unwrap());
        }
        numbered.push(numbers);
        last = Some((liquid, bodies));
    }
    numbered
}

#[test]
fn bodies_keep_their_identities_as_they_pass_each_other_and_the_seam() {
    let frames: Vec<Vec<Vec<Vec2>>> = (0..12)
        .map(|k| 0.09 * f64::from(k))
        .map(|way| vec![square(0.11 + way, 0.2, 0.2), square(0.61 - way, 0.5, 0.2), square(0.4, 0.75, 0.1)])
        .collect();
    let frames: Vec<&[Vec<Vec2>]> = frames.iter().map(Vec::as_slice).collect();
    assert_eq!(identities_through(&frames), vec![[0, 1, 2]; 12]);
}

#[test]
fn a_body_that_nearly_spans_the_period_is_not_mistaken_for_its_image() {
    let domain = Domain::channel(1.0);
    let frame = |left: f64| shape(&[block(left, -0.1, 0.98, 0.2), square(0.9, 0.6, 0.15)], &domain);
    let (mut liquid, mut left) = (frame(0.01), 0.01);
    let mut bodies = Bodies::of(&liquid, &domain);
    for _ in 0..80 {
        left += 0.015;
        let next = frame(left);
        (bodies, liquid) = (bodies.follow(liquid.curves(), &next, &domain), next);
        assert_near(bodies.moment().x, 0.098 * (left + 0.49) + 0.0225 * 0.975, 1e-9);
    }
}

#[test]
fn the_larger_body_lives_on_through_a_merger_and_a_split() {
    let (small, large) = (square(0.1, 0.4, 0.1), block(0.3, 0.4, 0.3, 0.1));
    let joined = block(0.1, 0.4, 0.5, 0.1);
    let (large_part, small_part) = (block(0.1, 0.4, 0.3, 0.1), square(0.5, 0.4, 0.1));
    let found = identities_through(&[&[small, large], &[joined], &[small_part, large_part]]);
    assert_eq!(found, [vec![0, 1], vec![1], vec![2, 1]]);
}

#[test]
fn a_body_that_leaps_or_is_tiny_is_followed_and_one_that_vanishes_is_not_replaced() {
    let large = square(0.1, 0.1, 0.3);
    let halves = [block(0.1, 0.1, 0.1, 0.3), block(0.22, 0.1, 0.18, 0.3)];
    let found = identities_through(&[
        &[large.clone(), square(0.6, 0.6, 0.001), square(0.95, 0.2, 0.04)],
        &[large, square(0.6, 0.6, 0.001), square(0.02, 0.2, 0.04)],
        &halves,
    ]);
    assert_eq!(found, [vec![0, 1, 2], vec![0, 1, 2], vec![3, 0]]);
}

#[test]
fn a_rebuilt_field_is_the_signed_distance_whatever_it_held_before() {
    let domain = Domain::periodic(0.8);
    let grid = Grid::over(&domain, 50, 0);
    let mut field = Field::new(grid);
    for k in (0..12).map(f64::from) {
        let centre = domain.wrap(Vec2::new(0.37 * k, 0.21 * k));
        let liquid = shape(&[circle(centre, 0.2), square(0.513, 0.013 + 0.08 * k, 0.3)], &domain);
        field.rebuild_from(&liquid, &domain, 4.0);
        for node in (0..2000).map(|index| Node::new(index % 50, index / 50)) {
            let point = grid.position(node);
            let distances = liquid.segments().map(|ends| {
                let image = domain.nearest_image(point, ends[0]);
                (image - nearest_on_segment(image, ends)).length()
            });
            let cells = (50.0 * Extent::of(distances).least).min(4.0);
            let expected = if liquid.contains(point) { cells } else { -cells };
            assert_near(f64::from(field.at(node)).clamp(-4.0, 4.0), expected, 1e-4);
        }
        for first in (0..40).map(|row| Node::new(0, row)) {
            assert_eq!(field.rows().along(first, 50 + 17)[50..], *field.rows().along(first, 17));
        }
    }
}

#[test]
fn the_tracer_finds_a_circle_to_second_order() {
    let domain = Domain::periodic(1.0);
    let shortfall = |columns: usize| {
        let grid = Grid::over(&domain, columns, 0);
        let mut level = |node| (0.3 - domain.nearest_image(grid.position(node), Vec2::ZERO).length()) as f32;
        let curves = Tracer::new(grid).scan(&mut level, &domain);
        PI * 0.09 - Shape::bounded_by(curves, &domain).unwrap().area()
    };
    assert_near(shortfall(100) / shortfall(200), 4.0, 0.5);
    assert!(shortfall(200) < 3e-5);
}

#[test]
fn distances_between_shifted_squares_are_their_closed_forms() {
    let outline = |left: f64| vec![to_pairs(&square(left, 0.2, 0.4))];
    assert_near(l1_distance(&outline(0.2), &outline(0.25)), 0.04, 1e-8);
    assert_near(hausdorff_distance(&outline(0.2), &outline(0.25)), 0.05, 1e-12);
    assert_near(l1_distance(&outline(0.2), &[]), 0.16, 1e-8);
    assert_eq!(l1_distance(&[], &[]), 0.0);
    assert!(l1_distance(&outline(f64::NAN), &[]).is_nan());
    assert!(hausdorff_distance(&outline(0.2), &[]).is_infinite());
}
