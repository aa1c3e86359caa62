use std::f64::consts::PI;

use super::super::median::Mirrored;
use super::super::sorted::Sorted;
use super::super::vectorial::Vectorial;
use super::*;
use crate::physics::Circles;
use crate::scene::{Preset, Scene};

/// The area after `steps` steps with no constraint.
fn shrunken(rule: impl Rule, scene: &Scene, steps: usize) -> f64 {
    let model = scene.model().unwrap();
    let mut filter = Filter::new(
        rule,
        &model,
        Resolution { grid: 400, dt: 0.01 / steps as f64, inner_loop: InnerLoop::Simd },
    );
    (0..steps)
        .fold(scene.liquid(None).unwrap(), |liquid, _| {
            filter.attempt(&model, &liquid, None, 0.01 / steps as f64).unwrap()
        })
        .area()
}

#[test]
fn a_lone_circle_shrinks_by_the_law_of_curvature_flow() {
    let scene =
        Scene::parse(r#"{"substrate": null, "drops": [{"circle": {"center": [0.4, 0.9], "radius": 0.25}}]}"#)
            .unwrap();
    let vl = scene.model().unwrap().vl;
    let (one, two) = (Circles::given(&[1.0], &vl).unwrap(), Circles::enclosing(&[&vl], &[]));
    let areas = [
        shrunken(Mirrored::default(), &scene, 25),
        shrunken(Vectorial::new(one), &scene, 25),
        shrunken(Vectorial::new(two.clone()), &scene, 25),
        shrunken(Sorted::new(two, Some(1000)), &scene, 25),
    ];
    // R² = R₀² − 2t, to 1% of the change.
    assert!(areas.iter().all(|area| (area / PI - (0.0625 - 0.02)).abs() < 2e-4), "{areas:?}");
}

#[test]
fn a_lone_crystal_loses_area_at_the_integral_of_mobility_times_stiffness() {
    let mut scene = Preset::named("anisotropic-mobility").unwrap().scene().unwrap();
    scene.drops = vec![crate::Region::Circle { center: [0.5, 0.5], radius: 0.3 }];
    scene.substrate = None;
    let lost = PI * 0.09 - shrunken(Mirrored::default(), &scene, 100);
    assert!(
        (lost / (2.0 * PI * scene.model().unwrap().vl.mean_diffusivity() * 0.01) - 1.0).abs() < 0.01,
        "{lost}"
    );
}

fn assert_vectors_match_the_oracle(mut rule: impl Rule, name: &str) {
    let scene = Preset::named(name).unwrap().scene().unwrap();
    let model = scene.model().unwrap();
    let resolution = Resolution { grid: 203, dt: 6e-4, inner_loop: InnerLoop::Simd };
    let mut filter = Filter::new(Mirrored::default(), &model, resolution);
    let start = scene.liquid(model.solid()).unwrap();
    let (stencil, grid, lanes) =
        (rule.stencil(&model, resolution.scale()), Grid { size: 203, pad: 30 }, simd::lanes());
    // Twice, so that the median has a speed to base its push on.
    for liquid in [&start, &filter.advance(&model, &start, start.area()).unwrap()] {
        rule.prepare(&Step {
            model: &model,
            liquid,
            grid,
            stencil: &stencil,
            dt: resolution.dt,
            multiplier: 5.0,
        });
    }
    let mut in_range = 0;
    for first in (30..233).flat_map(|row| (0..203).step_by(lanes).map(move |column| [column, row])) {
        let (mut values, mut slopes) = (vec![0.0; lanes], vec![0.0; lanes]);
        rule.evaluate(&stencil, 0.07, Block { first, values: &mut values, slopes: &mut slopes });
        for (lane, value) in (0..).zip(values) {
            let mut expected = [0.0];
            rule.evaluate(
                &stencil,
                0.07,
                Block { first: [first[0] + lane, first[1]], values: &mut expected, slopes: &mut [0.0] },
            );
            let is_fluid = !model.solid().unwrap().covers(grid.position([first[0] + lane, first[1]]), 0.0);
            assert!(
                !is_fluid || (value - expected[0]).abs() < 1e-3,
                "{name} at {first:?} + {lane}: {value} against {expected:?}"
            );
            in_range += usize::from(value.abs() < LEVEL_RANGE);
        }
    }
    assert!(in_range > 300);
}

#[test]
fn vectors_give_what_the_scalar_oracle_gives() {
    for name in ["sinusoid", "ripening"] {
        let model = Preset::named(name).unwrap().scene().unwrap().model().unwrap();
        assert_vectors_match_the_oracle(Mirrored::default(), name);
        assert_vectors_match_the_oracle(
            Vectorial::new(Circles::enclosing(&[&model.vl], &[&model.ls, &model.vs])),
            name,
        );
    }
}
