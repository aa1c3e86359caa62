use super::polyline::{circle, nearest_on_segment};
use super::*;

fn shape(rings: &[Vec<Vec2>], solid: Option<&Solid>) -> Shape {
    let patches: Vec<Patch> =
        rings.iter().map(|ring| Patch { rings: vec![ring.clone()], erases: false }).collect();
    combine(&patches, solid, 0.01).unwrap()
}

fn square(left: f64, bottom: f64, side: f64) -> Vec<Vec2> {
    [(0.0, 0.0), (side, 0.0), (side, side), (0.0, side)].map(|(x, y)| vec2(left + x, bottom + y)).into()
}

#[test]
fn a_wall_has_the_length_area_and_normals_of_its_formula() {
    let wall = Wall::from_function(|x| 0.2 + (x - 0.5).powi(2), |x| 2.0 * x - 1.0).unwrap();
    assert!((wall.length() - 0.5 * (2.0_f64.sqrt() + 1.0_f64.asinh())).abs() < 1e-6);
    assert!((wall.area_to(2.0) - 2.0 * (0.2 + 1.0 / 12.0)).abs() < 1e-6);
    let (point, normal) = wall.at(wall.along(-0.3));
    assert!((point - vec2(-0.3, 0.24)).length() < 1e-6 && (normal - vec2(-0.4, 1.0).angle()).abs() < 1e-6);
}

#[test]
fn jumps_in_a_formula_or_in_points_become_cliffs() {
    let from_points = Wall::through(&[vec2(0.0, 0.1), vec2(0.4, 0.1), vec2(0.4, 0.3), vec2(1.0, 0.3)]);
    for wall in
        [Wall::from_function(|x| if x < 0.4 { 0.1 } else { 0.3 }, |_| 0.0), from_points].map(Option::unwrap)
    {
        assert!((wall.length() - 1.4).abs() < 1e-6);
        assert!((wall.at(0.5).1 - std::f64::consts::PI).abs() < 1e-5 && wall.at(1.3).1.abs() < 1e-5);
    }
}

#[test]
fn shapes_are_united_across_the_seams_and_cut_by_the_solid() {
    let corner = shape(&[square(-0.1, -0.1, 0.3), square(0.8, 0.8, 0.2)], None);
    assert!((corner.area() - 0.12).abs() < 1e-7 && (corner.perimeter() - 1.6).abs() < 1e-7);
    assert_eq!((corner.rings().len(), corner.curves().len(), corner.drop_count(None)), (4, 1, 1));
    assert!((corner.complement(None).area() - 0.88).abs() < 1e-7);

    let solid = Solid::new(Wall::through(&[vec2(0.0, 0.3)]).unwrap());
    let resting = shape(&[square(0.9, 0.3, 0.2), square(0.3, 0.9, 0.2)], Some(&solid));
    assert!((resting.area() - 0.06).abs() < 1e-7 && (resting.perimeter() - 1.0).abs() < 1e-7);
    assert_eq!((resting.wet_spans().len(), resting.drop_count(Some(&solid))), (3, 2));
}

#[test]
fn a_rebuilt_field_is_the_signed_distance_whatever_it_held_before() {
    let grid = Grid { size: 50, pad: 0 };
    let mut field = Field::new(grid);
    for k in 0..12 {
        let centre = vec2(0.37 * f64::from(k), 0.21 * f64::from(k));
        let liquid = shape(
            &[
                circle(vec2(centre.x.fract(), centre.y.fract()), 0.2),
                square(0.51, 0.01 + 0.08 * f64::from(k), 0.3),
            ],
            None,
        );
        field.rebuild_from(&liquid, None, 4.0);
        for node in (0..2500).map(|index| [index % 50, index / 50]) {
            let point = grid.position(node);
            let to = |ends: [Vec2; 2]| {
                (point - nearest_on_segment(point, ends.map(|end| end + (point - ends[0]).round()))).length()
            };
            let distance = (50.0 * liquid.segments().map(to).fold(f64::MAX, f64::min)).min(4.0);
            let expected = if liquid.contains(point) { distance } else { -distance };
            assert!((f64::from(field.at(node)).clamp(-4.0, 4.0) - expected).abs() < 1e-4, "{k}: {node:?}");
        }
        assert!(field.values().chunks(field.stride()).all(|row| row[50..] == row[..row.len() - 50]));
    }
}

#[test]
fn the_tracer_finds_a_circle_to_second_order() {
    let shortfall = |size: usize| {
        let grid = Grid { size, pad: 0 };
        let offset = |node| grid.position(node) - grid.position(node).round();
        let mut tracer = Tracer::new(grid);
        tracer.scan(&mut |node| (0.3 - offset(node).length()) as f32, None);
        std::f64::consts::PI * 0.09 - Shape::new(tracer.finish(), None, false).unwrap().area()
    };
    assert!((3.5..4.5).contains(&(shortfall(100) / shortfall(200))) && shortfall(200) < 3e-5);
}

#[test]
fn distances_between_shifted_squares_are_their_closed_forms() {
    let outline = |left: f64| vec![square(left, 0.2, 0.4).into_iter().map(Into::into).collect()];
    assert!((l1_distance(&outline(0.2), &outline(0.25)) - 0.04).abs() < 1e-8);
    assert!((hausdorff_distance(&outline(0.2), &outline(0.25)) - 0.05).abs() < 1e-12);
    assert!((l1_distance(&outline(0.2), &[]) - 0.16).abs() < 1e-8 && l1_distance(&[], &[]) == 0.0);
    assert!(
        l1_distance(&outline(f64::NAN), &[]).is_nan() && hausdorff_distance(&outline(0.2), &[]).is_infinite()
    );
}
