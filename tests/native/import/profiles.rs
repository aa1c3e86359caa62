//! What is done to a profile on its way to being a substrate.

use dewet::{Method, Sides, Simulation};

use super::*;

/// In µm, with no tilt.
fn waviness(x: f64) -> f64 {
    0.2 * (std::f64::consts::TAU * x / 25.0).cos()
}

/// With a stylus profiler's habits: Latin-1, doubled CRs, results above the data, and x rounded to 0.1.
fn stylus_trace() -> Vec<u8> {
    let header = b"Scan Parameters\r\r\nID,0\r\nStylus,Radius: 2 \xb5m\r\nLocation,0.0 um, 0.0 um\r\nLength,100.0 um\r\n\
                   \r\r\nResults\r\r\nFunction,From,To,Result\r\nRa,10.0 um,90.0 um,0.127 um\r\n\
                   Skew,10.0 um,90.0 um,0.02\r\n\r\r\nScan Data\r\r\nLateral um,Raw Micrometer,\r\n";
    let row = |index: i32| {
        let x = 0.15625 * f64::from(index);
        format!("{x:.1},{:.5},,\r\n", 3.0 + 0.02 * x + waviness(x))
    };
    [header, (0..=640).map(row).collect::<String>().as_bytes()].concat()
}

fn distance_to_line([x, y]: [f64; 2], line: &[[f64; 2]]) -> f64 {
    let after = line.partition_point(|point| point[0] < x);
    let nearby = &line[after.saturating_sub(2)..(after + 2).min(line.len())];
    let to_segment = |ends: &[[f64; 2]]| {
        let ([ax, ay], [dx, dy]) = (ends[0], [ends[1][0] - ends[0][0], ends[1][1] - ends[0][1]]);
        let along = (((x - ax) * dx + (y - ay) * dy) / (dx * dx + dy * dy)).clamp(0.0, 1.0);
        (x - ax - along * dx).hypot(y - ay - along * dy)
    };
    nearby.windows(2).map(to_segment).fold(f64::MAX, f64::min)
}

fn stated_tolerance(imported: &Imported) -> f64 {
    let stated = imported.assumptions.iter().find(|assumption| assumption.option == "tolerance").unwrap();
    stated.value.trim_end_matches("µm").parse().unwrap()
}

#[test]
fn a_stylus_trace_is_levelled_and_keeps_its_length_and_heights() {
    let read = import(stylus_trace(), "");
    assert_mentions(&said(&read, "lines"), "--lines 14:654");
    assert_mentions(&said(&read, "y"), "column 2, `Raw Micrometer`");
    assert_mentions(&said(&read, "level"), "1.15°");
    let scene = read.scene.unwrap();
    let domain = scene.domain.as_ref().unwrap();
    assert_eq!((&domain.width, domain.sides, &scene.units.length[..]), (&100.0.into(), Sides::Mirror, "µm"));
    // With x as it is written, the heights would be up to 0.003 off.
    for [x, y] in floor(&scene) {
        assert_near(y, 0.2 + waviness(x), 2e-5, x);
    }
    let as_written = floor(&imported(stylus_trace(), "spacing=given tolerance=0"));
    assert_eq!([as_written[1][0], as_written[2][0]], [0.2, 0.3]);
}

fn the_drop_in_the_middle_rests_at_its_angle(method: Method) {
    let mut scene = Scene::parse(imported(stylus_trace(), "").to_json()).unwrap();
    (scene.method, scene.grid) = (method, 200);
    let mut simulation = Simulation::new(&scene).unwrap();
    simulation.step(100).unwrap();
    let [left, right] = two_contacts(&simulation.measurements());
    assert_near(left.x, 37.5, 0.5, "left");
    assert_near(right.x, 62.5, 0.5, "right");
    assert_near(left.angle, 90.0, 1.0, "angle");
}
test_methods!(the_drop_in_the_middle_rests_at_its_angle: median, front);

#[test]
fn the_scene_as_it_is_printed_runs_to_rest_with_no_doubts() {
    let measured = run(&Scene::parse(imported(stylus_trace(), "").to_json()).unwrap()).measurements();
    assert!(measured.at_rest);
    assert_eq!(measured.notes, [""; 0]);
    assert_near(measured.area, 250.0, 1e-4, "area");
}

#[test]
fn a_dense_stretch_does_not_tilt_the_fit() {
    // A valley with equal sides, and most of its points on the left one.
    let mut points: Points =
        (0..50).map(|index| [0.1 * f64::from(index), 1.0 - 0.02 * f64::from(index)]).collect();
    points.extend([[5.0, 0.0], [10.0, 1.0]]);
    assert_eq!(floor(&imported(csv(&points), "")), [[0.0, 1.0], [5.0, 0.0], [10.0, 1.0]]);
}

