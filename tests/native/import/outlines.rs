//! Digitised drops.

use dewet::{Method, Simulation};

use super::*;

const RADIUS: f64 = 200.0;

/// A cap that meets y = 0 at this angle in degrees, from right to left.
fn arc(angle: f64, count: u32) -> Points {
    let angle = angle.to_radians();
    let point = |k| angle * (1.0 - 2.0 * f64::from(k) / f64::from(count));
    (0..=count).map(point).map(|turn| [RADIUS * turn.sin(), RADIUS * (turn.cos() - angle.cos())]).collect()
}

fn area_of_cap(angle: f64) -> f64 {
    let angle = angle.to_radians();
    RADIUS * RADIUS * (angle - angle.sin() * angle.cos())
}

/// As in a photograph that is tilted by some degrees: whole pixels, with y down.
fn photographed(points: &[[f64; 2]], tilt: f64) -> Points {
    let (sin, cos) = tilt.to_radians().sin_cos();
    points
        .iter()
        .map(|[x, y]| [(640.0 + x * cos - y * sin).round(), (500.0 - x * sin - y * cos).round()])
        .collect()
}

fn closed(mut points: Points) -> Points {
    let half_base = points[0][0];
    points.extend((1..=100).map(|k| [half_base * (0.02 * f64::from(k) - 1.0), 0.0]));
    // It starts anywhere.
    points.rotate_left(37);
    points
}

fn by_x(mut points: Points) -> Points {
    points.sort_by(|a, b| a[0].total_cmp(&b[0]));
    points
}

fn stands_on_its_base(angle: f64, points: Points) {
    let scene = imported(csv(&points), "as=drop");
    let simulation = Simulation::new(&scene).unwrap();
    let measured = simulation.measurements();
    assert_near(measured.area / area_of_cap(angle), 1.0, 0.01, "area");
    let [left, right] = two_contacts(&measured);
    assert_near(right.x - left.x, 2.0 * RADIUS * angle.to_radians().sin(), 2.0, "base");
    let height = range(&simulation.outlines().concat(), 1)[1];
    assert_near(height, RADIUS * (1.0 - angle.to_radians().cos()), 1.5, "height");
}

test_cases!(stands_on_its_base:
    open(60.0, arc(60.0, 80)),
    open_in_pixels(140.0, photographed(&arc(140.0, 200), 0.0)),
    low_and_tilted(30.0, photographed(&arc(30.0, 100), 4.0)),
    listed_by_x(130.0, by_x(photographed(&arc(130.0, 150), 0.0))),
    each_side_upward(60.0, [&arc(60.0, 80)[..40], &reversed(arc(60.0, 80))[..41]].concat()),
    each_side_downward(120.0, [&arc(120.0, 80)[40..], &reversed(arc(120.0, 80))[40..]].concat()),
    closed_and_low(50.0, closed(arc(50.0, 100))),
    closed_in_pixels(145.0, photographed(&closed(arc(145.0, 200)), 0.0)),
);

#[test]
fn the_guesses_are_said_and_can_be_overridden() {
    let table = csv(&photographed(&arc(100.0, 100), 3.0));
    let guessed = import(&table, "as=drop");
    assert_mentions(&said(&guessed, "y-axis"), "--y-axis down");
    assert_mentions(&said(&guessed, "level"), "--level ends");
    let contacts =
        |options| Simulation::new(&imported(&table, options)).unwrap().measurements().contacts.len();
    assert_eq!(contacts("as=drop y-axis=up"), 0);
    let tilted = polygon(&imported(&table, "as=drop level=none"));
    assert_near(tilted[0][1], 2.0 * RADIUS * 3_f64.to_radians().sin(), 1.5, "the higher end");
}

#[test]
fn pixels_become_lengths() {
    let table = format!("X (px),Y (px)\n{}", csv(&photographed(&arc(90.0, 100), 0.0)));
    for (options, unit, width) in
        [("", "px", 400.0), ("x-unit=5um", "µm", 2000.0), ("drop-width=3mm", "mm", 3.0)]
    {
        let scene = imported(&table, &format!("as=drop {options}"));
        let [left, right] = range(&polygon(&scene), 0);
        assert_near(right - left, width, 1e-6, options);
        assert_eq!(scene.units.length, unit);
    }
}

#[test]
fn a_round_outline_floats_and_keeps_its_area() {
    let measured = Simulation::new(&imported(csv(&arc(180.0, 200)), "as=drop")).unwrap().measurements();
    assert_eq!(measured.contacts, []);
    assert_near(measured.area / area_of_cap(180.0), 1.0, 2e-3, "area");
}

fn has_area(table: impl AsRef<[u8]>, size: [f64; 2], area: f64, contacts: usize) {
    let simulation = Simulation::new(&imported(table, "as=drop")).unwrap();
    let (measured, outline) = (simulation.measurements(), simulation.outlines().concat());
    assert_near(measured.area, area, 2e-3, "area");
    assert_eq!(measured.contacts.len(), contacts);
    for (axis, size) in size.into_iter().enumerate() {
        let [least, greatest] = range(&outline, axis);
        assert_near(greatest - least, size, 1e-2, axis);
    }
}

test_cases!(has_area:
    a_hollow_underside(fault("hollow-underside.csv"), [2.0, 1.0], 0.932, 4),
    two_arches_with_y_down(
        "4,-3\n7,-2\n7,0\n6,0\n6,-1\n5,-1\n5,0\n4,0\n4,-1\n3,-1\n3,0\n1,0\n1,-2\n4,-3", [6.0, 3.0], 13.0, 6
    ),
    commas_of_two_kinds(fault("comma-space.csv"), [2.0, 1.5], 2.433, 2),
    a_list_in_brackets(fault("bracketed-list.txt"), [2.0, 1.5], 2.523, 2),
    a_square_is_no_half("0,0
1,0
1,1
0,1", [1.0, 1.0], 1.0, 2),
);

#[test]
fn the_points_of_a_flat_base_are_said_to_be_left_out() {
    let read = import(csv(&closed(arc(50.0, 100))), "as=drop");
    assert_mentions(&said(&read, "level"), "points of its flat side");
}

#[test]
fn an_outline_needs_an_area() {
    assert_mentions(&refusal("0,0\n1,1\n2,2", "as=drop").to_string(), "table: the outline has no area");
}

fn a_photographed_drop_rests_at_its_angle(method: Method) {
    let mut scene = imported(csv(&photographed(&arc(120.0, 300), 2.0)), "as=drop");
    (scene.method, scene.grid, scene.angle) = (method, 200, Some(120.0.into()));
    let mut simulation = Simulation::new(&scene).unwrap();
    simulation.step(20).unwrap();
    let [left, right] = two_contacts(&simulation.measurements());
    assert_near(left.angle, 120.0, 1.5, "left");
    assert_near(right.angle, 120.0, 1.5, "right");
}
test_methods!(a_photographed_drop_rests_at_its_angle: median, front);
