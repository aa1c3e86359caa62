use std::f64::consts::{FRAC_PI_2, PI};

use super::*;
use crate::geometry::tests::assert_near;
use crate::geometry::{CurveEnd, Span, Vec2};
use crate::scene::{Preset, Scene};

fn problem(name: &str) -> Problem {
    Preset::named(name).unwrap().scene().unwrap().problem().unwrap()
}

/// ¼∫K(x)·|n·x| dx: σ at the normal n.
fn tension_of(kernel: &[Shell], normal: Vec2) -> f64 {
    const PARTS: usize = 16;
    let mut moment = 0.0;
    for arc in kernel.iter().flat_map(|shell| &shell.arcs) {
        for t in (0..PARTS).map(|part| (part as f64 + 0.5) / PARTS as f64) {
            moment += density(arc, t) * arc.start.lerp(arc.end, t).dot(normal).abs() / PARTS as f64;
        }
    }
    moment / 4.0
}

/// 1/(½∫K along the line through 0 across n): m at the normal n.
fn mobility_of(kernel: &[Shell], normal: Vec2) -> f64 {
    let mut line = 0.0;
    for arc in kernel.iter().flat_map(|shell| &shell.arcs) {
        let (from, to) = (arc.start.dot(normal), arc.end.dot(normal));
        if (from > 0.0) != (to > 0.0) {
            line += density(arc, from / (from - to)) / (to - from).abs();
        }
    }
    2.0 / line
}

fn density(arc: &Arc, t: f64) -> f64 {
    arc.mass + arc.tilt * (2.0 * t - 1.0)
}

fn angles() -> impl Iterator<Item = f64> {
    (0..17).map(|k| 0.37 * f64::from(k))
}

#[track_caller]
fn assert_gives_tension(circles: Circles, interface: &Interface) {
    let kernel = circles.shells(interface, 1.0, |_| 720);
    assert!(kernel.iter().flat_map(|shell| &shell.arcs).all(|arc| arc.mass > arc.tilt.abs()));
    for theta in angles() {
        assert_near(tension_of(&kernel, Vec2::from_angle(theta)) / interface.at(theta).tension, 1.0, 1e-4);
    }
}

#[track_caller]
fn assert_gives_mobility(circles: Circles, interface: &Interface) {
    let kernel = circles.shells(interface, 1.0, |_| 720);
    for theta in angles() {
        assert_near(mobility_of(&kernel, Vec2::from_angle(theta)) / interface.at(theta).mobility, 1.0, 1e-3);
    }
}

#[test]
fn kernels_on_two_circles_are_positive_and_integrate_to_their_tension_and_mobility() {
    for name in ["sinusoid", "anisotropic-mobility", "one-circle", "six-fold"] {
        let Problem { vl, walls, .. } = &problem(name);
        let interfaces = [vl, &walls.ls, &walls.vs];
        for interface in interfaces {
            assert_gives_tension(Circles::enclosing(&interfaces, &[]), interface);
            assert_gives_mobility(Circles::enclosing(&interfaces, &[]), interface);
        }
        assert_eq!(Circles::given(&[1.0], vl).is_ok(), name == "one-circle");
    }
}

#[test]
fn one_circle_gives_every_tension_and_the_moving_interfaces_mobility() {
    let Problem { vl, walls, .. } = &problem("one-circle");
    let circle = Circles::given(&[1.0], vl).unwrap();
    for interface in [vl, &walls.ls, &walls.vs] {
        assert_gives_tension(circle, interface);
    }
    assert_gives_mobility(circle, vl);
}

#[test]
fn predicted_angles_are_where_the_floor_cuts_the_wulff_shape() {
    let problem = problem("one-circle");
    let site = problem.site(problem.domain.place_of(Vec2::new(0.3, 0.25)).unwrap());
    for end in [CurveEnd::Start, CurveEnd::Finish] {
        let angle = contact::predicted_angle(&problem.vl, site, end);
        assert_near(problem.vl.wulff_point(end.liquid_normal(FRAC_PI_2, angle)).y, 1.0 - 1.5, 1e-6);
        let beyond = [-2.0, 2.0].map(|wetting_cost| Site { wetting_cost, ..site });
        assert_eq!(beyond.map(|site| contact::predicted_angle(&problem.vl, site, end)), [0.0, PI]);
        assert_near(contact::angle_of(Vec2::from_angle(end.heading(1.2, angle)), 1.2, end), angle, 1e-12);
    }
}

#[test]
fn the_energy_of_striped_walls_is_its_closed_form() {
    let problem = problem("pinning");
    let [floor, ceiling] = [0, 1].map(|k| problem.domain.walls().nth(k).unwrap().0);
    // The stripe runs from x = 0.29 to 0.71, and the ceiling's arc length is 1 − x.
    for (wall, from, to) in [(floor, 0.1, 0.5), (floor, 2.1, 2.5), (ceiling, -0.5, -0.1)] {
        let energy = problem.walls.energy(&problem.domain, &[Span { wall, from, to }]);
        assert_near(energy, 1.8 * 1.6 + 2.6 * 0.19 + 0.21, 1e-6);
    }
}

#[test]
fn a_tension_that_is_not_a_number_at_one_point_takes_its_limit_there() {
    let text = r#"{"drops": [], "tension": {"ls": "1 + 0.2*sin(20*(x-0.3))/(20*(x-0.3))"}}"#;
    let problem = Scene::parse(text).unwrap().problem().unwrap();
    let site = problem.site(problem.domain.place_of(Vec2::new(0.3, 0.25)).unwrap());
    assert_eq!(site.point.x, 0.3);
    assert_near(site.wetting_cost, 0.2, 1e-4);
}