#[test]
fn periodic_sides_level_the_ends() {
    let scene = imported("0,0\n1,3\n4,4", "sides=periodic");
    assert_eq!(floor(&scene), [[0.0, 0.0], [1.0, 2.0], [4.0, 0.0]]);
    assert_eq!(scene.domain.unwrap().sides, Sides::Periodic);
}

#[test]
fn a_fitted_profile_is_1_long_with_no_unit() {
    let scene = imported("mm,um\n0,0\n1,200\n4,0", "size=fit level=none");
    assert_eq!(floor(&scene), [[0.0, 0.0], [0.25, 0.05], [1.0, 0.0]]);
    assert_eq!(scene.units.length, "");
}

#[test]
fn typed_pillars_keep_their_cliffs() {
    let pillar =
        |index: i32| [[0, 0], [1, 0], [1, 1], [2, 1]].map(|[x, y]| [f64::from(2 * index + x), f64::from(y)]);
    let points: Points = (0..10).flat_map(pillar).collect();
    assert_eq!(floor(&imported(csv(&points), "level=none")), points);
}

fn a_stray_x_is_left_out(index: usize, stray: f64) {
    let mut points: Points = (0..20).map(|k| [f64::from(k), f64::from(k % 2)]).collect();
    points[index][0] = stray;
    let read = import(csv(&points), "level=none");
    assert_mentions(&said(&read, "order"), &format!("at 1 point, left out from line {}", index + 1));
    assert_eq!(
        range(&floor(&read.scene.unwrap()), 0),
        [0.0, if index == 0 || index == 19 { 18.0 } else { 19.0 }]
    );
    assert_eq!(refusal(csv(&points), "order=listed").field, "--order");
}
test_cases!(a_stray_x_is_left_out: far_ahead(17, 170.0), far_behind(9, 0.9), first(0, 50.0), last(19, 1.0));

/// Heights from 0 to 1 that look like noise.
fn noise(count: u32) -> Points {
    (0..count)
        .map(|k| [f64::from(k), f64::from(k.wrapping_mul(k).wrapping_mul(2_654_435_761) >> 22) / 1023.0])
        .collect()
}

fn thinning_keeps_to_its_stated_tolerance(points: Points, options: &str, most_kept: usize) {
    let read = import(csv(&points), &format!("level=none {options}"));
    let (tolerance, scene) = (stated_tolerance(&read), read.scene.unwrap());
    let (kept, lowest) = (floor(&scene), range(&points, 1)[0]);
    assert!(kept.len() <= most_kept, "{}", kept.len());
    assert!(scene.to_json().len() < Scene::MOST_BYTES);
    // The lowest point that is kept lies at 0.
    let drop = points[0][1] - kept[0][1];
    assert_near(drop, lowest, 2.0 * tolerance, "the lowest point");
    let furthest = points.iter().map(|&[x, y]| distance_to_line([x, y - drop], &kept)).fold(0.0, f64::max);
    assert_below(furthest, tolerance, "the furthest point");
    assert_above(furthest, 0.5 * tolerance, "the furthest point");
}

fn wave() -> Points {
    (0..=4000).map(|k| 0.025 * f64::from(k)).map(|x| [x, waviness(x)]).collect()
}

test_cases!(thinning_keeps_to_its_stated_tolerance:
    by_default(wave(), "", 300),
    as_given(wave(), "tolerance=0.02", 50),
    at_the_limit_of_a_scene(noise(60_000), "", 20_000),
);

#[test]
fn a_tolerance_that_needs_too_many_points_is_refused_with_one_that_does_not() {
    let table = csv(&noise(30_000));
    let error = refusal(&table, "tolerance=0.001");
    let enough = error.message.split("use ").nth(1).unwrap().split(' ').next().unwrap();
    assert_eq!(error.field, "--tolerance");
    assert!(floor(&imported(&table, &format!("tolerance={enough}"))).len() <= 20_000);
}

/// Douglas and Peucker's plain method would take these teeth off one at a time: 4·10⁹ distances.
#[test]
fn a_million_points_of_shrinking_teeth_import() {
    let height = |k: i32| f64::from((k % 250 - 125).abs()) * (2.0 - 1e-6 * f64::from(k));
    let points: Points = (0..=1_000_000).map(|k| [f64::from(k), height(k).round()]).collect();
    let kept = floor(&imported(csv(&points), "level=none tolerance=2"));
    // Their 8001 corners, and a few more.
    assert!((8001..8400).contains(&kept.len()), "{}", kept.len());
}
