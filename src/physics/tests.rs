use std::f64::consts::{FRAC_PI_2, PI};

use super::*;
use crate::geometry::{Side, Vec2};
use crate::scene::Preset;

fn model(name: &str) -> Model {
    Preset::named(name).unwrap().scene().unwrap().model().unwrap()
}

/// ¼∫K(x)·|n·x| dx, and 1/(½∫K along the line through 0 across n): σ and m at the normal n.
fn tension_and_mobility(rings: &[Ring], theta: f64) -> [f64; 2] {
    const PARTS: usize = 16;
    let (normal, mut moment, mut line) = (Vec2::from_angle(theta), 0.0, 0.0);
    for ring in rings {
        for (k, arc) in ring.arcs.iter().enumerate() {
            let density = |t: f64| arc.mass + arc.tilt * (2.0 * t - 1.0);
            let [from, to] = [arc.start, ring.end(k)].map(|end| end.dot(normal));
            let times = (0..PARTS).map(|part| (part as f64 + 0.5) / PARTS as f64);
            moment += times.map(|t| density(t) * (from + t * (to - from)).abs()).sum::<f64>() / PARTS as f64;
            if (from > 0.0) != (to > 0.0) {
                line += density(from / (from - to)) / (to - from).abs();
            }
        }
    }
    [moment / 4.0, 2.0 / line]
}

#[test]
fn kernels_are_positive_and_integrate_to_their_tension_and_mobility() {
    for name in ["sinusoid", "anisotropic-mobility", "one-circle", "six-fold"] {
        let model = model(name);
        let mut choices = vec![Circles::enclosing(&[&model.vl, &model.ls, &model.vs], &[])];
        choices.extend(Circles::given(&[1.0], &model.vl));
        assert_eq!(choices.len() == 2, name == "one-circle");
        for (index, circles) in choices.iter().enumerate() {
            for interface in [&model.vl, &model.ls, &model.vs] {
                let rings = circles.rings(interface, 1.0, |_| 720);
                assert!(rings.iter().flat_map(|ring| &ring.arcs).all(|arc| arc.mass > arc.tilt.abs()));
                for theta in (0..17).map(|k| 0.37 * f64::from(k)) {
                    let ([tension, mobility], facet) =
                        (tension_and_mobility(&rings, theta), interface.at(theta));
                    assert!((tension / facet.tension - 1.0).abs() < 1e-4, "{name} at {theta}: {tension}");
                    // One circle fixes the mobility, which only the moving interface must match.
                    let may_differ = index == 1 && !std::ptr::eq(interface, &model.vl);
                    assert!(
                        may_differ || (mobility / facet.mobility - 1.0).abs() < 1e-3,
                        "{name} at {theta}: {mobility}"
                    );
                }
            }
        }
    }
}

#[test]
fn predicted_angles_are_where_the_floor_cuts_the_wulff_shape() {
    let model = model("one-circle");
    let site = model.substrate.as_ref().unwrap().site(Side::Floor, 0.3);
    for turn in [1.0, -1.0] {
        let angle = contact::predicted_angle(&model.vl, site, turn);
        assert!((wulff::point(&model.vl, FRAC_PI_2 - turn * angle).y - (1.0 - 1.5)).abs() < 1e-6);
        assert_eq!(
            [-2.0, 2.0].map(|wetting_cost| contact::predicted_angle(
                &model.vl,
                Site { wetting_cost, ..site },
                turn
            )),
            [0.0, PI]
        );
        assert!(
            (contact::angle_of(Vec2::from_angle(1.2 + turn * (FRAC_PI_2 - angle)), 1.2, turn) - angle).abs()
                < 1e-12
        );
    }
}

#[test]
fn the_energy_of_a_striped_floor_is_its_closed_form() {
    let substrate = model("pinning").substrate.unwrap();
    let wet = crate::geometry::Span { side: Side::Floor, from: 0.1, to: 0.5 };
    assert!((substrate.energy(&[wet]) - (1.8 * 1.6 + 2.6 * 0.19 + 0.21)).abs() < 1e-6);
}
